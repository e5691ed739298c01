using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>Detects where a file's data begin, how many columns they have, which hold text, and what they are called.</summary>
/// <remarks>A line is passed over as a title only if it does not look like damaged data. Otherwise it is read as data, and so reported.</remarks>
internal sealed partial class TableShape
{
    private readonly TextHead head;
    private readonly SampleOptions options;
    private readonly Action<string> warn;
    private readonly bool[] isText;

    public TableShape(TextHead head, SampleOptions options, Action<string> warn)
    {
        (this.head, this.options, this.warn) = (head, options, warn);
        if (!head.Typical.Any(line => line.Text.Any(char.IsAsciiDigit)))
        {
            throw NoData();
        }

        Dialect = new(head, options);
        string[][] typical = [.. head.Typical.Select(Dialect.Cells)];
        Width = typical.CountBy(cells => cells.Length).MaxBy(pair => (pair.Value, pair.Key)).Key;
        isText = FindTextColumns(typical);
        HasLabels = (options.AsCorr || options.TimeColumn is not null) && isText is [true, ..];
        int first = head.Rows.FindIndex(line => IsData(Dialect.Cells(line)));
        first = first >= 0 ? first : throw NoData();
        while (first > 0 && (options.HeaderLine > 0 || LooksLikeData(Dialect.Cells(head.Rows[first - 1]))))
        {
            first--;
        }

        Header = options.HeaderLine switch
        {
            0 => null,
            null => FindHeader(ref first),
            _ => TakeStatedHeader(),
        };
        FirstRow = first < head.Rows.Count ? head.Rows[first].Number : throw NoData();
        Data = head.Rows[first..];
        Width = Math.Max(Width, Names.Length);

        // A column that is text in the typical rows, but has a number elsewhere, is a damaged column of numbers.
        for (int c = HasLabels ? 1 : 0; c < isText.Length; c++)
        {
            isText[c] =
                isText[c]
                && !Data.Any(line => Dialect.Cells(line).ElementAtOrDefault(c) is { } cell && Dialect.IsNumber(cell));
        }
    }

    public Dialect Dialect { get; }

    public int Width { get; }

    /// <summary>Whether each row of a correlator starts with a label. Rows with different labels may differ in length.</summary>
    public bool HasLabels { get; }

    public HeadLine? Header { get; }

    /// <summary>Empty without a header.</summary>
    public string[] Names { get; private set; } = [];

    /// <summary>The number of the line where the data begin.</summary>
    public long FirstRow { get; }

    /// <summary>The first rows of data.</summary>
    public List<HeadLine> Data { get; }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap { get; }

    [GeneratedRegex(@"[.,．]\d{4,}\W*$")]
    private static partial Regex Decimals { get; }

    public bool IsText(int column) => column < isText.Length && isText[column];

    public string? NameOf(int column) => column < Names.Length && Names[column].Length > 0 ? Names[column] : null;

    /// <summary>For a message: <c>column 'plaq'</c> or <c>column 2</c>.</summary>
    public string Describe(int column) => NameOf(column) is { } name ? $"column '{name}'" : $"column {column + 1}";

    private static bool Counts(IEnumerable<string> cells) =>
        cells.ToArray() is [("0" or "1") and var first, _, ..] all
        && all.Index().All(cell => cell.Item == (first[0] - '0' + cell.Index).ToString(CultureInfo.InvariantCulture));

    private static bool ResemblesNumber(string cell) =>
        (
            cell.TrimStart('+', '-', '.') is [>= '0' and <= '9', ..]
            && cell.Count(char.IsAsciiDigit) > cell.Count(char.IsLetter)
        )
        || Decimals.IsMatch(cell)
        || NumberReader.MarksMissing(cell)
        || CellSplitter.IsSpreadsheetError(cell);

    private static bool IsRule(HeadLine line) => !line.Text.Any(char.IsLetterOrDigit);

