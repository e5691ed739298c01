using System.Buffers;
using System.Runtime.InteropServices;

namespace Pyerrors.IO.Wire;

/// <summary>
/// Writes numbers, text, lists and objects. An object is written once, and later only referred to, so what was shared
/// is shared again.
/// </summary>
internal sealed class WireWriter
{
    /// <summary>Base64 of more would not fit in a string.</summary>
    private const int MaxSize = 750_000_000;

    private readonly ArrayBufferWriter<byte> output = new();
    private readonly Dictionary<object, int> written = new(ReferenceEqualityComparer.Instance);

    public WireWriter Int(int value) => Raw([value]);

    public WireWriter Number(double value) => Raw([value]);

    public WireWriter Flag(bool value) => Raw([value ? (byte)1 : (byte)0]);

    public WireWriter OptionalInt(int? value) => value is { } known ? Flag(true).Int(known) : Flag(false);

    public WireWriter Range(SliceRange? range) =>
        range is { } known ? Flag(true).Int(known.First).Int(known.Last) : Flag(false);

    /// <summary>As UTF-16, which keeps any string as it is.</summary>
    public WireWriter Text(string? text) => text is null ? Flag(false) : Flag(true).Values(text.AsSpan());

    public WireWriter Values<T>(ReadOnlySpan<T> values)
        where T : unmanaged => Int(values.Length).Raw(values);

    public WireWriter List<T>(IReadOnlyCollection<T> items, Func<T, WireWriter> write)
    {
        Int(items.Count);
        foreach (T item in items)
        {
            write(item);
        }

        return this;
    }

    public WireWriter Objects(IReadOnlyCollection<object?> items) => List(items, Object);

    public WireWriter Named(IReadOnlyDictionary<string, Obs> entries) =>
        List(entries, entry => Text(entry.Key).Object(entry.Value));

    /// <summary>
    /// 0 for null, the codec's number before a new object, and −1 − n for the object that was completed as the nth.
    /// </summary>
    public WireWriter Object(object? item)
    {
        if (item is null)
        {
            return Int(0);
        }

        if (written.TryGetValue(item, out int earlier))
        {
            return Int(-1 - earlier);
        }

        Codec codec = Codecs.For(item.GetType());
        codec.Write(Int(codec.Number), item);
        written.Add(item, written.Count);
        return this;
    }

    /// <summary>All that was written, after a header and before some spare bytes.</summary>
    public byte[] ToArray(ReadOnlySpan<byte> header, int spare)
    {
        byte[] bytes = new byte[header.Length + output.WrittenCount + spare];
        header.CopyTo(bytes);
        output.WrittenSpan.CopyTo(bytes.AsSpan(header.Length));
        return bytes;
    }

    private unsafe WireWriter Raw<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        if (output.WrittenCount + ((long)values.Length * sizeof(T)) > MaxSize)
        {
            throw Fault.Limit(
                "TooLargeToSend",
                $"The object is larger than the limit of {MaxSize} bytes for jobs and CLIXML. "
                    + $"Pass it as a file, with Export-ObsJson."
            );
        }

        output.Write(MemoryMarshal.AsBytes(values));
        return this;
    }
}
