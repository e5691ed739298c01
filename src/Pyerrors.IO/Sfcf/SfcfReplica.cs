namespace Pyerrors.IO;

/// <summary>The complete runs of one replica, in series that should have the same correlators.</summary>
internal sealed class SfcfReplica(IEnumerable<SfcfEntry> entries, ReplicaSet replicas, int index, FileContext context)
{
    private readonly SfcfEntry[][] series =
    [
        .. entries.GroupBy(entry => entry.Series).Select(runs => Complete([.. runs], context)),
    ];

    /// <summary>The selection is made once for a series, so that it warns once.</summary>
    private readonly Dictionary<SfcfEntry[], int[]> picked = [];

    /// <summary>A replica's only file, or the folder of its files.</summary>
    public static string PlaceOf(IEnumerable<SfcfEntry> replica)
    {
        string place = replica.First().Run.Path;
        bool IsWithin(string path) =>
            path.StartsWith(place, StringComparison.Ordinal)
            && (path.Length == place.Length || path[place.Length] == Path.DirectorySeparatorChar);

        foreach (SfcfEntry entry in replica)
        {
            while (!IsWithin(entry.Run.Path) && Path.GetDirectoryName(place) is { } parent)
            {
                place = parent;
            }
        }

        return place;
    }

    /// <summary>
    /// Adds a correlator on the selected configurations, and tells whether it has no time dependence.
    /// </summary>
    public bool AddTo(Measurements table, SfcfKey key, ComplexPart part)
    {
        SfcfEntry[] runs = SeriesWith(key);
        if (!picked.TryGetValue(runs, out int[]? indices))
        {
            indices = replicas.Pick(index, Array.ConvertAll(runs, entry => entry.Number!.Value));
            picked[runs] = indices;
        }

        bool isScalar = false;
        foreach (int i in indices)
        {
            int number = runs[i].Number!.Value;
            SfcfRun run = runs[i].Run;
            SfcfBlock block =
                run.Blocks.GetValueOrDefault(key)
                ?? throw run.Error("MissingCorrelator", $"Configuration {number} lacks '{key}', which others have.");
            table.Add(index, number, Measurements.Take(block.Pairs, part), run.Path, SfcfRun.PlaceOf(block.Line));
            isScalar = block.IsScalar;
        }

        return isScalar;
    }

    /// <summary>
    /// The runs in the order of their configurations, without a last one that a job is still writing.
    /// </summary>
    private static SfcfEntry[] Complete(List<SfcfEntry> runs, FileContext context)
    {
        DropUnfinished(runs, context);
        if (runs.Find(entry => entry.Run.IsCut) is { } cut)
        {
            throw cut.Run.Error(
                "Truncated",
                $"The file ends too early, and is not the last of its replica. Repair it or move it away."
            );
        }

        SfcfEntry[] sorted = [.. runs.OrderBy(entry => entry.Number!.Value)];
        for (int i = 1; i < sorted.Length; i++)
        {
            SfcfRun before = sorted[i - 1].Run;
            SfcfRun run = sorted[i].Run;
            if (sorted[i].Number == sorted[i - 1].Number)
            {
                throw run.Error(
                    "RepeatedConfiguration",
                    $"Configuration {sorted[i].Number} is also in {before.Path}, {before.Place}."
                );
            }
        }

        return sorted;
    }

    private static void DropUnfinished(List<SfcfEntry> runs, FileContext context)
    {
        // In an appended file the newest run is the last in the file, whatever its number.
        bool isAppended = runs.TrueForAll(entry => entry.Run.Path == runs[0].Run.Path);
        SfcfRun last = (isAppended ? runs[^1] : runs.MaxBy(entry => entry.Number ?? int.MaxValue)!).Run;
        bool isShortest = runs.Count > 1 && runs.TrueForAll(entry => entry.Run == last || entry.Run.Rows > last.Rows);
        if (!last.IsCut && !isShortest)
        {
            return;
        }

        runs.RemoveAll(entry => entry.Run == last);

        // A lone bracket at the end was taken for a new run, but may have begun another correlator of the one before.
        bool followsShortRun = runs.Count > 1 && runs[^1].Run.Path == last.Path && runs[^1].Run.Rows < runs[0].Run.Rows;
        if (last.GaugeName is null && followsShortRun)
        {
            last = runs[^1].Run;
            runs.RemoveAt(runs.Count - 1);
        }

        context.Warn(
            $"{last.Path}, {last.Place}: the last configuration is cut short and was dropped. "
                + $"The job may still be running."
        );
    }

    private SfcfEntry[] SeriesWith(SfcfKey key)
    {
        string place = replicas.Paths[index];
        SfcfEntry[][] holders = Array.FindAll(series, runs => runs.Any(entry => entry.Run.Blocks.ContainsKey(key)));
        if (holders.Length == 0)
        {
            throw new ObsFileException(
                place,
                null,
                "MissingCorrelator",
                $"This replica has no complete measurement of '{key}'."
            );
        }

        if (holders.Length > 1)
        {
            throw new ObsFileException(
                place,
                null,
                "AmbiguousMatch",
                $"'{key}' is both in {holders[0][0].Run.Path} and in {holders[1][0].Run.Path}. Give only one of them.",
                FaultKind.Argument
            );
        }

        return holders[0];
    }
}
