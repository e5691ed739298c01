using System.Text;

namespace Pyerrors.IO.Json;

/// <summary>Gives JSON as UTF-8 without a byte-order mark. JSON begins with an ASCII character, so its first four bytes tell the encoding.</summary>
internal sealed class Utf8Input(Stream source, ReadOnlyMemory<byte> start) : ForwardStream
{
    /// <summary>Disposing of the result leaves <paramref name="source"/> open.</summary>
    public static Stream Open(Stream source)
    {
        byte[] start = new byte[4];
        int count = source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        (Encoding? encoding, int mark) = start.AsSpan(0, count) switch
        {
            [0xef, 0xbb, 0xbf, ..] => (null, 3),
            [0xff, 0xfe, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xfe, 0xff] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xff, 0xfe, ..] => (Encoding.Unicode, 2),
            [0xfe, 0xff, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        Utf8Input rest = new(source, start.AsMemory(mark, count - mark));
        return encoding is null ? rest : Encoding.CreateTranscodingStream(rest, encoding, Encoding.UTF8);
    }

    public override int Read(Span<byte> buffer)
    {
        if (start.IsEmpty)
        {
            return source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, start.Length);
        start.Span[..count].CopyTo(buffer);
        start = start[count..];
        return count;
    }
}
