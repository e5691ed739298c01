using System.Buffers;
using System.Globalization;
using System.Text;

namespace Pyerrors.IO.Json;

/// <summary>
/// Writes UTF-8 JSON, with bare NaN as pyerrors needs it. Large pieces are formatted on other threads, and written in
/// order on the caller's.
/// </summary>
internal sealed class JsonOutput(Stream target)
{
    /// <summary>The most bytes of a double.</summary>
    public const int MaxNumberLength = 24;

    /// <summary>Enough pieces in flight to keep the cores busy, and few enough to bound the memory.</summary>
    private const int MaxPending = 8;

    /// <summary>A piece of fewer bytes is formatted sooner than a thread wakes.</summary>
    private const int WorthAThread = 1 << 13;

    /// <summary>A document of fewer bytes is written sooner than the thread pool starts.</summary>
    private const int WorthThreads = 1 << 19;

    private readonly Queue<(byte[] Before, byte[] Buffer, Task<int> Length)> pending = new();
    private readonly ArrayBufferWriter<byte> text = new();
    private long total;

    public void Raw(ReadOnlySpan<byte> bytes) => text.Write(bytes);

    /// <summary>Writes a value as <see cref="JsonScanner"/> gives them, or an array of doubles.</summary>
    public void Value(object? value)
    {
        switch (value)
        {
            case null:
                Raw("null"u8);
                break;
            case bool flag:
                Raw(flag ? "true"u8 : "false"u8);
                break;
            case string letters:
                Text(letters);
                break;
            case double number:
                Number(number);
                break;
            case JsonMap map:
                Raw("{"u8);
                Members(map, ","u8);
                Raw("}"u8);
                break;
            case System.Collections.IList list:
                Raw("["u8);
                for (int k = 0; k < list.Count; k++)
                {
                    Raw(k > 0 ? ","u8 : ""u8);
                    Value(list[k]);
                }

                Raw("]"u8);
                break;
            default:
                Encoding.UTF8.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture), text);
                break;
        }
    }

    /// <summary>The keys and values without the braces, so that more can follow.</summary>
    public void Members(JsonMap map, ReadOnlySpan<byte> separator)
    {
        for (int k = 0; k < map.Entries.Count; k++)
        {
            (string key, object? value) = map.Entries.GetAt(k);
            Raw(k > 0 ? separator : ""u8);
            Text(key);
            Raw(":"u8);
            Value(value);
        }
    }

    /// <summary>
    /// Adds a piece that <paramref name="format"/> writes, perhaps later and on another thread, returning its length.
    /// </summary>
    public void Defer(int maxLength, Func<byte[], int> format)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(maxLength);
        total += maxLength;
        bool isShared = total > WorthThreads && maxLength >= WorthAThread && Environment.ProcessorCount > 1;
        Task<int> length = isShared ? Task.Run(() => format(buffer)) : Task.FromResult(format(buffer));
        pending.Enqueue((text.WrittenSpan.ToArray(), buffer, length));
        text.ResetWrittenCount();
        Drain(maxLength > WorthThreads ? 1 : MaxPending);
    }

    /// <summary>Writes all that is still waiting.</summary>
    public void Finish()
    {
        Drain(0);
        target.Write(text.WrittenSpan);
        text.ResetWrittenCount();
    }

    private static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => Sentence.Of($"\\u{(int)letter:x4}"),
        };

    private void Drain(int keep)
    {
        while (pending.Count > keep)
        {
            (byte[] before, byte[] buffer, Task<int> length) = pending.Dequeue();
            target.Write(before);
            target.Write(buffer, 0, length.GetAwaiter().GetResult());
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>A whole number gets a decimal point, so that it comes back as a double.</summary>
    private void Number(double number)
    {
        Span<byte> digits = stackalloc byte[MaxNumberLength];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        Raw(digits[..length]);
        Raw(double.IsFinite(number) && !digits[..length].ContainsAny(".E"u8) ? ".0"u8 : ""u8);
    }

    private void Text(string value)
    {
        Raw("\""u8);
        int start = 0;
        for (int k = 0; k < value.Length; k++)
        {
            if (value[k] is < ' ' or '"' or '\\')
            {
                Encoding.UTF8.GetBytes(value.AsSpan(start, k - start), text);
                Encoding.UTF8.GetBytes(Escape(value[k]), text);
                start = k + 1;
            }
        }

        Encoding.UTF8.GetBytes(value.AsSpan(start), text);
        Raw("\""u8);
    }
}
