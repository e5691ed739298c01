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

            List<Record> records = Index(file, header).FindAll(record => record.Number % options.Spacing == 0);
            int[] numbers = Renumber(file, records, options.Numbering, rule);
            if (!numbers.SequenceEqual(records.Select(record => record.Number)))
            {
                string reason = options.Numbering == OpenQcdNumbering.Pyerrors ? ", as in pyerrors" : "";
                context.Warn(
                    $"{file.Path}: the stored numbers {records[0].Number} to {records[^1].Number} become "
                        + $"configurations {numbers[0]} to {numbers[^1]}{reason}. -Numbering Stored keeps them."
                );
            }

            foreach (int i in replicas.Pick(r, numbers))
            {
                double[] row = header.Measure(records[i].Offset + sizeof(int));
                table.Add(r, numbers[i], row, file.Path, BinaryFile.Place(records[i].Offset));
            }
        }

        return table;
    }

    private static List<Record> Index(BinaryFile file, OpenQcdHeader header)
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

        List<Record> records = [];
        long size = (long)header.Size;
        long offset = header.Start;
        for (; offset + size <= file.Length; offset += size)
        {
            int number = file.ReadInt(offset);
            int previous = records.Count > 0 ? records[^1].Number : -1;
            if (number <= previous)
            {
                string after = records.Count > 0 ? Sentence.Of($" after {previous}") : "";
                throw file.Damage(
                    offset,
                    $"Record {records.Count + 1} has the number {number}{after}, but numbers must rise from 0 or "
                        + $"more. The file is of another kind or damaged."
                );
            }

            records.Add(new(offset, number));
        }

        if (offset < file.Length)
        {
            file.WarnOfCut(offset);
        }

        return records;
    }

    private static int[] Renumber(
        BinaryFile file,
        List<Record> records,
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

    private static int EvenDistance(BinaryFile file, List<Record> records)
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

    private readonly record struct Record(long Offset, int Number);
}