    private bool IsGap(string cell) => cell.Length == 0 || options.MissingValues.Contains(cell);

    private bool[] FindTextColumns(string[][] rows) =>
        [
            .. Enumerable
                .Range(0, Width)
                .Select(c =>
                    rows.Any(cells => c < cells.Length && !IsGap(cells[c]))
                    && !rows.Any(cells => c < cells.Length && Dialect.IsAnyNumber(cells[c]))
                ),
        ];

    private string[] NumberCells(string[] cells) => [.. cells.Where((cell, c) => !IsText(c) && !IsGap(cell))];

    private bool IsData(string[] cells) =>
        (cells.Length == Width || (HasLabels && cells.Length > 2))
        && NumberCells(cells) is { Length: > 0 } filled
        && filled.All(Dialect.IsNumber);

    private bool LooksLikeData(string[] cells)
    {
        string[] filled = NumberCells(cells);
        if (filled.Length == 0 || filled.All(Dialect.IsNumber))
        {
            return filled.Length > 0 || cells.Any(options.MissingValues.Contains);
        }

        // Time slices are often called 0, 1, 2; Fortran fills a cell that overflows with stars.
        return !Counts(filled.SkipWhile(cell => !ResemblesNumber(cell)))
            && (
                (
                    cells.Length == Width
                    && filled.Any(cell =>
                        Dialect.IsNumber(cell) || (Width > 1 && cell.StartsWith("***", StringComparison.Ordinal))
                    )
                    && !IsPaddedTitle(cells)
                ) || (2 * filled.Count(ResemblesNumber) > Math.Max(filled.Length, Width - isText.Count(text => text)))
            );
    }

    private bool IsPaddedTitle(string[] cells) =>
        Width > 2 && cells[^1].Length == 0 && cells[0].Length > 0 && !IsText(0) && !ResemblesNumber(cells[0]);

    private HeadLine TakeStatedHeader()
    {
        HeadLine line =
            head.StatedHeader
            ?? throw new ObsFileException(
                head.Path,
                $"line {options.HeaderLine}",
                "BadHeader",
                $"-HeaderLine names a line that is blank or missing."
            );
        Names = NamesIn(line) ?? throw Mismatch(line);
        return line;
    }

    private HeadLine? FindHeader(ref int first)
    {
        long start = head.Rows[first].Number;
        List<HeadLine> above = head.Rows[..first].FindAll(line => !IsRule(line));
        if (
            Dialect.Cells(head.Rows[first]) is var top
            && Counts(top[0].Length == 0 ? top.Skip(1) : top)
            && !above.Any(line => NamesIn(line) is not null)
            && head.Rows.Skip(first + 1).Take(5).Count(line => line.Text.Contains(Dialect.Numbers.Mark)) == 5
        )
        {
            // pandas calls columns 0, 1, 2, and leaves the cell above its index empty.
            Names =
                top[0].Length == 0
                    ? top
                    : throw new ObsFileException(
                        head.Path,
                        $"line {start}",
                        "AmbiguousFormat",
                        $"The line counts {top[0]}, {top[1]}, … and may be a header or data. Give -HeaderLine {start} or -NoHeader."
                    );
            return head.Rows[first++];
        }

        // Of several lines that fit, as with a row of units, take the one that has the columns that were asked for.
        string[] wanted =
        [
            .. options
                .Columns.Append(options.ConfigurationColumn)
                .Append(options.TimeColumn)
                .Select(column => column?.Name)
                .OfType<string>(),
        ];
        List<(HeadLine Line, string[] Names)> fitting = [];
        foreach (HeadLine line in head.Comments.Where(line => line.Number < start).Concat(above))
        {
            if (
                NamesIn(line) is { } names
                && !(
                    line.IsComment
                    && names.Any(Dialect.IsNumber)
                    && !Counts(names.SkipWhile(name => !Dialect.IsNumber(name)))
                )
            )
            {
                fitting.Add((line, names));
            }
        }

        if (fitting.Count == 0)
        {
            CheckTitle(above.LastOrDefault());
            return null;
        }

        (HeadLine header, Names) = Enumerable
            .Reverse(fitting)
            .MaxBy(item =>
                (
                    wanted.Count(name => item.Names.Contains(name, StringComparer.OrdinalIgnoreCase)),
                    !item.Line.IsComment,
                    item.Names.Count(name => name.Length > 0)
                )
            );
        foreach (HeadLine other in above.Where(line => line != header))
        {
            if (
                other.Number > header.Number
                || (
                    wanted.Length == 0
                    && other.Number == header.Number - 1
                    && NamesIn(other)?.All(name => name.Length > 0) == true
                )
            )
            {
                warn(
                    $"{head.Path}, line {other.Number}: ignored, as line {header.Number} was taken as the header. Give -HeaderLine if that is wrong."
                );
            }
        }

        if (
            above.Find(line => line.Number > header.Number && Dialect.Cells(line).Any(ResemblesNumber)) is { } damaged
            && !header.IsComment
        )
        {
            first = head.Rows.IndexOf(damaged);
        }

        return header;
    }

