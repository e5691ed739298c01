using System.Runtime.CompilerServices;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Reads the numbers of the lines ahead on all cores. It takes only lines of nothing but finite numbers, which have one
/// meaning wherever they stand. All others, and whatever depends on the rows above, are left to <see
/// cref="TableReader"/>, which goes through the file in order. So results, warnings and errors do not depend on the
/// threads.
/// </summary>
internal sealed class PlainRows(char delimiter, NumberReader reader)
{
    /// <summary>The characters in a piece of work: about 30 µs, and many pieces to a buffer.</summary>
    private const int PieceLength = 1 << 14;

    /// <summary>What reading a character costs, in the multiplications that <see cref="Work"/> counts.</summary>
    private const int CostOfCharacter = 8;

    private readonly List<Piece> pieces = [];
    private int pieceCount;

    // Places in the file: where the pieces begin, and where the last line that they have seen ends.
    private long origin;
    private long end;

    // The next row that may be asked for.
    private int piece;
    private int row;

    /// <summary>The numbers of the current line, valid until the next call; empty if it is not plain.</summary>
    public ArraySegment<double> Find(LineReader lines)
    {
        if (lines.Position >= end)
        {
            ReadAhead(lines);
        }

        long start = lines.Position - origin;
        while (piece < pieceCount)
        {
            lines.WorkOnText!.WaitFor(piece);
            List<Row> rows = pieces[piece].Rows;
            if (row == rows.Count)
            {
                piece++;
                row = 0;
            }
            else if (rows[row].Start < start)
            {
                row++;
            }
            else
            {
                Row found = rows[row];
                bool isThisLine = found.Start == start && found.Length == lines.Line.Length;
                return isThisLine ? new(pieces[piece].Numbers, found.First, found.Count) : ArraySegment<double>.Empty;
            }
        }

        return ArraySegment<double>.Empty;
    }

    private void ReadAhead(LineReader lines)
    {
        lines.WorkOnText?.Finish();
        ReadOnlyMemory<char> ahead = lines.Ahead;
        ReadOnlyMemory<char> text = ahead[..(ahead.Span.LastIndexOfAny('\r', '\n') + 1)];
        origin = lines.Position;
        end = origin + text.Length;
        piece = 0;
        row = 0;
        pieceCount = (text.Length + PieceLength - 1) / PieceLength;
        while (pieces.Count < pieceCount)
        {
            pieces.Add(new(delimiter, reader));
        }

        long cost = (long)CostOfCharacter * text.Length;
        lines.WorkOnText = new(pieceCount, cost, k => pieces[k].Read(text.Span, k * PieceLength));
    }

    /// <summary>Where a line is in the text, and where its numbers are in its piece.</summary>
    private readonly record struct Row(int Start, int Length, int First, int Count);

    private sealed class Piece(char delimiter, NumberReader reader)
    {
        private double[] numbers = new double[16];
        private int count;

        public List<Row> Rows { get; } = [];

        public double[] Numbers => numbers;

        /// <summary>Reads the lines that begin in the piece, also where they end beyond it.</summary>
        /// <param name="text">Whole lines.</param>
        /// <param name="from">Where the piece begins.</param>
        public void Read(ReadOnlySpan<char> text, int from)
        {
            Rows.Clear();
            count = 0;
            int limit = Math.Min(from + PieceLength, text.Length);
            int start = from;
            if (from > 0)
            {
                int ending = text[(from - 1)..limit].IndexOfAny('\r', '\n');
                start = ending < 0 ? limit : from + ending;
            }

            while (start < limit)
            {
                int length = text[start..].IndexOfAny('\r', '\n');
                int first = count;
                if (TryReadLine(text.Slice(start, length)))
                {
                    Rows.Add(new(start, length, first, count - first));
                }
                else
                {
                    count = first;
                }

                start += length + 1;
            }
        }

        // Inlined into its callers, it would leave the compiler no budget to inline the loops over digits.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private bool TryReadLine(ReadOnlySpan<char> line)
        {
            int at = SkipPadding(line, 0);
            while (true)
            {
                int length = reader.ReadStart(line[at..], out double number);
                if (length == 0)
                {
                    return false;
                }

                if (count == numbers.Length)
                {
                    Array.Resize(ref numbers, 2 * count);
                }

                numbers[count++] = number;
                int after = at + length;
                at = SkipPadding(line, after);
                if (at == line.Length)
                {
                    return true;
                }

                if (line[at] == delimiter)
                {
                    at = SkipPadding(line, at + 1);
                }
                else if (delimiter != ' ' || at == after)
                {
                    return false;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int SkipPadding(ReadOnlySpan<char> line, int at)
        {
            while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && delimiter != '\t')))
            {
                at++;
            }

            return at;
        }
    }
}
