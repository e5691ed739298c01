namespace Pyerrors.Tests;

/// <summary>What must not change an error, on seeded histories of every kind.</summary>
public class InvarianceTests
{
    private const int Extent = 12000;

    private static readonly Func<Random, IEnumerable<int>>[] Numberings =
    [
        _ => Steps(1),
        _ => Steps(4),
        _ => Steps(10).Skip(1).Prepend(9),
        random => Restarted(random.Next(Extent / 4, Extent / 2), random.Next(1, 8)),
        random => Steps(1).Where(_ => random.Next(10) == 0),
        _ => Steps(2).Take(Extent / 8),
    ];

    private static readonly GammaSettings[] Settings =
    [
        new(),
        new() { S = 4 },
        new() { Window = 30 },
        new() { TauExp = 10 },
        new() { BinSize = 3 },
        new() { Conservative = true },
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Numberings.Length * Settings.Length)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Adding_zero_times_anything_on_the_ensemble_changes_the_error_by_less_than_its_own(int seed)
    {
        Obs a = Measured(seed, seed % Numberings.Length);
        foreach (int numbering in Enumerable.Range(0, Numberings.Length))
        {
            Obs sum = a + (0 * Measured(1000 + seed, numbering));
            double uncertainty = Math.Max(a.ErrorOfError, sum.ErrorOfError);
            Assert.InRange(sum.Error, a.Error - uncertainty, a.Error + uncertainty);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Adding_zero_times_anything_that_leaves_the_time_unit_changes_nothing(int seed)
    {
        Obs a = WithSettings(seed);
        IReadOnlyList<int> numbers = a.Replicas[0].Configurations;
        int[] part = [.. numbers.Skip(100).Take(300)];
        int[] finer = [.. Enumerable.Range(numbers[0], numbers[^1] - numbers[0] + 1)];
        int[] longer = [.. Enumerable.Range(-1001, 3 * Extent)];
        foreach ((int[] own, string replica) in new[] { (part, "A"), (finer, "A"), (longer, "A"), (longer, "A|r2") })
        {
            Obs sum = a + (0 * Obs.FromSamples(Noise(seed, own.Length), replica, own));
            if (sum.ErrorBudget()[0].Spacing == a.ErrorBudget()[0].Spacing && a.Window >= sum.Window)
            {
                Near(a.Error, sum.Error);
            }
            else
            {
                // An automatic window may exceed a fixed one, and a part of a random history has its own median.
                Assert.InRange(sum.Error, a.Error - sum.ErrorOfError, a.Error + sum.ErrorOfError);
            }
        }
    }

    [Fact]
    public void A_factor_that_cancels_or_a_file_leaves_the_error_of_a_short_operand()
    {
        Obs Replicas(int seed, int count) =>
            Obs.Merge([Sampled(seed, replica: "A|1", count: count), Sampled(seed + 1, replica: "A|2", count: count)]);
        Obs a = Replicas(1, 200);
        Obs b = Replicas(3, 4000);
        Near(a.Error, (a * b / b).Error);
        Near(a.Error, ((Obs)IO.ObsJson.Parse(IO.ObsJson.Format([a + (0 * b)])).Data[0]).Error);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_frozen_replica_counts_in_full_beside_an_operand_that_lacks_a_configuration(int factor)
    {
        Obs frozen = Obs.FromSamples([.. Enumerable.Repeat(4.0, 1000)], "A|2");
        Obs charge = Obs.Merge([Obs.FromSamples(Noise(1, 1000), "A|1"), frozen]);
        Obs other = Obs.Merge([Obs.FromSamples(Noise(2, 1000), "A|1"), Obs.FromSamples(Noise(3, 999), "A|2")]);
        Obs sum = charge + (factor * 1e-3 * other);
        static double Careful(Obs obs) => obs.WithSettings(settings => settings with { Conservative = true }).Error;
        Near(Careful(charge), Careful(sum), factor == 0 ? 1e-10 : 1e-2);
        Assert.Contains(sum.Check(), row => row is { Check: "Replicas", Passed: false });
    }

    [Theory]
    [InlineData("log(p*q) - log(p) - log(q)")]
    [InlineData("sin(p)^2 + cos(p)^2 - 1 + 0*q")]
    [InlineData("(p+q)^2 - p^2 - 2*p*q - q^2")]
    public void Rounding_within_a_formula_is_zero_at_any_size(string text)
    {
        Dictionary<string, Obs> operands = new() { ["p"] = Sampled(1, 2), ["q"] = Sampled(2, 3) };
        Assert.True(Formula.Parse($"1e30 * ({text})").Evaluate(operands).IsZeroWithinError(0));
        Assert.False(Formula.Parse($"1e-30 * ({text} + 1e-9*p)").Evaluate(operands).IsZeroWithinError());
    }

    [Fact]
    public void Reweighting_ignores_the_size_of_the_weights_and_needs_their_samples()
    {
        Obs a = Sampled(1);
        Obs weight = Sampled(2);
        Same(a.Reweight(weight), 1e170 * (1e-170 * a).Reweight(1e-170 * weight));
        Obs mixed = weight * Sampled(3, count: 5000);
        Refuses("DifferentConfigurations", () => a.Reweight(mixed), "be a weight");
        Refuses("DifferentConfigurations", () => mixed.Correlate(mixed), "be correlated");
    }

    [Theory]
    [InlineData(5)]
    [InlineData(1000)]
    public void A_sample_that_equals_the_mean_still_counts_beside_an_operand_elsewhere(int count)
    {
        double[] charges = [.. Enumerable.Range(0, count).Select(k => (k % 5) - 2.0)];
        Obs first = Obs.FromSamples(charges, "A");
        Obs second = Obs.FromSamples(charges, "A", [.. Enumerable.Range(count + 1, count)]);
        Obs sum = (first + second).WithSettings(settings => settings with { S = 0 });

        // Each of the 2N fluctuations is doubled, and their mean square was 2.
        Near(Math.Sqrt(8.0 / ((2 * count) - 1)), sum.Error);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Renumbering_changes_nothing(int seed)
    {
        Obs a = WithSettings(seed);
        Replica replica = a.Replicas[0];
        double[] samples = [.. replica.Deltas.Select(delta => delta + a.Value)];
        Obs renumbered = Obs.FromSamples(samples, "A", [.. replica.Configurations.Select(n => (7 * n) + 1000 + seed)]);
        Near(a.Error, renumbered.WithSettings(_ => a.ErrorBudget()[0].Settings).Error);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_power_of_ten_changes_neither_the_relative_error_nor_a_check(int seed)
    {
        Obs a = WithSettings(seed) + Obs.FromExternal(0, 0.01, "input");
        double factor = Math.Pow(10, new Random(seed).Next(-290, 290));
        Obs scaled = a * factor;
        Near(a.Error / a.Value, scaled.Error / scaled.Value);
        Near(a.Error / a.Value, (1 / scaled).Error * scaled.Value);
        Assert.Equal(a.Check().Select(row => row.Passed), scaled.Check().Select(row => row.Passed));
        Assert.False(scaled.IsZeroWithinError());
        Assert.True((scaled * a / a - scaled).IsZeroWithinError(0));
    }

    private static Obs WithSettings(int seed) =>
        Measured(seed, seed % Numberings.Length).WithSettings(_ => Settings[seed / Numberings.Length]);

    /// <summary>One chain with τ = 12 configurations, measured on some of them.</summary>
    private static Obs Measured(int seed, int numbering)
    {
        double[] chain = Noise(seed, Extent + 10, 12);
        int[] numbers = [.. Numberings[numbering](new(seed))];
        return Obs.FromSamples([.. numbers.Select(number => 5 + chain[number])], "A", numbers);
    }

    private static IEnumerable<int> Steps(int step) => Enumerable.Range(1, Extent / step).Select(k => step * k);

    private static IEnumerable<int> Restarted(int at, int shift) => Steps(8).Select(n => n > at ? n + shift : n);
}
