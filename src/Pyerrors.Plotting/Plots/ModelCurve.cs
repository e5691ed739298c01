namespace Pyerrors.Plotting;

/// <summary>A fitted function with its error, as a curve.</summary>
internal static class ModelCurve
{
    /// <summary>No lattice has more time slices, and no figure could tell them apart.</summary>
    private const int MaxSlices = 4096;

    /// <summary>
    /// The curve is broken where the function is not defined. One that exists only at whole numbers, as with
    /// (−1)^t, joins its values there.
    /// </summary>
    public static Curve Of(Func<double, Obs> function, double from, double to)
    {
        Curve curve = Curve.Sampled(from, to, x => At(function, x));
        bool isDefinedBetweenSlices = curve.Data.Any(point => !double.IsInteger(point.X) && !double.IsNaN(point.Y));
        double first = Math.Ceiling(from);
        double count = Math.Floor(to) - first + 1;
        if (isDefinedBetweenSlices || count is < 2 or > MaxSlices)
        {
            return curve;
        }

        return curve with
        {
            Data = [.. Enumerable.Range(0, (int)count).Select(k => At(function, first + k))],
        };
    }

    /// <summary>A point whose y is not a number where the function is not defined.</summary>
    public static Datum At(Func<double, Obs> function, double x)
    {
        try
        {
            return Datum.Of(x, function(x));
        }
        catch (PyerrorsException fault) when (fault.Kind is FaultKind.Numerical or FaultKind.Data)
        {
            return new(x, double.NaN);
        }
    }

    /// <summary>A warning if a part of the curve is missing.</summary>
    public static string[] Gaps(Datum[] data, string owner)
    {
        Datum[] missing = Array.FindAll(data, point => double.IsNaN(point.Y));
        if (missing.Length == 0)
        {
            return [];
        }

        string first = Words.Number(missing[0].X);
        string last = Words.Number(missing[^1].X);
        string where = first == last ? $"at {first}" : $"at points from {first} to {last}";
        return [$"The model of {owner} is undefined {where}, and has no band there."];
    }
}
