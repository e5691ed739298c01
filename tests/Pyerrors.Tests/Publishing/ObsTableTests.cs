using System.Collections;
using Pyerrors.IO;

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
