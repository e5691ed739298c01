namespace Pyerrors.Fitting;

/// <summary>What a data set says about the size of its parameters.</summary>
/// <param name="Rate">The decay rate towards its smallest clear point.</param>
/// <param name="Reach">The largest size of the variable.</param>
/// <param name="Peak">The variable at the largest point.</param>
internal sealed record DataScales(double Rate, double Reach, double Peak)
{
    /// <summary>A point that is this many errors from zero has a size that can be trusted.</summary>
    private const double ClearSignal = 3;

    /// <summary>Keeps 1/Reach finite where the variable is always zero.</summary>
    private const double SmallestReach = 1e-300;

    public static DataScales Of(FitData set)
    {
        IReadOnlyList<Obs>? variable = set.X.Values.FirstOrDefault();
        Point[] all = [.. set.Y.Select((y, i) => new Point(variable?[i].Value ?? i, Math.Abs(y.Value), y.Error))];
        Point[] clear = Array.FindAll(all, point => point.Size > ClearSignal * point.Error);
        if (clear.Length == 0)
        {
            clear = [all.FirstOrDefault()];
        }

        Point low = clear.MinBy(point => point.Size);
        Point high = clear.MaxBy(point => point.Size);

        // The second half of the fall has the least of the excited states.
        double halfway = (low.X + high.X) / 2;
        IEnumerable<Point> elsewhere = clear.Where(point => point.X != low.X).DefaultIfEmpty(high);
        Point middle = elsewhere.MinBy(point => Math.Abs(point.X - halfway));
        double rate = Math.Abs(Math.Log(middle.Size / low.Size) / (middle.X - low.X));
        double reach = all.Select(point => Math.Abs(point.X)).DefaultIfEmpty().Max();
        if (!(rate > 0 && double.IsFinite(rate)))
        {
            rate = 1 / Math.Max(reach, SmallestReach);
        }

        return new(rate, reach, high.X);
    }

    private readonly record struct Point(double X, double Size, double Error);
}
