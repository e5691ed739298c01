namespace Pyerrors.Tests;

public class ChainCheckTests
{
    public static TheoryData<int> FaultyKinds => [.. Enumerable.Range(0, SeededChains.Faulty.Count)];

    [Fact]
    public void Under_two_in_a_hundred_healthy_chains_raise_a_flag()
    {
        Quantity[] chains =
        [
            .. SeededChains.Healthy.SelectMany((kind, k) => Enumerable.Range(5000 + (100 * k), 40).Select(kind.Make)),
        ];
        Assert.InRange(chains.Count(chain => Failed(chain).Length > 0), 0, (chains.Length / 50) - 1);
    }

    [Theory]
    [MemberData(nameof(FaultyKinds))]
    public void Over_nine_in_ten_faulty_chains_raise_the_right_flag(int index)
    {
        Scenario kind = SeededChains.Faulty[index];
        Assert.InRange(Enumerable.Range(5000, 50).Count(seed => Failed(kind.Make(seed)).Contains(kind.Check)), 46, 50);
    }

    [Fact]
    public void There_is_one_row_for_each_ensemble_and_check_and_none_for_an_external_input()
    {
        Obs sum = Sampled(1, replica: "B") + Sampled(2, replica: "A") + Obs.FromExternal(1, 0.1, "Z");
        string[] checks = ["Length", "Thermalisation", "Replicas", "Outliers", "Tail", "Independence"];
        Assert.Equal(
            [.. checks.Select(check => ("A", check)), .. checks.Select(check => ("B", check))],
            sum.Check().Select(row => (row.Ensemble, row.Check))
        );
    }

    [Fact]
    public void One_chain_under_two_names_is_found_among_hundreds_of_ensembles()
    {
        Obs rest = ObsStatistics.Sum(Enumerable.Range(2, 300).Select(k => 0.1 * Sampled(k, replica: $"E{k}")));
        Obs sum = rest + Sampled(1, replica: "plaq", tau: 0.5) + Sampled(1, replica: "rect", tau: 0.5);
        IEnumerable<ObsCheck> failed = sum.Check().Where(row => row is { Check: "Independence", Passed: false });
        Assert.Superset(new HashSet<string> { "plaq", "rect" }, failed.Select(row => row.Ensemble).ToHashSet());
    }

    [Theory]
    [InlineData(1000, 0.01)]
    [InlineData(700, 0.2)]
    [InlineData(2000, 0.2)]
    public void An_operand_that_ends_early_is_no_unthermalised_start(int count, double ofWhole)
    {
        Obs whole = Obs.FromSamples(Noise(999, 4000), "A");
        Obs Sum(int seed) => Obs.FromSamples(Noise(seed, count, 4), "A") + (ofWhole * whole);
        Assert.InRange(Enumerable.Range(1, 100).Count(seed => Failed(Sum(seed)).Contains("Thermalisation")), 0, 2);
    }

