using static Pyerrors.Tests.Fitting.FitSupport;

namespace Pyerrors.Tests.Fitting;

public class FitTrustTests
{
    private static readonly Corr Decay = Noisy(24, t => (1.5 * Math.Exp(-0.3 * t)) + Math.Exp(-0.9 * t));
    private static readonly Formula Exp = Formula.FromStates(StateShape.Exp);
    private static readonly FitOptions Correlated = new() { Correlated = true };
    private static readonly FitOptions Careful = new() { Correlated = true, Conservative = true };

    [Theory]
    [InlineData("A*exp(-m*t) + B*exp(-n*t)", 1e-170, 1)]
    [InlineData("A*exp(-m*t) + B*exp(-n*t)", 1e170, 1)]
    [InlineData("A^2*exp(-m*t) + B^2*exp(-n*t)", 1e-250, 2)]
    [InlineData("A + m*t + B*t^2", 1e200, 1)]
    public void Scaling_the_data_leaves_relative_errors_and_quality_alone(string model, double scale, int power)
    {
        FitResult plain = Decay.Fit(Formula.Parse(model), null, Correlated);
        FitResult scaled = (Decay * scale).Fit(Formula.Parse(model), null, Correlated);
        Near(plain["A"].Error * Math.Pow(scale, 1.0 / power), scaled["A"].Error, 1e-6);
        Near(plain["m"].Error / plain["m"].Value, scaled["m"].Error / scaled["m"].Value, 1e-6);
        Near(plain.ChiSquare, scaled.ChiSquare, 1e-6);
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e20)]
    [InlineData(1e-170)]
    [InlineData(1e170)]
    public void Scaling_the_variable_scales_a_rate(double scale)
    {
        Obs[] y = Decay.Slices[8..];
        Obs[] x = Numbers(Enumerable.Range(8, 16).Select(t => t * scale));
        Same(Decay.Fit(Exp, Enumerable.Range(8, 16))["E0"], scale * FitPoints("A*exp(-m*x)", x, y)["m"], 1e-5);
        Same(Decay.Fit(Exp, Enumerable.Range(8, 16))["E0"], scale / FitPoints("A*exp(-x/l)", x, y)["l"], 1e-5);
    }

    [Theory]
    [InlineData(1e-170)]
    [InlineData(1e170)]
    public void Extreme_uncertain_variables_and_constants_keep_the_curvature(double scale)
    {
        Obs Rate(double unit)
        {
            Obs[] x = [.. Enumerable.Range(1, 6).Select(t => unit * Obs.FromExternal(t, 0.01, $"x{t}"))];
            FitOptions options = new()
            {
                Constants = Table(("d", unit * Obs.FromExternal(0.5, 0.1, "d"))),
                Guess = Table(("A", 1.0), ("L", 3 * unit)),
            };
            return FitPoints("A*exp(-hypot(x, d)/L)", x, Decay.Slices[1..7], options)["L"] / unit;
        }

        Same(Rate(1), Rate(scale), 1e-5);
    }

    [Theory]
    [InlineData(1e-200, 1)]
    [InlineData(1e-160, 1)]
    [InlineData(1e170, 1)]
    [InlineData(1e200, 1e-50)]
    [InlineData(1e250, 1e160)]
    public void A_slope_keeps_the_share_of_its_error_that_comes_from_an_extreme_X(double xUnit, double yUnit)
    {
        Obs Slope(double ofX, double ofY)
        {
            Obs[] x = [.. Enumerable.Range(1, 4).Select(k => ofX * Sampled(10 + k, k))];
            Obs[] y = [.. Enumerable.Range(1, 4).Select(k => ofY * Sampled(k, k))];
            return FitPoints("c + d*x", x, y)["d"] * (ofX / ofY);
        }

        Same(Slope(1, 1), Slope(xUnit, yUnit), 1e-5);
    }

    [Fact]
    public void One_point_serves_forms_with_and_without_a_variable()
    {
        FitResult line = FitPoints("c + s*x", Numbers([1, 2, 3, 4]), Points(1, 1, 2, 3, 4));
        Same(line.Evaluate(5), line.Evaluate(Table<Obs>(("x", 5), ("a2", 0))));
        Refuses("UnknownName", () => line.Evaluate(Table<Obs>(("y", 5))), "'y'");
        Refuses("UnknownName", () => line.Evaluate(Table<Obs>(("x", 5), ("c", 0))), "'c'");
    }

    [Fact]
    public void Combining_two_averages_over_the_same_fits_fails_a_check()
    {
        FitResult[] Scan(Corr corr) =>
            [.. Enumerable.Range(5, 8).Select(first => corr.Fit(Exp, Enumerable.Range(first, 24 - first), Correlated))];
        static bool IsFlagged(Obs obs) => obs.Check().Any(row => row is { Check: "Independence", Passed: false });
        FitResult[] fits = Scan(Decay);
        Obs early = ModelAverage.AverageOf(fits, fit => fit.Evaluate(1));
        Assert.True(IsFlagged(early / ModelAverage.AverageOf(fits, fit => fit.Evaluate(2))));
        Assert.False(IsFlagged(early / ModelAverage.AverageOf(Scan(2 * Decay), fit => fit.Evaluate(2))));
        Assert.False(IsFlagged(ModelAverage.AverageOf(fits, fit => fit.Evaluate(1) / fit.Evaluate(2))));
    }

    [Fact]
    public void A_parameter_that_is_zero_among_huge_numbers_is_still_determined()
    {
        Obs[] y = [.. Points(1, 5, 5, 5).Select(point => point * 1e170)];
        Near(1e170 / Math.Sqrt(2), FitPoints("c + s*x", [-1, 0, 1], y)["s"].Error);
    }

    [Theory]
    [InlineData("c + A*sin(w*x)", 0, 1.3)]
    [InlineData("c + A*sin(w*x)", 1e9, 1.3)]
    [InlineData("c + A*sin(w*x)", 1e8, 7.7)]
    [InlineData("c + A*sin(w*x + p)", -1e9, 4.1)]
    [InlineData("c + A*cos(w*x + p)", 1e6, 3)]
    [InlineData("c + A*sin(w*x) + B*cos(w*x)", 3e9, 6.2)]
    public void A_frequency_is_found_on_any_offset(string model, double offset, double frequency)
    {
        double[] x = [.. Enumerable.Range(0, 40).Select(i => i / 4.0)];
        double[] noise = Noise(3, 40);
        Obs[] y = Points(
            5e-5,
            [.. x.Select((at, i) => offset + (5e-4 * Math.Sin(frequency * at)) + (5e-5 * noise[i]))]
        );
        FitResult fit = FitPoints(model, Numbers(x), y);
        Assert.Equal(frequency, Math.Abs(fit["w"].Value), 0.03);
        Assert.InRange(fit.ChiSquare, 15, 70);
    }

    [Fact]
    public void A_point_whose_error_is_rounding_is_named()
    {
        Obs[] slices = (Decay / Decay[3]).Slices[..16];
        slices[3] += 1e-18 * Stored("c");
        Refuses("ZeroError", () => new Corr(slices).Fit(Formula.Parse("exp(-E*(t-3))")), "t = 3", "rounding");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_prior_that_says_nothing_leaves_the_model_weight(bool correlated)
    {
        FitOptions plain = new() { Correlated = correlated };
        FitOptions wide = plain with { TextPriors = Table(("E0", "0(1000000)"), ("A0", "0(1000000)")) };
        FitResult[] fits =
        [
            Decay.Fit(Exp, Enumerable.Range(10, 9), plain),
            Decay.Fit(Exp, Enumerable.Range(10, 9), wide),
        ];
        Near(0.5, ModelAverage.Weights(fits)[0].Weight, 1e-6);
    }

    [Fact]
    public void An_average_is_the_same_source_only_for_the_same_data_and_quantity()
    {
        static FitResult[] Scan(Corr corr) =>
            [.. Enumerable.Range(4, 6).Select(t => corr.Fit(Exp, Enumerable.Range(t, 20 - t), Correlated))];
        static string Spread(Obs average) => average.Layout.Inputs.Single().Name;
        Obs average = ModelAverage.Average(Scan(Decay), "E0");
        Same(average, ModelAverage.Average(Scan(Decay * 3 / 7 / 3 * 7).Reverse(), "E0"), 1e-6);
        Same(average, ModelAverage.AverageOf(Scan(Decay), fit => fit["E0"]));
        Same(
            ModelAverage.Average(Scan(Decay), "E0", "range"),
            ModelAverage.Average(Scan(Decay * 0.1 * 10), "E0", "range"),
            1e-6
        );
        Assert.NotEqual(Spread(average), Spread(ModelAverage.Average(Scan(Decay * 1.001), "E0")));
        Assert.NotEqual(
            Spread(ModelAverage.AverageOf(Scan(Decay), fit => fit.Evaluate(1))),
            Spread(ModelAverage.AverageOf(Scan(Decay), fit => fit.Evaluate(2)))
        );
    }

    [Fact]
    public void Renaming_a_source_reaches_the_data_and_constants_of_a_fit()
    {
        Obs[] y = [.. Enumerable.Range(0, 4).Select(i => i + Chain(i, 100, 1))];
        FitOptions options = new() { Constants = Table(("s", 1 + Chain(9, 100, 1))) };
        FitResult fit = FitPoints("c + s*x", Counting(4), y, options);
        FitResult renamed = fit.RenameSource("A", "B");
        Same(fit.Evaluate(7).RenameSource("A", "B"), renamed.Evaluate(7));
        Same(y[2].RenameSource("A", "B"), renamed.DataSets[0].Y[2]);
        Assert.Equal(fit.PValue, renamed.PValue);
    }

    [Fact]
    public void An_average_of_repeated_fits_gains_nothing_from_their_priors_or_cuts()
    {
        static FitResult Bayesian()
        {
            Dictionary<string, string> priors = new() { ["A0"] = "1.5(5)", ["E0"] = "0.300(1)" };
            FitOptions options = new()
            {
                Bayesian = true,
                SvdCut = 0.3,
                TextPriors = priors,
            };
            return Decay.Fit(Exp, Enumerable.Range(10, 8), options);
        }

        Obs single = Bayesian()["E0"];
        Assert.All(
            ["svd", "prior E0"],
            name => Assert.True(single.ErrorBudget().Single(row => row.Source == name).Share > 1e-3)
        );
        Near(single.Error, ModelAverage.Average([Bayesian(), Bayesian(), Bayesian(), Bayesian()], "E0").Error, 1e-6);
    }

    [Fact]
    public void An_average_of_tiny_numbers_keeps_its_spread()
    {
        static Obs Average(Corr corr) =>
            ModelAverage.Average([corr.Fit(Exp, [8, 9, 10, 11]), corr.Fit(Exp, [9, 10, 11, 12])], "A0");
        Near(Average(Decay).Error, Average(Decay * 1e-170).Error * 1e170, 1e-6);
    }

    [Fact]
    public void Too_few_samples_for_the_weights_are_reported_with_the_factor()
    {
        Corr corr = Slices(1, 30, 100, 0.5).WithSettings(_ => new() { S = 0 });
        FitResult fit = corr.FitPlateau(Enumerable.Range(0, 30), Correlated);
        Near(99.0 / 70, fit.Check().Single(row => row is { Check: "Weights", Passed: false }).Figure.Value);
        Assert.Contains("factor of about 1.4", fit.Warnings.Single(), StringComparison.Ordinal);
        Assert.Contains("-Conservative", fit.Warnings.Single(), StringComparison.Ordinal);
        Assert.Empty(corr.FitPlateau(Enumerable.Range(0, 30), Careful).Warnings);
        Assert.Empty(corr.FitPlateau(Enumerable.Range(0, 30)).Warnings);
        Assert.Empty(corr.FitPlateau(Enumerable.Range(0, 8), Correlated).Warnings);
    }

    [Fact]
    public void Each_ensemble_supplies_only_its_own_weights()
    {
        Obs[] y = [.. Enumerable.Range(0, 40).Select(i => Chain(i, 100, 0.5, $"E{i / 4}"))];
        Assert.Empty(FitPoints("c", Counting(40), y, Correlated).Warnings);
    }

    [Fact]
    public void Conservative_errors_cover_the_truth_with_few_samples()
    {
        double Spread(FitOptions options)
        {
            IEnumerable<Obs> plateaus = Enumerable
                .Range(1, 150)
                .Select(seed => Slices(seed, 20, 50, 0.5).Plateau(Enumerable.Range(0, 20), options: options));
            return Math.Sqrt(plateaus.Average(plateau => Math.Pow(plateau.Value / plateau.Error, 2)));
        }

        Assert.InRange(Spread(Correlated), 1.35, 2.2);
        Assert.InRange(Spread(Careful), 0.75, 1.2);
    }

    [Fact]
    public void The_setting_on_the_data_is_the_switch_and_reaches_the_results()
    {
        Corr corr = Slices(2, 10, 400, 1);
        Obs bySwitch = corr.Plateau(Enumerable.Range(0, 10), options: Careful);
        Obs byData = corr.WithSettings(old => old with { Conservative = true })
            .Plateau(Enumerable.Range(0, 10), options: Correlated);
        Same(bySwitch, byData);
        Assert.True((2 * bySwitch).ErrorBudget().Single().Settings.Conservative);

        // Fluctuations that did not add up to zero would change when they are stored.
        Assert.Equal(0, bySwitch.Deltas(0).ToArray().Sum(), 1e-10);
    }

    [Theory]
    [InlineData(0.5, 4, 1)]
    [InlineData(8, 0.5, 1)]
    [InlineData(0.5, 4, 3)]
    public void A_p_value_that_slow_modes_spoil_is_noticed_and_mended(double commonTau, double ownTau, int ensembles)
    {
        FitResult Run(int seed, bool conservative)
        {
            Obs Point(int i) =>
                Chain((100 * seed) + (i / 8), 3000, commonTau, $"E{i / 8}")
                + (0.4 * Chain((100 * seed) + 10 + i, 3000, ownTau, $"E{i / 8}"));
            Obs[] y = [.. Enumerable.Range(0, 8 * ensembles).Select(Point)];
            FitData[] sets =
            [
                .. y.Chunk(8).Select((points, e) => new FitData(Formula.Parse($"c{e}"), Counting(8), points)),
            ];
            return Fit.LeastSquares(sets, new() { Conservative = conservative });
        }

        Assert.Contains(Run(1, conservative: false).Check(), row => row is { Check: "PValue", Passed: false });
        Assert.Contains(Run(1, conservative: true).Check(), row => row is { Check: "PValue", Passed: true });
        double[] pValues = [.. Enumerable.Range(1, 40).Select(seed => Run(seed, conservative: true).PValue)];
        Assert.InRange(KolmogorovSmirnov.Test(pValues).PValue, 0.005, 1);
    }

    [Fact]
    public void Without_autocorrelation_the_residuals_have_the_expected_chi_square()
    {
        Obs[] y =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(i => Chain(i, 200, 0.5, $"E{i / 4}") + Chain(50 + (i / 4), 200, 0.5, $"E{i / 4}")),
        ];
        FitResult fit = FitPoints(
            "c + s*x",
            Counting(12),
            [.. y.Select(point => point.WithSettings(_ => new() { S = 0 }))]
        );
        Near(1, fit.Summary.Quality.Mismatch.Value);
    }
}
