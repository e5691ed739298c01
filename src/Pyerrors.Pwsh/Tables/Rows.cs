using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Converts between pipeline objects and the rows of a table.</summary>
internal static class Rows
{
    /// <summary>The rows in one pipeline object: a hashtable, an object with properties, or a list of those.</summary>
    public static List<IDictionary> From(object? input)
    {
        if (!Arguments.IsList(input))
        {
            return [Row(input)];
        }

        var items = (IEnumerable)Arguments.Unwrap(input)!;
        return [.. items.Cast<object?>().Select(Row)];
    }

    /// <summary>Joins what <see cref="From"/> gave for each pipeline object.</summary>
    public static IEnumerable<IDictionary> Join(IReadOnlyList<object?> gathered) =>
        gathered.SelectMany(rows => (List<IDictionary>)rows!);

    public static PSObject ToObject(IReadOnlyDictionary<string, object?> row)
    {
        PSObject result = new();
        foreach ((string name, object? cell) in row)
        {
            result.Properties.Add(new PSNoteProperty(name, cell));
        }

        return (PSObject)ViewText.Guarded(result)!;
    }

    private static IDictionary Row(object? item) =>
        Arguments.Unwrap(item) switch
        {
            IDictionary => (IDictionary)PlainObjects.From(item)!,
            null or Quantity or IEnumerable or IConvertible => throw Fault.Argument(
                "WrongInput",
                $"A row must be an object with a property for each column, but is {Arguments.Describe(item)}. "
                    + $"Give it a name, as in [pscustomobject]@{{ mass = $m }}."
            ),
            _ => PlainObjects.Properties(PSObject.AsPSObject(item)),
        };
}
