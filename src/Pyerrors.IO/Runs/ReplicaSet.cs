using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// The replicas that a reader was given: their order, their names, and the configurations to take from each.
/// </summary>
internal sealed partial class ReplicaSet
{
    /// <summary>Enough to paste into a job that measures them, and no flood.</summary>
    private const int MostMissingShown = 1000;

    private readonly RunOptions options;
    private readonly FileContext context;

    /// <param name="runs">
    /// For each replica as given: its file or folder, and the run name that holds ensemble and replica.
    /// </param>
    /// <param name="options">The user's choices.</param>
    /// <param name="context">Gets the warnings.</param>
    public ReplicaSet(IReadOnlyList<(string Path, string Run)> runs, RunOptions? options, FileContext context)
    {
        options ??= RunOptions.Default;
        this.options = options;
        this.context = context;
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
        CheckNames();
    }

    public int Count => Order.Length;

    /// <summary>The place of each replica among those given.</summary>
    public int[] Order { get; }

    public string[] Paths { get; }

    public string[] Names { get; }

    /// <summary>Replicas with one file each.</summary>
    public static ReplicaSet OfFiles(IEnumerable<string> paths, RunOptions? options, FileContext context) =>
        new([.. paths.Select(path => (path, RunName(Path.GetFileName(path))))], options, context);

    /// <summary>
    /// A file's name without its endings. A point before a digit, as in <c>b3.4r1.ms.dat</c>, is part of the name.
    /// </summary>
    public static string RunName(string fileName)
    {
        int replica = ReplicaMark().Match(fileName).Index;
        Match ending = Ending().Match(fileName, replica);
        return ending.Success && ending.Index > 0 ? fileName[..ending.Index] : fileName;
    }

    /// <summary>The end of a run name from its replica number on, such as <c>r001</c>; empty if it has none.</summary>
    public static string ReplicaPart(string run)
    {
        // pyerrors splits at the first r. Where no digit follows that one, it is a letter of a word.
        MatchCollection marks = ReplicaMark().Matches(run);
        if (marks.Count == 0)
        {
            return "";
        }

        Match mark = marks[0].Index == run.IndexOf('r') ? marks[0] : marks[^1];
        return run[mark.Index..];
    }

    /// <summary>The indices of the configurations to read, among the rising numbers that a replica has.</summary>
    public int[] Pick(int replica, IReadOnlyList<int> numbers)
    {
        if (numbers.Count == 0)
        {
            throw Error(replica, "TooFewSamples", $"There is no complete measurement.", FaultKind.Data);
        }

        string Has() => $"It has {ConfigurationList.From([.. numbers], Names[replica])}.";
        int first = Entry(options.First, replica, numbers[0]);
        int last = Entry(options.Last, replica, numbers[^1]);
        if (Math.Min(first, last) < numbers[0] || Math.Max(first, last) > numbers[^1])
        {
            throw Error(replica, "MissingConfiguration", $"Configurations {first} to {last} were asked for. {Has()}");
        }

        IReadOnlyList<int>? listed = Entry(options.Configurations, replica, null);
        int[] missing = [.. listed?.Except(numbers) ?? []];
        if (missing.Length > 0)
        {
            string shown = string.Join(',', missing.Take(MostMissingShown));
            throw Error(
                replica,
                "MissingConfiguration",
                $"It lacks {missing.Length} of the configurations asked for: {shown}. {Has()}"
            );
        }

        HashSet<int>? wanted = listed?.ToHashSet();
        bool IsWanted(int number) => number >= first && number <= last && (wanted is null || wanted.Contains(number));
        int[] inRange = [.. Enumerable.Range(0, numbers.Count).Where(i => IsWanted(numbers[i]))];
        int[] picked = Array.FindAll(inRange, i => ((long)numbers[i] - first) % options.Step == 0);
        if (picked.Length < Obs.MinimumSamples)
        {
            throw Error(
                replica,
                "TooFewSamples",
                $"{picked.Length} configurations are selected, but at least {Obs.MinimumSamples} are needed. {Has()}",
                FaultKind.Data
            );
        }

        if (options.Step > 1 && picked.Length == inRange.Length)
        {
            context.Warn(
                $"{Paths[replica]}: -Step {options.Step} leaves out nothing, since it counts in configuration "
                    + $"numbers. {Has()}"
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

    private ObsFileException Error(int replica, string id, Sentence message, FaultKind kind = FaultKind.Argument) =>
        new(Paths[replica], null, id, message, kind);

    private void CheckNames()
    {
        for (int r = 1; r < Count; r++)
        {
            int twin = Array.IndexOf(Names, Names[r]);
            if (twin < r)
            {
                throw Fault.Argument(
                    "RepeatedReplica",
                    $"{Paths[twin]} and {Paths[r]} would both be the replica '{Names[r]}'. Give one measurement for "
                        + $"each replica, or name them with -ReplicaName."
                );
            }

            if (Chain.EnsembleOf(Names[r]) != Chain.EnsembleOf(Names[0]))
            {
                throw Fault.Argument(
                    "DifferentEnsembles",
                    $"{Paths[0]} and {Paths[r]} seem to be of different ensembles, '{Names[0]}' and '{Names[r]}'. "
                        + $"Read them one at a time, or give -Ensemble or -ReplicaName if they are replicas of one."
                );
            }
        }
    }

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
                $"{role} has an entry for each replica, so give the files in natural order, as a wildcard does: "
                    + $"{Fault.List(Paths)}."
            );
        }
    }

    private string Name(string run, int replica)
    {
        string? ensemble = options.Ensemble;
        if (options.ReplicaNames.Count > 0)
        {
            string given = options.ReplicaNames[replica];
            bool isWhole = ensemble is null || given.StartsWith(ensemble + "|", StringComparison.Ordinal);
            return isWhole ? given : $"{ensemble}|{given}";
        }

        if (ensemble is not null && ensemble.Contains('|'))
        {
            return ensemble;
        }

        string part = ReplicaPart(run);
        if (ensemble is null && part.Length == run.Length)
        {
            throw Error(replica, "BadName", $"The name '{run}' does not tell the ensemble. Give -Ensemble.");
        }

        // Several runs without replica numbers are told apart by their whole names.
        if (part.Length == 0 && ensemble is not null && Count > 1)
        {
            part = run;
        }

        ensemble ??= run[..^part.Length];
        return part.Length > 0 ? $"{ensemble}|{part}" : ensemble;
    }
}
