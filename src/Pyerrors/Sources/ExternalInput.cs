using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>A named group of numbers from outside the simulation, known by their covariance matrix.</summary>
internal sealed class ExternalInput : INamed
{
    /// <summary>What a file with ten digits may change in a correlation.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Within these sizes an error can be squared, and multiplied by another, without leaving a double.
    /// </summary>
    private const double SmallestPlain = 1e-150;
    private const double LargestPlain = 1e150;

    /// <param name="name">The name of the source.</param>
    /// <param name="size">The number of inputs.</param>
    /// <param name="covariance">Row by row. It is checked and kept, not copied.</param>
    public ExternalInput(string name, int size, double[] covariance)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Contains('|'))
        {
            throw Fault.Argument(
                "BadName",
                $"The name of an external input cannot be empty or contain '|', which marks a replica: '{name}'."
            );
        }

        if (size < 1 || covariance.Length != (long)size * size)
        {
            throw Fault.Argument(
                "BadCovariance",
                $"The covariance of '{name}' must be a {size} x {size} matrix, but has {covariance.Length} entries."
            );
        }

        Name = name;
        Size = size;
        Covariance = covariance;
        CheckEntries();
        if (!IsDiagonal)
        {
            CheckCorrelations();
        }
    }

    public string Name { get; }

    /// <summary>
    /// What another program called it, for an export back there. It never decides what is correlated.
    /// </summary>
    public string? StoredName { get; init; }

    public int Size { get; }

    /// <summary>Row by row. Never written to.</summary>
    public double[] Covariance { get; }

    public bool IsDiagonal { get; private set; } = true;

    /// <summary>
    /// The unit in which an input with this error is held: 1, or a power of two where the variance would not be
    /// representable. It becomes the gradient.
    /// </summary>
    public static double UnitFor(double error)
    {
        bool isPlain = error is 0 or (>= SmallestPlain and <= LargestPlain);
        return isPlain ? 1 : Math.ScaleB(1, Math.ILogB(error));
    }

    /// <summary>The error of one of the numbers.</summary>
    public double Deviation(int index) => Math.Sqrt(Covariance[index * (Size + 1)]);

    /// <summary>
    /// √(gᵀCg), the error of a quantity with this gradient, also where its square is beyond a double.
    /// </summary>
    public double ErrorOf(ReadOnlySpan<double> gradient)
    {
        double largest = 0;
        for (int i = 0; i < Size; i++)
        {
            largest = Math.Max(largest, Math.Abs(gradient[i]) * Deviation(i));
        }

        if (Size == 1 || largest == 0 || !double.IsFinite(largest))
        {
            return largest;
        }

        double[] scaled = Divided(gradient, largest);
        return largest * Math.Sqrt(Math.Max(0, Vectors.Dot(scaled, Times(scaled))));
    }

    /// <summary>
    /// A gradient in another unit. Entries of numbers without an error are dropped, as they may overflow.
    /// </summary>
    public double[] Divided(ReadOnlySpan<double> gradient, double unit)
    {
        double[] scaled = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            scaled[i] = Covariance[i * (Size + 1)] == 0 ? 0 : gradient[i] / unit;
        }

        return scaled;
    }

    /// <summary>C·g. A gradient is often zero for most numbers of a large group, and those cost nothing.</summary>
    public double[] Times(ReadOnlySpan<double> gradient)
    {
        double[] product = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            if (IsDiagonal)
            {
                product[i] = Covariance[i * (Size + 1)] * gradient[i];
            }
            else if (gradient[i] != 0)
            {
                Vectors.AddScaled(gradient[i], Covariance.AsSpan(i * Size, Size), product);
            }
        }

        return product;
    }

    /// <summary>Equal up to the rounding of a file, judged relative to the errors however small they are.</summary>
    public bool SameAs(ExternalInput other) => this == other || (Name == other.Name && HasCovarianceOf(other));

    public bool HasCovarianceOf(ExternalInput other)
    {
        if (Size != other.Size)
        {
            return false;
        }

        for (int k = 0; k < Covariance.Length; k++)
        {
            double difference = Math.Abs(Covariance[k] - other.Covariance[k]);
            if (difference > 0 && difference > Rounding * Deviation(k / Size) * Deviation(k % Size))
            {
                return false;
            }
        }

        return true;
    }

    private void CheckEntries()
    {
        for (int k = 0; k < Covariance.Length; k++)
        {
            bool isVariance = k % (Size + 1) == 0;
            if (!double.IsFinite(Covariance[k]) || (isVariance && Covariance[k] < 0))
            {
                throw Fault.Data(
                    "BadCovariance",
                    $"The covariance of '{Name}' has {Covariance[k]} at [{k / Size}, {k % Size}]; "
                        + $"entries must be finite, and variances not negative."
                );
            }

            IsDiagonal &= isVariance || Covariance[k] == 0;
        }
    }

    private void CheckCorrelations()
    {
        double[,] correlation = Dense.Create(Size, Size, Correlation);
        double lowest = Dense.SymmetricEigen(correlation).Values[0];
        if (lowest < -Rounding * Size)
        {
            throw Fault.Data(
                "BadCovariance",
                $"The covariance of '{Name}' is not positive semi-definite: "
                    + $"its correlation matrix has the eigenvalue {lowest:G3}."
            );
        }
    }

    private double Correlation(int i, int j)
    {
        double entry = Covariance[(i * Size) + j];
        double mirrored = Covariance[(j * Size) + i];
        double scale = Deviation(i) * Deviation(j);
        if (Math.Abs(entry - mirrored) > Rounding * scale)
        {
            throw Fault.Data(
                "BadCovariance",
                $"The covariance of '{Name}' is not symmetric: [{i}, {j}] is {entry} and [{j}, {i}] is {mirrored}."
            );
        }

        // Beside a zero variance, any other entry than zero is a correlation beyond 1.
        return scale > 0 ? entry / scale : 2 * Math.Sign(entry);
    }
}
