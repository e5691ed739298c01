namespace Pyerrors;

/// <summary>
/// The one place where text from files is made harmless for a terminal, which would obey its escape sequences.
/// </summary>
internal static class ControlCharacters
{
    /// <summary>Unicode has a picture of each character below the space, in the same order, from here on.</summary>
    private const char FirstPicture = '\u2400';

    private const char PictureOfDelete = '\u2421';

    private const char Replacement = '\ufffd';

    /// <summary>
    /// The text with a visible sign for each control character, such as ␛ for escape. Line breaks and tabs stay. One
    /// sign stands for one character, so columns stay aligned.
    /// </summary>
    public static string Show(string text)
    {
        char[]? shown = null;
        for (int k = 0; k < text.Length; k++)
        {
            char sign = Sign(text[k]);
            if (sign != text[k] && !text.AsSpan(k).StartsWith("\r\n"))
            {
                shown ??= text.ToCharArray();
                shown[k] = sign;
            }
        }

        return shown is null ? text : new string(shown);
    }

    private static char Sign(char character) =>
        character switch
        {
            '\n' or '\t' => character,
            < ' ' => (char)(FirstPicture + character),
            '\u007f' => PictureOfDelete,

            // The controls of eight bits, one of which begins an escape sequence by itself.
            >= '\u0080' and <= '\u009f' => Replacement,

            // These reverse the direction of the text, and so of the digits after them.
            (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => Replacement,
            _ => character,
        };
}
