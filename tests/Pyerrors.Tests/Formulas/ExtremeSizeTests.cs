using Pyerrors.Formulas;
using static Pyerrors.Tests.Formulas.LanguageTests;

namespace Pyerrors.Tests.Formulas;

public class ExtremeSizeTests
{
    /// <summary>The value 1, with fluctuations.</summary>
    private static readonly Obs One = Sampled(1) / Sampled(1).Value;

    public static TheoryData<double> Sizes => [1e-290, 1e-170, 1e-120, 1, 1e120, 1e170, 1e290];

    /// <summary>Each is its leading asymptotic form. The last number is x·f′(x).</summary>
    [Theory]
    [InlineData("1/x", 1e170, 1e-170, -1e-170)]
    [InlineData("1/x", 1e-170, 1e170, -1e170)]
    [InlineData("x^-0.5", 1e250, 1e-125, -0.5e-125)]
    [InlineData("x^-2", 1e-120, 1e240, -2e240)]
    [InlineData("1e300 / x / x", 1e200, 1e-100, -2e-100)]
    [InlineData("exp(1e-170 / x)", 1e-170, Math.E, -Math.E)]
    [InlineData("atan(x)", 1e170, Math.PI / 2, 1e-170)]
    [InlineData("atan2(1e170, x)", 1e170, Math.PI / 4, -0.5)]
    [InlineData("atan2(1e-170, x)", 1e-170, Math.PI / 4, -0.5)]
    [InlineData("atan2(1, x)", 1e170, 1e-170, -1e-170)]
    [InlineData("acosh(x) - log(2*x) + asinh(x) / asinh(1e200)", 1e200, 1, 1 / 461.2101657793691)]
    [InlineData("gamma(x)", 1e-170, 1e170, -1e170)]
    [InlineData("digamma(x)", 1e-170, -1e170, 1e170)]
    [InlineData("polygamma(1, x)", 1e170, 1e-170, -1e-170)]
    [InlineData("polygamma(1, x)", 1e-120, 1e240, -2e240)]
    [InlineData("beta(1, x)", 25, 0.04, -0.04)]
    [InlineData("beta(x, 1)", 1e12, 1e-12, -1e-12)]
    [InlineData("beta(1, x)", 1e170, 1e-170, -1e-170)]
    [InlineData("besselk(1, x)", 1e-170, 1e170, -1e170)]
    [InlineData("bessely(1, x)", 1e-170, -2e170 / Math.PI, 2e170 / Math.PI)]
    [InlineData("logsumexp(log(x), 0)", 1e-170, 1e-170, 1e-170)]
    public void An_error_survives_a_derivative_beyond_a_double(string text, double x, double value, double slope)
    {
        Obs result = Formula.Parse(text).Evaluate(Values(("x", x * One)));
        Near(value, result.Value);
        Assert.True(((result / slope) - One).Error < 1e-9 * One.Error, $"The error is {result.Error}.");
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_way_to_an_inverse_gives_the_same_relative_error(double size)
    {
        foreach (Obs x in (Obs[])[size * One, Obs.FromExternal(size, size / 8, "z")])
        {
            Dictionary<string, Obs> values = Values(("a", x));
            Obs[] inverses =
            [
                x.Pow(-1),
                Formula.FromFunction(["a"], point => 1 / point[0]).Evaluate(values),
                Formula.Parse("x - 1/a").FindRoot(values, 2 / size),
                Formula.Parse("1/x - a").FindRoot(values, 1.2 / size),
                Formula.Parse("2*x/a").Integrate(0, 1, values),
                Formula.Parse("exp(-a*x)").Integrate(0, null, values),
                Formula.Parse("exp(-(a*x)^2) / sqrt(pi)").Integrate(null, null, values),
            ];
            Assert.All(inverses, inverse => Same(2 - (x / size), inverse * size, 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void An_external_input_of_any_size_enters_sample_by_sample(double size)
    {
        Obs z = Obs.FromExternal(size, size / 8, "z");
        Same(One / z * size, Formula.Parse("x/z").EvaluatePerSample(Values(("x", One), ("z", z))) * size);
    }

    [Fact]
    public void A_numerical_derivative_keeps_to_the_scale_of_a_tiny_argument()
    {
        Formula wave = Formula.FromFunction(["x"], x => 1e6 + Math.Sin(x[0] * 1e170));
        Near(Math.Cos(1) * One.Error, wave.Evaluate(Values(("x", 1e-170 * One))).Error, 1e-5);
    }

    [Theory]
    [InlineData("1/(1 + x)")]
    [InlineData("x/(1 + x)")]
    [InlineData("exp(-x)/x")]
    [InlineData("1/x^2")]
    [InlineData("sin(x)")]
    [InlineData("1e-300 * sqrt(x)")]
    public void A_divergent_integral_is_not_taken_for_one_of_an_extreme_length(string text) =>
        Refuses("IntegralNotConverged", () => Formula.Parse(text).Integrate(0, null));

    [Fact]
    public void What_cannot_be_held_is_refused()
    {
        Refuses("OutOfRange", () => Obs.FromExternal(1e140, 1e139, "z").Pow(-2), "'z'", "unit");
        Refuses("OutOfRange", () => Obs.FromExternal(1e-140, 1e-141, "z").Pow(-2), "'z'", "unit");
        Refuses("NotFinite", () => (1e10 * One).BesselJ(0));
        Assert.True((1e9 * One).BesselJ(0).Error > 0);
    }

    [Fact]
    public void Wide_numbers_round_as_doubles_do()
    {
        Random random = new(5);
        double huge = Math.ScaleB(1, 900);
        for (int trial = 0; trial < 200; trial++)
        {
            double a = Gaussian(random);
            double b = Gaussian(random);
            Wide far = ((Wide)a * huge * huge) + ((Wide)b * huge * huge);
            Assert.Equal((a + b) * a / b, (far * a / b / huge / huge).ToDouble());
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_matrix_pencil_takes_the_modulus_of_a_complex_pair_and_warns(double size)
    {
        Obs mass = 0.2 * One;
        Corr Signal(Func<int, double> shape) => new(Enumerable.Range(0, 16).Select(t => (-t * mass).Exp() * shape(t)));
        List<string> warnings = [];
        Obs[] pair = MatrixPencil.Energies(
            [Signal(t => size * Math.Cos((0.8 * t) + 0.3))],
            2,
            null,
            null,
            warnings.Add
        );
        Assert.All(pair, energy => Same(mass, energy, 1e-6));
        Assert.Contains("complex pair", Assert.Single(warnings), StringComparison.Ordinal);

        Obs[] real = MatrixPencil.Energies([Signal(t => size * (1 + Math.Exp(-0.5 * t)))], 2, null, null, warnings.Add);
        Same(mass + 0.5, real[1], 1e-6);
        Assert.Single(warnings);
    }
}
