using System.Globalization;

namespace Pyerrors.Formulas;

/// <summary>
/// Matches the keys of a table to the names in a formula: exactly, or else ignoring case where that is unambiguous.
/// Blanks among the indices of a key do not count.
/// </summary>
internal static class NameMatching
{
    /// <summary>A name with indices, such as <c>V[0,1]</c>.</summary>
    public static string Indexed(string family, IEnumerable<int> indices) =>
        $"{family}[{string.Join(',', indices.Select(index => index.ToString(CultureInfo.InvariantCulture)))}]";

    /// <summary>A name without its indices.</summary>
    public static string Family(string name)
    {
        int bracket = name.IndexOf('[');
        return bracket < 0 ? name : name[..bracket];
    }

    /// <summary>The name that a key means, or null.</summary>
    public static string? Find(string key, IEnumerable<string> names) => Find(key, IgnoringCase(names));

    /// <summary>
    /// The names that a key means: one with its indices, or else all that differ only in their indices.
    /// </summary>
    public static string[] Covered(string key, IEnumerable<string> names)
    {
        if (key.Contains('['))
        {
            return Find(key, names) is { } name ? [name] : [];
        }

        string? family = Find(key, names.Select(Family));
        return [.. names.Where(name => Family(name) == family)];
    }

    /// <summary>The table with the names as keys.</summary>
    /// <param name="table">The user's table.</param>
    /// <param name="names">The names that it may give.</param>
    /// <param name="role">
    /// If given, a key that matches no name is an error, and this says what the key is for. Otherwise it is left out.
    /// </param>
    public static Dictionary<string, T> Resolve<T>(
        IEnumerable<KeyValuePair<string, T>>? table,
        IReadOnlyCollection<string> names,
        string? role = null
    )
    {
        ILookup<string, string> similar = IgnoringCase(names);
        Dictionary<string, T> resolved = [];
        foreach ((string key, T value) in table ?? [])
        {
            string? name = Find(key, similar);
            if (name is null && role is not null)
            {
                throw Unknown(key, names, role);
            }

            if (name is not null && (key == name || !resolved.ContainsKey(name)))
            {
                resolved[name] = value;
            }
        }

        return resolved;
    }

    /// <summary>
    /// As <see cref="Resolve"/>, where the key <c>a</c> covers every index and <c>a[0]</c> overrides it.
    /// </summary>
    public static Dictionary<string, T> ResolveFamilies<T>(
        IEnumerable<KeyValuePair<string, T>>? table,
        IReadOnlyCollection<string> names,
        string? role = null
    )
    {
        List<KeyValuePair<string, T>> entries = [.. table ?? []];
        Dictionary<string, T> single = Resolve(entries.Where(entry => entry.Key.Contains('[')), names, role);
        Dictionary<string, T> families = Resolve(
            entries.Where(entry => !entry.Key.Contains('[')),
            [.. names.Select(Family).Distinct()],
            role
        );
        Dictionary<string, T> resolved = [];
        foreach (string name in names)
        {
            if (single.TryGetValue(name, out T? value) || families.TryGetValue(Family(name), out value))
            {
                resolved[name] = value;
            }
        }

        return resolved;
    }

    private static ILookup<string, string> IgnoringCase(IEnumerable<string> names) =>
        names.Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

    private static string? Find(string key, ILookup<string, string> names)
    {
        bool hasLooseIndices = key.Contains('[') && !names.Contains(key);
        string wanted = hasLooseIndices ? key.Replace(" ", "", StringComparison.Ordinal) : key;
        IEnumerable<string> similar = names[wanted];
        if (similar.Contains(wanted))
        {
            return wanted;
        }

        return similar.Count() <= 1
            ? similar.FirstOrDefault()
            : throw Fault.Argument(
                "AmbiguousName",
                $"'{key}' could mean any of {Fault.List(similar)}. Write it with the case that the formula has."
            );
    }

    public static PyerrorsException Unknown(string key, IEnumerable<string> names, string role) =>
        Fault.Argument(
            "UnknownName",
            $"There is {role} for '{key}', which the model does not have. It has: {Fault.List(names)}."
        );
}
