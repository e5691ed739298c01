using System.Text;

namespace Pyerrors.IO;

/// <summary>
/// The one way to read a file as text. A byte-order mark decides the encoding; UTF-16 is also known without one.
/// Anything else is UTF-8, in which a byte that is not valid stands for its Latin-1 (Windows-1252) character.
/// </summary>
internal static class TextDecoder
{
    /// <summary>Bytes up to this do not occur in text. The next is the bell, which a log may hold.</summary>
    public const byte LastBinaryByte = 6;

    /// <summary>The bytes at the start from which the encoding is told.</summary>
    private const int Examined = 512;

    // A folder may hold thousands of small files, which should not each take a large buffer.
    private const int SmallestBuffer = 1 << 10;
    private const int LargestBuffer = 1 << 15;

    /// <summary>The text of a file, plain or gzip, without its byte-order mark.</summary>
    public static StreamReader Open(string path, FileContext context, Encoding? encoding = null) =>
        Open(InputFile.Open(path, context), encoding);

    /// <param name="file">Not yet read from. The reader disposes it.</param>
    /// <param name="encoding">For a file without a byte-order mark; null to detect it.</param>
    /// <param name="onLatin1">Gets the characters that bytes which are not UTF-8 were taken for.</param>
    public static StreamReader Open(InputFile file, Encoding? encoding = null, Action<string>? onLatin1 = null)
    {
        try
        {
            byte[] start = new byte[Examined];
            int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            Encoding? marked = Marked(start.AsSpan(0, count));
            encoding = marked ?? encoding ?? Unmarked(start.AsSpan(0, count), file.Name);
            if (encoding is null || marked is UTF8Encoding)
            {
                encoding = Encoding.GetEncoding(
                    "utf-8",
                    EncoderFallback.ExceptionFallback,
                    new Latin1Fallback(onLatin1)
                );
            }

            ReplayStream bytes = new(start.AsMemory((marked?.Preamble.Length ?? 0)..count), file, leaveOpen: false);
            return new(
                bytes,
                encoding,
                detectEncodingFromByteOrderMarks: false,
                bufferSize: (int)Math.Clamp(file.StoredLength, SmallestBuffer, LargestBuffer)
            );
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The encoding with a name such as <c>utf8</c>, <c>latin1</c> or <c>windows-1250</c>, or with a code page's
    /// number; null if there is none.
    /// </summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
                "UTF16" or "UTF16LE" => Encoding.Unicode,
                "UTF16BE" or "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "LATIN1" => Encoding.Latin1,
                string other when ushort.TryParse(other, out ushort page) =>
                    CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page),
                _ => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name),
            };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding that a byte-order mark declares, whose preamble is that mark; null without one.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Null for text that is not UTF-16.</summary>
    private static Encoding? Unmarked(ReadOnlySpan<byte> start, string name)
    {
        // In UTF-16, digits and Latin letters have a zero as their high byte.
        int littleEndian = 0;
        int bigEndian = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            littleEndian += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            bigEndian += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        if (4 * Math.Max(littleEndian, bigEndian) > start.Length && start.IndexOfAnyInRange((byte)1, (byte)2) < 0)
        {
            return littleEndian > bigEndian ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            throw NotText(name, $"This is a workbook or a zip archive, not text. Save it as CSV, or unpack it.");
        }

        if (start.TrimEnd((byte)0).ContainsAnyInRange((byte)0, LastBinaryByte))
        {
            throw NotText(name, $"This is a binary file, not text. Of compressed files, only gzip is unpacked.");
        }

        return null;
    }

    private static ObsFileException NotText(string name, Sentence message) => new(name, null, "NotText", message);

    private sealed class Latin1Fallback(Action<string>? onUse) : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(onUse);

        private sealed class Characters(Action<string>? onUse) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown);
                next = 0;
                onUse?.Invoke(text);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                {
                    return false;
                }

                next--;
                return true;
            }
        }
    }
}