    [Fact]
    public void A_transient_in_a_result_of_several_spacings_is_to_be_cut_in_the_operands()
    {
        double[] samples = [.. Noise(1, 1000, 2).Select((sample, i) => sample + (6 * Math.Exp(-i / 20.0)))];
        Obs coarse = Obs.FromSamples(samples, "A", [.. Enumerable.Range(1, 1000).Select(k => 4 * k)]);
        ObsCheck row = Row(coarse + (0.1 * Obs.FromSamples(Noise(2, 4000), "A")), "Thermalisation");
        Assert.False(row.Passed);
        Assert.Contains("each operand with Select-Obs -First", row.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void A_short_operand_is_too_short_within_a_long_one_too()
    {
        Obs whole = Obs.FromSamples(Noise(999, 20000), "A");
        Obs Sum(int seed, int count) => Obs.FromSamples(Noise(seed, count, 25), "A") + (0.01 * whole);
        Assert.All(Enumerable.Range(1, 20), seed => Assert.Contains("Length", Failed(Sum(seed, 200))));
        Assert.All(Enumerable.Range(1, 20), seed => Assert.DoesNotContain("Length", Failed(Sum(seed, 8000))));
    }

    [Fact]
    public void Q_of_two_replicas_is_the_Gaussian_probability_of_their_difference()
    {
        Obs a = Sampled(1, replica: "A|1", count: 600),
            b = Sampled(2, 1.02, replica: "A|2", count: 300),
            both = Obs.Merge([a, b]);
        double errorOfDifference = both.Error * Math.Sqrt((900.0 / 600) + (900.0 / 300));
        Near(
            MathNet.Numerics.SpecialFunctions.Erfc(Math.Abs(a.Value - b.Value) / errorOfDifference / Math.Sqrt(2)),
            Row(both, "Replicas").Figure!.Value,
            1e-8
        );
    }

    [Fact]
    public void Outliers_are_named_by_replica_and_configuration_number_with_their_share()
    {
        double[] samples = Noise(3, 400);
        (samples[10], samples[200]) = (-40, 60);
        ObsCheck row = Row(
            Obs.FromSamples(samples, "A|r2", [.. Enumerable.Range(0, 400).Select(i => 100 + (4 * i))]),
            "Outliers"
        );
        static double Squares(double[] x) => x.Sum(v => v * v) - (Math.Pow(x.Sum(), 2) / x.Length);
        Assert.Equal((false, "A|r2"), (row.Passed, row.Replica));
        Assert.Equal([900, 140], row.Configurations);
        Near(1 - (Squares([.. samples.Where(x => Math.Abs(x) < 30)]) / Squares(samples)), row.Figure!.Value);
    }

    [Fact]
    public void The_suggested_cut_removes_the_bias_and_keeps_most_of_the_chain()
    {
        foreach (int seed in Enumerable.Range(1, 20))
        {
            int cut = Row(SeededChains.Drifting(seed, 2000, 1, 6, 30), "Thermalisation").Cut!.Value;
            double bias = 6 * 30 * Math.Exp(-cut / 30.0) / (2000 - cut);
            Assert.InRange(bias, 0, 0.5 * SeededChains.TrueError(2000 - cut, 1));
            Assert.InRange(cut, 1, 500);
        }
    }

    [Fact]
    public void The_one_unthermalised_replica_is_named()
    {
        Obs hot = Obs.FromSamples([.. Noise(1, 500).Select((x, i) => x + (i < 40 ? 3 : 0))], "A|hot");
        Assert.Equal("A|hot", Row(Obs.Merge([Sampled(2, 0, 1, "A|cold", 500, 0.5), hot]), "Thermalisation").Replica);
    }

    [Fact]
    public void A_tail_as_long_as_the_slow_mode_satisfies_the_tail_check()
    {
        Obs slow = SeededChains.SlowMode(1, 20000, 0.04, 100);
        Assert.False(Row(slow, "Tail").Passed);
        Assert.True(Row(slow.WithSettings(settings => settings with { TauExp = 100 }), "Tail").Passed);
    }

    [Fact]
    public void Switching_autocorrelation_off_hides_nothing() =>
        Assert.Equal(
            ["Length", "Tail"],
            Failed(SeededChains.Autoregressive(1, 500, 25).WithSettings(_ => new() { S = 0 }))
        );

    [Fact]
    public void Many_replicas_too_short_for_the_window_fail_although_their_sum_is_long()
    {
        Obs obs = Obs.Merge(Enumerable.Range(0, 300).Select(r => Obs.FromSamples([.. Noise(r, 20, 10)], $"A|{r}")));
        Assert.True(Row(obs, "Length") is { Passed: false, Figure: > 100 });
    }

    [Fact]
    public void A_stuck_chain_fails_but_a_normalised_slice_does_not()
    {
        Assert.Equal(["Length"], Failed(Obs.FromSamples(new double[500], "A")));
        Assert.Equal(
            ["Length", "Replicas"],
            Failed(
                Obs.Merge([
                    Obs.FromSamples(new double[50], "A|1"),
                    Obs.FromSamples([.. Enumerable.Repeat(1.0, 50)], "A|2"),
                ])
            )
        );
        Corr corr = new([Sampled(1, count: 1000), Sampled(2, count: 1000)]);
        Assert.Empty(Failed(corr / corr[0]!));
    }

    [Fact]
    public void A_correlator_and_a_fit_name_their_worst_part()
    {
        Obs spoilt = Obs.FromSamples([.. Noise(3, 1000).Select((x, i) => i == 700 ? 90 : x)], "A");
        Corr corr = new([Sampled(1, count: 1000), null, spoilt, Sampled(2, count: 1000)], "pion");
        Assert.True(Row(corr, "Outliers") is { Passed: false, Part: "t=2", Tag: "pion" });
        Assert.True(Row(corr.Fit(Formula.Parse("m"), [2]), "Outliers") is { Passed: false, Part: "m" });
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void No_figure_depends_on_the_unit(double unit)
    {
        Obs obs = SeededChains.Drifting(1, 1000, 2, 4, 20);
        Assert.All(
            obs.Check().Zip((obs * unit).Check()),
            pair => Near(pair.First.Figure ?? 0, pair.Second.Figure ?? 0, 1e-8)
        );
    }

    [Fact]
    public void The_shortest_chains_give_finite_figures()
    {
        foreach (int count in Enumerable.Range(5, 30))
        {
            Obs spike = Obs.FromSamples([.. Enumerable.Range(0, count).Select(i => i == 0 ? 1.0 : 0)], "A");
            Assert.All(
                spike.Check().Concat(Sampled(count, count: count).Check()),
                row => Assert.True(double.IsFinite(row.Figure ?? 0))
            );
        }
    }

    private static string[] Failed(Quantity quantity) =>
        [.. quantity.Check().Where(row => !row.Passed).Select(row => row.Check)];

    private static ObsCheck Row(Quantity quantity, string check) => quantity.Check().Single(row => row.Check == check);
}
