using Pyerrors.Formulas;

namespace Pyerrors.Tests.Formulas;

public class FormulaTests
{
    public static TheoryData<string> Functions =>
        [.. Elementary.All.Concat(Special.All).Select(function => function.Name)];

    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1 * 4", 2)]
    [InlineData("8 / 4 / 2 - 1 - 1", -1)]
    [InlineData("1.5e1 + .5 \u2212 cos(pi)", 16.5)]
    [InlineData("gamma(-1.5)", 2.363271801207355)]
    [InlineData("loggamma(-0.5)", 1.2655121234846454)]
    [InlineData("digamma(-0.3)", 2.113309779635399)]
    [InlineData("polygamma(1, 0.7)", 2.834049156694611)]
    [InlineData("polygamma(4, 2.5)", -0.3137559995067314)]
    [InlineData("rgamma(3.3)", 0.37265635737367964)]
    [InlineData("multigammaln(3.2, 3)", 3.134267676374753)]
    [InlineData("gammainc(2.5, 1.2)", 0.20852587940567532)]
    [InlineData("gammainc(0.1, 1e-20)", 0.0105113700611178)]
    [InlineData("gammaincc(2.5, 30)", 1.2154569777183007e-11)]
    [InlineData("beta(1.5, 2.2)", 0.23412336597893693)]
    [InlineData("betaln(15, 22.5)", -25.410575244340745)]
    [InlineData("betainc(2, 3.5, 0.3)", 0.41170250234256467)]
    [InlineData("erfc(5)", 1.5374597944280347e-12)]
    [InlineData("erfinv(0.9)", 1.1630871536766743)]
    [InlineData("erfcinv(1e-8)", 4.05223724387139)]
    [InlineData("logit(0.2)", -1.3862943611198906)]
    [InlineData("expit(-3)", 0.04742587317756678)]
    [InlineData("logsumexp(1000, 1001, 999)", 1001.4076059644444)]
    [InlineData("besselj(2, -3.1)", 0.486207014167509)]
    [InlineData("besselj(-0.5, 40)", -0.08413865567639546)]
    [InlineData("bessely(3, 25)", 0.11792485039689292)]
    [InlineData("besseli(-1.5, 2)", 0.9849410530002369)]
    [InlineData("ive(2, 800)", 0.014071699692352868)]
    [InlineData("kn(1, 12)", 2.2907574647671883e-06)]
    [InlineData("besselk(0.3, 0.01)", 6.890102638292775)]
    [InlineData("j0(7)", 0.3000792705195556)]
    [InlineData("i1(-2)", -1.5906368546373295)]
    public void Values_are_those_of_arithmetic_and_of_SciPy(string text, double expected) =>
        Near(expected, Formula.Parse(text).Evaluate(new Dictionary<string, Obs>()).Value, 1e-11);

    [Theory]
    [MemberData(nameof(Functions))]
    public void First_and_second_derivatives_agree_with_finite_differences(string name)
    {
        MathFunction function = FunctionTable.Find(name);
        Random random = new(7);
        for (int trial = 0; trial < 10; trial++)
        {
            double shift = name is "acosh" or "multigammaln" ? 2 : 0;
            double[] x =
            [
                .. Enumerable
                    .Range(0, function.Arity)
                    .Select(k =>
                        function.IsDifferentiable(k) ? shift + 0.15 + (0.7 * random.NextDouble()) : random.Next(1, 4)
                    ),
            ];
            Tape tape = new();
            Formula formula = tape.Finish(name, tape.Call(function, [.. x.Select((_, k) => tape.Name($"x{k}"))]));
            AssertDerivatives(formula, x, [.. x.Select((_, k) => function.IsDifferentiable(k))]);
        }
    }

    [Theory]
    [InlineData("a^2 * exp(-b*c) / (1 + a*a) - sqrt(b)^c")]
    [InlineData("(a - 3)^2 * besselk(1, b*c) + atan2(a, b/c)")]
    public void The_chain_rule_agrees_with_finite_differences(string text) =>
        AssertDerivatives(Formula.Parse(text), [0.7, 1.3, 0.4], [true, true, true]);

    [Fact]
    public void A_product_with_a_fixed_zero_has_the_derivative_zero() =>
        Same(
            Stored("a"),
            Formula.Parse("m + sqrt(m*t)").Evaluate(new Dictionary<string, Obs> { ["m"] = Stored("a"), ["t"] = 0 })
        );

    [Fact]
    public void A_key_matches_exactly_or_else_ignoring_case()
    {
        Assert.Equal(
            8,
            Formula
                .Parse("a - A * Mass")
                .Evaluate(
                    new Dictionary<string, Obs>
                    {
                        ["A"] = 1,
                        ["a"] = 10,
                        ["mass"] = 2,
                    }
                )
                .Value
        );
        Refuses(
            "AmbiguousName",
            () => Formula.Parse("ab * AB").Evaluate(new Dictionary<string, Obs> { ["Ab"] = 1 }),
            "'ab'",
            "'AB'"
        );
    }

    [Fact]
    public void A_long_flat_formula_needs_no_stack() =>
        Near(
            40_000 * Stored("a").Error,
            Formula
                .Parse(string.Join('+', Enumerable.Repeat('x', 40_000)))
                .Evaluate(new Dictionary<string, Obs> { ["x"] = Stored("a") })
                .Error
        );

    [Fact]
    public void Bad_formulas_are_refused_with_the_place()
    {
        Refuses("BadFormula", () => Formula.Parse("2 * lgo(x)"), "'lgo'", "character 5");
        Refuses("BadFormula", () => Formula.Parse("2 x"), "operator");
        Refuses("BadFormula", () => Formula.Parse("1,5 * x"), "point");
        Refuses("BadFormula", () => Formula.Parse("Exp(x)"), "'exp'");
        Refuses("BadFormula", () => Formula.Parse("besselj(x)"), "2 arguments");
        Refuses("BadFormula", () => Formula.Parse("(x"), "')'");
        Refuses("FormulaTooDeep", () => Formula.Parse(new string('-', 5000) + "x"), "200");
        Refuses("FormulaTooLong", () => Formula.Parse(new string('x', 100_001)), "100000");
        Refuses("UnknownName", () => Formula.Parse("x * y").Evaluate(new Dictionary<string, Obs> { ["x"] = 1 }), "'y'");
        Refuses(
            "NotDifferentiable",
            () => Formula.Parse("besselj(x, 1)").Evaluate(new Dictionary<string, Obs> { ["x"] = Stored("a") }),
            "besselj"
        );
    }

    private static void AssertDerivatives(Formula formula, double[] x, bool[] active)
    {
        Evaluator exact = formula.CreateEvaluator(active),
            numerical = new NumericalEvaluator(point => formula.CreateEvaluator(active).Value(point), active);
        double[] All(Evaluator evaluator)
        {
            double[] gradient = new double[x.Length],
                hessian = new double[x.Length * x.Length];
            evaluator.Gradient(x, gradient);
            evaluator.Hessian(x, hessian);
            return [.. gradient, .. hessian];
        }

        Assert.All(
            All(numerical).Zip(All(exact)),
            pair => Assert.Equal(pair.First, pair.Second, 1e-6 * (1 + Math.Abs(pair.First)))
        );
    }
}
