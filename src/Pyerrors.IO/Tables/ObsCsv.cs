using System.Collections;
using System.Text;
using Pyerrors.IO.Json;
using Pyerrors.IO.Tables;

namespace Pyerrors.IO;

/// <summary>Tables of results as CSV, in the form of pyerrors' <c>dump_df</c> and <c>load_df</c>.</summary>
public static class ObsCsv
{
    /// <summary>Reads the rows. A cell is null, a long, a double, a bool, a string, or what <see cref="ObsJsonDocument.Data"/> holds.</summary>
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
        using StreamReader text = TextDecoder.Open(path, context ??= FileContext.Default);
        return delimiter is '"' or '\r' or '\n'
            ? throw Fault.Argument("BadDelimiter", $"A quote or a line break cannot separate cells.")
            : new CsvTable(new(text, path, delimiter), path, context).Read();
    }

    /// <summary>Writes a file, gzipped if its name ends in <c>.gz</c>. A failure leaves an existing file as it was.</summary>
    /// <param name="path">The file.</param>
    /// <param name="rows">Each maps names of columns to numbers, texts, nulls, observables, lists of them, matrices or correlators.</param>
    /// <param name="overwrite">False refuses an existing file.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    public static void Write(
        string path,
        IEnumerable<IDictionary> rows,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        Table table = new(rows, path, context ??= FileContext.Default);
        AtomicFile.Write(
            path,
            file =>
                PackingStream.Write(
                    file,
                    path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase),
                    target => Write(target, table, path, context)
                ),
            overwrite
        );
    }

    private static void Write(Stream target, Table table, string path, FileContext context)
    {
        using StreamWriter text = new(target, new UTF8Encoding(), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine(
            string.Join(
                ',',
                table
                    .Names.Select(CsvText.Guard)
                    .Select(name => CsvText.NeedsQuotes(name) || name.StartsWith('{') ? CsvText.Quote(name) : name)
            )
        );
        for (int row = 0; row < table.RowCount; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Progress?.Invoke(path, (double)row / table.RowCount);
            for (int k = 0; k < table.Names.Length; k++)
            {
                text.Write(k > 0 ? "," : "");
                text.Write(
                    table[k][row] switch
                    {
                        // A blank line would be skipped.
                        null => table.Names.Length == 1 ? "\"\"" : "",
                        string letters => CsvText.Quote(CsvText.Guard(letters)),
                        DocumentWriter document => CsvText.Quote(
                            Encoding.UTF8.GetString(document.ToBytes(pack: false))
                        ),
                        byte[] => throw Fault.Argument(
                            "WrongInput",
                            $"{table.Place(row, table.Names[k])}: CSV cannot hold bytes."
                        ),
                        var scalar => CsvText.Format(scalar),
                    }
                );
            }

            text.WriteLine();
        }
    }
}
