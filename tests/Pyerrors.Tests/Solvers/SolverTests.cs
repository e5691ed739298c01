namespace Pyerrors.Tests.Solvers;

public class SolverTests
{
    private const double Infinity = double.PositiveInfinity;
    private static readonly Dictionary<string, Obs> Values = new()
    {
        ["a"] = (Varied(1, 1) + Varied(2, 1)).WithValue(2),
    };

    [Theory]
    [InlineData("x^2 - a", 0, "sqrt(a)")]
    [InlineData("1/x - a", 5, "1/a")]
    [InlineData("atan(m - a)", 30, "a")]
    [InlineData("log(x) - 10*a", 1, "exp(10*a)")]
    [InlineData("1e-30 * (x - a)", 1, "a")]
    [InlineData("exp(x) - a + 1", 1, "log(a - 1)")]
    public void Roots_have_their_closed_form(string equation, double guess, string root) =>
        Same(Formula.Parse(root).Evaluate(Values), Formula.Parse(equation).FindRoot(Values, guess));

    [Theory]
    [InlineData("x^2 + a")]
    [InlineData("x^2 + 1e-20*a")]
    [InlineData("a * exp(x)")]
    [InlineData("1/(x - a)")]
    public void A_tail_a_near_miss_or_a_pole_is_no_root(string equation) =>
        Refuses("NoRoot", () => Formula.Parse(equation).FindRoot(Values));

    [Theory]
    [InlineData("exp(-a*x)", 0, Infinity, "1/a")]
    [InlineData("exp(-1e6*a*x)", 0, Infinity, "1e-6/a")]
    [InlineData("exp(-a*x^2)", -Infinity, Infinity, "sqrt(pi/a)")]
    [InlineData("exp(-a*(x - 100)^2)", 0, Infinity, "sqrt(pi/a)")]
    [InlineData("x^2 * exp(a*x) / (exp(a*x) - 1)^2", 0, Infinity, "pi^2/3/a^3")]
    [InlineData("x^-a", 1, Infinity, "1/(a - 1)")]
    [InlineData("a/sqrt(x) + log(x)", 0, 1, "2*a - 1")]
    [InlineData("abs(x - a/7)", 0, 1, "((a/7)^2 + (1 - a/7)^2)/2")]
    [InlineData("sin(25*a*x)", 10, 0, "(cos(250*a) - 1)/(25*a)")]
    public void Integrals_have_their_closed_form(string integrand, double from, double to, string integral) =>
        Same(
            Formula.Parse(integral).Evaluate(Values),
            Formula.Parse(integrand).Integrate(Bound(from), Bound(to), Values),
            1e-7
        );

    [Fact]
    public void Uncertain_bounds_propagate()
    {
        (Obs from, Obs to) = (Varied(3, 0.5), Varied(4, 3));
        Same(Values["a"] * (to.Pow(3) - from.Pow(3)) / 3, Formula.Parse("a*x^2").Integrate(from, to, Values));
    }

    [Theory]
    [InlineData("a/x", 0, 1)]
    [InlineData("a/x", -1, 2)]
    [InlineData("a/x", 1, Infinity)]
    [InlineData("a*sin(x)", 0, Infinity)]
    [InlineData("a*sqrt(1 - x)", 0, 2)]
    public void An_integral_that_does_not_exist_is_an_error(string integrand, double from, double to) =>
        Refuses("IntegralNotConverged", () => Formula.Parse(integrand).Integrate(Bound(from), Bound(to), Values));

    [Fact]
    public void The_matrix_pencil_finds_the_energies_and_their_response()
    {
        Corr corr = Exact(12, t => Math.Exp(-0.3 * t) + (0.7 * Math.Exp(-0.9 * t)));
        Obs[] energies = MatrixPencil.Energies([corr.Pad(1, 1)], 2);
        Near(0.3, energies[0].Value, 1e-9);
        Near(0.9, energies[1].Value, 1e-9);
        Same(
            ByDifferences(x => MatrixPencil.Energies([new(x.Select(Obs.FromNumber))], 2)[1].Value, corr.Slices),
            energies[1],
            1e-5
        );
    }

    private static Obs? Bound(double bound) => double.IsInfinity(bound) ? null : Obs.FromNumber(bound);
}
