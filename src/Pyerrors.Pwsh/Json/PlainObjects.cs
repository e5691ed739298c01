using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;
using Pyerrors.IO.Json;

namespace Pyerrors.Pwsh;

/// <summary>Takes PowerShell's wrappers off nested input, for the file formats, which know nothing of them.</summary>
internal static class PlainObjects
{
    /// <summary>Custom objects and dictionaries become ordered dictionaries, and lists become arrays of the same rank.</summary>
    public static object? From(object? item, int depth = 0)
    {
        JsonValues.CheckDepth(depth);
        return Arguments.Unwrap(item) switch
        {
            PSObject custom => Properties(custom, depth),
            IDictionary dictionary => Ordered(JsonValues.Entries(dictionary), depth),
            Array { Rank: > 1 } array => Copy(array, depth),
            IEnumerable list and not (string or Obs[] or byte[]) => list.Cast<object?>()
                .Select(entry => From(entry, depth + 1))
                .ToArray(),
            var other => other,
        };
    }

    /// <summary>The properties of any object, but not of a quantity's lifeless copy, which would be stored without its fluctuations.</summary>
    public static OrderedDictionary Properties(PSObject item, int depth = 0) =>
        item.TypeNames.Contains("Deserialized.Pyerrors.Quantity")
            ? throw Fault.Argument(
                "WrongInput",
                $"A {item.TypeNames[0]} has only the printed properties of the original. Import the module before receiving it."
            )
            : Ordered(
                item.Properties.Where(property => property.IsGettable)
                    .Select(property => (property.Name, (object?)property.Value)),
                depth
            );

    private static OrderedDictionary Ordered(IEnumerable<(string Key, object? Value)> entries, int depth)
    {
        OrderedDictionary result = [];
        foreach ((string key, object? value) in entries)
        {
            result[key] = !result.Contains(key)
                ? From(value, depth + 1)
                : throw Fault.Argument("RepeatedKey", $"A dictionary has two keys that are both '{key}' as text.");
        }

        return result;
    }

    private static Array Copy(Array array, int depth)
    {
        object?[] entries = [.. array.Cast<object?>()];
        return Tensor.ToArray(
            [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)],
            k => From(entries[k], depth + 1)
        );
    }
}
