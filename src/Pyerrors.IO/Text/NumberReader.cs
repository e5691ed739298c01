using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Pyerrors.IO;

/// <summary>
/// Reads a cell as a number, correctly rounded. The whole cell must be the number. NaN and infinities are read as such.
/// </summary>
/// <param name="mark">The decimal separator.</param>
/// <param name="options">For the exponent letters, and whether the separator was stated.</param>
internal sealed partial class NumberReader(char mark, SampleOptions options)
{
    /// <summary>Room for the largest double written without an exponent.</summary>
    private const int MaxLength = 400;

    private readonly string exponents =
        options.ExponentLetters.ToUpperInvariant() + options.ExponentLetters.ToLowerInvariant();

    private readonly uint exponentBits = $"E{options.ExponentLetters}"
        .ToUpperInvariant()
        .Aggregate(0u, (bits, letter) => bits | (1u << (letter - 'A')));

    public char Mark => mark;

    /// <summary>Whether, beside decimal commas, a point is decimal too where it cannot group thousands.</summary>
    public bool AlsoPoints { get; init; }

    /// <summary>Whether the cell reads both as decimals and as grouped thousands, as 1,234 does.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    public static partial Regex EitherWay { get; }

    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00a0\u202f\u2009])[0-9]{3}(\k<group>[0-9]{3})*"
            + @"(?<fraction>[.,][0-9]+)?$"
    )]
    private static partial Regex Grouped { get; }

    /// <summary>Fortran leaves out the letter of an exponent with three digits.</summary>
    [GeneratedRegex(@"(?<=[.,][0-9]+)(?=[-+][1-3][0-9][0-9]$)")]
    private static partial Regex BareExponent { get; }

    [GeneratedRegex(
        @"^[-+]?(inf|infinity|∞|[qs]?nanq?(\(\w*\))?|1\.#(inf|ind|qnan)0*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NotFinite { get; }

    /// <summary>Whether programs write this text for a missing number.</summary>
    public static bool MarksMissing(string cell) =>
        cell.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NULL" or "NONE" or "MISSING";

    /// <summary>
    /// Whether a number has an exponent without a letter, as in 0.15-100. Two columns that touch look the same.
    /// </summary>
    public static bool HasBareExponent(ReadOnlySpan<char> cell) =>
        cell is [.., >= '0' and <= '9', '+' or '-', _, _, _] && BareExponent.IsMatch(cell);

    /// <summary>
    /// Reads the finite number that a text begins with, as <see cref="TryRead"/> would if the cell ended there.
    /// </summary>
    /// <returns>Its length; 0 if there is none, or if it is spelt in a rare way.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadStart(ReadOnlySpan<char> text, out double number)
    {
        int length = PlainNumber.Read(text, mark, exponentBits, out number);
        if (length > 0 && double.IsNaN(number))
        {
            number = ReadOrNaN(text[..length]);
        }

        bool endsWithMark = length > 0 && text[length - 1] == mark;
        return double.IsFinite(number) && !(endsWithMark && mark == ',') ? length : 0;
    }

    public bool TryRead(ReadOnlySpan<char> cell, out double number)
    {
        number = 0;
        if (cell.Length is 0 or > MaxLength)
        {
            return false;
        }

        // Fortran's usual ending, as in D+02, saves the first attempt.
        bool endsAsFortran = cell is [.., 'D' or 'd', _, _, _];
        if (!endsAsFortran && TryPlain(cell, out number))
        {
            return true;
        }

        return TryFortran(cell, out number) || TryRare(cell, out number);
    }

    private double ReadOrNaN(ReadOnlySpan<char> cell) => TryRead(cell, out double number) ? number : double.NaN;

    private bool TryPlain(ReadOnlySpan<char> cell, out double number) =>
        FastDoubleParser.TryParseDouble(cell, out int used, out number, NumberStyles.Float, mark)
        && used == cell.Length
        && (char.IsAsciiDigit(cell[^1]) || (cell is [.., >= '0' and <= '9', '.'] && mark == '.'));

    private bool TryFortran(ReadOnlySpan<char> cell, out double number)
    {
        number = 0;
        int letter = cell.Length - 1;
        while (letter > 0 && cell[letter] < 'A')
        {
            letter--;
        }

        if (letter < 1 || !exponents.Contains(cell[letter]))
        {
            return false;
        }

        Span<char> copy = stackalloc char[cell.Length];
        cell.CopyTo(copy);
        copy[letter] = 'e';
        return TryPlain(copy, out number);
    }

    private bool TryRare(ReadOnlySpan<char> cell, out double number)
    {
        number = double.NaN;
        if (char.IsLetter(cell[0]) || !char.IsAsciiDigit(cell[^1]) || cell.Contains('#'))
        {
            return NotFinite.IsMatch(cell);
        }

        string text = cell.ToString().Replace('\u2212', '-').Replace('\u2013', '-');

        if (ThousandsSeparator(text) is { } group)
        {
            text = text.Replace(group, "", StringComparison.Ordinal);
        }
        else if (AlsoPoints && !EitherWay.IsMatch(text))
        {
            text = text.Replace('.', mark);
        }

        return TryPlain(BareExponent.Replace(text, "e"), out number) || TryFortran(text, out number);
    }

    /// <summary>
    /// A space, or a single point or comma, groups thousands only where the user has stated the decimal separator.
    /// </summary>
    private string? ThousandsSeparator(string text)
    {
        Match match = Grouped.Match(text);
        string group = match.Groups["group"].Value;
        if (!match.Success || group[0] == mark)
        {
            return null;
        }

        bool isDoubtful = group == " " || EitherWay.IsMatch(text);
        return isDoubtful && options.DecimalSeparator is null ? null : group;
    }
}
