using System.Net;

namespace Pyerrors.Plotting;

/// <summary>
/// Markup. Whatever is put into it and is not itself markup is escaped, so users' text cannot become any.
/// </summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    /// <summary>The literal parts are markup; the holes are text, <see cref="Html"/> or lists of it.</summary>
    public static Html Of(FormattableString template) =>
        new(
            string.Format(
                System.Globalization.CultureInfo.InvariantCulture,
                template.Format,
                Array.ConvertAll(template.GetArguments(), Escape)
            )
        );

    /// <summary>Only for text of our own.</summary>
    public static Html Trusted(string markup) => new(markup);

    /// <summary>Nothing, if there are no rows. Columns that are empty throughout are left out.</summary>
    public static Html Table(string[] headings, IEnumerable<object?[]> rows)
    {
        object?[][] all = [.. rows];
        int[] used =
        [
            .. Enumerable.Range(0, headings.Length).Where(column => all.Any(row => row[column] is not (null or ""))),
        ];
        if (all.Length == 0)
        {
            return Empty;
        }

        Html Row(object?[] cells) => Of($"<tr>{used.Select(column => Of($"<td>{cells[column]}</td>"))}</tr>\n");
        IEnumerable<Html> head = used.Select(column => Of($"<th>{headings[column]}</th>"));
        return Of($"<div class=\"table\"><table>\n<tr>{head}</tr>\n{all.Select(Row)}</table></div>\n");
    }

    /// <summary>A part that opens on a click; nothing, if it is empty.</summary>
    public static Html Folded(string summary, Html content) =>
        content.markup.Length == 0 ? Empty : Of($"<details><summary>{summary}</summary>\n{content}</details>\n");

    public override string ToString() => markup;

    private static object Escape(object? hole) =>
        hole switch
        {
            Html html => html.markup,
            IEnumerable<Html> list => string.Concat(list.Select(html => html.markup)),
            _ => WebUtility.HtmlEncode(ControlCharacters.Show(FormattableString.Invariant($"{hole}"))),
        };
}
