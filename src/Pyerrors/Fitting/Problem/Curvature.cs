namespace Pyerrors.Fitting;

/// <summary>
/// The symmetric matrix S = Σᵢ wᵢ∇²fᵢ over the unknowns and then the uncertain constants. It is a list of terms, since
/// a true X meets only the names of its own points.
/// </summary>
internal sealed class Curvature(int size)
{
    private readonly List<(int A, int B, double Value)> terms = [];

    /// <summary>The unit in which each name is measured in the terms; null for 1.</summary>
    public double[]? Units { get; init; }

    /// <summary>Adds to the entry (a, b) and to its mirror image.</summary>
    public void Add(int a, int b, double value)
    {
        if (value != 0)
        {
            terms.Add((a, b, value));
        }
    }

    /// <summary>S·x, for an x that continues with zeros.</summary>
    public double[] Times(double[] x) => Units is null ? TimesTerms(x) : OverUnits(TimesTerms(OverUnits(x)));

    private double[] OverUnits(double[] x) => [.. x.Zip(Units!, (entry, unit) => entry / unit)];

    private double[] TimesTerms(double[] x)
    {
        double[] product = new double[size];
        foreach ((int a, int b, double value) in terms)
        {
            if (b < x.Length)
            {
                product[a] += value * x[b];
            }

            if (a < x.Length && a != b)
            {
                product[b] += value * x[a];
            }
        }

        return product;
    }
}
