using System.Text.Json;

namespace Pyerrors.Tests;

/// <summary>
/// Inputs whose results were computed with pyerrors 2.17.0, and an independent way to propagate errors.
/// </summary>
internal static class Reference
{
    private static readonly Dictionary<string, double[]> Samples = JsonSerializer.Deserialize<
        Dictionary<string, double[]>
    >(File.ReadAllText(Fixture("samples.json")));

    public static Obs Stored(string key, string replica = "A", int[]? configurations = null) =>
        Obs.FromSamples(Samples[key], replica, configurations);

    public static int[] Holes(int factor = 1) => [.. Samples["holes"].Select(number => factor * (int)number)];

    /// <summary>
    /// The function of the inputs with its derivatives taken by central differences on plain numbers.
    /// </summary>
    public static Obs ByDifferences(Func<double[], double> function, params Obs[] inputs)
    {
        double[] point = [.. inputs.Select(input => input.Value)];
        double At(int k, double shift) => function([.. point.Select((x, i) => i == k ? x + shift : x)]);
        double Slope(int k, double h) => ((8 * (At(k, h) - At(k, -h))) - (At(k, 2 * h) - At(k, -2 * h))) / (12 * h);
        return Propagation.Derive(
            function(point),
            [
                .. inputs.Select(
                    (input, k) => Slope(k, Math.Max(1e-2 * input.Error, 1e-5 * Math.Abs(input.Value)) + 1e-300)
                ),
            ],
            inputs
        );
    }

    /// <summary>Observables of one ensemble that vary in all the ways that propagation must handle.</summary>
    public static Obs Varied(int seed, double mean) =>
        (seed % 4) switch
        {
            0 => Sampled(seed, mean),
            1 => Obs.FromSamples(
                [.. Noise(seed, 100).Select(x => mean + (0.1 * x))],
                "A",
                [.. Enumerable.Range(1, 200).Where(n => n % 4 < 2)]
            ),
            2 => Sampled(seed, mean, replica: "B") + Obs.FromExternal(0, 0.01, "input"),
            _ => Obs.Merge([
                Sampled(seed, mean, replica: "C|r1"),
                Sampled(seed + 1000, mean, replica: "C|r2", count: 50),
            ]),
        };

    /// <summary>A correlator with a common and an own noise on each slice.</summary>
    public static Corr Noisy(int extent, Func<int, double> shape, int seed = 1, double width = 0.02)
    {
        double[] common = Noise(seed, 400, 2);
        return new(
            Enumerable
                .Range(0, extent)
                .Select(t =>
                    Obs.FromSamples(
                        [
                            .. Noise((1000 * seed) + t + 1, 400)
                                .Zip(common, (own, all) => shape(t) * (1 + (width * (own + all)))),
                        ],
                        "A"
                    )
                )
        );
    }

    /// <summary>A correlator with fluctuations whose values are exactly the shape.</summary>
    public static Corr Exact(int extent, Func<int, double> shape) =>
        new(Noisy(extent, t => shape(t) == 0 ? 1 : shape(t)).Slices.Select((slice, t) => slice.WithValue(shape(t))));
}
