using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Pyerrors.IO.Json;

/// <summary>
/// Converts between users' objects and the values that <see cref="JsonScanner"/> reads and <see cref="JsonOutput"/>
/// writes.
/// </summary>
internal static class JsonValues
{
    /// <summary>Leaves room for the levels of the document around a value.</summary>
    public const int MaxDepth = JsonScanner.MaxDepth - 8;

    /// <summary>A string or null as it is, and any other value as its JSON text.</summary>
    public static string? AsText(object? value)
    {
        if (value is null or string)
        {
            return (string?)value;
        }

        using MemoryStream bytes = new();
        JsonOutput output = new(bytes);
        output.Value(value);
        output.Finish();
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>
    /// The object or list that <see cref="AsText"/> makes exactly this text of, or else the text itself.
    /// </summary>
    public static object? FromText(string? text)
    {
        if (
            text is not (['{', .., '}'] or ['[', .., ']'])
            || text.AsSpan().Count('[') + text.AsSpan().Count('{') > MaxDepth
        )
        {
            return text;
        }

        try
        {
            using MemoryStream bytes = new(Encoding.UTF8.GetBytes(text));
            object? value = new JsonScanner(bytes, "", null, text.Length).ReadValue();
            return AsText(value) == text ? value : text;
        }
        catch (ObsFileException)
        {
            return text;
        }
    }

    /// <summary>
    /// Arrays and ordered dictionaries. Keys ignore case, as in PowerShell, unless two differ only by it.
    /// </summary>
    /// <param name="value">As it was read.</param>
    /// <param name="replace">Gives what stands for a value, or null to have it converted as usual.</param>
    public static object? ToObjects(object? value, Func<object, object?>? replace = null)
    {
        if (value is not null && replace?.Invoke(value) is { } replacement)
        {
            return replacement;
        }

        if (value is JsonMap map)
        {
            bool isAmbiguous =
                new HashSet<string>(map.Entries.Keys, StringComparer.OrdinalIgnoreCase).Count < map.Entries.Count;
            OrderedDictionary result = new(isAmbiguous ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
            foreach ((string key, object? entry) in map.Entries)
            {
                result[key] = ToObjects(entry, replace);
            }

            return result;
        }

        return value is List<object?> list ? Typed([.. list.Select(item => ToObjects(item, replace))]) : value;
    }

    /// <param name="item">Dictionaries and lists of scalars, to any depth within the limit.</param>
    /// <param name="role">Begins a message.</param>
    /// <param name="replace">Gives what stands for an item, or null to have it converted as usual.</param>
    /// <param name="depth">The levels around it.</param>
    public static object? FromObjects(object? item, string role, Func<object, object?>? replace = null, int depth = 0)
    {
        CheckDepth(depth);
        if (item is not null && replace?.Invoke(item) is { } replacement)
        {
            return replacement;
        }

        if (TryScalar(item, out object? scalar))
        {
            return scalar;
        }

        if (item is not IDictionary dictionary)
        {
            return item is IEnumerable list
                ? list.Cast<object?>().Select(entry => FromObjects(entry, role, replace, depth + 1)).ToList()
                : throw Fault.Argument(
                    "WrongInput",
                    $"{role} holds {Describe(item)}, which has no form in JSON. "
                        + $"Give numbers, text, lists or hashtables."
                );
        }

        JsonMap map = new();
        foreach ((string key, object? value) in Entries(dictionary))
        {
            string place = $"{role.TrimEnd(',')}, key '{key}',";
            if (!map.Entries.TryAdd(key, FromObjects(value, place, replace, depth + 1)))
            {
                throw Fault.Argument("RepeatedKey", $"{role} has two keys that are both '{key}' as text.");
            }
        }

        return map;
    }

    /// <summary>With the keys as text. A hashtable has no order of its own, so it gets the natural one.</summary>
    public static List<(string Key, object? Value)> Entries(IDictionary dictionary)
    {
        List<(string Key, object? Value)> entries = [];
        foreach (DictionaryEntry entry in dictionary)
        {
            entries.Add((Convert.ToString(entry.Key, CultureInfo.InvariantCulture) ?? "", entry.Value));
        }

        if (dictionary is Hashtable && dictionary.GetType() == typeof(Hashtable))
        {
            entries.Sort((a, b) => NaturalOrder.Instance.Compare(a.Key, b.Key));
        }

        return entries;
    }

    /// <summary>
    /// Gives null, a bool, long, BigInteger, double or string. Dates, names of enums and the like become text.
    /// </summary>
    public static bool TryScalar(object? item, out object? scalar)
    {
        scalar = item switch
        {
            null or DBNull => null,
            bool or string or long or double => item,
            int or short or sbyte or uint or ushort or byte => Convert.ToInt64(item, CultureInfo.InvariantCulture),
            ulong large => large <= long.MaxValue ? (long)large : (object)new BigInteger(large),
            BigInteger large => large >= long.MinValue && large <= long.MaxValue ? (long)large : item,
            float or decimal => double.Parse(
                Convert.ToString(item, CultureInfo.InvariantCulture)!,
                CultureInfo.InvariantCulture
            ),
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)item).ToString(
                "O",
                CultureInfo.InvariantCulture
            ),
            char or Enum or Guid or TimeSpan or Version or Uri or FileSystemInfo or SliceRange or GammaSettings =>
                item.ToString(),
            _ => null,
        };
        return scalar is not null || item is null or DBNull;
    }

    public static void CheckDepth(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Fault.Limit(
                "TooDeep",
                $"The input is nested deeper than the limit of {MaxDepth} levels, or contains itself."
            );
        }
    }

    public static string Describe(object? item) =>
        item switch
        {
            null => "null",
            Quantity quantity => quantity.Noun,
            string => "a text",
            IDictionary => "a dictionary",
            IEnumerable => "a list",
            _ when TryScalar(item, out object? scalar) && scalar is long or double => "a plain number",
            _ => $"a {item.GetType().Name}",
        };

    /// <summary>A list of nothing but real, or nothing but complex observables gets that type.</summary>
    private static object?[] Typed(object?[] items) =>
        items switch
        {
            [Obs, ..] when Array.TrueForAll(items, item => item is Obs) => items.Cast<Obs>().ToArray(),
            [CObs, ..] when Array.TrueForAll(items, item => item is CObs) => items.Cast<CObs>().ToArray(),
            _ => items,
        };
}
