namespace Pyerrors.Numerics;

/// <summary>
/// The eigenvalues of a symmetric matrix without its eigenvectors, which MathNet always computes at many times the
/// cost. Reflections make the matrix tridiagonal, and implicit QL steps make it diagonal.
/// </summary>
internal static class SymmetricSpectrum
{
    /// <summary>An entry beside the diagonal below this fraction of the matrix's scale is rounding.</summary>
    private const double Negligible = 1e-16;

    /// <summary>An eigenvalue takes two or three steps; the limit only ends a loop that rounding keeps going.</summary>
    private const int MaxSteps = 60;

    /// <summary>The eigenvalues, in no particular order.</summary>
    /// <param name="matrix">Its lower triangle is read, and all of it is overwritten.</param>
    /// <param name="carried">Vectors that are overwritten with their components along the eigenvectors.</param>
    public static double[] Of(double[,] matrix, params double[][] carried)
    {
        double scale = Dense.Scale(matrix);
        Vectors.Scale(1 / scale, matrix.Flat(), matrix.Flat());
        int n = matrix.Rows();
        double[] diagonal = new double[n];
        double[] beside = new double[n];
        double[] scratch = new double[n];
        for (int i = n - 1; i >= 0; i--)
        {
            diagonal[i] = matrix[i, i];
            if (i > 0)
            {
                beside[i - 1] = ClearRow(matrix, i, scratch.AsSpan(0, i), carried);
            }
        }

        for (int first = 0; first < n; first++)
        {
            Isolate(diagonal, beside, first, carried);
        }

        Vectors.Scale(scale, diagonal, diagonal);
        return diagonal;
    }

    /// <summary>Reflects what lies left of the diagonal in a row onto its last entry, and returns that.</summary>
    private static double ClearRow(double[,] matrix, int row, Span<double> w, double[][] carried)
    {
        Span<double> v = matrix.Row(row)[..row];
        if (Vectors.IsZero(v[..^1], Negligible))
        {
            return v[^1];
        }

        // The reflection is 1 − vvᵀ, and it turns the rest A of the matrix into A − vwᵀ − wvᵀ.
        double norm = double.CopySign(Householder.Norm(v), v[^1]);
        v[^1] += norm;
        Vectors.Scale(1 / Math.Sqrt(norm * v[^1]), v, v);
        w.Clear();
        for (int i = 0; i < row; i++)
        {
            Span<double> left = matrix.Row(i)[..i];
            w[i] = Vectors.Dot(left, v) + (matrix[i, i] * v[i]);
            Vectors.AddScaled(v[i], left, w[..i]);
        }

        Vectors.AddScaled(-Vectors.Dot(v, w) / 2, v, w);
        for (int i = 0; i < row; i++)
        {
            Span<double> lower = matrix.Row(i)[..(i + 1)];
            Vectors.AddScaled(-v[i], w, lower);
            Vectors.AddScaled(-w[i], v, lower);
        }

        foreach (double[] vector in carried)
        {
            Vectors.AddScaled(-Vectors.Dot(v, vector), v, vector.AsSpan(0, row));
        }

        return -norm;
    }

    /// <summary>Steps until the diagonal entry <paramref name="first"/> is an eigenvalue.</summary>
    private static void Isolate(double[] diagonal, double[] beside, int first, double[][] carried)
    {
        for (int step = 0; step < MaxSteps; step++)
        {
            int last = first;
            while (Math.Abs(beside[last]) > Negligible * (1 + Math.Abs(diagonal[last])))
            {
                last++;
            }

            if (last == first)
            {
                return;
            }

            Sweep(diagonal, beside, first, last, carried);
        }
    }

    /// <summary>One QL step with Wilkinson's shift, which chases a bulge from the last row to the first.</summary>
    private static void Sweep(double[] diagonal, double[] beside, int first, int last, double[][] carried)
    {
        double halfGap = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
        double shift =
            diagonal[first] - (beside[first] / (halfGap + double.CopySign(double.Hypot(halfGap, 1), halfGap)));
        double pivot = diagonal[last] - shift;
        double sine = 1;
        double cosine = 1;
        double moved = 0;
        for (int i = last - 1; i >= first; i--)
        {
            double bulge = sine * beside[i];
            double kept = cosine * beside[i];
            double radius = Math.Sqrt((bulge * bulge) + (pivot * pivot));
            beside[i + 1] = radius;
            sine = radius == 0 ? 0 : bulge / radius;
            cosine = radius == 0 ? 1 : pivot / radius;
            double below = diagonal[i + 1] - moved;
            double mixed = ((diagonal[i] - below) * sine) + (2 * cosine * kept);
            moved = sine * mixed;
            diagonal[i + 1] = below + moved;
            pivot = (cosine * mixed) - kept;
            foreach (double[] vector in carried)
            {
                double next = vector[i + 1];
                vector[i + 1] = (sine * vector[i]) + (cosine * next);
                vector[i] = (cosine * vector[i]) - (sine * next);
            }
        }

        diagonal[first] -= moved;
        beside[first] = pivot;
        beside[last] = 0;
    }
}
