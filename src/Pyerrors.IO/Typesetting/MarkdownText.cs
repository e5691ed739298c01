using System.Text.RegularExpressions;

namespace Pyerrors.IO.Typesetting;

/// <summary>Makes text fit for a cell of a Markdown table.</summary>
internal static partial class MarkdownText
{
    /// <summary>Text that prints as it is.</summary>
    public static string Escape(string text) => Sign().Replace(text, @"\$0");

    /// <summary>Markdown whose bars do not end the cell. A bar that is escaped already stays as it is.</summary>
    public static string KeepInCell(string markdown) => Part().Replace(markdown, WithoutBareBars);

    /// <summary>
    /// Some readers take <c>\|</c> in a formula for one bar and some for two, but all agree on the command.
    /// </summary>
    private static string WithoutBareBars(Match part)
    {
        string bar = part.Groups["formula"].Success ? @"\vert{}" : @"\|";
        return EscapeOrBar().Replace(part.Value, found => found.Value == "|" ? bar : found.Value);
    }

    /// <summary>What can begin emphasis, code, a link, HTML, an entity, mathematics or another cell.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>|&$~^]")]
    private static partial Regex Sign();

    /// <summary>
    /// An escaped character, code, a formula or a bar. No space follows or precedes a formula's dollars.
    /// </summary>
    [GeneratedRegex(@"\\.|`[^`]*`|(?<formula>\$(?!\s)[^$]+(?<!\s)\$)|\|")]
    private static partial Regex Part();

    [GeneratedRegex(@"\\.|\|")]
    private static partial Regex EscapeOrBar();
}
