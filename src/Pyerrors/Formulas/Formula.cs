using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>
/// A function of named variables with its first and second derivatives, for evaluation, fits, roots and integrals.
/// Immutable.
/// </summary>
public sealed partial class Formula
{
    private const int MaxStates = 20;

    internal Formula(string text, string[] names, Node[]? nodes, Func<double[], double>? function)
    {
        Text = text;
        Names = Array.AsReadOnly(names);
        Nodes = nodes;
        Function = function;
    }

    /// <summary>A copy, for an initializer to change.</summary>
    private Formula(Formula other)
        : this(other.Text, [.. other.Names], other.Nodes, other.Function)
    {
        Source = other.Source;
        Defined = other.Defined;
        IndexValues = other.IndexValues;
        Variable = other.Variable;
        Captured = other.Captured;
        States = other.States;
    }

    /// <summary>The formula as it was written.</summary>
    public string Text { get; }

    /// <summary>
    /// Its names, which are case-sensitive, in order of first appearance. Those with indices read <c>a[0]</c> and
    /// <c>V[0,1]</c>; they are left out while an index or a bound depends on a constant that has yet to be given.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The definitions that it was read with.</summary>
    public IReadOnlyList<string> Definitions => Defined.Texts;

    /// <summary>The tape; null where the formula <see cref="IsNumerical"/> or <see cref="IsOpen"/>.</summary>
    internal Node[]? Nodes { get; }

    /// <summary>Differentiated numerically, and called only on the thread that asked.</summary>
    internal Func<double[], double>? Function { get; }

    internal bool IsNumerical => Function is not null;

    /// <summary>The name that the formula declares as its variable, as a script block does with its first.</summary>
    internal string? Variable { get; private init; }

    /// <summary>Names that have their value already: the observables that a script block captured.</summary>
    internal IReadOnlyDictionary<string, Obs> Captured { get; private init; } = new Dictionary<string, Obs>();

    /// <summary>Set for a built-in model, whose states the fitter keeps in order.</summary>
    internal (StateShape Shape, int Count)? States { get; private init; }

    /// <summary>The names that still need a value.</summary>
    internal string[] FreeNames => [.. Names.Where(name => !Captured.ContainsKey(name))];

    /// <summary>Reads a formula such as <c>Z^2 * exp(-m*t)</c>. docs/formulas.md describes the language.</summary>
    public static Formula Parse(string text) => Read(text, DefinitionSet.Empty);

    /// <summary>Reads a formula that uses functions of your own.</summary>
    /// <param name="text">The formula, such as <c>sum(n, 0, 3, a[n] * exp(-E(n)*t))</c>.</param>
    /// <param name="definitions">Each like <c>E(n) = sum(k, 0, n, dE[k])</c>, in any order.</param>
    public static Formula Parse(string text, IEnumerable<string>? definitions) =>
        Read(text, DefinitionSet.Parse(definitions));

    /// <summary>Any function, with numerical derivatives.</summary>
    /// <param name="names">Those of its arguments. The first is the variable of a fit, a root or an integral.</param>
    /// <param name="function">Gets a number for each name.</param>
    /// <param name="text">What views and messages show.</param>
    public static Formula FromFunction(
        IReadOnlyList<string> names,
        Func<double[], double> function,
        string text = "a function"
    ) => new(text, [.. names], null, function) { Variable = names.Count > 0 ? names[0] : null };

    /// <summary>
    /// A sum of states in <c>t</c>, with amplitudes A0, A1, … and energies E0 &lt; E1 &lt; …. The periodic shapes need
    /// the extent <c>T</c>.
    /// </summary>
    public static Formula FromStates(StateShape shape, int states = 1)
    {
        if (states is < 1 or > MaxStates)
        {
            throw Fault.Argument("OutOfRange", $"A model can have 1 to {MaxStates} states, not {states}.");
        }

        string Term(int n) =>
            shape switch
            {
                StateShape.Exp => Sentence.Of($"A{n}*exp(-E{n}*t)"),
                StateShape.Cosh => Sentence.Of($"A{n}*(exp(-E{n}*t) + exp(-E{n}*(T-t)))"),
                _ => Sentence.Of($"A{n}*(exp(-E{n}*t) - exp(-E{n}*(T-t)))"),
            };
        Formula sum = Parse(string.Join(" + ", Enumerable.Range(0, states).Select(Term)));
        return sum.With("t", sum.Captured, (shape, states));
    }

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    internal Formula With(
        string? variable,
        IReadOnlyDictionary<string, Obs> captured,
        (StateShape, int)? states = null
    ) =>
        new(this)
        {
            Variable = variable,
            Captured = captured,
            States = states,
        };
}
