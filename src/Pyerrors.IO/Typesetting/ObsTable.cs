using System.Collections;
using Pyerrors.IO.Json;
using Pyerrors.IO.Typesetting;

namespace Pyerrors.IO;

/// <summary>Tables of results for a paper or a README.</summary>
public static class ObsTable
{
    /// <summary>The shortest rule under a heading that every reader of Markdown accepts.</summary>
    private const int ShortestRule = 4;

    /// <summary>Without the skip, a superscript would touch the rule above it.</summary>
    private const string RuleAbove = @"\hline\noalign{\smallskip}";

    /// <summary>The table as text, with a line feed between its lines.</summary>
    /// <param name="rows">
    /// Observables, numbers, text or nulls by column. The columns are all names that occur, in order of appearance.
    /// </param>
    /// <param name="options">LaTeX with two digits of each error, if null.</param>
    public static string Format(IEnumerable<IDictionary> rows, ObsTableOptions? options = null)
    {
        options ??= new();
        OrderedDictionary<string, TableColumn> columns = new(StringComparer.OrdinalIgnoreCase);
        int count = 0;
        foreach (IDictionary row in rows)
        {
            foreach ((string name, object? value) in JsonValues.Entries(Fault.NotNull(row, "A row")))
            {
                if (!columns.TryGetValue(name, out TableColumn? column))
                {
                    column = new(name, options);
                    columns[name] = column;
                }

                column.Set(count, value);
            }

            count++;
        }

        CheckNames(columns, options);
        TableColumn[] all = [.. columns.Values];
        return string.Join('\n', options.Markup == TableMarkup.Latex ? Latex(all, count) : Markdown(all, count));
    }

    private static void CheckNames(OrderedDictionary<string, TableColumn> columns, ObsTableOptions options)
    {
        if (columns.Count == 0)
        {
            throw Fault.Argument("NoInput", $"There is no table, because the input has no columns.");
        }

        string? unknown = options.RawColumns.Concat(options.Decimals.Keys).FirstOrDefault(IsUnknown);
        if (unknown is not null)
        {
            throw Fault.Argument(
                "UnknownName",
                $"The table has no column '{unknown}'. Its columns are: {Fault.List(columns.Keys)}."
            );
        }

        bool IsUnknown(string name) => !columns.ContainsKey(name);
    }

    private static string[] Latex(TableColumn[] columns, int count)
    {
        string alignments = string.Concat(columns.Select(column => column.IsFlushRight ? 'r' : 'l'));
        string[] lines = [.. Lines(Array.ConvertAll(columns, column => column.Texts(count, 0))).Select(LatexRow)];
        string begin = $@"\begin{{tabular}}{{{alignments}}}";
        return [begin, RuleAbove, lines[0], RuleAbove, .. lines[1..], @"\hline", @"\end{tabular}"];
    }

    /// <summary>A [ or a * at the start would be read as an argument of the line break before it.</summary>
    private static string LatexRow(string[] cells)
    {
        string line = string.Join(" & ", cells);
        string guard = line.TrimStart() is ['[' or '*', ..] ? "{}" : "";
        return $@"{guard}{line} \\";
    }

    private static IEnumerable<string> Markdown(TableColumn[] columns, int count)
    {
        List<string[]> lines = Lines(Array.ConvertAll(columns, column => column.Texts(count, ShortestRule)));
        string Rule(TableColumn column, string heading)
        {
            string dashes = new('-', heading.Length - 1);
            return column.IsFlushRight ? dashes + ":" : ":" + dashes;
        }

        lines.Insert(1, [.. columns.Zip(lines[0], Rule)]);
        return lines.Select(cells => $"| {string.Join(" | ", cells)} |");
    }

    private static List<string[]> Lines(string[][] columns) =>
        [.. columns[0].Select((_, line) => Array.ConvertAll(columns, column => column[line]))];
}
