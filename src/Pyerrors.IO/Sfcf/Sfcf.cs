using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Reads the Schrödinger functional correlators that sfcf writes, in any of its layouts and versions.</summary>
public static class Sfcf
{
    /// <summary>The files that are read side by side between two reports of progress.</summary>
    private const int Batch = 64;

    /// <summary>Reads all selected correlators in one pass over the files.</summary>
    /// <param name="paths">Files, replica folders, or folders of those.</param>
    /// <param name="selection">Which correlators.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>A <see cref="Corr"/> for each correlator in time and an <see cref="Obs"/> for each from boundary to boundary, or their complex kinds.</returns>
    public static OrderedDictionary<SfcfKey, Quantity> Read(
        IEnumerable<string> paths,
        SfcfSelection selection,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        context ??= FileContext.Default;
        string[] given = [.. paths];
        ILookup<bool, string> files = SfcfFiles.Find(given, selection.Names).ToLookup(SfcfFiles.IsParameterFile);
        (List<SfcfEntry> entries, SfcfKey[] present) = Parse([.. files[false]], selection, context);
        if (present.Length == 0)
        {
            throw new ObsFileException(
                given.FirstOrDefault() ?? "",
                null,
                "WrongFormat",
                $"There is no correlator of sfcf here."
            );
        }

        SfcfKey[] keys = selection.Resolve(present, given[0]);
        IGrouping<string, SfcfEntry>[] groups = [.. entries.GroupBy(entry => entry.Replica)];
        ReplicaSet replicas = new([.. groups.Select(group => (Describe(group), group.Key))], options, context);
        CheckHashes(entries, files[true], selection.ParameterHash, context);

        SfcfEntry[][][] series =
        [
            .. replicas.Order.Select(r =>
                groups[r].GroupBy(entry => entry.Series).Select(runs => Complete([.. runs], context)).ToArray()
            ),
        ];
        Dictionary<SfcfEntry[], int[]> picked = [];
        OrderedDictionary<SfcfKey, Quantity> results = [];
        foreach (SfcfKey key in keys)
        {
            Measurements table = new(replicas);
            bool isScalar = false;
            for (int r = 0; r < replicas.Count; r++)
            {
                SfcfEntry[] runs = Holder(series[r], key, replicas.Paths[r]);
                foreach (
                    int i in picked.TryGetValue(runs, out int[]? known)
                        ? known
                        : picked[runs] = replicas.Pick(r, [.. runs.Select(entry => entry.Number!.Value)])
                )
                {
                    (int number, SfcfRun run) = (runs[i].Number!.Value, runs[i].Run);
                    SfcfBlock block =
                        run.Blocks.GetValueOrDefault(key)
                        ?? throw new ObsFileException(
                            run.Path,
                            run.Place,
                            "MissingCorrelator",
                            $"Configuration {number} lacks '{key}', which others have."
                        );
                    table.Add(
                        r,
                        number,
                        Measurements.Take(block.Pairs, selection.Part),
                        run.Path,
                        SfcfRun.PlaceOf(block.Line)
                    );
                    isScalar = block.IsScalar;
                }
            }

            results[key] = table.ToQuantity(selection.Part, key.ToString(), isScalar);
        }

        return results;
    }

    private static (List<SfcfEntry> Entries, SfcfKey[] Keys) Parse(
        string[] files,
        SfcfSelection selection,
        FileContext context
    )
    {
        SfcfFiles layouts = new(selection.ConfigurationPattern);
        FileContext silent = context with { Progress = null };
        List<SfcfEntry> entries = [];
        OrderedDictionary<SfcfKey, bool> keys = [];
        for (int start = 0; start < files.Length; start += Batch)
        {
            context.Progress?.Invoke(files[start], (double)start / files.Length);
            SfcfParser[] parsers =
            [
                .. files.Skip(start).Take(Batch).Select(file => new SfcfParser(file, selection.Accepts)),
            ];
            Work.For(parsers.Length, long.MaxValue, i => parsers[i].Parse(silent));
            for (int i = 0; i < parsers.Length; i++)
            {
                entries.AddRange(layouts.Place(files[start + i], parsers[i]));
                parsers[i].Keys.ForEach(key => keys.TryAdd(key, true));
            }
        }

        return (entries, [.. keys.Keys]);
    }

