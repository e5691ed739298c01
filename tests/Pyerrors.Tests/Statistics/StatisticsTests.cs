using Pyerrors.Numerics;

namespace Pyerrors.Tests.Statistics;

[Trait("Category", "Kernels")]
public class StatisticsTests
{
    private static readonly Obs Six = Obs.FromSamples([5, 1, 4, 2, 3.5, 3], "A|r1");

    [Fact]
    public void The_covariance_on_one_chain_is_that_of_pyerrors()
    {
        double[,] covariance = Covariance.Matrix([Stored("a"), Stored("b"), Stored("a") * Stored("w")]);
        Near(0.0006992320938779, covariance[0, 0]);
        Near(0.0001835591324547, covariance[2, 1]);
    }

    [Fact]
    public void Each_source_counts_with_its_own_error()
    {
        (Obs a, Obs c, Obs k) = (Stored("a"), Stored("c", "B"), Obs.FromExternal(1, 0.3, "k"));
        Near(
            Math.Pow(a.Error, 2) - Math.Pow(0.01 * c.Error, 2) - 0.09,
            Covariance.Matrix([a + (0.01 * c) + k, a - (0.01 * c) - k])[0, 1]
        );
    }

    [Fact]
    public void A_quarter_of_a_chain_is_half_correlated_with_the_whole()
    {
        double[] signs = [.. Enumerable.Range(0, 400).Select(i => 1.0 - (2 * (i % 2)))];
        Near(
            0.5,
            Covariance.Correlation([Obs.FromSamples(signs, "A"), Obs.FromSamples(signs.AsSpan(0, 100), "A")])[0, 1]
        );
    }

    [Fact]
    public void Covariance_matrices_are_positive_semi_definite() =>
        Assert.All(
            Enumerable.Range(0, 10),
            seed =>
            {
                Obs[] all =
                [
                    .. Enumerable
                        .Range(0, 20)
                        .Select(k => (Varied(seed + (k % 5), 1) * (k + 1)) - Varied(seed + (k % 7), 2)),
                ];
                Assert.InRange(Dense.SymmetricEigen(Covariance.Correlation(all)).Values[0], -1e-12, 1);
            }
        );

    [Fact]
    public void Smoothing_keeps_the_trace_and_levels_the_small_eigenvalues()
    {
        double[] values = Dense.SymmetricEigen(Covariance.Correlation(Noisy(8, _ => 1).Slices, 3)).Values;
        Near(8, values.Sum());
        Near(values[0], values[1]);
    }

    [Fact]
    public void Reweighting_has_the_numbers_of_pyerrors()
    {
        Obs holes = Stored("e", "A", Holes());
        Near(0.03711324171272, holes.Reweight(Stored("w")).Error);
        Near(0.02989125563495, holes.Reweight(Stored("w"), allConfigurations: true).Error);
        Near(2.04226536410208, Stored("a").Correlate(Stored("b")).Value);
        Refuses("DifferentConfigurations", () => Stored("a").Reweight(Stored("d")), "501");
        Refuses("NotOneEnsemble", () => (Stored("a") * Stored("c", "B")).Reweight(Stored("w")), "'B'");
    }

    [Fact]
    public void Jackknife_samples_leave_out_one_configuration_and_convert_back()
    {
        Near(13.5 / 5, Six.ToJackknife()[1]);
        Obs derived = Stored("e", "A", Holes()).Log();
        Same(derived, Resampling.FromJackknife(derived.ToJackknife(), "A", Holes()));
    }

    [Fact]
    public void Seeded_bootstrap_samples_are_those_of_pyerrors_and_convert_back()
    {
        Assert.All(
            Six.ToBootstrap(4).Zip([3.0833333333333335, 3.25, 3.333333333333333, 2.583333333333333, 3.25]),
            pair => Near(pair.Second, pair.First)
        );
        Same(Six, Resampling.FromBootstrap(Six.ToBootstrap(30), Resampling.Draws("A|r1", 6, 30), "A|r1"));
        Refuses(
            "ShapeMismatch",
            () => Resampling.FromBootstrap(Six.ToBootstrap(4), Resampling.Draws("A|r1", 6, 4), "A"),
            "at least as many"
        );
    }

    [Fact]
    public void Pseudo_observables_have_exactly_the_given_covariance_and_about_the_given_times()
    {
        double[,] wanted =
        {
            { 0.01, -0.012 },
            { -0.012, 0.04 },
        };
        Obs[] made = PseudoObs.Create([1, 2], wanted, "A", [3, 8], 50_000, seed: 1);
        Assert.All(
            Covariance.Matrix(made).Cast<double>().Zip(wanted.Cast<double>()),
            pair => Near(pair.Second, pair.First, 1e-9)
        );
        Assert.Equal([1.0, 2.0], made.Select(obs => obs.Value));
        Assert.Equal(3, made[0].TauInt, 0.4);
        Assert.Equal(8, made[1].TauInt, 1.5);
    }
}
