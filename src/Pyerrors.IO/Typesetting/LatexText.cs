using System.Text;

namespace Pyerrors.IO.Typesetting;

/// <summary>Makes text print as it is in LaTeX, without any package.</summary>
internal static class LatexText
{
    private const string SmallGreek = "αβγδεϵζηθϑικλμνξπρστυφϕχψω";
    private const string CapitalGreek = "ΓΔΘΛΞΠΣΥΦΨΩ";
    private const string Symbols = "±×·≤≥≈≠∞→⟨⟩∂√";

    private const string Commands =
        "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho sigma "
        + "tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
        + "pm times cdot leq geq approx neq infty to langle rangle partial surd";

    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private const string OnTheLine = "0123456789+-";

    /// <summary>The signs of mathematics, at most of which pdfLaTeX would stop.</summary>
    private static readonly Dictionary<char, string> Mathematics = MakeMathematics();

    public static string Escape(string text)
    {
        StringBuilder latex = new();
        char previous = ' ';
        foreach (char character in text)
        {
            // TeX would join -- into a dash, and !` or ?` into an inverted mark.
            if ((previous, character) is ('-', '-') or ('!' or '?', '`'))
            {
                latex.Append("{}");
            }

            string escaped = Escape(character);
            if (Mathematics.ContainsKey(previous) && Mathematics.ContainsKey(character))
            {
                // Neighbours share their dollar signs, since $$ looks like the start of a displayed equation.
                latex.Length--;
                escaped = "{}" + escaped[1..];
            }

            latex.Append(escaped);
            previous = character;
        }

        return latex.ToString();
    }

    private static string Escape(char character) =>
        character switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            _ when Mathematics.TryGetValue(character, out string? sign) => $"${sign}$",
            _ => character.ToString(),
        };

    private static Dictionary<char, string> MakeMathematics()
    {
        Dictionary<char, string> signs = new() { ['\u2212'] = "-", ['\u00b5'] = @"\mu" };
        foreach ((char sign, string command) in (SmallGreek + CapitalGreek + Symbols).Zip(Commands.Split(' ')))
        {
            signs[sign] = $@"\{command}";
        }

        for (int k = 0; k < OnTheLine.Length; k++)
        {
            signs[Subscripts[k]] = $"_{OnTheLine[k]}";
            signs[Superscripts[k]] = $"^{OnTheLine[k]}";
        }

        return signs;
    }
}
