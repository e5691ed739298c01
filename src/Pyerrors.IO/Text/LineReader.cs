using System.Buffers;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// The lines of a text file, without a string for each. A quoted cell that holds line breaks stays within one line.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private const int MaxLength = 1 << 24;

    /// <summary>
    /// How far a closing quote is looked for beyond a line's end. Further on, the opening one is likelier a stray.
    /// </summary>
    private const int MaxQuotedLength = 1 << 12;

    // The buffer doubles each time it is filled: a small file takes little, and a large one gives the cores enough to
    // share.
    private const int FirstBufferSize = 1 << 14;
    private const int FullBufferSize = 1 << 19;

    private readonly StreamReader text;
    private readonly string path;
    private readonly SampleOptions options;
    private char[] buffer = ArrayPool<char>.Shared.Rent(FirstBufferSize);

    // Places in the buffer: the line before this one, the line, the one after it, and the end of what was read.
    private int previous;
    private int previousLength;
    private int start;
    private int length;
    private int next;
    private int filled;
    private long discarded;
    private long nextNumber = 1;
    private bool exhausted;

    /// <summary>Whether the buffer has a quote. Most files have none, and their lines need no search for one.</summary>
    private bool hasQuote;

    public LineReader(string path, SampleOptions options, FileContext context)
    {
        this.path = path;
        this.options = options;
        InputFile file = InputFile.Open(path, context);
        if (options.Compression == (file.IsCompressed ? TextCompression.None : TextCompression.Gzip))
        {
            file.Dispose();
            throw new ObsFileException(
                path,
                null,
                "WrongCompression",
                $"The file is {(file.IsCompressed ? "" : "not ")}gzip data, but -Compression is {options.Compression}."
            );
        }

        text = TextDecoder.Open(file, options.Encoding);
    }

    /// <summary>Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> Line => buffer.AsSpan(start, length);

    /// <summary>The line before this one. Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> Previous => buffer.AsSpan(previous, previousLength);

    public long PreviousNumber { get; private set; }

    /// <summary>The line and all after it that has been read.</summary>
    public ReadOnlyMemory<char> Ahead => buffer.AsMemory(start..filled);

    /// <summary>Work that reads <see cref="Ahead"/>. It is finished before that text is moved or overwritten.</summary>
    public WorkAhead? WorkOnText { get; set; }

    /// <summary>The number of characters before the line.</summary>
    public long Position => discarded + start;

    /// <summary>Counted from 1, as an editor does.</summary>
    public long Number { get; private set; }

    /// <summary>False only for a last line that has no line end.</summary>
    public bool IsEnded { get; private set; }

    public bool Read()
    {
        previous = start;
        previousLength = length;
        PreviousNumber = Number;
        start = next;
        Number = nextNumber;
        nextNumber++;
        length = FindEnd(0);
        while (hasQuote && options.Quote is { } quote && JoinQuoted(quote))
        {
            // A further cell may hold line breaks too.
        }

        IsEnded = Has(length);
        int ending = IsEnded ? EndingLength() : 0;
        next = start + length + ending;
        return IsEnded || length > 0;
    }

    public void Dispose()
    {
        WorkOnText?.Finish();
        text.Dispose();
        ArrayPool<char>.Shared.Return(buffer);
    }

    private int EndingLength() => Has(length + 1) && buffer.AsSpan(start + length, 2) is "\r\n" ? 2 : 1;

    /// <summary>
    /// The offset of the first line end from <paramref name="offset"/> on, or that of the file's end.
    /// </summary>
    private int FindEnd(int offset)
    {
        while (Has(offset))
        {
            ReadOnlySpan<char> rest = buffer.AsSpan((start + offset)..filled);
            int found = options.LineEnding switch
            {
                LineEnding.Auto => rest.IndexOfAny('\r', '\n'),
                LineEnding.LF => rest.IndexOf('\n'),
                _ => rest.IndexOf('\r'),
            };
            offset += found < 0 ? rest.Length : found;
            if (found >= 0)
            {
                if (options.LineEnding != LineEnding.CRLF || (Has(offset + 1) && buffer[start + offset + 1] == '\n'))
                {
                    break;
                }

                offset++;
            }
        }

        return offset;
    }

    /// <summary>
    /// Extends the line over quoted line breaks. A stray quote swallows nothing, since the closing one must end a cell.
    /// </summary>
    private bool JoinQuoted(char quote)
    {
        if (Line.Count(quote) % 2 == 0 || CellSplitter.CommentPrefix(Line.TrimStart(), options) > 0)
        {
            return false;
        }

        int opening = Line.LastIndexOf(quote);
        while (opening > 1 && Line[opening - 1] == quote)
        {
            opening = Line[..(opening - 1)].LastIndexOf(quote);
        }

        if (opening < 0 || (opening > 0 && !IsBoundary(Line[opening - 1])))
        {
            return false;
        }

        for (int i = length; i < length + MaxQuotedLength && Has(i); i++)
        {
            if (buffer[start + i] != quote)
            {
                continue;
            }

            char following = Has(i + 1) ? buffer[start + i + 1] : '\n';
            if (following == quote)
            {
                i++;
                continue;
            }

            if (following is '\r' or '\n' || IsBoundary(following))
            {
                ReadOnlySpan<char> within = buffer.AsSpan(start + length, i - length);
                nextNumber += Math.Max(within.Count('\n'), within.Count('\r'));
                length = FindEnd(i);
                return true;
            }

            break;
        }

        return false;
    }

    private bool IsBoundary(char character) => character is ',' or ';' or '\t' || character == options.Delimiter;

    /// <summary>Whether there is a character at this offset from the line's start. Reads on as needed.</summary>
    private bool Has(int offset)
    {
        while (start + offset >= filled && !exhausted)
        {
            Fill();
        }

        return start + offset < filled;
    }

    private void Fill()
    {
        if (filled - start >= MaxLength)
        {
            throw new ObsFileException(
                path,
                $"line {Number}",
                "LineTooLong",
                $"The line is longer than the limit of {MaxLength} characters.",
                FaultKind.Limit
            );
        }

        WorkOnText?.Finish();
        int kept = filled - previous;
        char[] old = buffer;
        if (kept == old.Length || (filled == old.Length && old.Length < FullBufferSize))
        {
            buffer = ArrayPool<char>.Shared.Rent(2 * old.Length);
        }

        Array.Copy(old, previous, buffer, 0, kept);
        if (buffer != old)
        {
            ArrayPool<char>.Shared.Return(old);
        }

        discarded += previous;
        start -= previous;
        previous = 0;
        filled = kept + text.ReadBlock(buffer.AsSpan(kept));
        exhausted = filled < buffer.Length;
        hasQuote = options.Quote is { } quote && buffer.AsSpan(0, filled).Contains(quote);
    }
}
