namespace Pyerrors.Fitting;

/// <summary>
/// A model with a sine has a minimum for every period that fits into the data, far more than a few starts can find.
/// Trying each nonlinear parameter as every such frequency costs only a linear fit each.
/// </summary>
internal static class FrequencyScan
{
    /// <summary>Bounds the cost for long data sets; the scan then covers 250 periods.</summary>
    private const int MaxFrequencies = 1000;

    /// <summary>Neighbouring frequencies drift apart by a quarter of a period over the data, half a minimum's width.</summary>
    private const double Drift = Math.PI / 2;

    public static bool Suits(FitData set) =>
        set.Model.Nodes?.Any(node => node.Function?.Name is "sin" or "cos" or "tan") ?? false;

    /// <summary>Rising, up to that with two points in a period, which is the highest that they can tell.</summary>
    public static IEnumerable<double> Frequencies(FitData set)
    {
        IReadOnlyList<Obs>? variable = set.X.Values.FirstOrDefault();
        double span = variable is null ? 0 : variable.Max(x => x.Value) - variable.Min(x => x.Value);
        int count = span > 0 ? Math.Min(MaxFrequencies, 2 * (set.Y.Count - 1)) : 0;
        return Enumerable.Range(1, count).Select(k => k * Drift / span);
    }
}
