using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>The replicas that a reader was given: their order, their names, and the configurations to take from each.</summary>
internal sealed partial class ReplicaSet
{
    private readonly RunOptions options;
    private readonly FileContext context;

    /// <param name="runs">For each replica as given: its file or folder, and the run name that holds ensemble and replica.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="context">Gets the warnings.</param>
    public ReplicaSet(IReadOnlyList<(string Path, string Run)> runs, RunOptions? options, FileContext context)
    {
        (this.options, this.context) = (options ??= RunOptions.Default, context);
        if (runs.Count == 0)
        {
            throw Fault.Argument("NoInput", $"There are no files to read.");
        }

        Order =
        [
            .. Enumerable
                .Range(0, runs.Count)
                .OrderBy(r => runs[r].Run, NaturalOrder.Instance)
                .ThenBy(r => runs[r].Path, NaturalOrder.Instance),
        ];
        Paths = [.. Order.Select(r => runs[r].Path)];
        CheckList(options.First.Count, "-First");
        CheckList(options.Last.Count, "-Last");
        CheckList(options.Configurations.Count, "-Configuration");
        CheckList(options.ReplicaNames.Count, "-ReplicaName", canBeShared: false);
        Names = [.. Order.Select((given, r) => Name(runs[given].Run, r))];
        for (int r = 1; r < Count; r++)
        {
            if (Array.IndexOf(Names, Names[r]) is var twin && twin < r)
            {
                throw Fault.Argument(
                    "RepeatedReplica",
                    $"{Paths[twin]} and {Paths[r]} would both be the replica '{Names[r]}'. Give one measurement for each replica, or name them with -ReplicaName."
                );
            }

            if (Chain.EnsembleOf(Names[r]) != Chain.EnsembleOf(Names[0]))
            {
                throw Fault.Argument(
                    "DifferentEnsembles",
                    $"{Paths[0]} and {Paths[r]} seem to be of different ensembles, '{Names[0]}' and '{Names[r]}'. Read them one at a time, or give -Ensemble or -ReplicaName if they are replicas of one."
                );
            }
        }
    }

    public int Count => Order.Length;

    /// <summary>The place of each replica among those given.</summary>
    public int[] Order { get; }

    public string[] Paths { get; }

    public string[] Names { get; }

    /// <summary>Replicas with one file each.</summary>
    public static ReplicaSet OfFiles(IEnumerable<string> paths, RunOptions? options, FileContext context) =>
        new([.. paths.Select(path => (path, RunName(Path.GetFileName(path))))], options, context);

    /// <summary>A file's name without its endings. A point before a digit, as in <c>b3.4r1.ms.dat</c>, is part of the name.</summary>
    public static string RunName(string fileName)
    {
        int replica = ReplicaMark().Match(fileName).Index;
        return Ending().Match(fileName, replica) is { Success: true, Index: > 0 } ending
            ? fileName[..ending.Index]
            : fileName;
    }

    /// <summary>The end of a run name from its replica number on, such as <c>r001</c>; empty if it has none.</summary>
    public static string ReplicaPart(string run)
    {
        // pyerrors splits at the first r. Where no digit follows that one, it is a letter of a word.
        MatchCollection marks = ReplicaMark().Matches(run);
        return marks.Count == 0 ? "" : run[(marks[0].Index == run.IndexOf('r') ? marks[0] : marks[^1]).Index..];
    }

    /// <summary>The indices of the configurations to read, among the rising numbers that a replica has.</summary>
    public int[] Pick(int replica, IReadOnlyList<int> numbers)
    {
        string path = Paths[replica];
        if (numbers.Count == 0)
        {
            throw new ObsFileException(path, null, "TooFewSamples", $"There is no complete measurement.");
        }

        IReadOnlyList<int>? listed = Entry(options.Configurations, replica, null);
        int first = Entry(options.First, replica, numbers[0]),
            last = Entry(options.Last, replica, numbers[^1]);
        string has = $"It has {ConfigurationList.From([.. numbers], Names[replica])}.";
        if (Math.Min(first, last) < numbers[0] || Math.Max(first, last) > numbers[^1])
        {
            throw new ObsFileException(
                path,
                null,
                "MissingConfiguration",
                $"Configurations {first} to {last} were asked for. {has}",
                FaultKind.Argument
            );
        }

        if (listed?.Except(numbers).ToArray() is { Length: > 0 } missing)
        {
            throw new ObsFileException(
                path,
                null,
                "MissingConfiguration",
                $"It lacks {missing.Length} of the configurations asked for: {string.Join(',', missing.Take(1000))}. {has}",
                FaultKind.Argument
            );
        }

        HashSet<int>? wanted = listed?.ToHashSet();
        int[] inRange =
        [
            .. Enumerable
                .Range(0, numbers.Count)
                .Where(i => numbers[i] >= first && numbers[i] <= last && wanted?.Contains(numbers[i]) != false),
        ];
        int[] picked = Array.FindAll(inRange, i => ((long)numbers[i] - first) % options.Step == 0);
        if (picked.Length < Obs.MinimumSamples)
        {
            throw new ObsFileException(
                path,
                null,
                "TooFewSamples",
                $"{picked.Length} configurations are selected, but at least {Obs.MinimumSamples} are needed. {has}"
            );
        }

        if (options.Step > 1 && picked.Length == inRange.Length)
        {
            context.Warn(
                $"{path}: -Step {options.Step} leaves out nothing, since it counts in configuration numbers. {has}"
            );
        }

        return picked;
    }

    private static T Entry<T>(IReadOnlyList<T> list, int replica, T otherwise) =>
        list.Count == 0 ? otherwise : list[Math.Min(replica, list.Count - 1)];

    [GeneratedRegex("r[0-9]")]
    private static partial Regex ReplicaMark();

    [GeneratedRegex(@"\.[^0-9]")]
    private static partial Regex Ending();

    private void CheckList(int length, string role, bool canBeShared = true)
    {
        if (length > (canBeShared ? 1 : 0) && length != Count)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"{role} has {length} entries for {Count} replicas: {Fault.List(Paths)}."
            );
        }

        // The list could be meant in either order, and the wrong one would go unnoticed.
        if (length > 1 && !Order.SequenceEqual(Enumerable.Range(0, Count)))
        {
            throw Fault.Argument(
                "AmbiguousOrder",
                $"{role} has an entry for each replica, so give the files in natural order, as a wildcard does: {Fault.List(Paths)}."
            );
        }
    }

    private string Name(string run, int replica)
    {
        string? ensemble = options.Ensemble;
        if (options.ReplicaNames.Count > 0)
        {
            string given = options.ReplicaNames[replica];
            return ensemble is null || given.StartsWith(ensemble + "|", StringComparison.Ordinal)
                ? given
                : $"{ensemble}|{given}";
        }

        if (ensemble is not null && ensemble.Contains('|'))
        {
            return ensemble;
        }

        string part = ReplicaPart(run);
        ensemble ??=
            part.Length < run.Length
                ? run[..^part.Length]
                : throw new ObsFileException(
                    Paths[replica],
                    null,
                    "BadName",
                    $"The name '{run}' does not tell the ensemble. Give -Ensemble.",
                    FaultKind.Argument
                );
        return part.Length > 0 ? $"{ensemble}|{part}"
            : Count > 1 && options.Ensemble is not null && run.Length > 0 ? $"{ensemble}|{run}"
            : ensemble;
    }
}
