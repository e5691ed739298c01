namespace Pyerrors.IO;

/// <summary>What tells one correlator of sfcf from another.</summary>
/// <param name="Name">Such as f_A.</param>
/// <param name="Quarks">The quarks' labels, with one space between them.</param>
/// <param name="Offset">The offset of the source.</param>
/// <param name="Wf">The wave function.</param>
/// <param name="Wf2">
/// The wave function at the second boundary; null for a correlator from the boundary to the bulk.
/// </param>
public sealed record SfcfKey(string Name, string Quarks, int Offset, int Wf, int? Wf2)
{
    /// <summary>As in <c>f_1, lquark lquark, offset 0, wf 0, wf2 1</c>. This is the tag of the correlator.</summary>
    public override string ToString()
    {
        string text = Sentence.Of($"{Name}, {Quarks}, offset {Offset}, wf {Wf}");
        return Wf2 is null ? text : Sentence.Of($"{text}, wf2 {Wf2}");
    }
}

/// <summary>Which correlators of sfcf to read: one for each combination of the entries of the lists.</summary>
public sealed record SfcfSelection
{
    /// <summary>The names, which are case-sensitive. If empty, the files must have only one.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Pairs of quarks, such as <c>lquark squark</c>. If empty, the files must have only one pair.</summary>
    public IReadOnlyList<string> Quarks { get; init; } = [];

    /// <summary>The offsets; 0 if empty.</summary>
    public IReadOnlyList<int> Offsets { get; init; } = [];

    /// <summary>The wave functions. If empty, the files must have only one.</summary>
    public IReadOnlyList<int> Wf { get; init; } = [];

    /// <summary>The second wave functions, for correlators that have one; 0 if empty.</summary>
    public IReadOnlyList<int> Wf2 { get; init; } = [];

    /// <summary>Makes an empty list stand for all that the files have.</summary>
    public bool All { get; init; }

    /// <summary>The part of the complex numbers.</summary>
    public ComplexPart Part { get; init; }

    /// <summary>
    /// A regular expression whose first group is the configuration number, in the gauge_name or in the name of a
    /// compact file.
    /// </summary>
    public string? ConfigurationPattern { get; init; }

    /// <summary>
    /// The param_hash that all files must have. Unless it is given, differing hashes only give a warning.
    /// </summary>
    public string? ParameterHash { get; init; }

    internal static string JoinWords(string text) =>
        string.Join(
            ' ',
            text.Split([' ', '\t', '\u00a0'], StringSplitOptions.RemoveEmptyEntries).Where(word => word != "-")
        );

    internal bool Accepts(SfcfKey key) =>
        (Names.Count == 0 || Names.Contains(key.Name))
        && (Quarks.Count == 0 || Quarks.Any(pair => JoinWords(pair) == key.Quarks))
        && (Wf.Count == 0 || Wf.Contains(key.Wf))
        && Accepts(Offsets, key.Offset)
        && (key.Wf2 is not { } second || Accepts(Wf2, second));

    /// <summary>The keys that are asked for, in the order of the lists.</summary>
    internal SfcfKey[] Resolve(IReadOnlyList<SfcfKey> present, string path)
    {
        SfcfKey[] accepted = [.. present.Where(Accepts)];
        List<SfcfKey> keys = [];
        foreach (Request request in Requests())
        {
            SfcfKey[] found = Array.FindAll(accepted, request.Matches);
            if (found.Length == 0)
            {
                throw NoMatch(request, present, path);
            }

            if (found.Length > 1 && !All)
            {
                throw new ObsFileException(
                    path,
                    null,
                    "AmbiguousMatch",
                    $"{found.Length} correlators match: {Fault.List(found.Select(key => key.ToString()))}. "
                        + $"Choose with -Name, -Quarks and -Wf, or take them -All.",
                    FaultKind.Argument
                );
            }

            keys.AddRange(found);
        }

        return [.. keys.Distinct()];
    }

    private bool Accepts(IReadOnlyList<int> list, int number) =>
        list.Count == 0 ? All || number == 0 : list.Contains(number);

    /// <summary>Each combination of the entries. An empty list gives a null, which stands for any.</summary>
    private IEnumerable<Request> Requests() =>
        from name in Names.DefaultIfEmpty()
        from quarks in Quarks.Select(JoinWords).DefaultIfEmpty()
        from offset in Offsets.Cast<int?>().DefaultIfEmpty()
        from wf in Wf.Cast<int?>().DefaultIfEmpty()
        from wf2 in Wf2.Cast<int?>().DefaultIfEmpty()
        select new Request(name, quarks, offset, wf, wf2);

    private ObsFileException NoMatch(Request request, IReadOnlyList<SfcfKey> present, string path)
    {
        static string Shown(int? number) => number is null ? "any" : Sentence.Of($"{number}");
        int? unlessGiven = All ? null : 0;
        string[] named =
        [
            .. present.Where(key => key.Name == (request.Name ?? key.Name)).Select(key => key.ToString()),
        ];
        string list = Fault.List(named.Length > 0 ? named : present.Select(key => key.Name).Distinct());
        return new(
            path,
            null,
            "NoMatch",
            $"There is no correlator {request.Name ?? "of any name"} with quarks {request.Quarks ?? "of any kind"}, "
                + $"offset {Shown(request.Offset ?? unlessGiven)}, wf {Shown(request.Wf)} and "
                + $"wf2 {Shown(request.Wf2 ?? unlessGiven)}. The files have: {list}.",
            FaultKind.Argument
        );
    }

    private sealed record Request(string? Name, string? Quarks, int? Offset, int? Wf, int? Wf2)
    {
        public bool Matches(SfcfKey key) =>
            (Name is null || Name == key.Name)
            && (Quarks is null || Quarks == key.Quarks)
            && (Offset is null || Offset == key.Offset)
            && (Wf is null || Wf == key.Wf)
            && (Wf2 is null || key.Wf2 is null || Wf2 == key.Wf2);
    }
}
