using Pyerrors.Formulas;
using Pyerrors.Numerics;

namespace Pyerrors;

// Sums, indices and definitions are written out on the tape. Where an index or a bound uses a constant, that has to
// wait for its value, which may differ between the data sets of a fit and between the entries of a matrix.
public sealed partial class Formula
{
    /// <summary>An error band asks for the same expansion at every point. Threads that race here do no harm.</summary>
    private Formula? lastExpansion;

    /// <summary>Whether it needs <see cref="Expand"/> before it can be evaluated.</summary>
    internal bool IsOpen => Nodes is null && Function is null;

    /// <summary>
    /// What the text says; null for a script block, a function, or a tape that was stored without it.
    /// </summary>
    internal SyntaxTree? Source { get; private init; }

    /// <summary>The constants that its indices and bounds were expanded with.</summary>
    internal IReadOnlyDictionary<string, double> IndexValues { get; private init; } = new Dictionary<string, double>();

    private DefinitionSet Defined { get; init; } = DefinitionSet.Empty;

    internal static Formula Read(string text, DefinitionSet definitions)
    {
        SyntaxTree source = definitions.Read(Fault.NotNull(text, "The formula"));
        return WriteOut(text, source, definitions, _ => null);
    }

    /// <summary>The formula with all its names known; itself, unless it <see cref="IsOpen"/>.</summary>
    /// <param name="constants">A plain number for each name in an index or a bound. Other keys are ignored.</param>
    internal Formula Expand<T>(IReadOnlyDictionary<string, T>? constants)
        where T : Quantity
    {
        if (!IsOpen)
        {
            return this;
        }

        double? ValueOf(string name) => IndexValue(name, Lookup(name, constants));
        Formula? last = lastExpansion;
        if (last is not null && last.IndexValues.All(used => ValueOf(used.Key) == used.Value))
        {
            return last;
        }

        Formula expanded = WriteOut(Text, Source!, Defined, ValueOf).With(Variable, Captured, States);
        lastExpansion = expanded;
        return expanded;
    }

    /// <summary>The formula with more definitions. Code cannot use them, but keeps them for its fit.</summary>
    internal Formula Define(IReadOnlyCollection<string>? definitions)
    {
        if (definitions is null || definitions.Count == 0)
        {
            return this;
        }

        DefinitionSet all = DefinitionSet.Parse(Definitions, definitions);
        return Source is null ? new(this) { Defined = all } : Read(Text, all).With(Variable, Captured, States);
    }

    /// <summary>Whether a key, without its indices, is a name in the formula or in any of its definitions.</summary>
    internal bool Mentions(string key)
    {
        IEnumerable<string> own = Source?.Words ?? FreeNames.Select(NameMatching.Family);
        return own.Concat(Defined.Words).Contains(NameMatching.Family(key), StringComparer.OrdinalIgnoreCase);
    }

    private static Formula WriteOut(
        string text,
        SyntaxTree source,
        DefinitionSet defined,
        Func<string, double?> constant
    )
    {
        Expander expander = new(defined, constant);
        int result = expander.Write(source.Root);
        string[] names = [.. expander.Tape.Names.Where(name => !expander.IsOpen || !name.Contains('['))];
        Node[]? nodes = expander.IsOpen ? null : expander.Tape.NodesOf(result);
        return new(text, names, nodes, null)
        {
            Source = source,
            Defined = defined,
            IndexValues = expander.IndexValues,
        };
    }

    private T? Lookup<T>(string name, IReadOnlyDictionary<string, T>? constants)
        where T : Quantity =>
        constants?.GetValueOrDefault(name) ?? NameMatching.Resolve(constants, [.. Names, name]).GetValueOrDefault(name);

    private double IndexValue(string name, Quantity? value)
    {
        if (value is null)
        {
            throw Fault.Argument(
                "UnknownName",
                $"The formula '{Text}' uses '{name}' in an index or in a bound of a sum, but it has no value. "
                    + $"It must be the variable of a sum around it, an argument of its definition, or a constant."
            );
        }

        return value is Obs obs && Vectors.IsZero(obs.Data)
            ? obs.Value
            : throw Fault.Argument(
                "BadIndex",
                $"The formula '{Text}' uses '{name}' in an index or in a bound of a sum, "
                    + $"so it must be a plain number, not {value.Noun}."
            );
    }
}
