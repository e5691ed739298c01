using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>Finds the cells of a line, without their quotes and the spaces around them.</summary>
/// <param name="delimiter">A space stands for any run of white space.</param>
/// <param name="options">For the quote and the comment prefixes.</param>
internal sealed class CellSplitter(char delimiter, SampleOptions options)
{
    private readonly int quote = options.Quote ?? -1;
    private (int Start, int Length)[] cells = new (int, int)[16];

    public int Count { get; private set; }

    /// <summary>Whether the line ends within quotes.</summary>
    public bool IsUnclosed { get; private set; }

    /// <summary>
    /// The length of the comment prefix that the text starts with, or 0. A spreadsheet's error, such as #N/A, is a
    /// damaged number and no comment.
    /// </summary>
    public static int CommentPrefix(ReadOnlySpan<char> text, SampleOptions options)
    {
        if (text.IsEmpty || char.IsAsciiDigit(text[0]) || IsSpreadsheetError(text))
        {
            return 0;
        }

        for (int k = 0; k < options.CommentPrefixes.Count; k++)
        {
            if (options.CommentPrefixes[k] is { Length: > 0 } prefix && text.StartsWith(prefix))
            {
                return prefix.Length;
            }
        }

        return 0;
    }

    /// <summary>
    /// White space, and the invisible characters that editors, web pages and joined files leave behind.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char character)
    {
        if (character is >= ' ' and < '\u0085')
        {
            return character == ' ';
        }

        return char.IsWhiteSpace(character) || character is '\ufeff' or '\u200b' or '\u200e' or '\u200f' or '\u001a';
    }

    public static ReadOnlySpan<char> TrimStart(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsSpace(text[0]))
        {
            text = text[1..];
        }

        return text;
    }

    /// <summary>A cell of the line that was split last; empty beyond its end.</summary>
    public ReadOnlySpan<char> Cell(ReadOnlySpan<char> line, int index) =>
        index < Count ? line.Slice(cells[index].Start, cells[index].Length) : [];

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int CountFilled()
    {
        int count = Count;
        while (count > 0 && cells[count - 1].Length == 0)
        {
            count--;
        }

        return count;
    }

    public string[] Texts(string line)
    {
        Split(line);
        string mark = quote < 0 ? "\"" : ((char)quote).ToString();
        string[] texts = [.. cells.Take(Count).Select(cell => line.Substring(cell.Start, cell.Length))];
        return line.Contains(mark)
            ? Array.ConvertAll(texts, text => text.Replace(mark + mark, mark, StringComparison.Ordinal))
            : texts;
    }

    public void Split(ReadOnlySpan<char> line)
    {
        Count = 0;
        IsUnclosed = false;
        bool spaced = delimiter == ' ';
        for (int at = 0; at <= line.Length; at++)
        {
            while (at < line.Length && IsSpace(line[at]) && (spaced || line[at] != delimiter))
            {
                at++;
            }

            if (spaced && at == line.Length)
            {
                return;
            }

            int first = at;
            int closing = at < line.Length && line[at] == quote ? ClosingQuote(line, at) : -1;
            at = closing >= 0 ? closing : at + ComplexCell.LengthAtStart(line[at..]);
            at = spaced ? NextSpace(line, at) : NextDelimiter(line, at);
            Add(line, first, at, closing);
        }
    }

    public static bool IsSpreadsheetError(ReadOnlySpan<char> text)
    {
        if (text is not ['#', >= 'A' and <= 'Z', ..])
        {
            return false;
        }

        int end = text.IndexOfAny(",; \t");
        ReadOnlySpan<char> word = end < 0 ? text : text[..end];
        return word is "#N/A" or "#NV" or "#NAME?" or "#DIV/0!"
            || (word[^1] == '!' && !word[1..^1].ContainsAnyExceptInRange('A', 'Z'));
    }

    private static int NextSpace(ReadOnlySpan<char> line, int from)
    {
        // Printable ASCII is passed over many characters at a time.
        int printable = line[from..].IndexOfAnyExceptInRange('!', '~');
        int at = printable < 0 ? line.Length : from + printable;
        while (at < line.Length && !IsSpace(line[at]))
        {
            at++;
        }

        return at;
    }

    private int NextDelimiter(ReadOnlySpan<char> line, int from)
    {
        int distance = line[from..].IndexOf(delimiter);
        return distance < 0 ? line.Length : from + distance;
    }

    private int ClosingQuote(ReadOnlySpan<char> line, int opening)
    {
        for (int at = opening + 1; at < line.Length; at++)
        {
            if (line[at] != quote)
            {
                continue;
            }

            bool isDoubled = at + 1 < line.Length && line[at + 1] == quote;
            if (!isDoubled)
            {
                return at;
            }

            at++;
        }

        IsUnclosed = true;
        return -1;
    }

    private void Add(ReadOnlySpan<char> line, int first, int end, int closing)
    {
        while (end > first && IsSpace(line[end - 1]))
        {
            end--;
        }

        if (closing >= 0 && closing == end - 1)
        {
            ReadOnlySpan<char> inner = TrimStart(line[(first + 1)..closing]);
            first = closing - inner.Length;
            end = first + inner.TrimEnd().Length;
        }

        if (Count == cells.Length)
        {
            Array.Resize(ref cells, 2 * Count);
        }

        cells[Count++] = (first, end - first);
    }
}
