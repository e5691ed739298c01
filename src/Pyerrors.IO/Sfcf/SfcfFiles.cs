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
/// The three layouts of sfcf's output: separate, <c>replica/cfg12/f_A</c>; compact, <c>replica/replica_n12</c>; and
/// appended, <c>replica.f_A</c> with the configuration numbers inside.
/// </summary>
internal sealed partial class SfcfFiles
{
    private readonly Regex? pattern;

    public SfcfFiles(string? configurationPattern)
    {
        if (configurationPattern is null)
        {
            return;
        }

        try
        {
            pattern = new(configurationPattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw Fault.Argument(
                "BadPattern",
                $"-ConfigurationPattern is not a usable regular expression: {fault.Message}"
            );
        }
    }

    [GeneratedRegex("_?n?$")]
    private static partial Regex CompactEnd { get; }

    [GeneratedRegex("n([0-9]+)", RegexOptions.RightToLeft)]
    private static partial Regex MarkedNumber { get; }

    [GeneratedRegex(@"(?<![0-9r])([0-9]+)(\.[A-Za-z]+)?$")]
    private static partial Regex LastNumber { get; }

    public List<SfcfEntry> Place(string path, SfcfParser content)
    {
        string name = SfcfFolders.NameOf(path).ToString();
        ReadOnlySpan<char> folder = Path.GetDirectoryName(path.AsSpan());
        List<SfcfRun> runs = content.Runs.Count > 0 ? content.Runs : [new(path, 1) { IsCut = true }];
        ReadOnlySpan<char> digits = SfcfFolders.ConfigurationOf(folder);
        if (!digits.IsEmpty)
        {
            string above = Path.GetFileName(Path.GetDirectoryName(folder)).ToString();
            int number = Parse(digits, runs[0]);
            return runs.ConvertAll(run => new SfcfEntry(above, name, number, run));
        }

        string? ending = content.NameInEnding;
        if (ending is null && runs.Count == 1 && NumberIn(name) is { } compact)
        {
            string own = CompactReplica(name[..compact.Index], Path.GetFileName(folder).ToString());
            return [new(own, "", Parse(compact.ValueSpan, runs[0]), runs[0])];
        }

        string replica = ending is null ? ReplicaSet.RunName(name) : name[..^(ending.Length + 1)];
        string series = name[replica.Length..];
        return runs.ConvertAll(run => new SfcfEntry(replica, series, run.IsCut ? null : FromGaugeName(run), run));
    }

    /// <summary>pyerrors takes the folder's name. That will not do where several replicas share a folder.</summary>
    private static string CompactReplica(string beforeNumber, string folder)
    {
        string stem = CompactEnd.Replace(beforeNumber, "");
        string ofFile = ReplicaSet.ReplicaPart(stem);
        string ofFolder = ReplicaSet.ReplicaPart(folder);
        bool isInOwnFolder = ofFile.Length > 0 ? ofFile == ofFolder : ofFolder.Length > 0 || stem.Length == 0;
        return isInOwnFolder ? folder : stem;
    }

    private static int Parse(ReadOnlySpan<char> digits, SfcfRun run) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw run.Error("NoConfigurationNumber", $"'{digits.ToString()}' is not a configuration number.");

    /// <summary>
    /// The last n with digits counts if it ends the name or its stem, and otherwise the last digits do.
    /// </summary>
    private static Match UsualNumberIn(string name)
    {
        Match marked = MarkedNumber.Match(name);
        bool isAtEnd = marked.Success && name.AsSpan(marked.Index + marked.Length) is [] or ['.', ..];
        return isAtEnd ? marked : LastNumber.Match(name);
    }

    private Group? NumberIn(string name)
    {
        Match match = pattern?.Match(name) ?? UsualNumberIn(name);
        return match.Success ? match.Groups[Math.Min(1, match.Groups.Count - 1)] : null;
    }

    private int FromGaugeName(SfcfRun run)
    {
        string gauge = run.GaugeName ?? "";
        Group number =
            NumberIn(pattern is null ? Path.GetFileName(gauge) : gauge)
            ?? throw run.Error(
                "NoConfigurationNumber",
                $"The gauge_name '{gauge}' does not end in a configuration number, such as n12. "
                    + $"Say where it is with -ConfigurationPattern."
            );
        return Parse(number.ValueSpan, run);
    }
}
