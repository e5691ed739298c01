using System;
using System.Collections.Generic;
using System.Linq;

namespace Pyerrors.Tests;

/// <summary>A result whose truth is 0, and the fit that it came from, if any.</summary>
public sealed record Outcome(Obs Result, FitResult Fit = null)
{
    /// <summary>Whether a check fails or the fit warns.</summary>
    public bool IsFlagged => Fit?.Warnings.Count > 0 || ((Quantity)Fit ?? Result).Check().Any(row => !row.Passed);
}

/// <summary>A whole analysis, from a seed and the choice of conservative errors.</summary>
public sealed record Situation(string Name, Func<int, bool, Outcome> Make);

/// <summary>Analyses with a known truth, for the accuracy task and the tests. Chains have unit variance.</summary>
public static class Situations
{
    private static readonly Formula Constant = Formula.Parse("c");
    private static readonly Formula Decay = Formula.Parse("A * exp(-E*t)");

    /// <summary>The default error is right.</summary>
    public static IReadOnlyList<Situation> Covered { get; } =
    [
        Mean("N = 2000, τ = 4", random => Chain(random, 2000, 4)),
        Mean("Configurations 1, 10, 20, 30, …", random => Chain(random, 2000, 6, k => Math.Max(1, 10 * (k - 1)))),
        Mean("A restart shifts the numbering", random => Chain(random, 2000, 6, k => (10 * k) + (k > 900 ? 1 : 0))),
        Mean(
            "Replicas in steps of 8 and 10",
            random =>
                Obs.Merge([Chain(random, 1500, 5, k => 8 * k, "A|r1"), Chain(random, 1500, 4, k => 10 * k, "A|r2")])
        ),
        Mean("A random tenth of the configurations", RandomTenth),
        Mean(
            "Every fourth configuration, reweighted with all",
            random => Chain(random, 2000, 6, k => 4 * k).Reweight(1 + (0.1 * Chain(random, 8000, 3)), true)
        ),
        Mean("Replicas of 1500 and 200 inside two of 1500", random => Two(random, 200) + (0.01 * Two(random, 1500))),
        Plateau("Correlated plateau, 8 points, N = 2000, τ = 1", 8, 2000, 1),
    ];

    /// <summary>The default error is too small and says so, and the conservative one is right.</summary>
    public static IReadOnlyList<Situation> Flagged { get; } =
    [
        Mean("τ = 0.5, plus 0.3 times a mode with τ = 40", r => Chain(r, 4000, 0.5) + (0.3 * Chain(r, 4000, 40))),
        Mean("Alternating, plus 0.5 times a mode with τ = 20", r => Chain(r, 5000, 0.03) + (0.5 * Chain(r, 5000, 20))),
        Mean(
            "50 replicas of 20 samples, τ = 2",
            random => Obs.Merge(Enumerable.Range(1, 50).Select(r => Chain(random, 20, 2, replica: $"A|r{r}")))
        ),
        Plateau("Correlated plateau, 30 points, N = 200, τ = 2", 30, 200, 2),
        Plateau("Correlated plateau, 30 points, N = 1000, τ = 4", 30, 1000, 4),
    ];

    /// <summary>The error is wrong, and nothing says so.</summary>
    public static IReadOnlyList<Situation> Uncaught { get; } =
    [
        Mean("1/x, with x 10 errors from zero", random => Reciprocal(random, 10)),
        Mean("1/x, with x 3 errors from zero", random => Reciprocal(random, 3)),
        Mean("1/x, with x 1.5 errors from zero", random => Reciprocal(random, 1.5)),
        new("Average of one-state fits, excited state 0.2 higher", (seed, careful) => Average(seed, careful, 0.2)),
        new("Average of one-state fits, excited state 1.0 higher", (seed, careful) => Average(seed, careful, 1)),
    ];

    /// <summary>Uncorrelated fits of a true model to 8 points of N = 4000, for their p-values.</summary>
    public static IReadOnlyList<Situation> PValues { get; } =
    [
        Points("All parts have τ = 2", 2, 2),
        Points("Each point has a slow mode of its own, τ = 4", 0.5, 4),
        Points("The points share a slow mode, τ = 8", 8, 0.5),
    ];

