namespace Pyerrors.IO;

/// <summary>One result of a Hadrons module: a group, and the attributes that say what it is.</summary>
internal sealed record GridEntry(string Group, SortedDictionary<string, string> Attributes)
{
    /// <summary>The group within a result where some modules keep its attributes.</summary>
    private const string Info = "info";

    /// <summary>As pyerrors tags a correlator.</summary>
    public string Description => Describe(Attributes);

    /// <summary>The names of the attributes that the user chose it by.</summary>
    public string[] Chosen { get; init; } = [];

    /// <summary>The results in a module's group. It has a list of them, or is the only one itself.</summary>
    public static GridEntry[] In(GridFile file, string group) => [.. Lazily(file, group)];

    public static GridEntry FirstIn(GridFile file, string group) => Lazily(file, group).First();

    /// <summary>The only entry that has all these attributes.</summary>
    public static GridEntry Single(
        GridFile file,
        string group,
        GridEntry[] entries,
        IReadOnlyDictionary<string, string> attributes
    )
    {
        GridEntry[] found = Array.FindAll(entries, entry => attributes.All(entry.Has));
        if (found.Length == 0)
        {
            throw file.Refusal(group, "NoMatch", $"No entry has {Describe(attributes)}. There are: {List(entries)}.");
        }

        if (found.Length > 1)
        {
            throw file.Refusal(
                group,
                "AmbiguousMatch",
                $"{found.Length} entries match: {List(found)}. Choose one with -Attribute or -Index."
            );
        }

        return found[0];
    }

    public static string List(IEnumerable<GridEntry> entries) =>
        Fault.List(entries.Select(entry => $"{entry.Group.Split('/')[^1]} ({entry.Description})"));

    /// <summary>The components of a momentum, which may stand in brackets and between commas.</summary>
    public static string[] Words(string value) =>
        value.Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The same result in another file, where the order of the entries may differ.</summary>
    public GridEntry Within(GridFile file, string module)
    {
        if (Group == module || file.HasGroup(module, Group[(module.Length + 1)..]))
        {
            GridEntry atSamePlace = At(file, Group);
            if (Attributes.Where(pair => IsIdentifying(pair.Key)).All(atSamePlace.Has))
            {
                return atSamePlace;
            }
        }

        if (Attributes.Count == 0)
        {
            throw file.Error(module, "NoMatch", $"It lacks '{Group}', which the first configuration has.");
        }

        return Single(file, module, In(file, module), Attributes);
    }

    public string Require(GridFile file, string name) =>
        Attributes.GetValueOrDefault(name) ?? throw file.Error(Group, "WrongFormat", $"It has no attribute '{name}'.");

    private static string Describe(IEnumerable<KeyValuePair<string, string>> attributes) =>
        string.Join(", ", attributes.Select(pair => $"{pair.Key}: {pair.Value}"));

    private static IEnumerable<GridEntry> Lazily(GridFile file, string group) =>
        file.Groups(group)
            .Where(name => name != Info)
            .SelectMany(name => Unnested(file, $"{group}/{name}", name))
            .DefaultIfEmpty(group)
            .Select(entry => At(file, entry));

    /// <summary>In a list of lists, as DiscLoop writes it, Grid calls the items of disc_0 disc_0_0, disc_0_1, ….</summary>
    private static IEnumerable<string> Unnested(GridFile file, string group, string name) =>
        file.Groups(group)
            .Where(inner => inner.StartsWith($"{name}_", StringComparison.Ordinal))
            .Select(inner => $"{group}/{inner}")
            .DefaultIfEmpty(group);

    private static GridEntry At(GridFile file, string group)
    {
        SortedDictionary<string, string> attributes = file.Attributes(group);
        if (file.HasGroup(group, Info))
        {
            foreach ((string name, string value) in file.Attributes($"{group}/{Info}"))
            {
                attributes.TryAdd(name, value);
            }
        }

        return new(group, attributes);
    }

    private bool Has(KeyValuePair<string, string> wanted) =>
        Attributes.Any(own =>
            own.Key.Equals(wanted.Key, StringComparison.OrdinalIgnoreCase)
            && (own.Value == wanted.Value || Words(own.Value).SequenceEqual(Words(wanted.Value)))
        );

    /// <summary>These must agree between configurations. Others, such as the position of a source, may move.</summary>
    private bool IsIdentifying(string attribute) =>
        Chosen.Contains(attribute, StringComparer.OrdinalIgnoreCase)
        || attribute.Contains("gamma", StringComparison.OrdinalIgnoreCase)
        || attribute is "description" or "mom" or "pIn" or "pOut";
}