    /// <summary>A header that is shorter than the rows is how decimal commas in a comma-separated file show.</summary>
    private void CheckTitle(HeadLine? line)
    {
        if (line is not null && Dialect.Delimiter != ' ' && Dialect.Cells(line).Count(cell => cell.Length > 0) > 1)
        {
            throw Mismatch(line);
        }

        if (line is not null)
        {
            warn(
                $"{head.Path}, line {line.Number}: taken as a title, since it does not have a name for each of the {Width} columns. -SkipLines {line.Number} confirms that."
            );
        }
    }

    /// <summary>The line as one name for each column, or null.</summary>
    private string[]? NamesIn(HeadLine line)
    {
        string[] cells = Dialect.Cells(line);
        if (Width == 1)
        {
            return cells.Length == 1 ? cells
                : line.IsComment || line.Text.AsSpan().ContainsAny(",;\t") ? null
                : [line.Text.Trim()];
        }

        // R leaves out the cell above its quoted row names.
        if (
            cells.Length == Width - 1
            && line.Text.StartsWith('"')
            && head.Typical[0].Text.StartsWith('"')
            && !head.Typical[0].Text.EndsWith('"')
        )
        {
            return ["", .. cells];
        }

        int filled = head.Typical.Max(row => Array.FindLastIndex(Dialect.Cells(row), cell => cell.Length > 0)) + 1;
        IEnumerable<string[]> splits =
            line.IsComment || Dialect.Delimiter is ' ' or '\t'
                ?
                [
                    .. ",;\t".Select(mark => Dialect.Cells(line, mark)),
                    cells,
                    Dialect.Cells(line, ' '),
                    WideGap.Split(line.Text.Trim()),
                    line.IsComment
                        ? Dialect.Cells(line, ' ').SkipWhile((word, k) => k == 0 && word.EndsWith(':')).ToArray()
                        : [],
                ]
                : [cells];
        return splits
            .FirstOrDefault(names =>
                names.Length >= filled
                && names.Skip(Width).All(name => name.Length == 0)
                && names.Skip(filled > 2 ? 1 : 0).Any(name => name.Length > 0)
            )
            ?.Take(Width)
            .ToArray();
    }

    private ObsFileException Mismatch(HeadLine line) =>
        new(
            head.Path,
            $"line {line.Number}",
            "BadHeader",
            $"The line has {Dialect.Cells(line).Length} names, but the rows have {Width} cells. If it is a title, give -SkipLines {line.Number}; otherwise check -Delimiter and -DecimalSeparator."
        );

    private ObsFileException NoData() =>
        new(
            head.Path,
            null,
            "NoData",
            $"No rows of numbers were found. Check -Delimiter and -DecimalSeparator, and pass over a long title with -SkipLines."
        );
}
