using System.Globalization;
using System.Text;

namespace Pyerrors.IO.Typesetting;

/// <summary>Makes text print as it is in LaTeX, without any package.</summary>
internal static class LatexText
{
    /// <summary>The commands of each combining mark, in a formula and, where there is one, in text.</summary>
    private static readonly Dictionary<char, (string InFormula, string? InText)> Accents = new()
    {
        ['\u0300'] = (@"\grave", @"\`"),
        ['\u0301'] = (@"\acute", @"\'"),
        ['\u0302'] = (@"\hat", @"\^"),
        ['\u0303'] = (@"\tilde", @"\~"),
        ['\u0304'] = (@"\bar", @"\="),
        ['\u0305'] = (@"\overline", null),
        ['\u0306'] = (@"\breve", @"\u"),
        ['\u0307'] = (@"\dot", @"\."),
        ['\u0308'] = (@"\ddot", "\\\""),
        ['\u030a'] = (@"\mathring", @"\r"),
        ['\u030c'] = (@"\check", @"\v"),
        ['\u0338'] = (@"\not", null),
        ['\u20d7'] = (@"\vec", null),
    };

    /// <summary>
    /// What has no command is left as it is. <see cref="LatexRepertoire"/> tells whether it compiles.
    /// </summary>
    public static string Escape(string text)
    {
        StringBuilder latex = new();
        Piece previous = new("");
        TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text);
        while (letters.MoveNext())
        {
            string letter = letters.GetTextElement();
            Piece piece = Accented(letter) ?? Plain(letter);

            // TeX would join -- into a dash, and !` or ?` into an inverted mark.
            bool areText = !piece.IsFormula && !previous.IsFormula;
            if (areText && (previous.Code, piece.Code) is ("-", "-") or ("!" or "?", "`"))
            {
                latex.Append("{}");
            }

            if (previous.IsFormula && piece.IsFormula)
            {
                // Neighbours share their dollar signs, since $$ looks like the start of a displayed equation.
                latex.Length--;
                latex.Append("{}").Append(piece.Code).Append('$');
            }
            else
            {
                latex.Append(piece.IsFormula ? $"${piece.Code}$" : piece.Code);
            }

            previous = piece;
        }

        return latex.ToString();
    }

    /// <summary>A character, and whatever marks follow it unchanged.</summary>
    private static Piece Plain(string letter)
    {
        Rune.DecodeFromUtf16(letter, out Rune first, out int length);
        if (LatexSigns.FormulaOf(first) is not { } formula)
        {
            return new(string.Concat(letter.Select(InText)));
        }

        string marks = string.Concat(letter[length..].Select(InText));
        return marks.Length == 0 ? new(formula, IsFormula: true) : new($"${formula}${marks}");
    }

    /// <summary>A letter or a sign under known accents, such as the bar of an antiparticle; otherwise null.</summary>
    private static Piece? Accented(string letter)
    {
        string parts = Decomposed(letter);
        Rune.DecodeFromUtf16(parts, out Rune first, out int length);
        string marks = parts[length..];
        string? formula = LatexSigns.FormulaOf(first);
        bool isLatin = char.IsAsciiLetterOrDigit(parts[0]);
        if (marks.Length == 0 || !marks.All(Accents.ContainsKey) || (formula is null && !isLatin))
        {
            return null;
        }

        if (isLatin && marks is [char only] && Accents[only].InText is { } command)
        {
            return new($"{command}{{{first}}}");
        }

        formula ??= $@"\mathrm{{{first}}}";
        foreach (char mark in marks)
        {
            formula = $"{Accents[mark].InFormula}{{{formula}}}";
        }

        return new(formula, IsFormula: true);
    }

    /// <summary>Takes apart a single character that LaTeX does not know whole, such as ᾱ.</summary>
    private static string Decomposed(string letter)
    {
        if (letter is not [char single] || !char.IsLetter(single) || LatexRepertoire.Has(new(single)))
        {
            return letter;
        }

        return letter.Normalize(NormalizationForm.FormD);
    }

    private static string InText(char character) =>
        character switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '\u2002' or '\u2003' or '\u2004' or '\u2005' or '\u2007' => @"\ ",
            '\u2006' or '\u2008' or '\u2009' or '\u200a' or '\u202f' => @"\,",
            '\u200b' or '\u2060' or '\ufeff' => "{}",
            _ => character.ToString(),
        };

    /// <summary>The LaTeX of one letter, without the dollar signs of a formula.</summary>
    private sealed record Piece(string Code, bool IsFormula = false);
}
