using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>
/// A model with a sine has a minimum for every period that fits into the data, far more than a few starts can find.
/// Trying each parameter in its argument as every such frequency costs only a linear fit each.
/// </summary>
internal static class FrequencyScan
{
    /// <summary>Bounds the cost for long data sets; the scan then covers 250 periods.</summary>
    private const int MaxFrequencies = 1000;

    /// <summary>
    /// Neighbouring frequencies drift apart by a quarter of a period over the data, half a minimum's width.
    /// </summary>
    private const double Drift = Math.PI / 2;

    /// <summary>The names within the argument of a sine, a cosine or a tangent: frequencies and phases.</summary>
    public static HashSet<string> NamesInAngles(Formula model)
    {
        Node[] nodes = model.Nodes ?? [];
        bool[] isInAngle = new bool[nodes.Length];
        HashSet<string> names = [];
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            Node node = nodes[n];
            if (isInAngle[n] && node.Variable >= 0)
            {
                names.Add(model.Names[node.Variable]);
            }

            if (node.Function is not null && (isInAngle[n] || node.Function.Name is "sin" or "cos" or "tan"))
            {
                Array.ForEach(node.Arguments, argument => isInAngle[argument] = true);
            }
        }

        return names;
    }

    /// <summary>Rising, up to that with two points in a period, which is the highest that they can tell.</summary>
    public static IEnumerable<double> Frequencies(FitData set)
    {
        IReadOnlyList<Obs>? variable = set.X.Values.FirstOrDefault();
        double span = variable is null ? 0 : variable.Max(x => x.Value) - variable.Min(x => x.Value);
        int count = span > 0 ? Math.Min(MaxFrequencies, 2 * (set.Y.Count - 1)) : 0;
        return Enumerable.Range(1, count).Select(k => k * Drift / span);
    }
}
