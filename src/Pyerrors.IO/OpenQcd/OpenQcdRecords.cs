namespace Pyerrors.IO;

/// <summary>What a header says about the file.</summary>
/// <param name="Start">The offset of the first record.</param>
/// <param name="Size">
/// The bytes of a record, with its number. A double, since damaged counts may multiply beyond any integer.
/// </param>
/// <param name="Parameters">In words, all that replicas must agree in.</param>
/// <param name="Measure">Makes a row of the record whose content begins at an offset.</param>
internal sealed record OpenQcdHeader(long Start, double Size, string Parameters, Func<long, double[]> Measure);

/// <summary>The rule that pyerrors has for the numbers of each kind of file.</summary>
internal enum PyerrorsNumbers
{
    /// <summary>Divided by their distance, and shifted to begin at 1.</summary>
    Flow,

    /// <summary>The same, but consecutive numbers stay.</summary>
    Weights,

    /// <summary>1, 2, 3 and so on.</summary>
    Counted,

    /// <summary>As they are. This also goes for the files that pyerrors does not read.</summary>
    Stored,
}

/// <summary>
/// The shape of the files of openQCD and of the programs built on it: a header, then records of one size that each
/// begin with a number.
/// </summary>
internal static class OpenQcdRecords
{
    public static Measurements Read(
        IEnumerable<string> paths,
        OpenQcdOptions? options,
        FileContext? context,
        PyerrorsNumbers rule,
        Func<BinaryFile, OpenQcdHeader> readHeader
    )
    {
        options ??= new();
        context ??= FileContext.Default;
        ReplicaSet replicas = ReplicaSet.OfFiles(paths, options.Run, context);
        Measurements table = new(replicas);
        string? expected = null;
        for (int r = 0; r < replicas.Count; r++)
        {
            using BinaryFile file = new(replicas.Paths[r], context.ForFile(r, replicas.Count));
            OpenQcdHeader header = readHeader(file);
            expected ??= header.Parameters;
            if (header.Parameters != expected)
            {
                throw file.Damage(
                    0,
                    $"It has {header.Parameters}, but {replicas.Paths[0]} has {expected}.",
                    "DifferentParameters"
                );
            }

            List<OpenQcdRecord> records = Index(file, header).FindAll(record => record.Number % options.Spacing == 0);
            int[] numbers = Renumber(file, records, options.Numbering, rule);
            if (!numbers.SequenceEqual(records.Select(record => record.Number)))
            {
                string reason = options.Numbering == OpenQcdNumbering.Pyerrors ? ", as in pyerrors" : "";
                context.Warn(
                    $"{file.Path}: the stored numbers {records[0].Number} to {records[^1].Number} become "
                        + $"configurations {numbers[0]} to {numbers[^1]}{reason}. -Numbering Stored keeps them."
                );
            }

            if (records.Count < Obs.MinimumSamples)
            {
                // No selection would help, and a file of another kind may repeat a few numbers.
                RefuseRepeats(file, records, numbers, Enumerable.Range(0, records.Count));
            }

            int[] picked = replicas.Pick(r, numbers);
            RefuseRepeats(file, records, numbers, picked);
            foreach (int i in picked)
            {
                double[] row = header.Measure(records[i].Offset + sizeof(int));
                table.Add(r, numbers[i], row, file.Path, BinaryFile.Place(records[i].Offset));
            }
        }

        return table;
    }

    private static List<OpenQcdRecord> Index(BinaryFile file, OpenQcdHeader header)
    {
        if (header.Size > file.Length - header.Start)
        {
            throw file.Damage(
                header.Start,
                $"The header announces records of {header.Size} bytes, but only {file.Length - header.Start} bytes "
                    + $"follow. The file is of another kind, damaged, or has no measurement yet.",
                "Truncated"
            );
        }

        OpenQcdIndex index = new(file);
        long size = (long)header.Size;
        long offset = header.Start;
        for (; offset + size <= file.Length; offset += size)
        {
            index.Add(offset);
        }

        if (offset < file.Length)
        {
            file.WarnOfCut(offset);
        }

        return index.Records;
    }

    /// <summary>Nothing says which of two records with one number belongs to the chain.</summary>
    private static void RefuseRepeats(
        BinaryFile file,
        List<OpenQcdRecord> records,
        int[] numbers,
        IEnumerable<int> picked
    )
    {
        int[] repeated = [.. picked.Where(i => records[i].RepeatOffset is not null)];
        if (repeated.Length == 0)
        {
            return;
        }

        int first = repeated[0];
        int last = repeated[^1];
        List<string> cuts = [];
        if (last + Obs.MinimumSamples < numbers.Length)
        {
            cuts.Add(Sentence.Of($"-First {numbers[last + 1]}"));
        }

        if (first >= Obs.MinimumSamples)
        {
            cuts.Add(Sentence.Of($"-Last {numbers[first - 1]}"));
        }

        string which =
            first == last
                ? Sentence.Of($"The stored number {records[first].Number} is")
                : Sentence.Of(
                    $"{repeated.Length} stored numbers from {records[first].Number} to {records[last].Number} are"
                );
        string advice =
            cuts.Count > 0
                ? $"Leave out what is repeated, with {string.Join(", ", cuts)} or -Configuration."
                : "Otherwise the file is of another kind or damaged.";
        throw file.Damage(
            records[first].RepeatOffset!.Value,
            $"{which} repeated, as when a run is restarted from an earlier checkpoint. {advice}"
        );
    }

    private static int[] Renumber(
        BinaryFile file,
        List<OpenQcdRecord> records,
        OpenQcdNumbering numbering,
        PyerrorsNumbers rule
    )
    {
        bool staysByRule = numbering == OpenQcdNumbering.Pyerrors && rule == PyerrorsNumbers.Stored;
        if (numbering == OpenQcdNumbering.Stored || staysByRule || records.Count < 2)
        {
            return [.. records.Select(record => record.Number)];
        }

        int distance = EvenDistance(file, records);
        int unshifted = records[0].Number / distance;
        int first = (numbering, rule) switch
        {
            (OpenQcdNumbering.Unshifted, _) => unshifted,
            (_, PyerrorsNumbers.Counted) => 1,
            (_, PyerrorsNumbers.Weights) when distance == 1 => unshifted,
            _ => Math.Min(unshifted, 1),
        };
        return [.. Enumerable.Range(first, records.Count)];
    }

    private static int EvenDistance(BinaryFile file, List<OpenQcdRecord> records)
    {
        int distance = records[1].Number - records[0].Number;
        for (int i = 2; i < records.Count; i++)
        {
            if (records[i].Number - records[i - 1].Number != distance)
            {
                throw file.Damage(
                    records[i].Offset,
                    $"The number {records[i].Number} follows {records[i - 1].Number}, but those before are "
                        + $"{distance} apart. If measurements are missing on purpose, use -Numbering Stored.",
                    "IrregularSpacing"
                );
            }
        }

        return distance;
    }
}
