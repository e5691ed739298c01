using System.Text;

namespace Pyerrors.IO.Typesetting;

/// <summary>The characters that pdfLaTeX takes in a document without packages.</summary>
internal static class LatexRepertoire
{
    /// <summary>Those beyond ASCII that gave no error in an article of LaTeX 2022-11-01.</summary>
    private const string Known =
        "\u00a0\u00ad\u200c¡¢£¤¥¦§¨©ª¬®¯°±²³´µ¶·¸¹º¼½¾¿"
        + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖ×ØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõö÷øùúûüýÿ"
        + "ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭİıĲĳĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœ"
        + "ŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȘșȚțȲȳȷ"
        + "ˆˇ˘˙˜˝ḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ‐‑‒–—―‖‘’“”†‡•…‰‱※‽⁄⁎⁒₡₤₦₩₫€₱℃№℗℞℠™\u2126℧℮←↑→↓ﬀﬁﬂﬃﬄﬅﬆ";

    /// <summary>More characters would bury the advice.</summary>
    private const int MostShown = 10;

    public static bool Has(Rune character) =>
        character.IsAscii || (character.IsBmp && Known.Contains((char)character.Value));

    /// <summary>A warning that names the characters at which pdfLaTeX would stop; null if there are none.</summary>
    public static string? Objection(string latex)
    {
        Rune[] unknown = [.. latex.EnumerateRunes().Where(character => !Has(character)).Distinct()];
        if (unknown.Length == 0)
        {
            return null;
        }

        string shown = string.Join(", ", unknown.Take(MostShown).Select(Describe));
        string rest = unknown.Length > MostShown ? Sentence.Of($" and {unknown.Length - MostShown} more") : "";
        return $"Without further packages, pdfLaTeX will stop at {shown}{rest}.";
    }

    private static string Describe(Rune character) =>
        Sentence.Of($"'{ControlCharacters.Show(character.ToString())}' (U+{character.Value:X4})");
}
