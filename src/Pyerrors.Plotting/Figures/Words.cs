using System.Globalization;

namespace Pyerrors.Plotting;

/// <summary>Users' text and numbers in labels.</summary>
internal static class Words
{
    /// <summary>
    /// The text with signs for its control characters, which a terminal would obey and XML cannot hold, and cut to a
    /// length.
    /// </summary>
    public static string OneLine(string text, int limit)
    {
        string harmless = ControlCharacters.Show(text.ReplaceLineEndings(" ").Replace('\t', ' '));
        string[] letters = [.. harmless.EnumerateRunes().Take(limit + 1).Select(rune => rune.ToString())];
        if (letters.Length <= limit)
        {
            return string.Concat(letters);
        }

        return string.Concat(letters[..Math.Max(0, limit - 1)]) + "…";
    }

    public static string Number(double value, string format = "G3") =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>The parts that are not empty, with a separator.</summary>
    public static string Join(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
