using Pyerrors.IO.Wire;
using static Pyerrors.Tests.Fitting.FitSupport;

namespace Pyerrors.Tests.Fitting;

public class BayesianFitTests
{
    private static readonly Corr Decay = Noisy(24, t => (1.5 * Math.Exp(-0.3 * t)) + Math.Exp(-0.9 * t));

    [Fact]
    public void Correlated_priors_give_the_conditional_distribution()
    {
        double[,] covariance = Numerics.Dense.Create(2, 2, (i, j) => i == j ? 1 : 0.99);
        Obs[] known = Obs.FromExternal([0, 0], covariance, "known");
        FitOptions options = new() { Priors = Table(("p", known[0]), ("q", known[1])) };
        FitResult Run(bool correlated) =>
            FitPoints("p + 0*q", [0], Points(0.01, 1), options with { Correlated = correlated });
        Near(0.99 / 1.0001, Run(correlated: true)["q"].Value);
        Near(Math.Sqrt(1 - (0.99 * 0.99 / 1.0001)), Run(correlated: true)["q"].Error, 1e-9);
        Assert.Contains("correlation 0.99", Run(correlated: false).Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void One_observable_as_the_prior_of_a_whole_family_is_refused()
    {
        FitOptions options = new() { Correlated = true, Priors = Table(("a", Obs.FromExternal(1, 1, "one"))) };
        Refuses(
            "SingularCovariance",
            () => FitPoints("a[0] + a[1]*x", [0, 1], Points(1, 1, 2), options),
            "priors",
            "'a[1]'"
        );
    }

    [Fact]
    public void A_parameter_that_the_data_hardly_see_keeps_its_prior_or_warns()
    {
        FitOptions options = new() { TextPriors = Table(("b", "0(1)")) };
        FitResult Run(FitOptions chosen) => FitPoints("c + 0.05*b^2*x", [0, 1], Points(0.1, 1, 1.18), chosen);
        Near(1, Run(options with { Bayesian = true })["b"].Error, 1e-4);
        Assert.Empty(Run(options with { Bayesian = true }).Warnings);

        // Half the Hessian is 1 − 2·0.05·0.18/0.02.
        Near(10, Run(options)["b"].Error, 1e-6);
        Assert.Contains("-Bayesian", Run(options).Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_squared_amplitude_leaves_a_prior_about_zero()
    {
        FitOptions options = new() { Bayesian = true, TextPriors = Table(("z", "0(100)")) };
        Near(2, FitPoints("z^2", [0, 1], Points(0.01, 4, 4), options)["z"].Value, 1e-6);
    }

    [Fact]
    public void The_evidence_of_a_linear_model_is_the_density_of_its_data()
    {
        // With c = 2(3) the data are normal about 2, with the covariance 0.25·1 + 9·uuᵀ.
        double[] r = [0.55, 0.22, -0.06];
        double determinant = 0.25 * 0.25 * 27.25;
        double form = (r.Sum(x => x * x) - (9 * r.Sum() * r.Sum() / 27.25)) / 0.25;
        FitOptions options = new() { Bayesian = true, TextPriors = Table(("c", "2(3)")) };
        Obs[] y = Points(0.5, [.. r.Select(x => 2 + x)]);
        Near(
            -(form + Math.Log(determinant) + (3 * Math.Log(2 * Math.PI))) / 2,
            FitPoints("c", [1, 2, 3], y, options).LogEvidence.Value
        );
        Assert.Null(FitPoints("c + s*x", [1, 2, 3], y, options).LogEvidence);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_log_normal_parameter_is_the_exponential_of_one_with_a_gaussian_prior(bool bayesian)
    {
        Obs prior = Obs.FromExternal(0.5, 0.05, "prior");
        FitOptions common = new() { Correlated = true, Bayesian = bayesian };
        int[] times = [0, 1, 2, 3, 4];
        FitResult direct = Decay.Fit(
            Formula.Parse("A*exp(-exp(u)*t)"),
            times,
            common with
            {
                Priors = Table(("u", prior.Log())),
            }
        );
        FitResult fit = Decay.Fit(
            Formula.Parse("A*exp(-m*t)"),
            times,
            common with
            {
                Priors = Table(("m", prior)),
                LogNormal = ["m"],
            }
        );
        Same(direct["u"].Exp(), fit["m"], 1e-6);
        Near(direct.ChiSquare, fit.ChiSquare, 1e-9);
        Refuses(
            "BadPrior",
            () => Decay.Fit(Formula.Parse("A*exp(-m*t)"), times, common with { LogNormal = ["m"] }),
            "'m'"
        );
    }

    [Fact]
    public void What_the_cut_adds_is_a_source_of_error()
    {
        // The eigenvalues 1.9 and 0.1 become 1.9 and 0.95, and the slope is √2 times the second mode.
        Obs[] y = Obs.FromExternal([1, 2], Numerics.Dense.Create(2, 2, (i, j) => i == j ? 1 : 0.9), "y");
        Obs slope = FitPoints("c + s*x", [0, 1], y, new() { Bayesian = true, SvdCut = 0.5 })["s"];
        Near(Math.Sqrt(2 * 0.95), slope.Error);
        Near(
            Math.Sqrt(2 * 0.85),
            slope.ErrorBudget().Single(row => row.Source.StartsWith("svd", StringComparison.Ordinal)).Error
        );
        Near(Math.Sqrt(2 * 0.1), FitPoints("c + s*x", [0, 1], y, new() { SvdCut = 0.5 })["s"].Error);
    }

    [Fact]
    public void A_text_prior_is_a_source_for_each_index_and_each_set_of_options()
    {
        static FitOptions Options() => new() { TextPriors = Table(("a", "1(1)"), ("a[0]", "5(2)")) };
        static FitResult Run(FitOptions options) => FitPoints("a[0] + 0*(a[1] + a[2])", [0], Points(2, 7), options);
        FitOptions options = Options();
        FitResult fit = Run(options);
        Near(6, fit["a[0]"].Value);
        Near(Math.Sqrt(2), (fit["a[1]"] - fit["a[2]"]).Error);
        Same(fit["a[1]"], Run(options)["a[1]"]);
        Near(Math.Sqrt(2), (fit["a[1]"] - Run(Options())["a[1]"]).Error);
        Assert.Equal("prior a[1]", fit["a[1]"].ErrorBudget()[0].Source);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Points_that_share_an_uncertain_x_act_as_their_mean(bool correlated)
    {
        Obs[] x = [.. new[] { 0.35, 0.27, 0.12 }.Select((value, i) => Obs.FromExternal(value, 0.01, $"x{i}"))];
        Obs[] y = Points(0.01, 1.37, 1.34, 1.28, 1.25, 1.13, 1.12);
        FitOptions options = new() { Correlated = correlated };
        FitResult fit = FitPoints("c + d*x", [x[0], x[0], x[1], 1 * x[1], x[2], x[2]], y, options);
        Same(FitPoints("c + d*x", x, [.. y.Chunk(2).Select(ObsStatistics.Mean)], options)["d"], fit["d"]);
        Assert.Equal(4, fit.Dof);
    }

    [Fact]
    public void A_parameter_on_its_bound_is_a_constant()
    {
        Formula model = Formula.Parse("A*exp(-m*t) + B*exp(-n*t)");
        FitResult bounded = Decay.Fit(model, null, new() { Bounds = Table(("n", (1.0, 3.0))) });
        FitResult held = Decay.Fit(model, null, new() { Constants = Table<Obs>(("n", 1)) });
        Same(held["m"], bounded["m"], 1e-6);
        Assert.Equal((1, 0, held.Dof), (bounded["n"].Value, bounded["n"].Error, bounded.Dof));
        Near(held.ExpectedChiSquare, bounded.ExpectedChiSquare, 1e-6);
        Assert.Contains("n = 1", bounded.Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bound_that_is_not_reached_changes_nothing()
    {
        Formula model = Formula.Parse("A*exp(-m*t) + B*exp(-n*t)");
        FitResult fit = Decay.Fit(model, null, new() { Bounds = Table(("n", (0.7, 3.0))), Guess = Table(("n", 9.0)) });
        Same(Decay.Fit(model)["n"], fit["n"], 1e-6);
        Assert.Empty(fit.Warnings);
        Refuses("OutOfRange", () => Decay.Fit(model, null, new() { Bounds = Table(("n", (2.0, 1.0))) }), "'n'");
    }

    [Theory]
    [InlineData("c + sqrt(s)*x", 0, 10, 0)]
    [InlineData("c + sqrt(2 - s)*x", -5, 2, 2)]
    public void A_bound_at_which_the_model_has_no_derivative_holds_too(string model, int lower, int upper, int end)
    {
        FitOptions options = new() { Bounds = Table(("s", ((double)lower, (double)upper))), Guess = Table(("s", 1.0)) };
        FitResult falling = FitPoints(model, [1, 2, 3, 4], Points(1, 4, 3, 2, 1), options);
        Assert.Equal((end, 0), (falling["s"].Value, falling["s"].Error));
        Near(2.5, falling.Evaluate(7).Value);
        Near(0.5, falling["c"].Error);

        FitOptions fromBound = options with { Guess = Table(("s", (double)end), ("c", 0.0)) };
        Near(7, FitPoints(model, [1, 2, 3, 4], Points(1, 1, 2, 3, 4), fromBound).Evaluate(7).Value, 1e-8);
    }

    [Fact]
    public void A_start_on_a_bound_where_the_slope_vanishes_is_not_taken_for_a_minimum()
    {
        FitOptions options = new() { Bounds = Table(("s", (0.0, 10.0))), Guess = Table(("s", 0.0)) };
        Near(1, FitPoints("c + s^2*x", [1, 2, 3, 4], Points(1, 1, 2, 3, 4), options)["s"].Value, 1e-8);
        FitResult falling = FitPoints("c + s^2*x", [1, 2, 3, 4], Points(1, 4, 3, 2, 1), options);
        Assert.Equal((0, 0), (falling["s"].Value, falling["s"].Error));
    }

    [Fact]
    public void Every_parameter_may_end_on_a_bound()
    {
        FitResult fit = FitPoints("c", [0, 1], Points(1, 3, 5), new() { Bounds = Table(("c", (0.0, 2.0))) });
        Assert.Equal((2, 10, 2), (fit["c"].Value, fit.ChiSquare, fit.Dof));
    }

    [Fact]
    public void Data_sets_have_their_own_constants_extent_and_chi_square()
    {
        static Corr Periodic(int extent, double p) =>
            Exact(extent, t => Math.Cosh(double.Hypot(0.3, p) * (t - (extent / 2.0))));
        Formula model = Formula.Parse("cosh(sqrt(m^2 + p^2) * (t - T/2))");
        FitData[] sets =
        [
            FitData.FromCorr(model, Periodic(16, 0), null, "rest"),
            FitData.FromCorr(model, Periodic(20, 0.4), [2, 3, 4], "moving", Table<Obs>(("p", 0.4))),
            new(Formula.Parse("c"), [0, 1], Points(1, 3, 5)),
        ];
        FitResult fit = Fit.LeastSquares(sets, new() { Constants = Table<Obs>(("p", 0)) });
        Near(0.3, fit["m"].Value, 1e-8);
        Near(Math.Cosh(5), fit.Evaluate(0, dataSet: 1).Value, 1e-7);
        Assert.Equal([0, 0, 2], fit.DataSetChiSquares.Select(chiSquare => Math.Round(chiSquare, 8)));
    }

    [Fact]
    public void A_large_fit_survives_serialisation_whole()
    {
        Formula model = Formula.Parse("sum(n, 0, last, a[n] * exp(-E(n)*t))", ["E(n) = sum(k, 0, n, dE[k])"]);
        FitOptions options = new()
        {
            Bayesian = true,
            SvdCut = 0.05,
            Constants = Table<Obs>(("last", 3)),
            TextPriors = Table(("a", "1(1)"), ("dE", "0.5(5)")),
            LogNormal = ["a", "dE"],
        };
        FitResult fit = Fit.LeastSquares([FitData.FromCorr(model, Decay, null, "decay")], options);
        var back = (FitResult)ObsWire.Decode(ObsWire.Encode(fit));
        Same(fit.Evaluate(2.5), back.Evaluate(2.5));
        Same(fit["dE[0]"] + fit["dE[1]"], back.EvaluateFormula("E(last - 2)"));
        Assert.Equal((fit.LogEvidence, "decay"), (back.LogEvidence, back.DataSets[0].Name));
        Assert.Equal(fit.DataSetChiSquares, back.DataSetChiSquares);
        Assert.Equal(fit.Check().Select(row => row.Advice), back.Check().Select(row => row.Advice));
    }
}
