using System.Globalization;
using System.Text;

namespace Pyerrors.IO.Tables;

/// <summary>A cell as it is written, without its quotes.</summary>
internal readonly record struct CsvCell(string Text, bool IsQuoted, bool HasSpaceAfterQuotes = false);

/// <summary>
/// Splits CSV into cells. Unlike the usual libraries it tells which were quoted, and takes cells of many megabytes.
/// </summary>
internal sealed class CsvRecords(TextReader text, string name, char? delimiter)
{
    /// <summary>As many as a spreadsheet has.</summary>
    public const int MaxColumns = 1 << 14;

    /// <summary>Well within the longest string, with room for its UTF-8 bytes in one array.</summary>
    public const int MaxCellLength = 600_000_000;

    private const string Delimiters = ",;\t";

    private readonly char[] buffer = new char[1 << 16];
    private readonly StringBuilder cell = new();
    private int position;
    private int end;
    private long next = 1;

    /// <summary>Known once the first record is read.</summary>
    public char Delimiter => delimiter ?? ',';

    /// <summary>Where the last record began.</summary>
    public long Line { get; private set; }

    /// <summary>The next record that is not a blank line, or null at the end.</summary>
    public List<CsvCell>? Read()
    {
        if (Line == 0)
        {
            ReadPreamble();
        }

        List<CsvCell> cells = [];
        while (Peek() >= 0)
        {
            Line = next;
            do
            {
                if (cells.Count == MaxColumns)
                {
                    throw Refuse(
                        "TooLarge",
                        $"There are more columns than the limit of {MaxColumns}.",
                        FaultKind.Limit
                    );
                }

                cells.Add(ReadCell());
            } while (Skip(Delimiter));
            EndLine();
            bool isBlank = cells is [{ IsQuoted: false } only] && string.IsNullOrWhiteSpace(only.Text);
            if (!isBlank)
            {
                return cells;
            }

            cells.Clear();
        }

        return null;
    }

    public ObsFileException Refuse(string id, Sentence message, FaultKind kind = FaultKind.Data) =>
        new(name, string.Create(CultureInfo.InvariantCulture, $"line {Line}"), id, message, kind);

    /// <summary>
    /// Passes comments and what Excel and Export-Csv put above the header, and takes the separator that the header has
    /// most of.
    /// </summary>
    private void ReadPreamble()
    {
        while (Peek() >= 0)
        {
            ReadOnlySpan<char> line = buffer.AsSpan(position, end - position);
            int length = line.IndexOfAny('\r', '\n');
            line = length < 0 ? line : line[..length];
            if (line is ['s', 'e', 'p', '=', char declared])
            {
                delimiter ??= declared;
            }
            else if (
                !line.IsWhiteSpace()
                && !line.StartsWith("#TYPE ", StringComparison.Ordinal)
                && !line.StartsWith("# ", StringComparison.Ordinal)
            )
            {
                string unquoted = string.Concat(line.ToString().Split('"').Where((_, k) => k % 2 == 0));
                delimiter ??= Delimiters.MaxBy(candidate => unquoted.AsSpan().Count(candidate));
                return;
            }

            position += line.Length;
            EndLine();
        }
    }

    private CsvCell ReadCell()
    {
        cell.Clear();
        while (Delimiter != ' ' && Skip(' '))
        {
            Append(" ");
        }

        if (!Skip('"'))
        {
            AppendUntil([Delimiter, '\r', '\n']);
            return new(cell.ToString(), IsQuoted: false);
        }

        cell.Clear();
        while (true)
        {
            AppendUntil("\"");
            if (!Skip('"'))
            {
                throw Refuse(
                    "Truncated",
                    $"A quote that opens here is never closed. The file was cut short, or is still being written."
                );
            }

            if (!Skip('"'))
            {
                break;
            }

            Append("\"");
        }

        bool hasSpace = Peek() == ' ';
        while (Delimiter != ' ' && Peek() == ' ')
        {
            position++;
        }

        if (Peek() is not (-1 or '\r' or '\n') && Peek() != Delimiter)
        {
            throw Refuse(
                "Damaged",
                $"'{(char)Peek()}' follows a closing quote, where the separator '{Delimiter}' should be. Give "
                    + $"-Delimiter if the file has another."
            );
        }

        return new(cell.ToString(), IsQuoted: true, hasSpace);
    }

    private void AppendUntil(ReadOnlySpan<char> stops)
    {
        int stop = -1;
        while (stop < 0 && Peek() >= 0)
        {
            ReadOnlySpan<char> rest = buffer.AsSpan(position, end - position);
            stop = rest.IndexOfAny(stops);
            rest = stop < 0 ? rest : rest[..stop];
            Append(rest);
            next += rest.Count('\n');
            position += rest.Length;
        }
    }

    private void Append(ReadOnlySpan<char> part)
    {
        if (cell.Length + part.Length > MaxCellLength)
        {
            throw Refuse(
                "TooLarge",
                $"A cell is longer than the limit of {MaxCellLength} characters.",
                FaultKind.Limit
            );
        }

        cell.Append(part);
    }

    private void EndLine()
    {
        Skip('\r');
        Skip('\n');
        next++;
    }

    private bool Skip(char letter)
    {
        bool found = Peek() == letter;
        position += found ? 1 : 0;
        return found;
    }

    private int Peek()
    {
        if (position == end)
        {
            position = 0;
            end = text.ReadBlock(buffer);
        }

        return position < end ? buffer[position] : -1;
    }
}
