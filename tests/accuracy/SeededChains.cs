using System;
using System.Collections.Generic;
using System.Linq;

namespace Pyerrors.Tests;

/// <summary>A kind of chain, and the check that should fail on it.</summary>
public sealed record Scenario(string Name, string Check, Func<int, Quantity> Make);

/// <summary>
/// Chains with known answers, for the accuracy task and the tests. Widths and shifts are in units of the samples'
/// standard deviation.
/// </summary>
public static class SeededChains
{
    public static IReadOnlyList<Scenario> Healthy { get; } =
    [
        new("N = 200, τ = 0.5", "", seed => Autoregressive(seed, 200, 0.5)),
        new("N = 1000, τ = 0.5", "", seed => Autoregressive(seed, 1000, 0.5)),
        new("N = 1000, τ = 4", "", seed => Autoregressive(seed, 1000, 4)),
        new("N = 10000, τ = 10", "", seed => Autoregressive(seed, 10000, 10)),
        new("4 replicas of 1000, τ = 4", "", seed => Replicas(seed, 4, 1000, 4, 0)),
        new("50 replicas of 200, τ = 2", "", seed => Replicas(seed, 50, 200, 2, 0)),
        new("Skewed (squared samples), N = 2000, τ = 2", "", seed => Changed(seed, 2000, 2, (x, _) => (x * x) - 1)),
        new(
            "Log-normal (exp(x/2)), N = 1000, τ = 2",
            "",
            seed => Changed(seed, 1000, 2, (x, _) => Math.Exp(x / 2) - Math.Exp(0.125))
        ),
        new("Heavy tails (x·abs x), N = 1000, τ = 2", "", seed => Changed(seed, 1000, 2, (x, _) => x * Math.Abs(x))),
        new("Two-valued (signs), N = 2000, τ = 2", "", seed => Changed(seed, 2000, 2, (x, _) => Math.Sign(x))),
        new("A third of 3000 missing, τ = 4", "", WithHoles),
        new("Two ensembles of 1000, τ = 4", "", seed => TwoNames(seed, 0)),
        new(
            "Correlator of 16 independent slices, N = 1000, τ = 2",
            "",
            seed => new Corr(Enumerable.Range(0, 16).Select(t => Autoregressive((16 * seed) + t, 1000, 2)))
        ),
        new(
            "N = 1000, τ = 4, plus a tenth of N = 4000, τ = 0.5",
            "",
            seed => Autoregressive(seed, 1000, 4) + (0.1 * Autoregressive(-seed, 4000, 0.5))
        ),
    ];

    public static IReadOnlyList<Scenario> Faulty { get; } =
    [
        new("N = 500, τ = 25", "Length", seed => Autoregressive(seed, 500, 25)),
        new(
            "N = 200, τ = 25, plus a tenth of N = 20000, τ = 0.5",
            "Length",
            seed => Autoregressive(seed, 200, 25) + (0.1 * Autoregressive(-seed, 20000, 0.5))
        ),
        new("40 replicas of 100, τ = 10", "Length", seed => Replicas(seed, 40, 100, 10, 0)),
        new("N = 1000, τ = 2, start 4·exp(−i/20)", "Thermalisation", seed => Drifting(seed, 1000, 2, 4, 20)),
        new("N = 250, τ = 8, start 13·exp(−i/4)", "Thermalisation", seed => Drifting(seed, 250, 8, 13, 4)),
        new("N = 5000, τ = 5, start 3·exp(−i/300)", "Thermalisation", seed => Drifting(seed, 5000, 5, 3, 300)),
        new("2 replicas of 1000, τ = 2, one shifted by 0.5", "Replicas", seed => Replicas(seed, 2, 1000, 2, 0.5)),
        new("8 replicas of 500, τ = 4, one shifted by 1", "Replicas", seed => Replicas(seed, 8, 500, 4, 1)),
        new(
            "N = 1000, τ = 2, one sample at 40",
            "Outliers",
            seed => Changed(seed, 1000, 2, (x, i) => i == seed % 1000 ? 40 : x)
        ),
        new(
            "N = 1000, τ = 2, four samples at 20",
            "Outliers",
            seed => Changed(seed, 1000, 2, (x, i) => i % 250 == seed % 250 ? 20 : x)
        ),
        new("N = 20000, τ = 1, 4% of the variance with τ = 100", "Tail", seed => SlowMode(seed, 20000, 0.04, 100)),
        new("Two names, N = 1000, τ = 4, correlated by 0.5", "Independence", seed => TwoNames(seed, 0.5)),
    ];

