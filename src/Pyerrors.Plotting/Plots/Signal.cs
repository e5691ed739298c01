namespace Pyerrors.Plotting;

/// <summary>Tells the points that the axes should hold from the noise of late slices, whose errors grow exponentially.</summary>
internal static class Signal
{
    /// <summary>A point this many errors from zero is signal in any case.</summary>
    private const double Precise = 20;

    /// <summary>At least one point, unless there is none.</summary>
    public static Datum[] Of(Datum[] data, bool isLog)
    {
        if (isLog)
        {
            return Array.FindAll(data, point => Math.Abs(point.Y) > 2 * point.YError) is { Length: > 0 } resolved
                ? resolved
                : data;
        }

        // The best points set the scale, and every other one counts whose error is small on that scale.
        double[] errors = [.. data.Select(point => point.YError).Where(error => error > 0).Order()];
        double typical = errors.Length > 0 ? errors[errors.Length / 6] : 0;
        Datum[] best = Array.FindAll(
            data,
            point => Math.Abs(point.Y) >= Precise * point.YError || point.YError <= 4 * typical
        );
        double span =
            best.Length > 0 ? best.Max(point => point.Y + point.YError) - best.Min(point => point.Y - point.YError) : 0;
        return Array.FindAll(
            data,
            point => Math.Abs(point.Y) >= Precise * point.YError || point.YError <= Math.Max(4 * typical, span / 8)
        );
    }

    /// <summary>The points so near a plateau that error bars can still be seen; all, if most are not, since the plateau then misses them.</summary>
    public static Datum[] Near(Datum[] signal, Obs plateau)
    {
        double typical = Math.Max(
            plateau.Error,
            signal.Select(point => point.YError).Order().ElementAtOrDefault(signal.Length / 2)
        );
        return
            Array.FindAll(signal, point => Math.Abs(point.Y - plateau.Value) <= 25 * typical) is var near
            && 2 * near.Length > signal.Length
            ? near
            : signal;
    }

    /// <summary>The points before the first one that is within <paramref name="sigma"/> errors of zero. The very first is always kept.</summary>
    public static Datum[] UntilNoise(Datum[] data, double sigma) =>
        [.. data.TakeWhile((point, k) => k == 0 || sigma * point.YError <= Math.Abs(point.Y))];

    /// <summary>Whether the points are of one sign and span so many orders of magnitude that only a log axis shows them.</summary>
    public static bool CallsForLog(Datum[] data) =>
        Array.FindAll(data, point => Math.Abs(point.Y) > 5 * point.YError) is { Length: > 2 } clear
        && clear.Skip(1).All(point => point.Y * Math.Sign(clear[1].Y) > 0)
        && clear.Max(point => Math.Abs(point.Y)) > 30 * clear.Min(point => Math.Abs(point.Y));
}
