using System.Collections;
using System.Numerics;
using System.Text;
using Pyerrors.IO.Json;
using Pyerrors.IO.Tables;

namespace Pyerrors.IO;

/// <summary>Tables of results as CSV, in the form of pyerrors' <c>dump_df</c> and <c>load_df</c>.</summary>
public static class ObsCsv
{
    /// <summary>
    /// Reads the rows. A cell is null, a long, a double, a bool, a string, or what <see cref="ObsJsonDocument.Data"/>
    /// holds.
    /// </summary>
    /// <param name="path">The file. Gzip and the encoding are recognised by content.</param>
    /// <param name="delimiter">Null takes the comma, semicolon or tab that the header has most of.</param>
    /// <param name="context">Limits, callbacks and cancellation.</param>
    /// <exception cref="ObsFileException">The file is damaged or beyond a limit.</exception>
    public static IReadOnlyList<IReadOnlyDictionary<string, object?>> Read(
        string path,
        char? delimiter = null,
        FileContext? context = null
    )
    {
        if (delimiter is '"' or '\r' or '\n')
        {
            throw Fault.Argument("BadDelimiter", $"A quote or a line break cannot separate cells.");
        }

        context ??= FileContext.Default;
        string? guessed = null;
        using StreamReader text = TextDecoder.Open(
            InputFile.Open(path, context),
            onLatin1: letters => guessed ??= letters
        );
        List<OrderedDictionary<string, object?>> rows = new CsvTable(new(text, path, delimiter), path, context).Read();
        if (guessed is not null)
        {
            context.Warning?.Invoke(
                $"{path}: the text is not UTF-8. It was read as Latin-1 (Windows-1252), which gives letters "
                    + $"such as '{guessed}'. If they are wrong, save the file as UTF-8."
            );
        }

        return rows;
    }

    /// <summary>
    /// Writes a file, gzipped if its name ends in <c>.gz</c>. A failure leaves an existing file as it was.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="rows">Each maps names of columns to numbers, texts, nulls, observables, lists of them, matrices or
    /// correlators.</param>
    /// <param name="overwrite">False refuses an existing file.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    public static void Write(
        string path,
        IEnumerable<IDictionary> rows,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        context ??= FileContext.Default;
        Table table = new(rows, path, context);
        if (table.Names.Length > CsvRecords.MaxColumns)
        {
            throw Fault.Limit(
                "TooLarge",
                $"{path} was not written, because its {table.Names.Length} columns are beyond the limit of "
                    + $"{CsvRecords.MaxColumns}."
            );
        }

        bool pack = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        void WriteText(Stream target) => Write(target, table, path, context);
        AtomicFile.Write(path, file => PackingStream.Write(file, pack, WriteText), overwrite, context);
    }

    private static void Write(Stream target, Table table, string path, FileContext context)
    {
        // Without a byte-order mark, a reader takes the lowest control characters for signs of a binary file.
        IEnumerable<string> texts = table.Names.Concat(table.Names.SelectMany((_, k) => table[k].OfType<string>()));
        bool needsMark = texts.Any(cell => cell.AsSpan().ContainsAnyInRange('\0', (char)TextDecoder.LastBinaryByte));
        using StreamWriter text = new(target, new UTF8Encoding(needsMark), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine(string.Join(',', table.Names.Select(SpellName)));
        for (int row = 0; row < table.RowCount; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Progress?.Invoke(path, (double)row / table.RowCount);
            for (int k = 0; k < table.Names.Length; k++)
            {
                text.Write(k > 0 ? "," : "");
                text.Write(SpellCell(table, row, k));
            }

            text.WriteLine();
        }
    }

    private static string SpellName(string name)
    {
        string guarded = CsvText.Guard(name);
        return CsvText.NeedsQuotes(guarded) ? CsvText.Quote(guarded) : guarded;
    }

    private static string SpellCell(Table table, int row, int column) =>
        table[column][row] switch
        {
            // A blank line would be skipped.
            null => table.Names.Length == 1 ? "\"\"" : "",

            // The space tells it from that null.
            "" when table.Names.Length == 1 => "\"\" ",
            string text => CsvText.Quote(CsvText.Guard(text)),
            DocumentWriter document => CsvText.Quote(Encoding.UTF8.GetString(document.ToBytes(pack: false))),
            byte[] => throw Fault.Argument(
                "WrongInput",
                $"{table.Place(row, table.Names[column])}: CSV cannot hold bytes."
            ),
            BigInteger huge when BigInteger.Log10(BigInteger.Abs(huge)) >= CsvText.LongestNumber - 1 =>
                throw Fault.Limit(
                    "TooLarge",
                    $"{table.Place(row, table.Names[column])}: a number in CSV must have fewer than "
                        + $"{CsvText.LongestNumber} digits."
                ),
            object scalar => CsvText.Format(scalar),
        };
}
