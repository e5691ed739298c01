using System.Globalization;
using System.Text;

namespace Pyerrors.Plotting;

/// <summary>Users' text and numbers in labels.</summary>
internal static class Words
{
    /// <summary>
    /// The text without control characters, which a terminal would obey and XML cannot hold, and cut to a length.
    /// </summary>
    public static string OneLine(string text, int limit)
    {
        string[] letters =
        [
            .. text.EnumerateRunes().Take(limit + 1).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()),
        ];
        return letters.Length > limit ? string.Concat(letters[..Math.Max(0, limit - 1)]) + "…" : string.Concat(letters);
    }

    public static string Number(double value, string format = "G3") =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>The parts that are not empty, with a separator.</summary>
    public static string Join(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
