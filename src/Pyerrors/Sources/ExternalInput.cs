using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>A named group of numbers from outside the simulation, known by their covariance matrix.</summary>
internal sealed class ExternalInput
{
    private const double Rounding = 1e-9;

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
        Check();
    }

    public string Name { get; }

    public int Size { get; }

    /// <summary>Row by row. Never written to.</summary>
    public double[] Covariance { get; }

    /// <summary>gᵀCh, the covariance of two quantities with these gradients.</summary>
    public double Contract(ReadOnlySpan<double> g, ReadOnlySpan<double> h)
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
        {
            sum += g[i] * (Size == 1 ? Covariance[0] * h[0] : Vectors.Dot(Covariance.AsSpan(i * Size, Size), h));
        }

        return sum;
    }

    /// <summary>Equal up to the rounding of a file, judged relative to the errors however small they are.</summary>
    public bool SameAs(ExternalInput other)
    {
        if (this == other)
        {
            return true;
        }

        bool same = Name == other.Name && Size == other.Size;
        for (int k = 0; same && k < Covariance.Length; k++)
        {
            same = Math.Abs(Covariance[k] - other.Covariance[k]) <= Rounding * Scale(k / Size, k % Size);
        }

        return same;
    }

    private double Scale(int i, int j) => Math.Sqrt(Covariance[i * (Size + 1)]) * Math.Sqrt(Covariance[j * (Size + 1)]);

    private void Check()
    {
        for (int k = 0; k < Covariance.Length; k++)
        {
            if (!double.IsFinite(Covariance[k]) || (k % (Size + 1) == 0 && Covariance[k] < 0))
            {
                throw Fault.Data(
                    "BadCovariance",
                    $"The covariance of '{Name}' has {Covariance[k]} at [{k / Size}, {k % Size}]; entries must be finite, and variances not negative."
                );
            }
        }

        if (Size > 1)
        {
            CheckCorrelations();
        }
    }

    private void CheckCorrelations()
    {
        double[,] correlation = new double[Size, Size];
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
            {
                double entry = Covariance[(i * Size) + j],
                    mirrored = Covariance[(j * Size) + i],
                    scale = Scale(i, j);
                if (Math.Abs(entry - mirrored) > Rounding * scale)
                {
                    throw Fault.Data(
                        "BadCovariance",
                        $"The covariance of '{Name}' is not symmetric: [{i}, {j}] is {entry} and [{j}, {i}] is {mirrored}."
                    );
                }

                // Beside a zero variance, any other entry than zero is a correlation beyond 1.
                correlation[i, j] = scale > 0 ? entry / scale : 2 * Math.Sign(entry);
            }
        }

        double lowest = Dense.SymmetricEigen(correlation).Values[0];
        if (lowest < -Rounding * Size)
        {
            throw Fault.Data(
                "BadCovariance",
                $"The covariance of '{Name}' is not positive semi-definite: its correlation matrix has the eigenvalue {lowest:G3}."
            );
        }
    }
}
