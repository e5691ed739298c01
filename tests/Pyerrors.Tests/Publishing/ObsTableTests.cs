using System.Collections;
using Pyerrors.IO;
using Pyerrors.IO.Typesetting;

namespace Pyerrors.Tests.Publishing;

public class ObsTableTests
{
    private static readonly IDictionary[] Rows =
    [
        Row(("Name", "a_1"), ("N", 1200), ("$m$", Obs.FromExternal("0.2611(43)", "a"))),
        Row(("Name", "b"), ("$m$", Obs.FromExternal("-12.34(43)e-9", "b")), ("p", 0.1 + 0.2)),
    ];

    [Fact]
    public void Latex_aligns_numbers_at_the_point_and_leaves_raw_columns_alone() =>
        Assert.Equal(
            """
            \begin{tabular}{lrll}
            \hline\noalign{\smallskip}
            Name &      N & $m$                        & p     \\
            \hline\noalign{\smallskip}
            a\_1 & $1200$ & \phantom{$-$}$0.2611(43)$  &       \\
            b    &        & $-1.234(43)\times 10^{-8}$ & $0.3$ \\
            \hline
            \end{tabular}
            """,
            ObsTable.Format(Rows, new() { RawColumns = ["$M$"] })
        );

    [Fact]
    public void Markdown_sets_numbers_flush_right() =>
        Assert.Equal(
            """
            | Name |    N |         \$m\$ |     p |
            | :--- | ---: | ------------: | ----: |
            | a\_1 | 1200 |    0.2611(43) |       |
            | b    |      | -1.234(43)e-8 | 0.300 |
            """,
            ObsTable.Format(
                Rows,
                new()
                {
                    Markup = TableMarkup.Markdown,
                    Decimals = new Dictionary<string, int> { ["p"] = 3 },
                }
            )
        );

    [Theory]
    [InlineData(TableMarkup.Latex, "5% & #1 {$x}", @"5\% \& \#1 \{\$x\}")]
    [InlineData(TableMarkup.Latex, @"\input{a}", @"\textbackslash{}input\{a\}")]
    [InlineData(TableMarkup.Latex, "a--b\r\n\r\nc", "a-{}-b  c")]
    [InlineData(TableMarkup.Latex, "[1]", "{}[1]")]
    [InlineData(TableMarkup.Latex, "χ²/dof √Ω", @"$\chi{}^2$/dof $\surd{}\Omega$")]
    [InlineData(TableMarkup.Markdown, "<b>|*a*\n[x](y)", @"| \<b\>\|\*a\* \[x\](y)")]
    public void Text_stays_text(TableMarkup markup, string text, string start) =>
        Assert.Contains(
            "\n" + start,
            ObsTable.Format([Row(("c", text))], new() { Markup = markup }),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("η′", @"$\eta{}'$")]
    [InlineData("⟨ψ\u0304ψ⟩", @"$\langle{}\bar{\psi}{}\psi{}\rangle$")]
    [InlineData("B\u0304 → Dℓν", @"\={B} $\to$ D$\ell{}\nu$")]
    [InlineData("MS\u0305 p\u20d7", @"M$\overline{\mathrm{S}}$ $\vec{\mathrm{p}}$")]
    [InlineData("ħc ∼ ℏ", @"$\hbar$c $\sim$ $\hbar$")]
    [InlineData("∆E ≲ ∑", @"$\Delta$E $\stackrel{<}{\scriptstyle\sim}$ $\sum$")]
    [InlineData("𝒪(𝑎ⁿ) 𝜋 𝜔 Bₛ", @"$\mathcal{O}$($a{}^n$) $\pi$ $\omega$ B$_s$")]
    [InlineData("\u1fb1 Lüscher", @"$\bar{\alpha}$ Lüscher")]
    public void Signs_of_physics_become_commands(string text, string latex)
    {
        Assert.Equal(latex, LatexText.Escape(text));
        Assert.Null(LatexRepertoire.Objection(latex));
    }

    [Fact]
    public void Characters_that_stop_pdfLaTeX_are_named_once() =>
        Assert.EndsWith(
            "at 'Ж' (U+0416), 'ą' (U+0105).",
            LatexRepertoire.Objection(LatexText.Escape("Ж é ą Ж")),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("$|V_{us}|$", @"$\vert{}V_{us}\vert{}$")]
    [InlineData("*a* | b", @"*a* \| b")]
    [InlineData(@"a \| $\|b\|$", @"a \| $\|b\|$")]
    [InlineData("`$a|$b`", @"`$a\|$b`")]
    [InlineData("5$ | 6$", @"5$ \| 6$")]
    public void A_bar_in_raw_Markdown_does_not_end_the_cell(string text, string cell)
    {
        string table = ObsTable.Format(
            [Row((text, text))],
            new() { Markup = TableMarkup.Markdown, RawColumns = [text] }
        );
        Assert.Equal(2, table.Split('\n').Count(line => line == $"| {cell} |"));
    }

    [Theory]
    [InlineData(-0.004, "$0.00$")]
    [InlineData("-0.004", "$0.00$")]
    [InlineData(-0.006, "$-0.01$")]
    public void A_number_that_rounds_to_zero_has_no_sign(object number, string cell)
    {
        string table = ObsTable.Format(
            [Row(("a", number))],
            new() { Decimals = new Dictionary<string, int> { ["a"] = 2 } }
        );
        Assert.Contains("\n" + cell, table, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistaken_column_or_cell_is_named()
    {
        Refuses("UnknownName", () => ObsTable.Format(Rows, new() { RawColumns = ["m"] }), "'m'", "'$m$'");
        Refuses("WrongInput", () => ObsTable.Format([Rows[0], Row(("c", new Corr([1, 2])))]), "Row 2", "'c'");
        Refuses("RepeatedKey", () => ObsTable.Format([Row(("a", 1), ("A", 2))]), "Row 1");
        Refuses("NoInput", () => ObsTable.Format([]));
    }

    private static OrderedDictionary<string, object> Row(params (string Name, object Value)[] cells) =>
        new(cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value)));
}
