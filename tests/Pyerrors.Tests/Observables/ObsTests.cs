using System.Globalization;
using System.Runtime.CompilerServices;

namespace Pyerrors.Tests.Observables;

[Trait("Category", "Kernels")]
public class ObsTests
{
    [Fact]
    public void Products_and_quotients_have_the_errors_of_pyerrors()
    {
        Near(0.0433656698385, (Stored("a") * Stored("b")).Error);
        Near(0.01810363831305, (Stored("a") / Stored("b")).Error);
        Near(0.002272453322199, (Stored("b") / 3).Pow(Stored("a")).Error);
    }

    [Fact]
    public void Operands_on_other_configurations_or_replicas_are_scaled_as_in_pyerrors()
    {
        Obs holes = Stored("e", "A", Holes());
        Near(0.03757031772975, (holes / Stored("b")).Error);
        Near(0.0983638094158, (holes * Stored("d", "A", [.. Enumerable.Range(801, 500)])).Error);
        Near(0.03630865602587, (Obs.Merge([Stored("a", "A|r1"), Stored("d", "A|r2")]) * Stored("b", "A|r1")).Error);
    }

    [Fact]
    public void Identities_leave_no_fluctuation_on_every_kind_of_history() =>
        Assert.All(
            Enumerable.Range(0, 40),
            seed =>
            {
                Obs x = Varied(seed, 0.5 + (seed / 20.0)),
                    y = Varied(seed / 4, 2);
                Assert.True(
                    (x.Log().Exp() - x).IsZero(1e-12)
                        && ((x * y / y) - x).IsZero(1e-12)
                        && (x.Cosh().Pow(2) - x.Sinh().Pow(2) - 1).IsZero(1e-11)
                );
            }
        );

    [Fact]
    public void A_long_product_is_right_in_every_stripe()
    {
        (Obs a, Obs b) = (Sampled(1, count: 300_007), Sampled(2, count: 300_007));
        Assert.Equal(a.Data.Zip(b.Data, (x, y) => (b.Value * x) + (a.Value * y)), (a * b).Data);
    }

    [Fact]
    public void An_observable_minus_itself_has_exactly_no_error() =>
        Assert.Equal(0, ((0.3 * Stored("a")) - (Stored("a") * 0.3)).Error);

    [Fact]
    public void Replica_means_propagate_linearly()
    {
        Obs merged = Obs.Merge([
            Obs.FromSamples([1, 2, 3, 4, 5], "A|r10"),
            Obs.FromSamples([-3, -2, -1, 0, 1], "A|r2"),
        ]);
        Assert.Equal(["A|r2", "A|r10"], merged.Replicas.Select(replica => replica.Name));
        Assert.Equal([-2.0, 2.0], merged.Log().Replicas.Select(replica => replica.Mean));
        Assert.Equal([-2.0, -1, 0, 1, 2], merged.Replicas[1].Deltas);
    }

    [Fact]
    public void The_gradient_for_external_inputs_is_exact()
    {
        Obs[] pair = Obs.FromExternal(
            [2, 3],
            new[,]
            {
                { 0.04, 0.01 },
                { 0.01, 0.09 },
            },
            "pair"
        );
        Obs result = pair[0] * pair[0] * pair[1];
        Assert.Equal([12.0, 4.0], result.Gradient("pair"));
        Near(Math.Sqrt((144 * 0.04) + (2 * 48 * 0.01) + (16 * 0.09)), result.Error);
    }

    [Fact]
    public void The_reweighted_flag_survives_a_merge_and_a_product()
    {
        Obs reweighted = Stored("a", "A|r1").Reweight(Stored("w", "A|r1"));
        Assert.True((Obs.Merge([reweighted, Stored("d", "A|r2")]) * Stored("c", "B")).IsReweighted);
    }

    [Fact]
    public void A_result_keeps_no_intermediate_alive()
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        static (Obs, WeakReference) Chain()
        {
            Obs middle = Stored("a") * Stored("b");
            return (middle.Log(), new(middle.Data));
        }

        (Obs result, WeakReference middle) = Chain();
        GC.Collect();
        Assert.False(middle.IsAlive);
        Assert.Equal(result.SampleCount + 1, result.Data.Length);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refuses("TooFewSamples", () => Obs.FromSamples([1, 2, 3], "A"), "3", "5");
        Refuses("NotFinite", () => Obs.FromSamples([1, 2, double.NaN, 4, 5], "A"), "Sample 3");
        Refuses("RepeatedConfiguration", () => Obs.FromSamples([1, 2, 3, 4, 5], "A", [1, 2, 37, 37, 40]), "37");
        Refuses("UnsortedConfigurations", () => Obs.FromSamples([1, 2, 3, 4, 5], "A", [1, 2, 9, 7, 40]), "7 follows 9");
        Refuses("DifferentEnsembles", () => Obs.Merge([Stored("a"), Stored("b", "B")]), "'A'", "'B'");
        Refuses("RepeatedReplica", () => Obs.Merge([Stored("a"), Stored("b")]), "'A'");
        Refuses("NameClash", () => Stored("a", "twin|r1") + Obs.FromExternal(1, 0.1, "twin"), "twin");
        Refuses("NameClash", () => Obs.FromExternal(1, 1e-12, "twin") + Obs.FromExternal(1, 2e-12, "twin"), "twin");
        Refuses(
            "BadCovariance",
            () =>
                Obs.FromExternal(
                    [1, 2],
                    new[,]
                    {
                        { 1.0, 2 },
                        { 2, 1 },
                    },
                    "c"
                ),
            "semi-definite"
        );
        Refuses("NotFinite", () => (-Stored("a")).Log(), "log");
        Refuses("NotFinite", () => Stored("a") / 0, "/");
        Refuses("NotFinite", () => Stored("a").WithValue(0).Abs(), "abs");
        Refuses("NullOperand", () => Stored("a") * (Obs)null, "undefined slice");
    }

    [Theory]
    [InlineData(0.26113, 0.00432, "0.2611(43)")]
    [InlineData(343.14, 8.61, "343.1(8.6)")]
    [InlineData(62865.2, 411, "62865(411)")]
    [InlineData(1, 0.0996, "1.00(10)")]
    [InlineData(5, 0.996, "5.0(1.0)")]
    [InlineData(123.4, 9.96, "123(10)")]
    [InlineData(-1.2341e-20, 5.6e-22, "-1.234(56)e-20")]
    [InlineData(2.5e9, 3e7, "2.500(30)e9")]
    [InlineData(9.9996e-8, 1.2e-9, "1.000(12)e-7")]
    [InlineData(1e-8, 3.4e-7, "0.1(3.4)e-7")]
    [InlineData(2.5, 0, "2.5")]
    public void The_notation_rounds_the_error_first_and_reads_back(double value, double error, string text)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        try
        {
            Assert.Equal(text, Obs.FromExternal(value, error, "x").ToString());
            Assert.Equal(text, error == 0 ? text : Obs.FromExternal(text, "x").ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }
}
