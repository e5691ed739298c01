using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Reads the Schrödinger functional correlators that sfcf writes, in any of its layouts and versions.
/// </summary>
public static class Sfcf
{
    /// <summary>The pieces of work that run side by side between two reports of progress.</summary>
    private const int PiecesInBatch = 32;

    /// <summary>So many small files make it worth handing a piece to another thread.</summary>
    private const int MostFilesInPiece = 32;

    /// <summary>Reads all selected correlators in one pass over the files.</summary>
    /// <param name="paths">Files, replica folders, or folders of those.</param>
    /// <param name="selection">Which correlators.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>
    /// A <see cref="Corr"/> for each correlator in time and an <see cref="Obs"/> for each from boundary to boundary, or
    /// their complex kinds.
    /// </returns>
    public static OrderedDictionary<SfcfKey, Quantity> Read(
        IEnumerable<string> paths,
        SfcfSelection selection,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        context ??= FileContext.Default;
        string[] given = [.. paths];
        string[] files = SfcfFolders.Find(given, selection.Names, context.Cancellation);
        string[] parameterFiles = Array.FindAll(files, SfcfFolders.IsParameterFile);
        Content content = ParseAll(
            Array.FindAll(files, file => !SfcfFolders.IsParameterFile(file)),
            selection,
            context
        );
        string firstPath = given.FirstOrDefault("");
        if (content.Keys.Count == 0)
        {
            throw new ObsFileException(firstPath, null, "WrongFormat", $"There is no correlator of sfcf here.");
        }

        SfcfKey[] keys = selection.Resolve([.. content.Keys.Distinct()], firstPath);
        IGrouping<string, SfcfEntry>[] groups = [.. content.Entries.GroupBy(entry => entry.Replica)];
        ReplicaSet names = new([.. groups.Select(group => (SfcfReplica.PlaceOf(group), group.Key))], options, context);
        CheckHashes(content.Entries, parameterFiles, selection.ParameterHash, context);

        SfcfReplica[] replicas =
        [
            .. names.Order.Select((group, r) => new SfcfReplica(groups[group], names, r, context)),
        ];
        OrderedDictionary<SfcfKey, Quantity> results = [];
        foreach (SfcfKey key in keys)
        {
            Measurements table = new(names);
            bool isScalar = false;
            foreach (SfcfReplica replica in replicas)
            {
                isScalar = replica.AddTo(table, key, selection.Part);
            }

            results[key] = table.ToQuantity(selection.Part, key.ToString(), isScalar);
        }

        return results;
    }

    private static Content ParseAll(string[] files, SfcfSelection selection, FileContext context)
    {
        SfcfFiles layouts = new(selection.ConfigurationPattern);
        FileContext silent = context with { Progress = null };
        Content Parse(string[] piece)
        {
            using SfcfReader reader = new(selection, silent);
            return new([.. piece.SelectMany(file => layouts.Place(file, reader.Read(file)))], reader.Keys);
        }

        Content all = new([], []);
        int filesInPiece = Math.Clamp(files.Length / PiecesInBatch, 1, MostFilesInPiece);
        int done = 0;
        foreach (string[][] batch in files.Chunk(filesInPiece).Chunk(PiecesInBatch))
        {
            context.Progress?.Invoke(files[done], (double)done / files.Length);
            var parsed = new Content[batch.Length];
            Work.For(batch.Length, long.MaxValue, i => parsed[i] = Parse(batch[i]));
            foreach (Content piece in parsed)
            {
                all.Entries.AddRange(piece.Entries);
                all.Keys.AddRange(piece.Keys);
            }

            done += batch.Sum(piece => piece.Length);
        }

        return all;
    }

    private static void CheckHashes(
        List<SfcfEntry> entries,
        string[] parameterFiles,
        string? expected,
        FileContext context
    )
    {
        OrderedDictionary<string, string> firstPlaces = [];
        foreach (SfcfRun run in entries.Select(entry => entry.Run))
        {
            if (!run.IsCut && run.Hash is not null && !firstPlaces.ContainsKey(run.Hash))
            {
                firstPlaces[run.Hash] = $"{run.Path}, {run.Place}";
            }
        }

        foreach (string file in parameterFiles)
        {
            if (HashOfParameters(file) is { } hash)
            {
                firstPlaces.TryAdd(hash, file);
            }
        }

        string list = Fault.List(firstPlaces.Select(found => $"{found.Key} in {found.Value}"));
        string? only = firstPlaces.Count == 1 ? firstPlaces.GetAt(0).Key : null;
        if (expected is not null && !expected.Equals(only, StringComparison.OrdinalIgnoreCase))
        {
            throw Fault.Data(
                "DifferentParameters",
                $"The parameter hash should be {expected}, but the files have: {list}."
            );
        }

        if (firstPlaces.Count > 1)
        {
            context.Warn(
                $"The measurements were made with different parameters. Their hashes are first seen here: {list}."
            );
        }
    }

    private static string? HashOfParameters(string path)
    {
        const string Mark = "# param_hash";
        string? line = File.ReadLines(path).LastOrDefault(text => text.StartsWith(Mark, StringComparison.Ordinal));
        return line?[Mark.Length..].Trim();
    }

    /// <summary>The runs of some files, and the correlators that they have.</summary>
    private sealed record Content(List<SfcfEntry> Entries, List<SfcfKey> Keys);
}
