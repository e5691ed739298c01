using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;
using Pyerrors.IO.Json;

namespace Pyerrors.Pwsh;

/// <summary>Takes PowerShell's wrappers off nested input, for the file formats, which know nothing of them.</summary>
internal static class PlainObjects
{
    /// <summary>Custom objects and dictionaries become ordered dictionaries, and lists become arrays.</summary>
    public static object? From(object? item, int depth = 0)
    {
        JsonValues.CheckDepth(depth);
        object? value = Arguments.Unwrap(item);
        return value switch
        {
            PSObject custom => Properties(custom, depth),
            IDictionary dictionary => Ordered(JsonValues.Entries(dictionary), depth),
            Array { Rank: > 1 } array => Copy(array, depth),
            IEnumerable list and not (string or Obs[] or byte[]) => Items(list, depth),
            _ => value,
        };
    }

    /// <summary>
    /// The properties of any object, but not of a quantity's lifeless copy, which would be stored without its
    /// fluctuations.
    /// </summary>
    public static OrderedDictionary Properties(PSObject item, int depth = 0)
    {
        if (item.TypeNames.Contains("Deserialized.Pyerrors.Quantity"))
        {
            throw Fault.Argument(
                "WrongInput",
                $"A {item.TypeNames[0]} has only the printed properties of the original. "
                    + $"Import the module before receiving it."
            );
        }

        IEnumerable<PSPropertyInfo> readable = item.Properties.Where(property => property.IsGettable);
        return Ordered(readable.Select(property => (property.Name, (object?)property.Value)), depth);
    }

    private static OrderedDictionary Ordered(IEnumerable<(string Key, object? Value)> entries, int depth)
    {
        OrderedDictionary result = [];
        foreach ((string key, object? value) in entries)
        {
            if (result.Contains(key))
            {
                throw Fault.Argument("RepeatedKey", $"A dictionary has two keys that are both '{key}' as text.");
            }

            result[key] = From(value, depth + 1);
        }

        return result;
    }

    private static object?[] Items(IEnumerable list, int depth) =>
        [.. list.Cast<object?>().Select(entry => From(entry, depth + 1))];

    private static Array Copy(Array array, int depth)
    {
        object?[] entries = Items(array, depth);
        return Tensor.ToArray(Tensor.ShapeOf(array), k => entries[k]);
    }
}