    private static Situation Mean(string name, Func<Random, Obs> make) =>
        new(
            name,
            (seed, careful) =>
                new(make(SeededChains.Generator(seed)).WithSettings(s => s with { Conservative = careful }))
        );

    private static Situation Plateau(string name, int count, int length, double tau) =>
        new(
            name,
            (seed, careful) =>
            {
                Corr corr = new(Slices(SeededChains.Generator(seed), count, length, tau));
                FitOptions options = new() { Correlated = true, Conservative = careful };
                FitResult fit = corr.FitPlateau(Enumerable.Range(0, count), options);
                return new(fit[0], fit);
            }
        );

    private static Situation Points(string name, double sharedTau, double ownTau) =>
        new(
            name,
            (seed, careful) =>
            {
                Random random = SeededChains.Generator(seed);
                Obs shared = Chain(random, 4000, sharedTau);
                Corr points = new([
                    .. Enumerable.Range(0, 8).Select(_ => shared + (0.4 * Chain(random, 4000, ownTau))),
                ]);
                FitResult fit = points.Fit(Constant, Enumerable.Range(0, 8), new() { Conservative = careful });
                return new(fit[0], fit);
            }
        );

    /// <summary>Fits from t = 4 … 16 to 20. The energy is 0.3, and the relative noise grows as exp(0.15·t).</summary>
    private static Outcome Average(int seed, bool careful, double gap)
    {
        Obs[] noise = Slices(SeededChains.Generator(seed), 21, 1000, 0.5);
        Obs Slice(int t) =>
            Math.Exp(-0.3 * t) * (1 + (0.5 * Math.Exp(-gap * t)) + (0.1 * Math.Exp(0.15 * t) * noise[t]));
        Corr corr = new(Enumerable.Range(0, noise.Length).Select(Slice));
        FitOptions options = new()
        {
            Correlated = true,
            Conservative = careful,
            Guess = new Dictionary<string, double> { ["A"] = 1, ["E"] = 0.3 },
        };
        FitResult From(int start) => corr.Fit(Decay, Enumerable.Range(start, noise.Length - start), options);
        return new(ModelAverage.Average(Enumerable.Range(4, 13).Select(From), "E") - 0.3);
    }

    private static Obs Reciprocal(Random random, double distance) =>
        (1 / (distance + (Math.Sqrt(1000) * Chain(random, 1000, 0.5)))) - (1 / distance);

    /// <summary>Neighbours are correlated by 0.9.</summary>
    private static Obs[] Slices(Random random, int count, int length, double tau)
    {
        const double Neighbours = 0.9;
        var slices = new Obs[count];
        slices[0] = Chain(random, length, tau);
        for (int t = 1; t < count; t++)
        {
            Obs own = Math.Sqrt(1 - (Neighbours * Neighbours)) * Chain(random, length, tau);
            slices[t] = (Neighbours * slices[t - 1]) + own;
        }

        return slices;
    }

    private static Obs Two(Random random, int second) =>
        Obs.Merge([Chain(random, 1500, 0.5, replica: "A|r1"), Chain(random, second, 0.5, replica: "A|r2")]);

    private static Obs RandomTenth(Random random)
    {
        double[] samples = SeededChains.Samples(random, 20000, 20);
        int[] kept = [.. Enumerable.Range(0, samples.Length).Where(_ => random.Next(10) == 0)];
        return Obs.FromSamples([.. kept.Select(i => samples[i])], "A", kept);
    }

    /// <summary>
    /// The configuration number of sample k, counted from 1, is k unless <c>number</c> gives another.
    /// </summary>
    private static Obs Chain(Random random, int count, double tau, Func<int, int> number = null, string replica = "A")
    {
        int[] numbers = number is null ? [] : [.. Enumerable.Range(1, count).Select(number)];
        return Obs.FromSamples(SeededChains.Samples(random, count, tau), replica, numbers);
    }
}
