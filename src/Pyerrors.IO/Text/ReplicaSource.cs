using System.Globalization;
using System.Text.RegularExpressions;
using Paths = System.IO.Path;

namespace Pyerrors.IO;

/// <summary>The files of one replica.</summary>
/// <param name="Name">The replica's full name.</param>
/// <param name="Path">Its file or folder.</param>
/// <param name="Files">With their configuration numbers, where each is one configuration.</param>
internal sealed partial record ReplicaSource(
    string Name,
    string Path,
    IReadOnlyList<(string Path, int? Configuration)> Files
)
{
    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits { get; }

    /// <summary>The replicas in natural order.</summary>
    public static ReplicaSource[] Find(IEnumerable<string> paths, SampleOptions options, Action<string> warn)
    {
        string[] given =
        [
            .. paths
                .Select(path => Paths.TrimEndingDirectorySeparator(SystemPath.Full(path)))
                .Order(NaturalOrder.Instance),
        ];
        if (given.Length == 0)
        {
            throw Fault.Argument("NoInput", $"There are no files to read.");
        }

        string? twice = given.CountBy(path => path).FirstOrDefault(pair => pair.Value > 1).Key;
        if (twice is not null)
        {
            throw new ObsFileException(twice, null, "RepeatedReplica", $"It is given twice.", FaultKind.Argument);
        }

        return options.FilePerConfiguration ? FromFolders(given, options, warn) : FromFiles(given, options, warn);
    }

    private static ReplicaSource[] FromFiles(string[] paths, SampleOptions options, Action<string> warn)
    {
        if (Array.Find(paths, Directory.Exists) is { } folder)
        {
            throw new ObsFileException(
                folder,
                null,
                "NotAFile",
                $"This is a folder. Give -FilePerConfiguration if it holds a file for each configuration, or a "
                    + $"wildcard for replicas.",
                FaultKind.Argument
            );
        }

        string[] names = ReplicaNames.Of(paths, options.Ensemble, areFolders: false);
        ReplicaNames.WarnIfAlone(paths, names, areFolders: false, warn);
        return [.. names.Zip(paths, (name, path) => new ReplicaSource(name, path, [(path, null)]))];
    }

    private static ReplicaSource[] FromFolders(string[] paths, SampleOptions options, Action<string> warn)
    {
        IEnumerable<string> files = paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [path]);
        IGrouping<string, string>[] folders = [.. files.GroupBy(path => Paths.GetDirectoryName(path)!)];
        string[] folderPaths = [.. folders.Select(folder => folder.Key)];
        string[] names = ReplicaNames.Of(folderPaths, options.Ensemble, areFolders: true);
        ReplicaNames.WarnIfAlone(folderPaths, names, areFolders: true, warn);
        var sources = new ReplicaSource[folders.Length];
        for (int r = 0; r < sources.Length; r++)
        {
            sources[r] = new(names[r], folders[r].Key, Number(folders[r], options.ConfigurationPattern, warn));
        }

        return sources;
    }

    private static string[] FilesIn(string folder)
    {
        string[] files = Directory.GetFiles(folder, "*", new EnumerationOptions { IgnoreInaccessible = false });
        if (files.Length == 0)
        {
            throw new ObsFileException(
                folder,
                null,
                "NoData",
                $"The folder has no files. For a folder of replicas, add '/*' to the path."
            );
        }

        return [.. files.Order(NaturalOrder.Instance)];
    }

    private static (string, int?)[] Number(IGrouping<string, string> folder, string? pattern, Action<string> warn)
    {
        Func<string, string?> digitsOf = pattern is null ? VaryingDigits(folder) : Capture(pattern);
        SortedDictionary<int, string> files = [];
        foreach (string path in folder)
        {
            if (digitsOf(Paths.GetFileName(path)) is not { } digits)
            {
                warn($"{path}: left out, since its name has no configuration number.");
            }
            else if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            {
                throw new ObsFileException(
                    path,
                    null,
                    "NotAnInteger",
                    $"'{digits}' in its name is not a configuration number from 0 to {int.MaxValue}."
                );
            }
            else if (!files.TryAdd(number, path))
            {
                throw new ObsFileException(
                    path,
                    null,
                    "RepeatedConfiguration",
                    $"Configuration {number} is repeated: {files[number]} has it too."
                );
            }
        }

        return [.. files.Select(file => (file.Value, (int?)file.Key))];
    }

    /// <summary>The names must be alike but for one run of digits.</summary>
    private static Func<string, string?> VaryingDigits(IGrouping<string, string> folder)
    {
        string[] names =
        [
            .. folder
                .Select(path => ReplicaNames.WithoutGzip(Paths.GetFileName(path)))
                .Where(name => Digits.IsMatch(name)),
        ];
        if (names.Length == 0)
        {
            return _ => null;
        }

        string form = Digits.Replace(names[0], "/");
        if (Array.Find(names, name => Digits.Replace(name, "/") != form) is { } unlike)
        {
            throw Unlike(folder.Key, names[0], unlike);
        }

        string[][] runs = Array.ConvertAll(names, DigitRuns);
        int[] varying = [.. Enumerable.Range(0, runs[0].Length).Where(k => runs.Any(run => run[k] != runs[0][k]))];
        if (varying.Length > 1)
        {
            throw Unlike(folder.Key, names[0], names[^1]);
        }

        int place = varying.Length == 1 ? varying[0] : runs[0].Length - 1;
        return name => DigitRuns(name).ElementAtOrDefault(place);
    }

    private static string[] DigitRuns(string name) => [.. Digits.Matches(name).Select(match => match.Value)];

    private static ObsFileException Unlike(string folder, string one, string other) =>
        new(
            folder,
            null,
            "AmbiguousFormat",
            $"The names '{one}' and '{other}' differ in more than one number. Choose the files with a "
                + $"wildcard, or give -ConfigurationPattern."
        );

    private static Func<string, string?> Capture(string pattern)
    {
        try
        {
            Regex regex = new(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
            return name =>
                regex.Match(name) is { Success: true } match
                    ? match.Groups[Math.Min(1, match.Groups.Count - 1)].Value
                    : null;
        }
        catch (Exception bad) when (bad is ArgumentException or NotSupportedException)
        {
            throw Fault.Argument(
                "BadOption",
                $"-ConfigurationPattern is not a usable regular expression: {bad.Message}"
            );
        }
    }
}
