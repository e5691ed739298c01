using System.Text.RegularExpressions;
using static Pyerrors.Plotting.LabelNode;

namespace Pyerrors.Plotting;

/// <summary>A user's text as it is to be drawn, with what could not be understood in it.</summary>
internal sealed partial record Label(LabelNode Content, IReadOnlyList<string> Warnings)
{
    /// <summary>Longer text is cut, since nobody could read it at the size that makes it fit.</summary>
    private const int MaxLetters = 200;

    /// <summary>Longer text is not read as LaTeX. This also bounds the depth of the parser's recursion.</summary>
    private const int MaxLatex = 500;

    /// <summary>A title or the label of an axis, in which <c>_{…}</c> and <c>^{…}</c> need no dollar signs.</summary>
    public static Label Caption(string? text)
    {
        text ??= "";
        return IsLatex(text) ? FromLatex(text) : new(WithScripts(Words.OneLine(text, MaxLetters)), Doubts(text));
    }

    /// <summary>
    /// The name of a series or of a place on an axis. Without dollar signs it is drawn letter for letter.
    /// </summary>
    public static Label Name(string? text)
    {
        text ??= "";
        return IsLatex(text) ? FromLatex(text) : new(new Run(Words.OneLine(text, MaxLetters)), Doubts(text));
    }

    /// <summary>Text cut to a length. LaTeX stays whole, and is drawn smaller if it must be.</summary>
    public static string Shorten(string text, int limit) => IsLatex(text) ? text : Words.OneLine(text, limit);

    /// <summary>The text for a terminal, where LaTeX becomes Unicode.</summary>
    public static string ForTerminal(string text) => IsLatex(text) ? Linear(FromLatex(text).Content) : text;

    /// <summary>Whether there are dollar signs, and all that are not escaped come in pairs.</summary>
    private static bool IsLatex(string text) =>
        text.Length <= MaxLatex && text.Contains('$') && Dollar().Count(text) % 2 == 0;

    private static Label FromLatex(string text)
    {
        string line = Words.OneLine(text, MaxLatex);
        LatexParser parser = new(line);
        LabelNode content = parser.Read();
        return new(content, [.. parser.Problems.Distinct().Select(problem => $"The label '{line}' {problem}.")]);
    }

    /// <summary>What is left of LaTeX between PowerShell's double quotes has one dollar sign.</summary>
    private static string[] Doubts(string text)
    {
        if (!text.Contains('$') || !text.AsSpan().ContainsAny('\\', '^', '_'))
        {
            return [];
        }

        string cause =
            text.Length > MaxLatex
                ? Sentence.Of($"it has more than {MaxLatex} characters")
                : "a dollar sign has no partner. In PowerShell, put LaTeX between single quotes";
        return [$"The label '{Words.OneLine(text, MaxLetters)}' is drawn as it is typed, because {cause}."];
    }

    private static Row WithScripts(string text)
    {
        List<LabelNode> items = [];
        int end = 0;
        foreach (Match script in Script().Matches(text))
        {
            Run content = new(script.Groups["content"].Value);
            items.Add(new Run(text[end..script.Index]));
            items.Add(
                text[script.Index] == '_' ? new Scripted(Empty, Below: content) : new Scripted(Empty, Above: content)
            );
            end = script.Index + script.Length;
        }

        items.Add(new Run(text[end..]));
        return new(items);
    }

    private static string Linear(LabelNode node) =>
        node switch
        {
            Run run => run.Text,
            Gap gap => gap.Width >= LatexSymbols.ThinSpace ? " " : "",
            Row row => string.Concat(row.Items.Select(Linear)),
            Scripted scripted => Linear(scripted.Body) + After("_", scripted.Below) + After("^", scripted.Above),
            Root root => After("", root.Degree) + After("√", root.Body),
            Fraction fraction => After("", fraction.Numerator) + After("/", fraction.Denominator),
            Accented accented => $"{LatexSymbols.NameOf(accented.Accent)}({Linear(accented.Body)})",
            _ => "",
        };

    /// <summary>A part after a sign, in brackets unless it is one word or number.</summary>
    private static string After(string sign, LabelNode? node)
    {
        if (node is null)
        {
            return "";
        }

        string text = Linear(node);
        return text.Length == 1 || text.All(char.IsLetterOrDigit) ? sign + text : $"{sign}({text})";
    }

    [GeneratedRegex(@"[_^]\{(?<content>[^{}]*)\}")]
    private static partial Regex Script();

    [GeneratedRegex(@"(?<!\\)\$")]
    private static partial Regex Dollar();
}
