using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

// Which of the lines above the data names the columns.
internal sealed partial class TableShape
{
    /// <summary>
    /// So many rows with decimals below a line 0, 1, 2 make it likely that the line is no row like them.
    /// </summary>
    private const int RowsOfDecimals = 5;

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap { get; }

    /// <summary>Whether the cells are 0, 1, 2, … or 1, 2, 3, …</summary>
    private static bool Counts(IEnumerable<string> cells)
    {
        string[] all = [.. cells];
        if (all is not ["0" or "1", _, ..])
        {
            return false;
        }

        IEnumerable<int> numbers = Enumerable.Range(all[0] == "0" ? 0 : 1, all.Length);
        return all.SequenceEqual(numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
    }

    private static bool IsRule(HeadLine line) => !line.Text.Any(char.IsLetterOrDigit);

    private HeadLine TakeStatedHeader()
    {
        if (head.StatedHeader is not { } line)
        {
            string place = $"line {options.HeaderLine}";
            throw new ObsFileException(
                head.Path,
                place,
                "BadHeader",
                $"-HeaderLine names a line that is blank or missing."
            );
        }

        Names = NamesIn(line) ?? throw Mismatch(line);
        return line;
    }

    /// <param name="first">The index of the first row of data, which is corrected if that row is the header or a
    /// damaged one stands above it.</param>
    private HeadLine? FindHeader(ref int first)
    {
        HeadLine top = head.Rows[first];
        List<HeadLine> above = head.Rows[..first].FindAll(line => !IsRule(line));
        if (IsNumberedHeader(first, above))
        {
            Names = Dialect.Cells(top);
            first++;
            return top;
        }

        IEnumerable<HeadLine> comments = head.Comments.Where(line => line.Number < top.Number);
        List<HeadLine> fitting = [.. comments.Concat(above).Where(MayBeHeader)];
        if (fitting.Count == 0)
        {
            CheckTitle(above.LastOrDefault());
            return null;
        }

        // Among equals, the one nearest to the data wins.
        HeadLine header = Enumerable.Reverse(fitting).MaxBy(Merit)!;
        Names = NamesIn(header)!;
        foreach (HeadLine other in fitting.Union(above).Where(line => Rivals(line, header)))
        {
            warn(
                $"{head.Path}, line {other.Number}: ignored, as line {header.Number} was taken as the header. "
                    + $"Give -HeaderLine if that is wrong."
            );
        }

        HeadLine? damaged = above.Find(line => line.Number > header.Number && IsDamagedRow(line));
        if (damaged is not null && !header.IsComment)
        {
            first = head.Rows.IndexOf(damaged);
        }

        return header;
    }

    /// <summary>
    /// pandas calls columns 0, 1, 2, and leaves the cell above its index empty. Without that cell, such a line has two
    /// readings.
    /// </summary>
    private bool IsNumberedHeader(int first, List<HeadLine> above)
    {
        HeadLine line = head.Rows[first];
        string[] cells = Dialect.Cells(line);
        bool hasIndex = cells[0].Length == 0;
        if (!Counts(cells.Skip(hasIndex ? 1 : 0)) || above.Any(other => NamesIn(other) is not null))
        {
            return false;
        }

        IEnumerable<HeadLine> below = head.Rows.Skip(first + 1).Take(RowsOfDecimals);
        if (below.Count(row => row.Text.Contains(Dialect.Numbers.Mark)) < RowsOfDecimals)
        {
            return false;
        }

        if (!hasIndex)
        {
            throw head.Error(
                line,
                "AmbiguousFormat",
                $"The line counts {cells[0]}, {cells[1]}, … and may be a header or data. Give -HeaderLine "
                    + $"{line.Number} or -NoHeader."
            );
        }

        return true;
    }

    /// <summary>
    /// A comment with numbers, such as <c># beta 5.3</c>, is no header, unless they count time slices. Nor is a
    /// sentence.
    /// </summary>
    public bool MayBeHeader(HeadLine line)
    {
        string[]? names = NamesIn(line);
        if (names is null)
        {
            return false;
        }

        IEnumerable<string> wanted = WantedNames().Intersect(names, StringComparer.OrdinalIgnoreCase);
        if (!line.IsComment || !wanted.All(Dialect.IsNumber))
        {
            return true;
        }

        bool hasNumbers = names.Any(Dialect.IsNumber) && !Counts(names.SkipWhile(name => !Dialect.IsNumber(name)));
        return !hasNumbers && !HeaderWords.AreRemark(names);
    }

    private bool IsUnits(HeadLine line) => HeaderWords.AreUnits(NamesIn(line) ?? Dialect.Cells(line), Dialect.IsNumber);

    private bool IsDamagedRow(HeadLine line) => Dialect.Cells(line).Any(ResemblesNumber) && !IsUnits(line);

    /// <summary>The names that the options ask for.</summary>
    private IEnumerable<string> WantedNames()
    {
        SampleColumn?[] columns = [.. options.Columns, options.ConfigurationColumn, options.TimeColumn];
        return columns.Select(column => column?.Name).OfType<string>();
    }

    /// <summary>What speaks for a line as the header, with the weightiest first.</summary>
    private (int Wanted, bool HasNames, bool IsPlain, bool HasCounter, int Filled) Merit(HeadLine line)
    {
        string[] names = NamesIn(line)!;
        int wanted = WantedNames().Count(name => names.Contains(name, StringComparer.OrdinalIgnoreCase));
        bool hasNames = !IsUnits(line) && !HeaderWords.AreRemark(names);
        return (
            wanted,
            hasNames,
            !line.IsComment,
            names.Any(HeaderWords.NamesCounter),
            names.Count(name => name.Length > 0)
        );
    }

    /// <summary>
    /// Whether passing over a line deserves a warning: it is below the header, or right above it and fits as well.
    /// </summary>
    private bool Rivals(HeadLine line, HeadLine header)
    {
        if (line == header || IsUnits(line))
        {
            return false;
        }

        if (line.IsComment)
        {
            return Merit(line) == Merit(header) && !NamesIn(line)!.SequenceEqual(Names);
        }

        if (line.Number > header.Number)
        {
            return true;
        }

        bool isRightAbove = line.Number == header.Number - 1;
        return isRightAbove && !WantedNames().Any() && NamesIn(line)?.All(name => name.Length > 0) == true;
    }

    /// <summary>A header that is shorter than the rows is how decimal commas in a comma-separated file show.</summary>
    private void CheckTitle(HeadLine? line)
    {
        if (line is null)
        {
            return;
        }

        if (Dialect.Delimiter != ' ' && Dialect.Cells(line).Count(cell => cell.Length > 0) > 1)
        {
            throw Mismatch(line);
        }

        warn(
            $"{head.Path}, line {line.Number}: taken as a title, since it does not have a name for each of the "
                + $"{Width} columns. -SkipLines {line.Number} confirms that."
        );
    }

    /// <summary>The line as one name for each column, or null.</summary>
    private string[]? NamesIn(HeadLine line)
    {
        string[] cells = Dialect.Cells(line);
        if (Width == 1 && cells.Length == 1)
        {
            return cells;
        }

        if (Width == 1)
        {
            bool isOneName = !line.IsComment && !line.Text.AsSpan().ContainsAny(",;\t");
            return isOneName ? [line.Text.Trim()] : null;
        }

        // R leaves out the cell above its quoted row names.
        string typical = head.Typical[0].Text;
        bool hasRowNames = typical.StartsWith('"') && !typical.EndsWith('"');
        if (hasRowNames && cells.Length == Width - 1 && line.Text.StartsWith('"'))
        {
            return ["", .. cells];
        }

        // A row that is longer than the others is damaged, perhaps by a restart's header, and needs no names.
        int longest = head.Typical.Max(row => Array.FindLastIndex(Dialect.Cells(row), cell => cell.Length > 0)) + 1;
        int filled = HasLabels ? longest : Math.Min(longest, Width);
        bool Fits(string[] names) =>
            names.Length >= filled
            && names.Skip(Width).All(name => name.Length == 0)
            && names.Skip(filled > 2 ? 1 : 0).Any(name => name.Length > 0);
        return WaysToSplit(line).FirstOrDefault(Fits)?.Take(Width).ToArray();
    }

    /// <summary>A comment, or a header above aligned columns, need not be separated as the rows are.</summary>
    public IEnumerable<string[]> WaysToSplit(HeadLine line)
    {
        if (!line.IsComment && Dialect.Delimiter is not (' ' or '\t'))
        {
            yield return Dialect.Cells(line);
            yield break;
        }

        foreach (char delimiter in $",;\t{Dialect.Delimiter} ")
        {
            yield return Dialect.Cells(line, delimiter);
        }

        yield return WideGap.Split(line.Text.Trim());

        // As in "# columns: cfg plaq".
        string[] words = Dialect.Cells(line, ' ');
        if (line.IsComment && words is [[.., ':'], ..])
        {
            yield return words[1..];
        }
    }

    private ObsFileException Mismatch(HeadLine line) =>
        head.Error(
            line,
            "BadHeader",
            $"The line has {Dialect.Cells(line).Length} names, but the rows have {Width} cells. If it is a "
                + $"title, give -SkipLines {line.Number}; otherwise check -Delimiter and -DecimalSeparator."
        );
}
