using System.Collections;
using System.Globalization;

namespace Pyerrors.Pwsh;

/// <summary>Takes lists and dictionaries apart, as Import-ObsJson gives them.</summary>
internal static class NamedItems
{
    private const int MaxDepth = 64;

    /// <summary>Each item with the keys that lead to it, joined by '/'; null outside a dictionary.</summary>
    public static List<(string? Name, object? Item)> Of(object? input) => Of(input, null, 0);

    private static List<(string? Name, object? Item)> Of(object? input, string? name, int depth)
    {
        if (depth == MaxDepth)
        {
            throw Fault.Limit("TooDeep", $"The input is nested deeper than the limit of {MaxDepth} dictionaries, or contains itself.");
        }

        List<(string?, object?)> all = [];
        List<object?> items = Arguments.Flatten(input);
        for (int k = 0; k < items.Count; k++)
        {
            string? place = name is not null && items.Count > 1 ? FormattableString.Invariant($"{name}[{k}]") : name;
            all.AddRange(items[k] is IDictionary table ? Entries(table, place, depth) : [(place, items[k])]);
        }

        return all;
    }

    /// <summary>A plain hashtable has another order in every process, so it is sorted.</summary>
    private static IEnumerable<(string?, object?)> Entries(IDictionary table, string? name, int depth)
    {
        var keys = table.Keys.Cast<object>().Select(key => (Key: key, Text: Convert.ToString(key, CultureInfo.InvariantCulture) ?? ""));
        return (table is Hashtable ? keys.OrderBy(key => key.Text, NaturalOrder.Instance) : keys)
            .SelectMany(key => Of(table[key.Key], name is null ? key.Text : $"{name}/{key.Text}", depth + 1));
    }
}