    public static IReadOnlyList<Scenario> Mild { get; } =
    [
        new("N = 1000, τ = 2, start 2·exp(−i/20)", "Thermalisation", seed => Drifting(seed, 1000, 2, 2, 20)),
        new("2 replicas of 1000, τ = 2, one shifted by 0.25", "Replicas", seed => Replicas(seed, 2, 1000, 2, 0.25)),
        new(
            "N = 1000, τ = 2, one sample at 20",
            "Outliers",
            seed => Changed(seed, 1000, 2, (x, i) => i == seed % 1000 ? 20 : x)
        ),
        new("N = 5000, τ = 1, 4% of the variance with τ = 100", "Tail", seed => SlowMode(seed, 5000, 0.04, 100)),
        new("Two names, N = 1000, τ = 4, correlated by 0.2", "Independence", seed => TwoNames(seed, 0.2)),
    ];

    public static Obs Autoregressive(int seed, int count, double tau) => Changed(seed, count, tau, (x, _) => x);

    /// <summary>The exact standard deviation of the mean of an autoregressive chain.</summary>
    public static double TrueError(int count, double tau) =>
        Math.Sqrt(
            (1 + (2 * Enumerable.Range(1, count - 1).Sum(t => (1 - ((double)t / count)) * Math.Pow(Memory(tau), t))))
                / count
        );

    public static Obs Drifting(int seed, int count, double tau, double height, double time) =>
        Changed(seed, count, tau, (x, i) => x + (height * Math.Exp(-i / time)));

    public static Obs SlowMode(int seed, int count, double share, double tau)
    {
        Random random = Generator(seed);
        return Obs.FromSamples(
            [
                .. Samples(random, count, 1)
                    .Zip(
                        Samples(random, count, tau),
                        (fast, slow) => (Math.Sqrt(1 - share) * fast) + (Math.Sqrt(share) * slow)
                    ),
            ],
            "A"
        );
    }

    /// <summary>
    /// The streams of <see cref="Random"/> for neighbouring seeds are related, so the seed is scrambled first.
    /// </summary>
    public static Random Generator(int seed)
    {
        ulong mixed = (ulong)seed * 0x9E3779B97F4A7C15;
        return new((int)(((mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9) >> 33));
    }

    /// <summary>An autoregressive chain with mean 0, variance 1 and this integrated autocorrelation time.</summary>
    public static double[] Samples(Random random, int count, double tau)
    {
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        double memory = Memory(tau);
        double[] samples = new double[count];
        double x = Normal();
        for (int i = 0; i < count; i++)
        {
            x = (memory * x) + (Math.Sqrt(1 - (memory * memory)) * Normal());
            samples[i] = x;
        }

        return samples;
    }

    private static double Memory(double tau) => ((2 * tau) - 1) / ((2 * tau) + 1);

    /// <summary>The sum of two ensembles whose samples have this correlation.</summary>
    private static Obs TwoNames(int seed, double correlation)
    {
        Random random = Generator(seed);
        double[] first = Samples(random, 1000, 4);
        double[] own = Samples(random, 1000, 4);
        double rest = Math.Sqrt(1 - (correlation * correlation));
        double[] second = [.. first.Zip(own, (x, y) => (correlation * x) + (rest * y))];
        return Obs.FromSamples(first, "A") + Obs.FromSamples(second, "B");
    }

    private static Obs Changed(int seed, int count, double tau, Func<double, int, double> change) =>
        Obs.FromSamples([.. Samples(Generator(seed), count, tau).Select(change)], "A");

    private static Obs Replicas(int seed, int replicas, int count, double tau, double shift)
    {
        Random random = Generator(seed);
        return Obs.Merge(
            Enumerable
                .Range(0, replicas)
                .Select(r =>
                    Obs.FromSamples([.. Samples(random, count, tau).Select(x => r == 0 ? x + shift : x)], $"A|r{r}")
                )
        );
    }

    private static Obs WithHoles(int seed)
    {
        Random random = Generator(seed);
        double[] samples = Samples(random, 3000, 4);
        int[] kept = [.. Enumerable.Range(0, samples.Length).Where(_ => random.Next(3) > 0)];
        return Obs.FromSamples([.. kept.Select(i => samples[i])], "A", kept);
    }
}
