using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace Pyerrors.IO.Json;

/// <summary>
/// Reads UTF-8 JSON from a stream, with the bare NaN and Infinity that Python writes and <c>Utf8JsonReader</c> rejects.
/// Values are null, bool, long, BigInteger, double, string, lists and <see cref="JsonMap"/>.
/// </summary>
internal sealed partial class JsonScanner(Stream input, string name, Action<string>? warning, int bufferSize = 1 << 16)
{
    public const int MaxDepth = 64;

    /// <summary>The most values, deltas aside, in one structure or in the rest of a document.</summary>
    public const int MaxValues = 1 << 24;

    /// <summary>
    /// A number is always parsed with this many bytes in view, so that the buffer's end cannot cut it.
    /// </summary>
    private const int MaxNumberLength = 512;

    private static readonly SearchValues<byte> Delimiters = SearchValues.Create(",]} \n\r\t"u8);

    private readonly byte[] buffer = new byte[Math.Max(bufferSize, 2 * MaxNumberLength)];
    private int position;
    private int end;
    private int depth;
    private long line = 1;
    private long column = 1;
    private bool ended;

    /// <summary>The values that count towards <see cref="MaxValues"/>.</summary>
    public int ValueCount { get; set; }

    /// <summary>The next byte that is not white space, or −1 at the end.</summary>
    public int Peek()
    {
        while (position < end || Fill())
        {
            if (buffer[position] is not ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
            {
                return buffer[position];
            }

            position++;
        }

        return -1;
    }

    public bool Skip(char token)
    {
        bool found = Peek() == token;
        position += found ? 1 : 0;
        return found;
    }

    public void Expect(char token, string? wanted = null)
    {
        if (!Skip(token))
        {
            throw Unexpected(wanted ?? $"'{token}'");
        }
    }

    public object? ReadValue() =>
        Peek() switch
        {
            '{' => ReadObject(_ => ReadValue()),
            '[' => ReadArray(ReadValue),
            '"' => ReadString(),
            _ => ReadLiteral(),
        };

    /// <param name="member">Reads the value of the key that it is given.</param>
    public JsonMap ReadObject(Func<string, object?> member)
    {
        JsonMap map = new();
        ReadItems(
            '{',
            '}',
            () =>
            {
                string key = ReadString();
                if (map.Entries.ContainsKey(key))
                {
                    throw Refuse("Damaged", $"The key '{key}' occurs twice in one object.");
                }

                Expect(':');
                map.Entries.Add(key, member(key));
            }
        );
        return map;
    }

    public List<object?> ReadArray(Func<object?> item)
    {
        List<object?> items = [];
        ReadItems('[', ']', () => items.Add(item()));
        return items;
    }

    /// <summary>
    /// Reads a comma and a number for each entry of <paramref name="target"/>, and gives how many there were.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadNumbers(Span<double> target)
    {
        for (int k = 0; k < target.Length; k++)
        {
            if (position < end && buffer[position] == ',')
            {
                position++;
            }
            else if (!Skip(','))
            {
                return k;
            }

            target[k] = ReadNumber();
        }

        return target.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ReadNumber()
    {
        if (position == end || buffer[position] <= ' ')
        {
            Peek();
        }

        ReadOnlySpan<byte> view = View();
        if (
            view.Length > 1
            && char.IsAsciiDigit((char)view[view[0] == '-' ? 1 : 0])
            && FastDoubleParser.TryParseDouble(view, out int length, out double number)
            && length < view.Length
            && view[length] is (byte)',' or (byte)']' or <= (byte)' '
        )
        {
            position += length;
            return number;
        }

        return JsonMap.AsNumber(ReadValue())
            ?? throw Refuse("NotANumber", $"The value before this place is not a number.");
    }

    /// <summary>A fault at the current line and column.</summary>
    public ObsFileException Refuse(string id, Sentence message, FaultKind kind = FaultKind.Data)
    {
        (long atLine, long atColumn) = Locate();
        return new(name, FormattableString.Invariant($"line {atLine}, column {atColumn}"), id, message, kind);
    }

    public ObsFileException Unexpected(string wanted)
    {
        if (Peek() < 0)
        {
            return Refuse(
                "Truncated",
                $"The JSON ends where {wanted} should follow. It was cut short, or is still being written."
            );
        }

        ReadOnlySpan<byte> view = View();
        string found = new([
            .. System
                .Text.Encoding.UTF8.GetString(view[..Math.Min(view.Length, 20)])
                .TakeWhile(letter => letter is not ('\n' or '\r'))
                .Select(letter => char.IsControl(letter) ? '?' : letter),
        ]);
        return Refuse("Damaged", $"The JSON has '{found}' where {wanted} should be.");
    }

    private void ReadItems(char open, char close, Action item)
    {
        Expect(open);
        depth++;
        if (depth > MaxDepth)
        {
            throw Refuse("TooDeep", $"The JSON is nested deeper than the limit of {MaxDepth} levels.", FaultKind.Limit);
        }

        if (!Skip(close))
        {
            do
            {
                ValueCount++;
                if (ValueCount > MaxValues)
                {
                    throw Refuse(
                        "TooLarge",
                        $"There are more values than the limit of {MaxValues}, deltas aside.",
                        FaultKind.Limit
                    );
                }

                item();
            } while (Skip(','));
            Expect(close, close == ']' ? "',' or ']'" : "',' or '}'");
        }

        depth--;
    }

    private object? ReadLiteral()
    {
        ReadOnlySpan<byte> view = View();
        int length = view.IndexOfAny(Delimiters);
        if (length < 0 && view.Length < MaxNumberLength && depth > 0)
        {
            position = end;
            throw Unexpected("the rest");
        }

        string word = System.Text.Encoding.Latin1.GetString(length < 0 ? view : view[..length]);
        object? value = word switch
        {
            "null" => null,
            "true" => true,
            "false" => false,
            "NaN" => double.NaN,
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            _ => ParseNumber(word) ?? throw Unexpected("a value"),
        };
        position += word.Length;
        return value;
    }

    /// <summary>A long, a BigInteger or a double; null if it is no number.</summary>
    private static object? ParseNumber(string word)
    {
        bool beginsAsNumber = word is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..];
        if (!beginsAsNumber || word.Length >= MaxNumberLength)
        {
            return null;
        }

        if (long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        if (!word.AsSpan(1).ContainsAnyExceptInRange('0', '9'))
        {
            return ParseLarge(word);
        }

        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber ? number : null;
    }

    private static BigInteger ParseLarge(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> View()
    {
        if (end - position < MaxNumberLength)
        {
            Fill();
        }

        return buffer.AsSpan(position, Math.Min(MaxNumberLength, end - position));
    }

    /// <summary>Drops what was read, and gives whether anything is left.</summary>
    private bool Fill()
    {
        if (!ended)
        {
            (line, column) = Locate();
            buffer.AsSpan(position, end - position).CopyTo(buffer);
            end -= position;
            position = 0;
            int count = input.ReadAtLeast(buffer.AsSpan(end), MaxNumberLength, throwOnEndOfStream: false);
            ended = count < MaxNumberLength;
            end += count;
        }

        return position < end;
    }

    private (long Line, long Column) Locate()
    {
        ReadOnlySpan<byte> read = buffer.AsSpan(0, position);
        int breaks = read.Count((byte)'\n');
        return (line + breaks, breaks == 0 ? column + position : position - read.LastIndexOf((byte)'\n'));
    }
}
