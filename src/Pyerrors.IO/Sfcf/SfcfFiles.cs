using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>A run of sfcf, placed by the names of its file and folders.</summary>
/// <param name="Replica">The run name of its replica.</param>
/// <param name="Series">The same for all runs of a replica that should have the same correlators.</param>
/// <param name="Number">The configuration; null if the file ends before it is told.</param>
/// <param name="Run">The content.</param>
internal sealed record SfcfEntry(string Replica, string Series, int? Number, SfcfRun Run);

/// <summary>
/// The three layouts of sfcf's output: separate, <c>replica/cfg12/f_A</c>; compact, <c>replica/replica_n12</c>; and appended,
/// <c>replica.f_A</c> with the configuration numbers inside.
/// </summary>
internal sealed partial class SfcfFiles
{
    private readonly Regex? pattern;

    public SfcfFiles(string? configurationPattern)
    {
        try
        {
            pattern = configurationPattern is null
                ? null
                : new(configurationPattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw Fault.Argument(
                "BadPattern",
                $"-ConfigurationPattern is not a usable regular expression: {fault.Message}"
            );
        }
    }

    public static bool IsParameterFile(string path) =>
        Path.GetFileName(path).StartsWith("parameters", StringComparison.Ordinal);

    /// <summary>The files themselves and what is in the folders, without those that by their names hold other correlators.</summary>
    public static string[] Find(IEnumerable<string> paths, IReadOnlyList<string> names)
    {
        EnumerationOptions below = new()
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 2,
            IgnoreInaccessible = false,
        };
        string[] files =
        [
            .. paths
                .Select(Path.GetFullPath)
                .SelectMany(path =>
                    Directory.Exists(path)
                        ? Directory.GetFiles(path, "*", below).Where(IsOutput).Order(NaturalOrder.Instance)
                        : (IEnumerable<string>)[path]
                )
                .Distinct(),
        ];
        bool Holds(string file, string name) =>
            Plain(file) == name || Plain(file).EndsWith("." + name, StringComparison.Ordinal);
        if (!names.All(name => files.Any(file => Holds(file, name))))
        {
            return files;
        }

        // Only a file that differs from a wanted one just by the correlator's name can be passed over unseen.
        static string Stem(string file) =>
            Path.Join(Path.GetDirectoryName(file), Plain(file)[..(Plain(file).LastIndexOf('.') + 1)]);
        HashSet<string> wanted = [.. files.Where(file => names.Any(name => Holds(file, name)))],
            stems = [.. wanted.Select(Stem)];
        return Array.FindAll(
            files,
            file => wanted.Contains(file) || IsParameterFile(file) || !stems.Contains(Stem(file))
        );
    }

    public IEnumerable<SfcfEntry> Place(string path, SfcfParser content)
    {
        string name = Plain(path),
            folder = Path.GetDirectoryName(path)!;
        List<SfcfRun> runs = content.Runs.Count > 0 ? content.Runs : [new(path, 1) { IsCut = true }];
        if (ConfigurationFolder().Match(Path.GetFileName(folder)) is { Success: true } separate)
        {
            return runs.Select(run => new SfcfEntry(
                Path.GetFileName(Path.GetDirectoryName(folder))!,
                name,
                Parse(separate.Groups[1].Value, run),
                run
            ));
        }

        string? ending = content
            .Keys.Select(key => "." + key.Name)
            .FirstOrDefault(ending => name.EndsWith(ending, StringComparison.Ordinal));
        if (ending is null && runs.Count == 1 && Match(name) is { } compact)
        {
            // pyerrors takes the folder's name. That will not do where the files of several replicas share a folder.
            string stem = CompactEnd().Replace(name[..compact.Index], ""),
                parent = Path.GetFileName(folder);
            string own = ReplicaSet.ReplicaPart(stem);
            bool isInOwnFolder =
                own.Length == 0
                    ? ReplicaSet.ReplicaPart(parent).Length > 0 || stem.Length == 0
                    : own == ReplicaSet.ReplicaPart(parent);
            return [new(isInOwnFolder ? parent : stem, "", Parse(compact.Value, runs[0]), runs[0])];
        }

        string replica = ending is null ? ReplicaSet.RunName(name) : name[..^ending.Length];
        return runs.Select(run => new SfcfEntry(
            replica,
            name[replica.Length..],
            run.IsCut ? null : FromGaugeName(run),
            run
        ));
    }

    private static string Plain(string path) =>
        Path.GetFileName(path) is var name && name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name;

    /// <summary>Leaves out logs, input files and editors' copies.</summary>
    private static bool IsOutput(string path) =>
        !path.EndsWith('~') && Path.GetExtension(path) is not (".log" or ".out" or ".err" or ".in" or ".bak" or ".sh");

    private static int Parse(string digits, SfcfRun run) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new ObsFileException(
                run.Path,
                run.Place,
                "NoConfigurationNumber",
                $"'{digits}' is not a configuration number."
            );

    [GeneratedRegex("^cfg([0-9]+)$")]
    private static partial Regex ConfigurationFolder();

    [GeneratedRegex("_?n?$")]
    private static partial Regex CompactEnd();

    [GeneratedRegex("n([0-9]+)", RegexOptions.RightToLeft)]
    private static partial Regex MarkedNumber();

    [GeneratedRegex(@"(?<![0-9r])([0-9]+)(\.[A-Za-z]+)?$")]
    private static partial Regex LastNumber();

    private Group? Match(string name) =>
        (
            pattern?.Match(name)
            ?? (
                MarkedNumber().Match(name) is { Success: true } marked
                && name.AsSpan(marked.Index + marked.Length) is [] or ['.', ..]
                    ? marked
                    : LastNumber().Match(name)
            )
        )
            is { Success: true } match
            ? match.Groups[Math.Min(1, match.Groups.Count - 1)]
            : null;

    private int FromGaugeName(SfcfRun run) =>
        Match(pattern is null ? Path.GetFileName(run.GaugeName ?? "") : run.GaugeName ?? "") is { } number
            ? Parse(number.Value, run)
            : throw new ObsFileException(
                run.Path,
                run.Place,
                "NoConfigurationNumber",
                $"The gauge_name '{run.GaugeName}' does not end in a configuration number, such as n12. Say where it is with -ConfigurationPattern."
            );
}
