namespace Pyerrors.Tests.Fitting;

/// <summary>Short ways to write the inputs of fits.</summary>
internal static class FitSupport
{
    public static Dictionary<string, T> Table<T>(params (string Key, T Value)[] entries) => entries.ToDictionary();

    /// <summary>Independent points with one error.</summary>
    public static Obs[] Points(double error, params double[] values) =>
        [.. values.Select((value, i) => Obs.FromExternal(value, error, $"y{i}"))];

    public static Obs[] Numbers(params IEnumerable<double> values) => [.. values.Select(Obs.FromNumber)];

    public static Obs[] Counting(int count) => [.. Enumerable.Range(0, count).Select(i => (Obs)i)];

    public static FitResult FitPoints(string model, Obs[] x, Obs[] y, FitOptions options = null) =>
        Fit.LeastSquares([new(Formula.Parse(model), x, y)], options);

    /// <summary>Noise about zero with the variance 1.</summary>
    public static Obs Chain(int seed, int count, double tau, string ensemble = "A") =>
        Obs.FromSamples(Noise(seed, count, tau), ensemble);

    /// <summary>Slices about zero, each correlated to 0.9 with the one before.</summary>
    public static Corr Slices(int seed, int count, int samples, double tau)
    {
        List<Obs> slices = [Chain(1000 * seed, samples, tau)];
        for (int t = 1; t < count; t++)
        {
            slices.Add((0.9 * slices[^1]) + (Math.Sqrt(0.19) * Chain((1000 * seed) + t, samples, tau)));
        }

        return new(slices);
    }
}
