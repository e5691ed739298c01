using Pyerrors.Formulas;

namespace Pyerrors.Tests.Formulas;

public class LanguageTests
{
    private const string Energy = "E(n) = sum(k, 0, n, dE[k])";

    [Theory]
    [InlineData("sum(n, 1, 100, n)", 5050)]
    [InlineData("sum(n, 3, 2, n)", 0)]
    [InlineData("sum(n, -2, 2, n^2)", 10)]
    [InlineData("sum(i, 1, 4, sum(j, 1, i, i*j))", 65)]
    [InlineData("sum(n, 1, 2, sum(n, 1, 3, n) * n)", 18)]
    [InlineData("sum(n, min(5, 2, 3), max(1, 4), 1)", 3)]
    public void A_sum_includes_both_bounds(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text).Evaluate(Values()).Value);

    [Fact]
    public void Indexed_names_are_listed_with_their_numbers()
    {
        Formula formula = Formula.Parse("sum(i, 0, 1, sum(j, 0, 1, V[min(i, j), max(i, j)] * a[i + 1]))");
        Assert.Equal(["V[0,0]", "a[1]", "V[0,1]", "a[2]", "V[1,1]"], formula.Names);
    }

    [Fact]
    public void A_tower_of_states_is_the_sum_written_by_hand()
    {
        Obs first = Sampled(1, 0.4);
        Obs gap = Sampled(2, 0.5);
        Obs amplitude = Sampled(3);
        Formula tower = Formula.Parse("sum(n, 0, last, a[n]^2 * exp(-E(n)*t))", [Energy]);
        Dictionary<string, Obs> values = Values(
            ("last", 1),
            ("t", 3),
            ("a[0]", amplitude),
            ("a[1]", 2),
            ("dE[0]", first),
            ("dE[ 1 ]", gap)
        );
        Obs expected = (amplitude * amplitude * (-3 * first).Exp()) + (4 * (-3 * (first + gap)).Exp());
        Same(expected, tower.Evaluate(values));
    }

    [Fact]
    public void A_bound_takes_the_constant_of_each_call()
    {
        Formula triangle = Formula.Parse("sum(n, 1, last, n)");
        int[] bounds = [3, 4, 3];
        Assert.Equal([6, 10, 6], bounds.Select(last => triangle.Evaluate(Values(("last", last))).Value));
    }

    [Theory]
    [InlineData("g(3)", 18)]
    [InlineData("sum(k, 1, 2, inner(k))", 9)]
    [InlineData("sum(q, 1, 2, outer)", 20)]
    [InlineData("norm(a)", 25)]
    public void A_definition_sees_its_arguments_and_the_names_of_the_formula(string text, double expected)
    {
        string[] definitions =
        [
            "g(x) = 2 * f(x)",
            "f(x) = x^2",
            "inner(n) = sum(k, 1, 2, k*n)",
            "outer = q",
            "norm(v) = v[0]^2 + v[1]^2",
        ];
        Obs result = Formula.Parse(text, definitions).Evaluate(Values(("q", 10), ("a[0]", 3), ("a[1]", 4)));
        Assert.Equal(expected, result.Value);
    }

    [Fact]
    public void Equal_subexpressions_are_stored_once()
    {
        Node[] nodes = Formula.Parse("sum(i, 0, 9, sum(j, 0, 9, V[i, j] * exp(-E(i)*t)))", [Energy]).Nodes!;
        Assert.Equal(10, nodes.Count(node => node.Function == Elementary.Exponential));
    }

    [Fact]
    public void A_key_without_an_index_covers_every_index()
    {
        Dictionary<string, int> table = new() { ["a[1]"] = 7, ["A"] = 1 };
        Dictionary<string, int> resolved = NameMatching.ResolveFamilies(table, ["a[0]", "a[1]", "a[2]", "b"]);
        Assert.Equal([1, 7, 1], resolved.Values);
    }

    [Theory]
    [InlineData("sum(n, 0, 2000000000, a[n])")]
    [InlineData("sum(i, 0, 9999, sum(j, 0, 9999, sum(k, 0, 9999, a[i, j, k])))")]
    [InlineData("f30(x)")]
    public void A_formula_beyond_the_limit_is_refused(string text)
    {
        IEnumerable<string> doubling = Enumerable.Range(1, 30).Select(n => $"f{n}(x) = f{n - 1}(x) + f{n - 1}(2*x)");
        Refuses("FormulaTooLarge", () => Formula.Parse(text, ["f0(x) = x", .. doubling]), "limit");
    }

    [Fact]
    public void Bad_sums_indices_and_definitions_are_refused_by_name()
    {
        Refuses("CircularDefinition", () => Formula.Parse("1", ["f(x) = 1 + f(x)"]), "'f'", "itself");
        Refuses("CircularDefinition", () => Formula.Parse("1", ["f = g", "g = h", "h = g"]), "'g'", "'h'");
        Refuses("NameClash", () => Formula.Parse("f", ["f = 1", "f = 2"]), "twice");
        Refuses("BadFormula", () => Formula.Parse("f(1, 2)", ["f(x) = x"]), "1 argument");
        Refuses("BadFormula", () => Formula.Parse("1", ["f(x, x) = x"]), "twice");
        Refuses("BadFormula", () => Formula.Parse("sum(0, 3, a)"), "sum(n, first, last, term)");
        Refuses("BadFormula", () => Formula.Parse("V[0][1]"), "V[i, j]");
        Refuses("BadIndex", () => Formula.Parse("a[1/2]"), "a[1/2]", "0.5");
        Refuses("BadIndex", () => Formula.Parse("a[n]").Evaluate(Values(("n", Sampled(1)))), "'n'", "plain number");
        Refuses("UnknownName", () => Formula.Parse("a[n]").Evaluate(Values()), "'n'", "index");
    }

    internal static Dictionary<string, Obs> Values(params (string Name, Obs Value)[] entries) =>
        entries.ToDictionary(entry => entry.Name, entry => entry.Value);
}
