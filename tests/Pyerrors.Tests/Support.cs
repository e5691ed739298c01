using System.Runtime.CompilerServices;

namespace Pyerrors.Tests;

/// <summary>Seeded data, fixtures and assertions that tests share.</summary>
internal static class Support
{
    /// <summary>The path of a file in tests/fixtures.</summary>
    public static string Fixture(string name) => Path.Combine(Root(), "tests", "fixtures", name);

    /// <summary>
    /// An autoregressive chain with unit variance and the integrated autocorrelation time <paramref name="tau"/>.
    /// </summary>
    public static double[] Noise(int seed, int count, double tau = 0.5)
    {
        Random random = new(seed);
        double a = ((2 * tau) - 1) / ((2 * tau) + 1),
            x = Gaussian(random);
        return [.. Enumerable.Range(0, count).Select(_ => x = (a * x) + (Math.Sqrt(1 - (a * a)) * Gaussian(random)))];
    }

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    /// <summary>
    /// An observable whose samples scatter by <paramref name="width"/> about <paramref name="mean"/>.
    /// </summary>
    public static Obs Sampled(
        int seed,
        double mean = 1,
        double width = 0.1,
        string replica = "A",
        int count = 200,
        double tau = 2
    ) => Obs.FromSamples([.. Noise(seed, count, tau).Select(x => mean + (width * x))], replica);

    public static void Near(double expected, double actual, double relative = 1e-10) =>
        Assert.True(
            Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + 1e-300,
            $"Expected {expected:R}, got {actual:R}."
        );

    /// <summary>The same value and fluctuations, to a fraction of the error.</summary>
    public static void Same(Obs expected, Obs actual, double fraction = 1e-8)
    {
        Obs difference = (actual - expected).WithSettings(_ => new() { S = 0 });
        double slack = (fraction * expected.Error) + (1e-13 * Math.Abs(expected.Value));
        Assert.True(
            Math.Abs(difference.Value) <= slack && difference.Error <= slack,
            $"Expected {expected:6}, got {actual:6}; they differ by {difference}."
        );
    }

    /// <summary>Asserts a refusal with this id whose message has all the given words.</summary>
    public static void Refuses(string id, Func<object?> action, params string[] words)
    {
        PyerrorsException fault = Assert.ThrowsAny<PyerrorsException>(action);
        Assert.Equal(id, fault.Id);
        Assert.All(words, word => Assert.Contains(word, fault.Message, StringComparison.Ordinal));
    }

    private static string Root([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "..", "..", ".."));
}
