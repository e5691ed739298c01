using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Pyerrors.IO.Json;

internal sealed partial class JsonScanner
{
    /// <summary>The most bytes in one string.</summary>
    public const int MaxStringLength = 1 << 26;

    private readonly ArrayBufferWriter<byte> unescaped = new();
    private readonly StringBuilder text = new();
    private bool warnedOfEncoding;

    private string ReadString()
    {
        Expect('"', "a text in double quotes");
        text.Clear();
        while (true)
        {
            if (position == end && !Fill())
            {
                throw Unexpected("a closing quote");
            }

            ReadOnlySpan<byte> rest = buffer.AsSpan(position, end - position);
            int stop = rest.IndexOfAny((byte)'"', (byte)'\\');
            unescaped.Write(stop < 0 ? rest : rest[..stop]);
            position += stop < 0 ? rest.Length : stop + 1;
            if (text.Length + unescaped.WrittenCount > MaxStringLength)
            {
                throw Refuse(
                    "TooLarge",
                    $"A text is longer than the limit of {MaxStringLength} bytes.",
                    FaultKind.Limit
                );
            }

            if (stop >= 0)
            {
                text.Append(Decode(unescaped.WrittenSpan));
                unescaped.ResetWrittenCount();
                if (rest[stop] == '"')
                {
                    return text.ToString();
                }

                text.Append(ReadEscape());
            }
        }
    }

    private char ReadEscape()
    {
        ReadOnlySpan<byte> view = View();
        int index = view.IsEmpty ? -1 : "\"\\/bfnrt"u8.IndexOf(view[0]);
        if (index >= 0)
        {
            position++;
            return "\"\\/\b\f\n\r\t"[index];
        }

        if (
            view is not [(byte)'u', _, _, _, _, ..]
            || !ushort.TryParse(
                view[1..5],
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out ushort code
            )
        )
        {
            throw Unexpected("an escape such as n or u00e9, after the backslash,");
        }

        position += 5;
        return (char)code;
    }

    private string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (!warnedOfEncoding)
        {
            warnedOfEncoding = true;
            warning?.Invoke(
                Refuse(
                    "Encoding",
                    $"The text is not UTF-8, and is read as Windows-1252. "
                        + $"Check names and tags, or save the file as UTF-8."
                ).Message
            );
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
    }
}
