using Pyerrors.Numerics;

namespace Pyerrors.Tests.Fitting;

public class FitTests
{
    private static readonly Corr TwoStates = Noisy(24, t => (1.5 * Math.Exp(-0.3 * t)) + Math.Exp(-0.9 * t));

    [Fact]
    public void A_straight_line_has_the_closed_form()
    {
        Obs[] y = [.. ((double[])[1.1, 1.9, 3.2, 3.9]).Select((value, i) => Obs.FromExternal(value, 0.1, $"y{i}"))];
        FitResult fit = Fit.LeastSquares([new(Formula.Parse("c + s*x"), [1, 2, 3, 4], y)]);
        Same(((-3 * y[0]) - y[1] + y[2] + (3 * y[3])) / 10, fit["s"]);
        Same(ObsStatistics.Mean(y), fit.Evaluate(2.5));
        Near(6.3, fit.ChiSquare);
        Near(2, fit.ExpectedChiSquare);
        Near(Math.Exp(-6.3 / 2), fit.PValue, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Errors_are_the_response_of_the_minimum_to_data_priors_and_constants(bool correlated)
    {
        // One state fits these slices badly, so the Gauss-Newton Hessian would be off by far more than the tolerance.
        Obs[] inputs =
        [
            .. TwoStates.Slices[..8],
            Obs.FromExternal(0.35, 0.01, "prior"),
            Obs.FromExternal(0.02, 0.005, "constant"),
        ];
        Obs Mass(Obs[] at) =>
            new Corr(at[..8]).Fit(
                Formula.Parse("Z^2*exp(-m*t) + k*m"),
                null,
                new()
                {
                    Correlated = correlated,
                    Priors = new Dictionary<string, Obs> { ["m"] = at[8] },
                    Constants = new Dictionary<string, Obs> { ["k"] = at[9] },
                }
            )["m"];
        Same(
            ByDifferences(x => Mass([.. inputs.Select((input, k) => input.WithValue(x[k]))]).Value, inputs),
            Mass(inputs),
            1e-5
        );
    }

    [Fact]
    public void Errors_on_both_axes_give_the_Deming_slope()
    {
        Obs[] x =
        [
            .. ((double[])[0.9, 2.2, 2.8, 4.1, 5.0]).Select((value, i) => Obs.FromExternal(value, 0.2, $"x{i}")),
        ];
        Obs[] y =
        [
            .. ((double[])[2.3, 3.8, 6.3, 7.7, 10.4]).Select((value, i) => Obs.FromExternal(value, 0.2, $"y{i}")),
        ];
        Obs Moment(Obs[] a, Obs[] b) =>
            ObsStatistics.Mean(a.Zip(b, (p, q) => p * q)) - (ObsStatistics.Mean(a) * ObsStatistics.Mean(b));
        Obs spread = Moment(y, y) - Moment(x, x),
            cross = Moment(x, y);
        FitResult fit = Fit.LeastSquares([new(Formula.Parse("c + s*x"), x, y)]);
        Same((spread + ((spread * spread) + (4 * cross * cross)).Sqrt()) / (2 * cross), fit["s"]);
        Assert.Equal(3, fit.Dof);
    }

    [Theory]
    [InlineData("Z^2 * exp(-m*t)", 1e-25, 0.05)]
    [InlineData("A * exp(-m*t)", -1e18, 1.7)]
    [InlineData("exp(a - m*t)", 3e16, 0.4)]
    [InlineData("exp(2*a) * exp(-m*t)", 1e-12, 0.4)]
    [InlineData("A * exp(-t/(1/m))", 40, 0.002)]
    [InlineData("A * exp(-m*t)", 2, -0.3)]
    [InlineData("A / (2*m) * exp(-m*t)", 1e-7, 0.8)]
    public void Starting_values_are_found_at_any_scale(string model, double amplitude, double mass) =>
        Near(
            mass,
            Exact(30, t => amplitude * Math.Exp(-mass * t))
                .Fit(Formula.Parse(model), Enumerable.Range(8, 20))["m"]
                .Value,
            1e-8
        );

    [Theory]
    [InlineData(StateShape.Exp, 0)]
    [InlineData(StateShape.Cosh, 1)]
    [InlineData(StateShape.Sinh, -1)]
    public void Built_in_models_find_three_states_in_order(StateShape shape, int parity)
    {
        double[] amplitudes = [2e-5, -7e-6, 9e-5],
            energies = [0.15, 0.5, 1.2];
        Corr corr = Exact(
            48,
            t => amplitudes.Zip(energies, (a, e) => a * (Math.Exp(-e * t) + (parity * Math.Exp(-e * (48 - t))))).Sum()
        );
        FitResult fit = corr.Fit(Formula.FromStates(shape, 3), Enumerable.Range(1, 22), new() { Correlated = true });
        Assert.Equal(["A0", "E0", "A1", "E1", "A2", "E2"], fit.Parameters.Keys);
        Assert.All(Enumerable.Range(0, 3), k => Near(energies[k], fit[(2 * k) + 1].Value, 1e-7));
    }

    [Fact]
    public void A_periodic_formula_gets_positive_rising_masses_on_every_range() =>
        Assert.All(
            Enumerable.Range(0, 24),
            trial =>
            {
                static double State(double mass, int t) => Math.Exp(-mass * t) + Math.Exp(-mass * (24 - t));
                FitResult fit = Noisy(24, t => (1.5 * State(0.3, t)) + State(0.9, t), 1 + (trial / 4))
                    .Fit(
                        Formula.Parse("A*(exp(-m*t)+exp(-m*(T-t))) + B*(exp(-E*t)+exp(-E*(T-t)))"),
                        new SliceRange(1 + (trial % 4), 11).GetTimes(),
                        new() { Correlated = true }
                    );
                Assert.Equal(0.3, fit["m"].Value, 0.01);
                Assert.Equal(0.9, fit["E"].Value, 0.2);
            }
        );

    [Fact]
    public void A_weight_matrix_follows_the_order_of_the_slices() =>
        Same(
            ((3 * TwoStates[9]) + TwoStates[2]) / 4,
            TwoStates.Plateau(
                [9, 2],
                options: new()
                {
                    WeightMatrix = new double[,]
                    {
                        { 3, 0 },
                        { 0, 1 },
                    },
                }
            )
        );

    [Fact]
    public void Guesses_in_the_wrong_order_still_give_rising_energies()
    {
        FitResult fit = TwoStates.Fit(
            Formula.FromStates(StateShape.Exp, 2),
            null,
            new()
            {
                Guess = new Dictionary<string, double> { ["E0"] = 1, ["E1"] = 0.3 },
            }
        );
        Assert.InRange(fit["E0"].Value, 0.299, 0.301);
    }

    [Theory]
    [InlineData("a * exp(b/(x+c))", new[] { 0.004, 5000, 300 }, new[] { 3.0, 300_000, 20_000 }, 50)]
    [InlineData("a * (1 - exp(-b*x))", new[] { 300, 0.4 }, new[] { 1.0, 1 }, 1)]
    [InlineData("a / (1 + exp(b - c*x))^(1/d)", new[] { 500, 4.5, 0.7, 1.4 }, new[] { 80.0, 10, 1, 1 }, 1)]
    public void Curved_valleys_are_followed_from_distant_guesses(
        string model,
        double[] truth,
        double[] guess,
        double step
    )
    {
        Formula formula = Formula.Parse(model);
        string[] names = [.. formula.Names.Where(name => name != "x")];
        Obs[] x = [.. Enumerable.Range(0, 15).Select(i => (Obs)(step * (1 + (i * (step > 1 ? 0.1 : 1)))))];
        Obs[] y =
        [
            .. x.Select(
                (at, i) =>
                    formula.Evaluate(
                        names.Zip(truth, (name, value) => (name, (Obs)value)).Append(("x", at)).ToDictionary()
                    ) + Obs.FromExternal(0, 1, $"y{i}")
            ),
        ];
        FitResult fit = Fit.LeastSquares([new(formula, x, y)], new() { Guess = names.Zip(guess).ToDictionary() });
        Assert.All(names.Zip(truth), pair => Near(pair.Second, fit[pair.First].Value, 1e-7));
    }

    [Fact]
    public void The_inverse_covariance_as_a_weight_matrix_is_the_correlated_fit()
    {
        int[] times = [.. Enumerable.Range(12, 8)];
        double[,] weights = Covariance.Matrix(TwoStates.Slices[12..20]).ToMathNet().Inverse().ToArray();
        Formula model = Formula.FromStates(StateShape.Exp);
        Same(
            TwoStates.Fit(model, times, new() { Correlated = true })["E0"],
            TwoStates.Fit(model, times, new() { WeightMatrix = weights })["E0"],
            1e-6
        );
    }

    [Fact]
    public void Numerical_derivatives_give_the_exact_result() =>
        Same(
            TwoStates.Fit(Formula.FromStates(StateShape.Exp, 2))["E1"],
            TwoStates.Fit(
                Formula.FromFunction(
                    ["t", "A", "m", "B", "n"],
                    p => (p[1] * Math.Exp(-p[2] * p[0])) + (p[3] * Math.Exp(-p[4] * p[0]))
                )
            )["n"],
            1e-5
        );

    [Fact]
    public void A_scan_keeps_its_order_and_reports_a_range_that_fails()
    {
        FitAttempt[] scan =
        [
            .. TwoStates.FitRanges(
                Formula.FromStates(StateShape.Exp),
                Enumerable.Range(10, 11).Select(first => new SliceRange(first, 20))
            ),
        ];
        Assert.Equal(Enumerable.Range(10, 10), scan[..^1].Select(attempt => attempt.Fit.Range.Value.First));
        Assert.Equal("TooFewPoints", scan[^1].Failure.Id);
    }

    [Fact]
    public void Failures_are_errors_that_name_the_cause()
    {
        Formula exp = Formula.FromStates(StateShape.Exp);
        Refuses("DegenerateParameters", () => TwoStates.Fit(Formula.Parse("Alpha*Beta*exp(-m*t)")), "'Alpha', 'Beta'");
        Refuses(
            "DegenerateParameters",
            () => Exact(20, t => Math.Exp(-0.3 * t)).Fit(Formula.FromStates(StateShape.Exp, 2))
        );
        Refuses("FitNotConverged", () => TwoStates.Fit(Formula.Parse("a*log(-1 - b*b - t)")), "not finite");
        Refuses(
            "UnknownName",
            () => TwoStates.Fit(exp, null, new() { Guess = new Dictionary<string, double> { ["mass"] = 1 } }),
            "guess",
            "'mass'"
        );
        Refuses(
            "UnknownName",
            () => TwoStates.Fit(exp, null, new() { Priors = new Dictionary<string, Obs> { ["E1"] = Stored("a") } }),
            "prior",
            "'E1'"
        );
        Refuses(
            "SingularCovariance",
            () =>
                new Corr(Enumerable.Range(0, 10).Select(t => Sampled(t, count: 6))).Fit(
                    exp,
                    null,
                    new() { Correlated = true }
                ),
            "10 points",
            "6 samples",
            "-SvdCut"
        );
        Refuses("ZeroError", () => (TwoStates / TwoStates[0]).Fit(exp), "t = 0");
        Refuses("OutOfRange", () => TwoStates.Fit(exp, [10, 11, 99]), "99");
    }
}
