using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Pyerrors.IO.Tables;

/// <summary>How texts and numbers are spelt in CSV.</summary>
internal static partial class CsvText
{
    /// <summary>Room for the largest double written without an exponent. Longer cells are text.</summary>
    public const int LongestNumber = 400;

    /// <summary>A number such as 1,234.5 or 1 234,5.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,.'\s][0-9]{3})+([.,][0-9]+)?$")]
    public static partial Regex GroupsThousands { get; }

    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Whether the name of a column would be misread without quotes.</summary>
    public static bool NeedsQuotes(string name) =>
        name.Any(letter => letter is ',' or ';' or '"' or '=' or < ' ' or '\ufeff')
        || name is ['#' or '{', ..]
        || name.AsSpan().Trim().Length < name.Length;

    /// <summary>
    /// Puts an apostrophe before a text that a spreadsheet would run, or that would be taken for an observable. Such a
    /// text that has apostrophes already gets one more, so that <see cref="Unguard"/> gives every text back.
    /// </summary>
    public static string Guard(string text) => IsActive(text) ? "'" + text : text;

    public static string Unguard(string text) => text.StartsWith('\'') && IsActive(text) ? text[1..] : text;

    /// <summary>A double keeps a decimal point, and infinity is spelt as pandas reads it.</summary>
    public static string Format(object scalar) =>
        scalar switch
        {
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            double => Json.JsonValues.AsText(scalar)!,
            _ => Convert.ToString(scalar, CultureInfo.InvariantCulture)!,
        };

    /// <summary>The number or bool that a cell spells, or null. Digits with a leading zero are a label.</summary>
    public static object? Parse(string cell, bool hasDecimalComma)
    {
        string text = hasDecimalComma ? cell.Trim().Replace(',', '.') : cell.Trim();
        ReadOnlySpan<char> digits = text is ['-' or '+', ..] ? text.AsSpan(1) : text;
        if (digits is [] or ['0', >= '0' and <= '9', ..] or { Length: > LongestNumber })
        {
            return null;
        }

        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        if (!digits.ContainsAnyExceptInRange('0', '9'))
        {
            return BigInteger.Parse(text, CultureInfo.InvariantCulture);
        }

        if (digits.Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        }

        // Digits that overflow, as in the label 3e999, are not infinity; the words NaN and Infinity are numbers.
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (isNumber && (double.IsFinite(number) || char.IsLetter(digits[0])))
        {
            return number;
        }

        return bool.TryParse(text, out bool flag) ? flag : null;
    }

    private static bool IsActive(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart('\'');
        return rest is ['\t' or '\r' or '\n', ..]
            || rest.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            || Cells.IsDocument(rest);
    }
}
