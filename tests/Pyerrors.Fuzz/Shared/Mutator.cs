using System.Text;

namespace Pyerrors.Fuzz;

/// <summary>
/// Damages inputs at random, with a bias for what parsers get wrong: sizes, signs, ends and delimiters.
/// </summary>
internal sealed class Mutator(Random random, bool isText)
{
    /// <summary>Longer inputs only slow the search down.</summary>
    private const int MaxLength = 1 << 16;

    private const int LongestSpan = 256;

    private static readonly long[] Integers =
    [
        .. new long[] { 0, 1, 2, 3, 4, 5, 8, -1, -2, 100, 1000, 1_000_000, int.MinValue, long.MinValue, long.MaxValue },
        .. new[] { 7, 8, 15, 16, 20, 24, 28, 30, 31, 32, 40, 62 }.SelectMany(bit =>
            new[] { 1L << bit, (1L << bit) - 1 }
        ),
    ];

    private static readonly double[] Doubles =
    [
        0,
        -1,
        0.5,
        1e-320,
        1e-160,
        1e18,
        1e149,
        1e200,
        double.MaxValue,
        double.PositiveInfinity,
        double.NaN,
    ];

    private static readonly string[] Numbers = (
        "0 1 2 5 -1 -0 0.5 99 1000 99999 1000000 99999999 2147483647 2147483648 -2147483648 9223372036854775807 "
        + "99999999999999999999 1e-320 1e-160 1e149 1e200 1e999 1.5D-3 1.5-101 1,5 NaN nan inf -Infinity null"
    ).Split(' ');

    private static readonly string[] Words =
    [
        .. "\n\r\t\0 ,;:.|#%!*+-^=/\\\"'()[]{}<>&_eé\u00a0\ufeff\u2212\u001b".Select(letter => letter.ToString()),
        .. "[] {} \"\" null true \\ud800 &#0; &x; <![CDATA[ <!-- (1,2) 1+2j ***** sum( [run] \r\n".Split(' '),
    ];

    /// <param name="input">It stays as it is.</param>
    /// <param name="other">Another input of the same kind, to take pieces from.</param>
    public byte[] Mutate(byte[] input, byte[] other)
    {
        if (input.Length == 0)
        {
            return [.. other];
        }

        byte[] result = isText && random.Next(4) > 0 ? MutateText(input, other) : MutateBytes(input, other);
        return result.Length > MaxLength ? result[..MaxLength] : result;
    }

    private static byte[] Replace(byte[] input, int start, int count, ReadOnlySpan<byte> content) =>
        [.. input.AsSpan(0, start), .. content, .. input.AsSpan(Math.Min(input.Length, start + count))];

    private static byte[] Overwrite(byte[] input, int start, byte[] content) =>
        Replace(input, start, content.Length, content);

    private static bool IsInNumber(byte letter) => "0123456789.-+eE"u8.Contains(letter);

    private static bool IsInWord(byte letter) => char.IsAsciiLetterOrDigit((char)letter) || letter == '_';

    private static bool IsInLine(byte letter) => letter != '\n';

    /// <summary>The run of bytes of one kind around a place.</summary>
    private static (int Start, int Count) RunAt(byte[] input, int place, Predicate<byte> belongs)
    {
        int start = Array.FindLastIndex(input, place, letter => !belongs(letter)) + 1;
        int end = Array.FindIndex(input, start, letter => !belongs(letter));
        return (start, (end < 0 ? input.Length : end) - start);
    }

    private byte[] MutateBytes(byte[] input, byte[] other)
    {
        int place = PlaceIn(input);
        int width = 1 << random.Next(4);
        int aligned = random.Next(2) == 0 ? place : place - (place % Math.Min(width, sizeof(int)));
        return random.Next(12) switch
        {
            0 or 1 => Overwrite(input, place, [(byte)(input[place] ^ (1 << random.Next(8)))]),
            2 => Overwrite(input, place, [(byte)random.Next(256)]),
            3 => Overwrite(input, place, [(byte)(input[place] + random.Next(-4, 5))]),
            4 or 5 or 6 => Overwrite(input, aligned, BitConverter.GetBytes(Pick(Integers))[..width]),
            7 => Overwrite(input, aligned, BitConverter.GetBytes(Pick(Doubles))),
            8 => input[..place],
            9 => Replace(input, place, SpanLength(), []),
            10 => Replace(input, place, 0, PieceOf(other)),
            _ => Overwrite(input, place, PieceOf(other)),
        };
    }

    private byte[] MutateText(byte[] input, byte[] other)
    {
        const int MostRepeats = 3000;
        int place = PlaceIn(input);
        int digit = place + Math.Max(0, input.AsSpan(place).IndexOfAnyInRange((byte)'0', (byte)'9'));
        (int lineStart, int lineLength) = RunAt(input, place, IsInLine);
        byte[] ReplaceRun(int at, Predicate<byte> belongs, byte[] content)
        {
            (int start, int count) = RunAt(input, at, belongs);
            return Replace(input, start, count, content);
        }

        byte[] Repeated(byte[] piece) =>
            [.. Enumerable.Repeat(piece, random.Next(MostRepeats / (1 + piece.Length))).SelectMany(bytes => bytes)];

        return random.Next(11) switch
        {
            0 or 1 or 2 => ReplaceRun(digit, IsInNumber, Encoding.UTF8.GetBytes(Pick(Numbers))),
            3 or 4 => Replace(input, place, random.Next(2), Encoding.UTF8.GetBytes(Pick(Words))),
            5 or 6 => ReplaceRun(place, IsInWord, RunOf(other, IsInWord)),
            7 => Replace(input, lineStart, lineLength + 1, []),
            8 => Replace(input, lineStart, 0, [.. RunOf(other, IsInLine), (byte)'\n']),
            9 => ReplaceRun(place, IsInLine, RunOf(other, IsInLine)),
            _ => Replace(input, place, 0, Repeated(PieceOf(input))),
        };
    }

    /// <summary>Structure is near the start of a file, and in a sparse one near bytes that are not zero.</summary>
    private int PlaceIn(byte[] input)
    {
        const int Head = 128;
        int place = random.Next(random.Next(5) == 0 ? Math.Min(Head, input.Length) : input.Length);
        for (int tries = 0; tries < 20 && input[place] == 0; tries++)
        {
            place = random.Next(input.Length);
        }

        int shift = random.Next(2) == 0 ? 0 : random.Next(-4, 8);
        return Math.Clamp(place + shift, 0, input.Length - 1);
    }

    private int SpanLength() => 1 + random.Next(1 + random.Next(LongestSpan >> random.Next(7)));

    private byte[] PieceOf(byte[] input)
    {
        int start = random.Next(input.Length);
        return input[start..Math.Min(input.Length, start + SpanLength())];
    }

    private byte[] RunOf(byte[] input, Predicate<byte> belongs)
    {
        if (input.Length == 0)
        {
            return [];
        }

        (int start, int count) = RunAt(input, random.Next(input.Length), belongs);
        return input[start..(start + count)];
    }

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
