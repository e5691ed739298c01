using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// Names replicas after their files: what the names share at the start is the ensemble, and what differs is the replica. A name
/// does not depend on the file's place in the list, so measurements of one chain match up when other files are missing.
/// </summary>
internal static partial class ReplicaNames
{
    /// <summary>What stands before the number of a replica: replica, rep, or an r that does not end a word in small letters.</summary>
    private const string Mark = @"(?:(?<!\p{L})(?:replica|rep)|r(?<!\p{Ll}r))";

    /// <summary>A run of digits, a run of letters, or any other character. An r before digits belongs to them.</summary>
    [GeneratedRegex(Mark + @"?[0-9]+|\p{L}+?(?=(?<!\p{Ll})r[0-9]|\P{L}|$)|.")]
    private static partial Regex Part { get; }

    /// <summary>A name that ends in the number of a replica, as in A_r2 or H101r002.</summary>
    [GeneratedRegex(@"^(?<run>.*[\p{L}0-9].*?)(?<replica>" + Mark + "[0-9]+)$")]
    private static partial Regex Marked { get; }

    public static string WithoutGzip(string name) =>
        name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    /// <param name="paths">Full and distinct.</param>
    /// <param name="ensemble">Null for the common stem.</param>
    /// <param name="areFolders">The names of folders have no extension.</param>
    public static string[] Of(string[] paths, string? ensemble, bool areFolders)
    {
        string[] stems = Array.ConvertAll(paths, path => areFolders ? Path.GetFileName(path) : Stem(path));
        Match[] marked = Array.ConvertAll(stems, stem => Marked.Match(stem));
        if (paths.Length == 1)
        {
            return
            [
                marked[0].Success && ensemble?.Contains('|') != true
                    ? $"{ensemble ?? Trim(marked[0].Groups["run"].Value)}|{marked[0].Groups["replica"].Value}"
                    : ensemble ?? stems[0],
            ];
        }

        if (
            ensemble is null
            && Array.TrueForAll(marked, match => match.Success)
            && marked.Select(match => Trim(match.Groups["run"].Value)).Distinct().ToList() is { Count: > 1 } runs
        )
        {
            throw Fault.Data(
                "DifferentEnsembles",
                $"The files seem to be replicas of different ensembles: {Fault.List(runs)}. Read each by itself, or give -Ensemble if they are one."
            );
        }

        if (ensemble?.Contains('|') == true)
        {
            throw Fault.Argument(
                "BadName",
                $"-Ensemble '{ensemble}' names one replica, but there are {paths.Length}. Leave out the '|' and what follows it."
            );
        }

        // Files of one name are told apart by their folders.
        bool byFolder = stems.Distinct().Count() < stems.Length;
        string[] texts = byFolder
            ? [.. paths.Zip(stems, (path, stem) => Path.Join(Path.GetDirectoryName(path), stem).Replace('\\', '/'))]
            : stems;
        if (texts.CountBy(text => text).FirstOrDefault(pair => pair.Value > 1).Key is { } twice)
        {
            throw new ObsFileException(
                paths[Array.IndexOf(texts, twice)],
                null,
                "RepeatedReplica",
                $"{paths[Array.LastIndexOf(texts, twice)]} has the same name but for its ending, and would be the same replica.",
                FaultKind.Argument
            );
        }

        string[][] parts = Array.ConvertAll(texts, text => Part.Matches(text).Select(match => match.Value).ToArray());
        int most = Math.Max(0, parts.Min(part => part.Length) - 1);
        int before = Enumerable.Range(0, most).TakeWhile(k => parts.All(part => part[k] == parts[0][k])).Count();
        int after = Enumerable
            .Range(1, most - before)
            .TakeWhile(k => parts.All(part => part[^k] == parts[0][^k]))
            .Count();
        ensemble ??=
            new[]
            {
                stems.Distinct().Count() == 1 ? stems[0] : "",
                Path.GetFileName(Trim(string.Concat(parts[0][..before]))),
                Trim(string.Concat(parts[0][^after..])),
                Path.GetFileName(Path.GetDirectoryName(paths[0])),
            }.FirstOrDefault(name => !string.IsNullOrWhiteSpace(name))
            ?? throw Fault.Argument("BadName", $"The files have no common stem. Give -Ensemble.");
        return
        [
            .. parts
                .Select(part => string.Concat(part[before..^after]))
                .Select(own => $"{ensemble}|{(own.All(char.IsAsciiDigit) ? "r" : "")}{own}"),
        ];
    }

    private static string Trim(string text) => text.Trim('_', '-', '.', ' ', '/', '(', ')');

    /// <summary>An ending with a digit, as in run.1 or beta3.4, is no extension.</summary>
    private static string Stem(string path) =>
        WithoutGzip(Path.GetFileName(path)) is var name
        && name.LastIndexOf('.') is > 0 and var dot
        && !name.AsSpan(dot).ContainsAnyInRange('0', '9')
            ? name[..dot]
            : name;
}
