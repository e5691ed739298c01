using System.Buffers;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>The words and numbers in the lines of sfcf's output.</summary>
internal static partial class SfcfLine
{
    /// <summary>With the non-breaking space, the end-of-file mark and the byte-order mark that editors leave.</summary>
    public const string Blanks = " \t\r\u00a0\u001a\ufeff";

    /// <summary>As much of a line as a message quotes.</summary>
    private const int ShownLength = 70;

    private static readonly SearchValues<char> InNumbers = SearchValues.Create("0123456789+-.e \n");

    /// <summary>sfcf prints at least two digits of every exponent, so a line that ends so was not cut.</summary>
    [GeneratedRegex(@"\S\s+\S+[eE][+-][0-9]{2,}$", RegexOptions.RightToLeft)]
    public static partial Regex WholeNumbers { get; }

    /// <summary>The comment before a correlator of version 0.0.</summary>
    [GeneratedRegex(
        @"^#\s*(?<name>\S+)\s*:\s*offset\s+(?<offset>[0-9]+),\s*wf\s+(?<wf>[0-9]+)(?:,\s*wf_2\s+(?<wf2>[0-9]+))?"
            + @"\s*:(?<quarks>.*)$"
    )]
    public static partial Regex OldDescription { get; }

    public static ReadOnlySpan<char> TakeWord(scoped ref ReadOnlySpan<char> text)
    {
        int blank = text.IndexOfAny(' ', '\t', '\u00a0');
        ReadOnlySpan<char> word = blank < 0 ? text : text[..blank];
        text = text[word.Length..].TrimStart(Blanks);
        return word;
    }

    public static int CountWords(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (!TakeWord(ref text).IsEmpty)
        {
            count++;
        }

        return count;
    }

    /// <summary>Reads a time and two numbers, if they stand exactly as sfcf prints them.</summary>
    public static bool TryReadSlice(ReadOnlySpan<char> text, out int time, out double real, out double imaginary)
    {
        time = 0;
        real = 0;
        imaginary = 0;
        text = text.TrimStart(' ');
        while (!text.IsEmpty && char.IsAsciiDigit(text[0]) && time < Correlator.MaxExtent)
        {
            time = (10 * time) + (text[0] - '0');
            text = text[1..];
        }

        return TryTakeNumber(ref text, out real) && TryTakeNumber(ref text, out imaginary) && text.IsEmpty;
    }

    /// <summary>
    /// The whole lines of nothing but numbers that a text begins with, none of them blank; or nothing.
    /// </summary>
    public static ReadOnlySpan<char> LeadingRows(ReadOnlySpan<char> text)
    {
        int other = text.IndexOfAnyExcept(InNumbers);
        ReadOnlySpan<char> rows = other < 0 ? text : text[..other];
        rows = rows[..(rows.LastIndexOf('\n') + 1)];
        while (rows.EndsWith("\n\n"))
        {
            rows = rows[..^1];
        }

        bool mayHaveBlankLine = rows.StartsWith('\n') || rows.IndexOf("\n\n") >= 0 || rows.IndexOf(" \n") >= 0;
        return mayHaveBlankLine ? [] : rows;
    }

    public static string Shown(ReadOnlySpan<char> text)
    {
        string start = text[..Math.Min(text.Length, ShownLength)].ToString();
        return string.Concat(start.Select(letter => char.IsControl(letter) ? '?' : letter));
    }

    /// <summary>The rare number that is not converted here is left to the general way of reading a line.</summary>
    private static bool TryTakeNumber(ref ReadOnlySpan<char> text, out double number)
    {
        const uint ExponentLetter = 1 << ('e' - 'a');
        number = double.NaN;
        if (text.StartsWith(' '))
        {
            int length = PlainNumber.Read(text[1..], '.', ExponentLetter, out number);
            text = text[(1 + length)..];
        }

        return !double.IsNaN(number);
    }
}
