namespace Pyerrors.IO;

/// <summary>One result of a Hadrons module: a group, and the attributes that say what it is.</summary>
internal sealed record GridEntry(string Group, SortedDictionary<string, string> Attributes)
{
    /// <summary>As pyerrors tags a correlator.</summary>
    public string Description => string.Join(", ", Attributes.Select(pair => $"{pair.Key}: {pair.Value}"));

    /// <summary>The results in a module's group. It has a list of them, or is the only one itself.</summary>
    public static GridEntry[] In(GridFile file, string group) =>
        file.Groups(group).Where(name => name != "info").ToArray() is { Length: > 0 } names
            ? [.. names.Select(name => At(file, $"{group}/{name}"))]
            : [At(file, group)];

    /// <summary>The only entry that has all these attributes.</summary>
    public static GridEntry Single(
        GridFile file,
        string group,
        GridEntry[] entries,
        IReadOnlyDictionary<string, string> attributes
    )
    {
        GridEntry[] found = Array.FindAll(
            entries,
            entry =>
                attributes.All(wanted =>
                    entry.Attributes.Any(own =>
                        own.Key.Equals(wanted.Key, StringComparison.OrdinalIgnoreCase) && own.Value == wanted.Value
                    )
                )
        );
        string asked = string.Join(", ", attributes.Select(pair => $"{pair.Key}: {pair.Value}"));
        return found switch
        {
            [var only] => only,
            [] => throw file.Error(
                group,
                "NoMatch",
                $"No entry has {asked}. There are: {List(entries)}.",
                FaultKind.Argument
            ),
            _ => throw file.Error(
                group,
                "AmbiguousMatch",
                $"{found.Length} entries match: {List(found)}. Choose one with -Attribute or -Index.",
                FaultKind.Argument
            ),
        };
    }

    /// <summary>The same result in another file, where the order of the entries may differ.</summary>
    public GridEntry Within(GridFile file, string module)
    {
        GridEntry? same =
            Group == module || file.HasGroup(module, Group[(module.Length + 1)..]) ? At(file, Group) : null;
        if (same is not null && Identity.All(pair => same.Attributes.GetValueOrDefault(pair.Key) == pair.Value))
        {
            return same;
        }

        return Attributes.Count > 0
            ? Single(file, module, In(file, module), Attributes)
            : throw file.Error(module, "NoMatch", $"It lacks '{Group}', which the first configuration has.");
    }

    public string Require(GridFile file, string name) =>
        Attributes.GetValueOrDefault(name) ?? throw file.Error(Group, "WrongFormat", $"It has no attribute '{name}'.");

    /// <summary>The attributes that must agree between configurations. Others, such as the position of a source, may move.</summary>
    private IEnumerable<KeyValuePair<string, string>> Identity =>
        Attributes.Where(pair =>
            Chosen.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)
            || pair.Key.Contains("gamma", StringComparison.OrdinalIgnoreCase)
            || pair.Key is "description" or "pIn" or "pOut"
        );

    /// <summary>The names of the attributes that the user chose it by.</summary>
    public string[] Chosen { get; init; } = [];

    public static string List(IEnumerable<GridEntry> entries) =>
        Fault.List(
            entries.Select(entry => $"{entry.Group[(entry.Group.LastIndexOf('/') + 1)..]} ({entry.Description})")
        );

    private static GridEntry At(GridFile file, string group)
    {
        SortedDictionary<string, string> attributes = file.Attributes(group);
        foreach ((string name, string value) in file.HasGroup(group, "info") ? file.Attributes($"{group}/info") : [])
        {
            attributes.TryAdd(name, value);
        }

        return new(group, attributes);
    }
}
