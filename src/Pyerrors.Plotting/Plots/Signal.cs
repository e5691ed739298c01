namespace Pyerrors.Plotting;

/// <summary>
/// Tells the points that the axes should hold from the noise of late slices, whose errors grow exponentially.
/// </summary>
internal static class Signal
{
    /// <summary>A point this many errors from zero is signal in any case.</summary>
    private const double Precise = 20;

    /// <summary>Closer to zero than this many errors, a bar on a log axis runs far down and says little.</summary>
    private const double Resolved = 2;

    /// <summary>A point this many errors from zero has a sign that is beyond doubt.</summary>
    private const double Clear = 5;

    /// <summary>An error of up to so many small ones belongs to the best points.</summary>
    private const double ErrorSpread = 4;

    /// <summary>A bar of up to this part of the best points' span leaves the axis almost as it is.</summary>
    private const double PartOfSpan = 1.0 / 8;

    /// <summary>
    /// On an axis that reaches so many errors to either side of a plateau, error bars can still be seen.
    /// </summary>
    private const double PlateauReach = 25;

    /// <summary>A linear axis cannot tell a point that is this many times smaller than the largest from zero.</summary>
    private const double LinearReach = 30;

    /// <summary>At least one point, unless there is none.</summary>
    public static Datum[] Of(Datum[] data, bool isLog)
    {
        if (isLog)
        {
            Datum[] resolved = Array.FindAll(data, point => Math.Abs(point.Y) > Resolved * point.YError);
            return resolved.Length > 0 ? resolved : data;
        }

        Datum[] Within(double error) =>
            Array.FindAll(data, point => Math.Abs(point.Y) >= Precise * point.YError || point.YError <= error);

        // The best points set the scale, and every other one counts whose error is small on that scale.
        double[] errors = [.. data.Select(point => point.YError).Where(error => error > 0).Order()];
        double small = errors.Length > 0 ? errors[errors.Length / 6] : 0;
        Datum[] best = Within(ErrorSpread * small);
        if (best.Length == 0)
        {
            return best;
        }

        double span = best.Max(point => point.Y + point.YError) - best.Min(point => point.Y - point.YError);
        return Within(Math.Max(ErrorSpread * small, PartOfSpan * span));
    }

    /// <summary>
    /// The points so near a plateau that error bars can still be seen; all, if most are not, since the plateau then
    /// misses them.
    /// </summary>
    public static Datum[] Near(Datum[] signal, Obs plateau)
    {
        double medianError = signal.Select(point => point.YError).Order().ElementAtOrDefault(signal.Length / 2);
        double reach = PlateauReach * Math.Max(plateau.Error, medianError);
        Datum[] near = Array.FindAll(signal, point => Math.Abs(point.Y - plateau.Value) <= reach);
        return 2 * near.Length > signal.Length ? near : signal;
    }

    /// <summary>
    /// The points before the first one that is within <paramref name="sigma"/> errors of zero. The very first is always
    /// kept.
    /// </summary>
    public static Datum[] UntilNoise(Datum[] data, double sigma) =>
        [.. data.TakeWhile((point, k) => k == 0 || sigma * point.YError <= Math.Abs(point.Y))];

    /// <summary>
    /// Whether the points are of one sign and span so many orders of magnitude that only a log axis shows them.
    /// </summary>
    public static bool CallsForLog(Datum[] data)
    {
        Datum[] clear = Array.FindAll(data, point => Math.Abs(point.Y) > Clear * point.YError);
        if (clear.Length <= 2)
        {
            return false;
        }

        // The first slice may have a contact term of the other sign.
        bool hasOneSign = clear.Skip(1).All(point => Math.Sign(point.Y) == Math.Sign(clear[1].Y));
        double[] magnitudes = Array.ConvertAll(clear, point => Math.Abs(point.Y));
        return hasOneSign && magnitudes.Max() > LinearReach * magnitudes.Min();
    }
}
