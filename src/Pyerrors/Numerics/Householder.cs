namespace Pyerrors.Numerics;

/// <summary>
/// The QR decomposition of a tall matrix, for least squares. Unlike MathNet's it works in place, never forms Q, and
/// lets a damped problem reuse R, which the inner loop of a fit needs.
/// </summary>
internal sealed class Householder
{
    /// <summary>A sum of squares between this and its inverse has lost nothing to underflow or overflow.</summary>
    private const double SafeSquare = 1e-280;

    /// <summary>Column k holds R above the diagonal, and the k-th reflector from the diagonal down.</summary>
    private readonly double[][] columns;
    private readonly double[] diagonal;

    /// <summary>
    /// The length of each reflector without its trailing zeros. The rows of priors and of damping form a staircase, so
    /// in a fit with many parameters most of a reflector is zero.
    /// </summary>
    private readonly int[] lengths;

    /// <param name="columns">At least as long as they are many. They are overwritten.</param>
    public Householder(double[][] columns)
    {
        this.columns = columns;
        diagonal = new double[columns.Length];
        lengths = new int[columns.Length];
        for (int k = 0; k < columns.Length; k++)
        {
            lengths[k] = LengthWithoutZeros(columns[k].AsSpan(k));
            Span<double> reflector = columns[k].AsSpan(k, lengths[k]);
            double norm = double.CopySign(Norm(reflector), reflector[0]);
            diagonal[k] = -norm;
            if (norm == 0)
            {
                continue;
            }

            for (int i = 0; i < reflector.Length; i++)
            {
                reflector[i] /= norm;
            }

            reflector[0] += 1;
            for (int j = k + 1; j < columns.Length; j++)
            {
                Reflect(k, columns[j]);
            }
        }
    }

    public int Size => columns.Length;

    /// <summary>The logarithm of the size of R's determinant.</summary>
    public double LogDeterminant => diagonal.Sum(entry => Math.Log(Math.Abs(entry)));

    /// <summary>An entry of R.</summary>
    public double this[int i, int j]
    {
        get
        {
            if (i == j)
            {
                return diagonal[i];
            }

            return i < j ? columns[j][i] : 0;
        }
    }

    /// <summary>The Euclidean length, also where its square is not representable.</summary>
    public static double Norm(ReadOnlySpan<double> x)
    {
        double square = Vectors.Dot(x, x);
        if (square is > SafeSquare and < 1 / SafeSquare)
        {
            return Math.Sqrt(square);
        }

        double norm = 0;
        foreach (double entry in x)
        {
            norm = double.Hypot(norm, entry);
        }

        return norm;
    }

    /// <summary>Qᵀb. Its first <see cref="Size"/> entries are the part of b that the columns can express.</summary>
    public double[] Rotate(ReadOnlySpan<double> b)
    {
        double[] rotated = b.ToArray();
        RotateInPlace(rotated);
        return rotated;
    }

    /// <summary>Replaces b by Qᵀb.</summary>
    public void RotateInPlace(Span<double> b)
    {
        for (int k = 0; k < Size; k++)
        {
            Reflect(k, b);
        }
    }

    /// <summary>Replaces b by Q·b.</summary>
    public void RotateBack(Span<double> b)
    {
        for (int k = Size - 1; k >= 0; k--)
        {
            Reflect(k, b);
        }
    }

    /// <summary>R·x.</summary>
    public double[] TimesUpper(ReadOnlySpan<double> x)
    {
        double[] product = new double[Size];
        for (int j = 0; j < Size; j++)
        {
            product[j] = diagonal[j] * x[j];
            for (int i = 0; i < j; i++)
            {
                product[i] += columns[j][i] * x[j];
            }
        }

        return product;
    }

    /// <summary>R⁻¹b, from the first entries of b.</summary>
    public double[] SolveUpper(ReadOnlySpan<double> b)
    {
        double[] x = b[..Size].ToArray();
        for (int j = Size - 1; j >= 0; j--)
        {
            x[j] /= diagonal[j];
            for (int i = 0; i < j; i++)
            {
                x[i] -= x[j] * columns[j][i];
            }
        }

        return x;
    }

    /// <summary>R⁻ᵀb, from the first entries of b.</summary>
    public double[] SolveLower(ReadOnlySpan<double> b)
    {
        double[] x = b[..Size].ToArray();
        for (int j = 0; j < Size; j++)
        {
            x[j] = (x[j] - Vectors.Dot(x.AsSpan(0, j), columns[j])) / diagonal[j];
        }

        return x;
    }

    /// <summary>The decomposition of R stacked on a diagonal matrix.</summary>
    public Householder Damped(ReadOnlySpan<double> damping) => new(StackedOn(damping));

    /// <summary>The columns of R stacked on a diagonal matrix.</summary>
    public double[][] StackedOn(ReadOnlySpan<double> damping)
    {
        double[][] stacked = new double[Size][];
        for (int j = 0; j < Size; j++)
        {
            stacked[j] = new double[2 * Size];
            columns[j].AsSpan(0, j).CopyTo(stacked[j]);
            stacked[j][j] = diagonal[j];
            stacked[j][Size + j] = damping[j];
        }

        return stacked;
    }

    /// <summary>The least-squares solution for a right-hand side that continues with zeros.</summary>
    public double[] Solve(ReadOnlySpan<double> b)
    {
        double[] padded = new double[Size == 0 ? 0 : columns[0].Length];
        b[..Math.Min(b.Length, padded.Length)].CopyTo(padded);
        return SolveUpper(Rotate(padded));
    }

    /// <summary>At least 1.</summary>
    private static int LengthWithoutZeros(ReadOnlySpan<double> x)
    {
        int length = x.Length;
        while (length > 1 && x[length - 1] == 0)
        {
            length--;
        }

        return length;
    }

    private void Reflect(int k, Span<double> x)
    {
        ReadOnlySpan<double> reflector = columns[k].AsSpan(k, lengths[k]);
        Span<double> part = x.Slice(k, lengths[k]);
        if (diagonal[k] != 0)
        {
            Vectors.AddScaled(-Vectors.Dot(reflector, part) / reflector[0], reflector, part);
        }
    }
}
