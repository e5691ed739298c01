namespace Pyerrors.IO;

/// <summary>What tells one correlator of sfcf from another.</summary>
/// <param name="Name">Such as f_A.</param>
/// <param name="Quarks">The quarks' labels, with one space between them.</param>
/// <param name="Offset">The offset of the source.</param>
/// <param name="Wf">The wave function.</param>
/// <param name="Wf2">The wave function at the second boundary; null for a correlator from the boundary to the bulk.</param>
public sealed record SfcfKey(string Name, string Quarks, int Offset, int Wf, int? Wf2)
{
    /// <summary>As in <c>f_1, lquark lquark, offset 0, wf 0, wf2 1</c>. This is the tag of the correlator.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Name}, {Quarks}, offset {Offset}, wf {Wf}{(Wf2 is null ? "" : ", wf2 ")}{Wf2}");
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

    /// <summary>A regular expression whose first group is the configuration number, in the gauge_name or in the name of a compact file.</summary>
    public string? ConfigurationPattern { get; init; }

    /// <summary>The param_hash that all files must have. Unless it is given, differing hashes only give a warning.</summary>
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
        static IEnumerable<T?> OrAny<T>(IEnumerable<T?> list) => list.DefaultIfEmpty();
        SfcfKey[] accepted = [.. present.Where(Accepts)];
        var requests =
            from name in OrAny(Names)
            from quarks in OrAny(Quarks.Select(JoinWords))
            from offset in OrAny(Offsets.Cast<int?>())
            from wf in OrAny(Wf.Cast<int?>())
            from wf2 in OrAny(Wf2.Cast<int?>())
            select (name, quarks, offset, wf, wf2);
        List<SfcfKey> keys = [];
        foreach ((string? name, string? quarks, int? offset, int? wf, int? wf2) in requests)
        {
            SfcfKey[] found = Array.FindAll(
                accepted,
                key =>
                    key.Name == (name ?? key.Name)
                    && key.Quarks == (quarks ?? key.Quarks)
                    && key.Offset == (offset ?? key.Offset)
                    && key.Wf == (wf ?? key.Wf)
                    && (key.Wf2 is null || key.Wf2 == (wf2 ?? key.Wf2))
            );
            if (found.Length == 0)
            {
                static string Shown(int? number) => number is null ? "any" : FormattableString.Invariant($"{number}");
                IEnumerable<SfcfKey> named = present.Where(key => key.Name == (name ?? key.Name));
                throw new ObsFileException(
                    path,
                    null,
                    "NoMatch",
                    $"There is no correlator {name ?? "of any name"} with quarks {quarks ?? "of any kind"}, offset {Shown(All ? offset : offset ?? 0)}, wf {Shown(wf)} and wf2 {Shown(All ? wf2 : wf2 ?? 0)}. The files have: {Fault.List(named.Any() ? named.Select(key => key.ToString()) : present.Select(key => key.Name).Distinct())}.",
                    FaultKind.Argument
                );
            }

            keys.AddRange(
                found.Length == 1 || All
                    ? found
                    : throw new ObsFileException(
                        path,
                        null,
                        "AmbiguousMatch",
                        $"{found.Length} correlators match: {Fault.List(found.Select(key => key.ToString()))}. Choose with -Name, -Quarks and -Wf, or take them -All.",
                        FaultKind.Argument
                    )
            );
        }

        return [.. keys.Distinct()];
    }

    private bool Accepts(IReadOnlyList<int> list, int number) =>
        list.Count == 0 ? All || number == 0 : list.Contains(number);
}
