using System.Collections;
using System.Management.Automation;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

/// <summary>Makes a formula, and values for its names, of what a script passes.</summary>
internal static class Models
{
    /// <summary>Lists may be nested this deep, which also ends one that contains itself.</summary>
    private const int MaxIndices = 16;

    /// <summary>A model for a fit, where the text may also name a built-in one.</summary>
    public static Formula ToModel(object? model, int? states, bool numerical, string[]? definitions = null)
    {
        if (IsBuiltIn(model))
        {
            StateShape shape = Enum.Parse<StateShape>($"{model}".Trim(), ignoreCase: true);
            return Formula.FromStates(shape, states ?? 1).Define(definitions);
        }

        return states is null
            ? ToFormula(model, numerical, definitions)
            : throw Fault.Argument(
                "ConflictingOptions",
                $"-States goes with the built-in models Exp, Cosh and Sinh, not with a formula."
            );
    }

    /// <summary>Whether it is the name of a built-in model.</summary>
    public static bool IsBuiltIn(object? model) =>
        Arguments.Unwrap(model) is string or StateShape
        && Enum.GetNames<StateShape>().Contains($"{model}".Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>From text, a script block, or a formula.</summary>
    public static Formula ToFormula(object? formula, bool numerical, string[]? definitions = null) =>
        Arguments.Unwrap(formula) switch
        {
            string text => Formula.Parse(text, definitions),
            ScriptBlock block => FromBlock(ScriptBlockFunction.CheckTime(block), numerical).Define(definitions),
            Formula parsed => parsed.Define(definitions),
            _ => throw Fault.Argument(
                "WrongInput",
                $"A formula must be text or a script block, but is {Arguments.Describe(formula)}."
            ),
        };

    /// <summary>
    /// The entries of a table. A list under the key c gives c[0], c[1], …, and a list of rows c[0,0], ….
    /// </summary>
    public static Dictionary<string, T> ToValues<T>(IDictionary? table, string role, Func<object?, string, T> convert)
    {
        Dictionary<string, T> values = [];
        void Add(string key, int[] indices, object? item)
        {
            if (!Arguments.IsList(item) || key.Contains('[') || indices.Length == MaxIndices)
            {
                string name = indices.Length == 0 ? key : NameMatching.Indexed(key, indices);
                values[name] = convert(item, $"{role} '{name}'");
                return;
            }

            foreach ((int index, object? part) in Parts(item).Index())
            {
                Add(key, [.. indices, index], part);
            }
        }

        // A single element, such as 'c[0]', comes last, so that it replaces that of a list.
        Dictionary<string, object?> entries = Arguments.ToDictionary(table, role, (item, _) => item);
        foreach ((string key, object? item) in entries.OrderBy(entry => entry.Key.Contains('[')))
        {
            Add(key.Contains('[') ? key.Replace(" ", "", StringComparison.Ordinal) : key, [], item);
        }

        return values;
    }

    /// <summary>The items of a list, or the rows of a two-dimensional array.</summary>
    private static IEnumerable<object?> Parts(object? list) =>
        Arguments.Unwrap(list) is Array { Rank: 2 } grid
            ? Arguments.Items(grid).Chunk(Math.Max(1, grid.GetLength(1)))
            : Arguments.Items(list);

    private static Formula FromBlock(ScriptBlock block, bool numerical) =>
        numerical ? ScriptBlockFunction.Create(block) : new ScriptBlockTranslator(block).Translate();
}
