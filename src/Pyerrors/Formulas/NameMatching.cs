namespace Pyerrors.Formulas;

/// <summary>Matches the keys of a table to the names in a formula: exactly, or else ignoring case where that is unambiguous.</summary>
internal static class NameMatching
{
    /// <summary>The name that a key means, or null.</summary>
    public static string? Find(string key, IEnumerable<string> names)
    {
        string[] similar = [.. names.Where(name => string.Equals(name, key, StringComparison.OrdinalIgnoreCase))];
        return similar.Contains(key) ? key
            : similar.Length > 1
                ? throw Fault.Argument(
                    "AmbiguousName",
                    $"'{key}' could mean any of {Fault.List(similar)}. Write it with the case that the formula has."
                )
            : similar.FirstOrDefault();
    }

    /// <summary>The table with the names as keys.</summary>
    /// <param name="table">The user's table.</param>
    /// <param name="names">The names that it may give.</param>
    /// <param name="role">If given, a key that matches no name is an error, and this says what the key is for. Otherwise it is left out.</param>
    public static Dictionary<string, T> Resolve<T>(
        IEnumerable<KeyValuePair<string, T>>? table,
        IReadOnlyCollection<string> names,
        string? role = null
    )
    {
        Dictionary<string, T> resolved = [];
        foreach ((string key, T value) in table ?? [])
        {
            string? name = Find(key, names);
            if (name is null && role is not null)
            {
                throw Fault.Argument(
                    "UnknownName",
                    $"There is {role} for '{key}', which the model does not have. It has: {Fault.List(names)}."
                );
            }

            if (name is not null && (key == name || !resolved.ContainsKey(name)))
            {
                resolved[name] = value;
            }
        }

        return resolved;
    }
}
