using System.Globalization;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>The time dependence of one state in a built-in model.</summary>
public enum StateShape
{
    /// <summary>A·exp(−E·t).</summary>
    Exp,

    /// <summary>A·(exp(−E·t) + exp(−E·(T − t))).</summary>
    Cosh,

    /// <summary>A·(exp(−E·t) − exp(−E·(T − t))).</summary>
    Sinh,
}

/// <summary>A function of named variables with its first and second derivatives, for evaluation, fits, roots and integrals. Immutable.</summary>
public sealed partial class Formula
{
    internal Formula(string text, string[] names, Node[]? nodes, Func<double[], double>? function)
    {
        Text = text;
        Names = Array.AsReadOnly(names);
        Nodes = nodes;
        Function = function;
    }

    /// <summary>The formula as it was written.</summary>
    public string Text { get; }

    /// <summary>Its names, which are case-sensitive, in order of first appearance.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The tree; null where the formula is a <see cref="Function"/>.</summary>
    internal Node[]? Nodes { get; }

    /// <summary>Differentiated numerically, and called only on the thread that asked.</summary>
    internal Func<double[], double>? Function { get; }

    /// <summary>The name that the formula itself declares as its variable, as a script block does with its first parameter.</summary>
    internal string? Variable { get; private init; }

    /// <summary>Names that have their value already: the observables that a script block captured.</summary>
    internal IReadOnlyDictionary<string, Obs> Captured { get; private init; } = new Dictionary<string, Obs>();

    /// <summary>Set for a built-in model, whose states the fitter keeps in order.</summary>
    internal (StateShape Shape, int Count)? States { get; private init; }

    /// <summary>The names that still need a value.</summary>
    internal string[] FreeNames => [.. Names.Where(name => !Captured.ContainsKey(name))];

    /// <summary>Reads a formula such as <c>Z^2 * exp(-m*t)</c>. docs/formulas.md describes the language.</summary>
    public static Formula Parse(string text) => new FormulaParser(Fault.NotNull(text, "The formula")).Parse();

    /// <summary>Any function, with numerical derivatives.</summary>
    /// <param name="names">The names of its arguments. The first is the variable of a fit, a root or an integral.</param>
    /// <param name="function">Gets a number for each name.</param>
    /// <param name="text">What views and messages show.</param>
    public static Formula FromFunction(
        IReadOnlyList<string> names,
        Func<double[], double> function,
        string text = "a function"
    ) => new(text, [.. names], null, function) { Variable = names.Count > 0 ? names[0] : null };

    /// <summary>A sum of states in <c>t</c>, with amplitudes A0, A1, … and energies E0 &lt; E1 &lt; …. The periodic shapes need the extent <c>T</c>.</summary>
    public static Formula FromStates(StateShape shape, int states = 1)
    {
        const int MaxStates = 20;
        if (states is < 1 or > MaxStates)
        {
            throw Fault.Argument("OutOfRange", $"A model can have 1 to {MaxStates} states, not {states}.");
        }

        string term =
            shape == StateShape.Exp
                ? "A#*exp(-E#*t)"
                : $"A#*(exp(-E#*t) {(shape == StateShape.Cosh ? '+' : '-')} exp(-E#*(T-t)))";
        Formula sum = Parse(
            string.Join(
                " + ",
                Enumerable
                    .Range(0, states)
                    .Select(k => term.Replace("#", k.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal))
            )
        );
        return sum.With("t", sum.Captured, (shape, states));
    }

    /// <summary>The formula's value and error.</summary>
    /// <param name="variables">A value for each name. A key matches exactly, or else ignoring case; other keys are ignored.</param>
    public Obs Evaluate(IReadOnlyDictionary<string, Obs> variables)
    {
        Obs[] arguments = Bind(variables, null, obs => obs);
        return TryEvaluate(arguments) ?? throw NotFinite(arguments);
    }

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    internal Formula With(
        string? variable,
        IReadOnlyDictionary<string, Obs> captured,
        (StateShape, int)? states = null
    ) =>
        new(Text, [.. Names], Nodes, Function)
        {
            Variable = variable,
            Captured = captured,
            States = states,
        };

    /// <param name="active">For each name, whether derivatives are wanted.</param>
    internal Evaluator CreateEvaluator(bool[] active) =>
        Nodes is null ? new NumericalEvaluator(Function!, active) : new TapeEvaluator(Nodes, active);

    /// <summary>The name that piped input, a root or an integral is about: the declared one, or x, or the only name without a value.</summary>
    internal string ChooseVariable(IEnumerable<string> given)
    {
        string[] open = [.. FreeNames.Except(given.Select(key => NameMatching.Find(key, FreeNames) ?? key))];
        string chosen = Variable ?? (open is [var only] ? only : "x");
        return FreeNames.Contains(chosen) && !open.Contains(chosen)
            ? throw Fault.Argument(
                "NameClash",
                $"'{chosen}' is the variable of '{Text}', so it cannot also be given a value."
            )
            : chosen;
    }

    /// <summary>A value for each name, in order; <paramref name="variable"/> gets the number 0.</summary>
    internal T[] Bind<T>(IReadOnlyDictionary<string, T>? variables, string? variable, Func<Obs, T> convert)
        where T : Quantity
    {
        Dictionary<string, T> given = NameMatching.Resolve(variables, FreeNames);
        return
        [
            .. Names.Select(name =>
                name == variable ? convert(0)
                : Captured.TryGetValue(name, out Obs? captured) ? convert(captured)
                : given.TryGetValue(name, out T? value) ? Fault.NotNull(value, $"The variable '{name}'")
                : throw Fault.Argument(
                    "UnknownName",
                    $"The formula '{Text}' uses '{name}', which has no value. Values were given for: {Fault.List(variables?.Keys ?? [])}."
                )
            ),
        ];
    }

    internal PyerrorsException NotFinite(IEnumerable<Quantity> arguments)
    {
        string point = string.Join(", ", Names.Zip(arguments, (name, value) => $"{name} = {value}"));
        return Fault.Numerical("NotFinite", $"The formula '{Text}' has no finite value and derivative at {point}.");
    }

    /// <summary>The value at these observables, one for each name; null where it or a derivative is not finite.</summary>
    internal Obs? TryEvaluate(Obs[] arguments)
    {
        double[] gradient = new double[arguments.Length];
        double value = CreateEvaluator(Array.ConvertAll(arguments, obs => obs.Data.Length > 0))
            .Gradient(Array.ConvertAll(arguments, obs => obs.Value), gradient);
        return Propagation.TryDerive(value, gradient, arguments);
    }
}