    /// <summary>A replica's only file, or the folder of its files.</summary>
    private static string Describe(IEnumerable<SfcfEntry> replica)
    {
        string place = replica.First().Run.Path;
        while (
            replica.Any(entry =>
                !entry.Run.Path.StartsWith(place + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                && entry.Run.Path != place
            ) && Path.GetDirectoryName(place) is { } parent
        )
        {
            place = parent;
        }

        return place;
    }

    /// <summary>The runs in the order of their configurations, without a last one that a job is still writing.</summary>
    private static SfcfEntry[] Complete(List<SfcfEntry> runs, FileContext context)
    {
        // In an appended file the newest run is the last in the file, whatever its number.
        SfcfEntry last = runs.All(entry => entry.Run.Path == runs[0].Run.Path)
            ? runs[^1]
            : runs.MaxBy(entry => entry.Number ?? int.MaxValue)!;
        runs.Remove(last);
        if (last.Run.IsCut || (runs.Count > 0 && last.Run.Rows < runs.Min(entry => entry.Run.Rows)))
        {
            // A lone bracket at the end was taken for a new run, but may have begun another correlator of the one before.
            if (
                last.Run.GaugeName is null
                && runs is [var model, .., var before]
                && before.Run.Path == last.Run.Path
                && before.Run.Rows < model.Run.Rows
            )
            {
                runs.Remove(last = before);
            }

            context.Warn(
                $"{last.Run.Path}, {last.Run.Place}: the last configuration is cut short and was dropped. The job may still be running."
            );
        }
        else
        {
            runs.Add(last);
        }

        if (runs.Find(entry => entry.Run.IsCut) is { Run: var cut })
        {
            throw new ObsFileException(
                cut.Path,
                cut.Place,
                "Truncated",
                $"The file ends too early, and is not the last of its replica. Repair it or move it away."
            );
        }

        SfcfEntry[] sorted = [.. runs.OrderBy(entry => entry.Number)];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i].Number == sorted[i - 1].Number)
            {
                throw new ObsFileException(
                    sorted[i].Run.Path,
                    sorted[i].Run.Place,
                    "RepeatedConfiguration",
                    $"Configuration {sorted[i].Number} is also in {sorted[i - 1].Run.Path}, {sorted[i - 1].Run.Place}."
                );
            }
        }

        return sorted;
    }

    private static SfcfEntry[] Holder(SfcfEntry[][] series, SfcfKey key, string replica) =>
        Array.FindAll(series, runs => runs.Any(entry => entry.Run.Blocks.ContainsKey(key))) switch
        {
            [var only] => only,
            [] => throw new ObsFileException(
                replica,
                null,
                "MissingCorrelator",
                $"This replica has no complete measurement of '{key}'."
            ),
            var several => throw new ObsFileException(
                replica,
                null,
                "AmbiguousMatch",
                $"'{key}' is both in {several[0][0].Run.Path} and in {several[1][0].Run.Path}. Give only one of them.",
                FaultKind.Argument
            ),
        };

    private static void CheckHashes(
        List<SfcfEntry> entries,
        IEnumerable<string> parameterFiles,
        string? expected,
        FileContext context
    )
    {
        (string? Hash, string Place)[] hashes =
        [
            .. entries
                .Where(entry => entry.Run is { IsCut: false, Hash: not null })
                .DistinctBy(entry => entry.Run.Hash)
                .Select(entry => (entry.Run.Hash, $"{entry.Run.Path}, {entry.Run.Place}"))
                .Concat(parameterFiles.Select(file => (Hash: HashOfParameters(file), file)))
                .Where(found => found.Hash is not null)
                .DistinctBy(found => found.Hash),
        ];
        string list = Fault.List(hashes.Select(found => $"{found.Hash} in {found.Place}"));
        if (
            expected is not null
            && (hashes.Length != 1 || !expected.Equals(hashes[0].Hash, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw Fault.Data(
                "DifferentParameters",
                $"The parameter hash should be {expected}, but the files have: {list}."
            );
        }

        if (hashes.Length > 1)
        {
            context.Warn(
                $"The measurements were made with different parameters. Their hashes are first seen here: {list}."
            );
        }
    }

    private static string? HashOfParameters(string path) =>
        File.ReadLines(path)
            .LastOrDefault(line => line.StartsWith("# param_hash", StringComparison.Ordinal))
            ?["# param_hash".Length..].Trim();
}
