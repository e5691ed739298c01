using System.Text;

namespace Pyerrors.IO.Json;

/// <summary>
/// Gives JSON as UTF-8 without a byte-order mark. JSON begins with an ASCII character, so its first four bytes tell the
/// encoding.
/// </summary>
internal static class Utf8Input
{
    /// <summary>Disposing of the result leaves <paramref name="source"/> open.</summary>
    public static Stream Open(Stream source)
    {
        byte[] start = new byte[4];
        int count = source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        Encoding? marked = TextDecoder.Marked(start.AsSpan(0, count));
        Encoding encoding =
            marked
            ?? start.AsSpan(0, count) switch
            {
                [> 0, 0, > 0, 0] => Encoding.Unicode,
                [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
                _ => Encoding.UTF8,
            };
        ReplayStream rest = new(start.AsMemory((marked?.Preamble.Length ?? 0)..count), source, leaveOpen: true);
        return encoding is UTF8Encoding ? rest : Encoding.CreateTranscodingStream(rest, encoding, Encoding.UTF8);
    }
}
