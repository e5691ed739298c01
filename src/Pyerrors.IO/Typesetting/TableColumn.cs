using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Pyerrors.IO.Typesetting;

/// <summary>One column of a table for print: turns its values into markup, and aligns them.</summary>
internal sealed partial class TableColumn
{
    /// <summary>Far more than a double has, and few enough to fit a page.</summary>
    private const int MostDecimals = 30;

    /// <summary>Without the last two digits of a double, 0.1 + 0.2 prints as 0.3.</summary>
    private const string SureDigits = "G15";

    private readonly string name;
    private readonly bool isLatex;
    private readonly bool isRaw;
    private readonly int? decimals;
    private readonly ObsFormat format;
    private readonly Dictionary<int, Cell> cells = [];

    public TableColumn(string name, ObsTableOptions options)
    {
        this.name = name;
        isLatex = options.Markup == TableMarkup.Latex;
        isRaw = options.RawColumns.Contains(name, StringComparer.OrdinalIgnoreCase);
        format = options.Format with { Latex = isLatex };
        foreach ((string column, int count) in options.Decimals)
        {
            if (column.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                decimals = count;
            }
        }

        if (decimals is < 0 or > MostDecimals)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"The column '{name}' can have 0 to {MostDecimals} decimals, not {decimals}."
            );
        }
    }

    /// <summary>Whole numbers stand flush right. So do all numbers in Markdown, which cannot align points.</summary>
    public bool IsFlushRight =>
        cells.Values.Where(cell => cell.Text.Length > 0).All(cell => isLatex ? cell.IsWhole : cell.IsNumber);

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public void Set(int row, object? value)
    {
        if (!cells.TryAdd(row, ToCell(value, row)))
        {
            throw Fault.Argument("RepeatedKey", $"Row {row + 1} has two columns named '{name}', ignoring case.");
        }
    }

    /// <summary>The heading and each row, padded to one width so that the source is a table too.</summary>
    public string[] Texts(int rows, int leastWidth)
    {
        bool isFlushRight = IsFlushRight;
        string[] leads = [.. cells.Values.Where(cell => cell.IsNumber).Select(Lead)];
        bool hasSign = Array.Exists(leads, lead => lead.StartsWith('-'));
        int digits = leads.Select(lead => lead.TrimStart('-').Length).DefaultIfEmpty().Max();
        string TextOf(int row)
        {
            Cell cell = cells.GetValueOrDefault(row) ?? new("");
            return isLatex && !isFlushRight ? Indent(cell, hasSign, digits) : cell.Text;
        }

        string[] texts = [Escape(name), .. Enumerable.Range(0, rows).Select(TextOf)];
        int width = Math.Max(leastWidth, texts.Max(text => text.Length));
        return Array.ConvertAll(texts, text => isFlushRight ? text.PadLeft(width) : text.PadRight(width));
    }

    /// <summary>The sign and the digits before the decimal point.</summary>
    private static string Lead(Cell number) => LeadingDigits().Match(number.Text).Value;

    /// <summary>
    /// Moves a number right by the sign and the digits that others have before the point, and it lacks.
    /// </summary>
    private static string Indent(Cell cell, bool withSign, int digits)
    {
        if (!cell.IsNumber)
        {
            return cell.Text;
        }

        string lead = Lead(cell);
        string sign = withSign && !lead.StartsWith('-') ? "-" : "";
        string room = sign + new string('0', digits - lead.TrimStart('-').Length);
        return room.Length == 0 ? cell.Text : $@"\phantom{{${room}$}}{cell.Text}";
    }

    [GeneratedRegex("-?[0-9]+")]
    private static partial Regex LeadingDigits();

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex WrittenNumber();

    private Cell ToCell(object? value, int row) =>
        value switch
        {
            null => new(""),
            Obs obs => new(format.Format(obs), IsNumber: true),
            CorrSlice slice => ToCell(slice.Obs, row),
            CObs obs => new(format.Format(obs), IsNumber: true),
            double or float or decimal => Number((IFormattable)value),
            int or long or short or byte or sbyte or uint or ulong or ushort or BigInteger => Number(
                (IFormattable)value
            ),
            string text when WrittenNumber().IsMatch(text) => Written(text),
            string text => new(Escape(text)),
            Quantity or IDictionary => throw NoCell(value, row),
            IEnumerable list => new(string.Join(", ", list.Cast<object?>().Select(item => ToCell(item, row).Text))),
            _ => new(Escape(Convert.ToString(value, Invariant) ?? "")),
        };

    private Cell Number(IFormattable number)
    {
        string? own = number is double ? SureDigits : null;
        string? chosen = decimals is null ? own : Sentence.Of($"F{decimals}");
        string text = number.ToString(chosen, Invariant).Replace('E', 'e');
        bool isZero = text.All(character => character is '-' or '0' or '.');
        return Markup(isZero ? text.TrimStart('-') : text);
    }

    /// <summary>
    /// A number that came as text, as from Import-Csv, keeps its digits unless decimals are asked for.
    /// </summary>
    private Cell Written(string text) => decimals is null ? Markup(text) : Number(double.Parse(text, Invariant));

    private Cell Markup(string number)
    {
        bool isWhole = number.TrimStart('-').All(char.IsAsciiDigit);
        return new(isLatex ? $"${Notation.ToLatex(number)}$" : number, IsNumber: true, isWhole);
    }

    private string Escape(string text)
    {
        string line = string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c));
        if (isRaw)
        {
            return isLatex ? line : MarkdownText.KeepInCell(line);
        }

        return isLatex ? LatexText.Escape(line) : MarkdownText.Escape(line);
    }

    private PyerrorsException NoCell(object value, int row) =>
        Fault.Argument(
            "WrongInput",
            $"Row {row + 1}, column '{name}' holds {(value as Quantity)?.Noun ?? "an object with several parts"}, "
                + $"but a cell takes an observable, a number or text. Pick one part, or leave the column out."
        );

    private sealed record Cell(string Text, bool IsNumber = false, bool IsWhole = false);
}
