using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Takes lists, dictionaries and custom objects apart.</summary>
internal static class NamedItems
{
    private const int MaxDepth = 64;

    /// <summary>Each item with the keys that lead to it, joined by '/'; null outside a dictionary.</summary>
    public static List<(string? Name, object? Item)> Of(object? input) => Of(input, null, 0);

    private static List<(string? Name, object? Item)> Of(object? input, string? name, int depth)
    {
        if (depth == MaxDepth)
        {
            throw Fault.Limit(
                "TooDeep",
                $"The input is nested deeper than the limit of {MaxDepth} dictionaries, or contains itself."
            );
        }

        List<(string?, object?)> all = [];
        List<object?> items = Arguments.Flatten(input);
        for (int k = 0; k < items.Count; k++)
        {
            string? place = name is not null && items.Count > 1 ? FormattableString.Invariant($"{name}[{k}]") : name;
            IEnumerable<(string Key, object? Value)>? entries = Entries(items[k]);
            if (entries is null)
            {
                all.Add((place, items[k]));
                continue;
            }

            foreach ((string key, object? value) in entries)
            {
                all.AddRange(Of(value, place is null ? key : $"{place}/{key}", depth + 1));
            }
        }

        return all;
    }

    /// <summary>
    /// Null for an item without entries. A plain hashtable has another order in every process, so it is sorted.
    /// </summary>
    private static IEnumerable<(string Key, object? Value)>? Entries(object? item) =>
        item switch
        {
            Hashtable table when table.GetType() == typeof(Hashtable) => Pairs(table)
                .OrderBy(entry => entry.Key, NaturalOrder.Instance),
            IDictionary table => Pairs(table),
            PSObject custom when !custom.TypeNames[0].StartsWith("Deserialized.Pyerrors.", StringComparison.Ordinal) =>
                custom.Properties.Select(property => (property.Name, (object?)property.Value)),
            _ => null,
        };

    private static IEnumerable<(string Key, object? Value)> Pairs(IDictionary table) =>
        table
            .Keys.Cast<object>()
            .Select(key => (Convert.ToString(key, CultureInfo.InvariantCulture) ?? "", table[key]));
}
