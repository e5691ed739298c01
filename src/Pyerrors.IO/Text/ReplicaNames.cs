using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// Names replicas after their files: what the names share at the start is the ensemble, and what differs is the
/// replica. A name does not depend on the file's place in the list, so measurements of one chain match up when other
/// files are missing.
/// </summary>
internal static partial class ReplicaNames
{
    /// <summary>
    /// What stands before the number of a replica: replica, rep, or an r that does not end a word in small letters.
    /// </summary>
    private const string Mark = @"(?:(?<!\p{L})(?:replica|rep)|r(?<!\p{Ll}r))";

    /// <summary>
    /// A run of digits, a run of letters, or any other character. An r before digits belongs to them.
    /// </summary>
    [GeneratedRegex(Mark + @"?[0-9]+|\p{L}+?(?=(?<!\p{Ll})r[0-9]|\P{L}|$)|.")]
    private static partial Regex Part { get; }

    /// <summary>A name that ends in the number of a replica, as in A_r2 or H101r002.</summary>
    [GeneratedRegex(@"^(?<run>.*[\p{L}0-9].*?)(?<replica>" + Mark + "[0-9]+)$")]
    private static partial Regex Marked { get; }

    /// <summary>A name that is only the number of a replica, as in r2.</summary>
    [GeneratedRegex("^" + Mark + "[0-9]+$")]
    private static partial Regex OnlyMarked { get; }

    public static string WithoutGzip(string name) =>
        name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    /// <param name="paths">Full and distinct.</param>
    /// <param name="ensemble">Null for the common stem.</param>
    /// <param name="areFolders">The names of folders have no extension.</param>
    public static string[] Of(string[] paths, string? ensemble, bool areFolders)
    {
        string[] stems = Array.ConvertAll(paths, path => areFolders ? Path.GetFileName(path) : Stem(path));
        if (paths.Length == 1)
        {
            return [OfOne(stems[0], ensemble)];
        }

        if (ensemble is null)
        {
            CheckOneRun(stems);
        }
        else if (ensemble.Contains('|'))
        {
            throw Fault.Argument(
                "BadName",
                $"-Ensemble '{ensemble}' names one replica, but there are {paths.Length}. Leave out the '|' "
                    + $"and what follows it."
            );
        }

        string[][] parts = Array.ConvertAll(DistinctTexts(paths, stems), Split);

        // Each name keeps at least one part of its own.
        int most = Math.Max(0, parts.Min(part => part.Length) - 1);
        int before = Enumerable.Range(0, most).TakeWhile(k => parts.All(part => part[k] == parts[0][k])).Count();
        int after = Enumerable
            .Range(1, most - before)
            .TakeWhile(k => parts.All(part => part[^k] == parts[0][^k]))
            .Count();
        ensemble ??= CommonName(paths[0], stems, string.Concat(parts[0][..before]), string.Concat(parts[0][^after..]));
        return Array.ConvertAll(parts, part => Join(ensemble, string.Concat(part[before..^after])));
    }

    /// <summary>
    /// Alone, r1.dat or r1/out.dat does not get the name that it has beside its siblings. It would then count as
    /// independent of itself, and could count as the same chain as another.
    /// </summary>
    public static void WarnIfAlone(string[] paths, string[] names, bool areFolders, Action<string> warn)
    {
        if (paths is not [string path] || names[0].Contains('|'))
        {
            return;
        }

        string[] parts =
        [
            areFolders ? Path.GetFileName(path) : Stem(path),
            Path.GetFileName(Path.GetDirectoryName(path)) ?? "",
        ];
        if (Array.Find(parts, OnlyMarked.IsMatch) is { } replica)
        {
            warn(
                $"{path}: this seems to be the replica '{replica}', but read alone it is named '{names[0]}'. To "
                    + $"combine it with other replicas or with all of them, give its whole name, as in -Ensemble "
                    + $"'A|{replica}'."
            );
        }
    }

    private static string OfOne(string stem, string? ensemble)
    {
        Match marked = Marked.Match(stem);
        if (!marked.Success || ensemble?.Contains('|') == true)
        {
            return ensemble ?? stem;
        }

        return $"{ensemble ?? RunOf(marked)}|{marked.Groups["replica"].Value}";
    }

    private static void CheckOneRun(string[] stems)
    {
        Match[] marked = Array.ConvertAll(stems, stem => Marked.Match(stem));
        string[] runs = [.. marked.Select(RunOf).Distinct()];
        if (runs.Length > 1 && marked.All(match => match.Success))
        {
            throw Fault.Data(
                "DifferentEnsembles",
                $"The files seem to be replicas of different ensembles: {Fault.List(runs)}. Read each by "
                    + $"itself, or give -Ensemble if they are one."
            );
        }
    }

    /// <summary>The stems; with their folders, where files of one name must be told apart.</summary>
    private static string[] DistinctTexts(string[] paths, string[] stems)
    {
        if (stems.Distinct().Count() == stems.Length)
        {
            return stems;
        }

        string[] texts =
        [
            .. paths.Zip(stems, (path, stem) => Path.Join(Path.GetDirectoryName(path), stem).Replace('\\', '/')),
        ];
        string? twice = texts.CountBy(text => text).FirstOrDefault(pair => pair.Value > 1).Key;
        if (twice is not null)
        {
            throw new ObsFileException(
                paths[Array.IndexOf(texts, twice)],
                null,
                "RepeatedReplica",
                $"{paths[Array.LastIndexOf(texts, twice)]} has the same name but for its ending, and would be "
                    + $"the same replica.",
                FaultKind.Argument
            );
        }

        return texts;
    }

    private static string CommonName(string firstPath, string[] stems, string commonStart, string commonEnd)
    {
        string?[] candidates =
        [
            stems.Distinct().Count() == 1 ? stems[0] : null,
            Path.GetFileName(Trim(commonStart)),
            Trim(commonEnd),
            Path.GetFileName(Path.GetDirectoryName(firstPath)),
        ];
        return Array.Find(candidates, name => !string.IsNullOrWhiteSpace(name))
            ?? throw Fault.Argument("BadName", $"The files have no common stem. Give -Ensemble.");
    }

    private static string[] Split(string text) => [.. Part.Matches(text).Select(match => match.Value)];

    private static string Join(string ensemble, string own) =>
        own.All(char.IsAsciiDigit) ? $"{ensemble}|r{own}" : $"{ensemble}|{own}";

    private static string RunOf(Match marked) => Trim(marked.Groups["run"].Value);

    private static string Trim(string text) => text.Trim('_', '-', '.', ' ', '/', '(', ')');

    /// <summary>An ending with a digit, as in run.1 or beta3.4, is no extension, unless it is that of HDF5.</summary>
    private static string Stem(string path)
    {
        string name = WithoutGzip(Path.GetFileName(path));
        int dot = name.LastIndexOf('.');
        string ending = dot > 0 ? name[dot..].ToUpperInvariant() : "";
        bool isHdf5 = ending is ".H5" or ".HDF5" or ".HD5" or ".HE5";
        bool hasExtension = isHdf5 || (dot > 0 && !ending.AsSpan().ContainsAnyInRange('0', '9'));
        return hasExtension ? name[..dot] : name;
    }
}
