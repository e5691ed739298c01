using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// Detects where a file's data begin, how many columns they have, which hold text, and what they are called.
/// </summary>
/// <remarks>
/// A line is passed over as a title only if it does not look like damaged data. Otherwise it is read as data, and so
/// reported.
/// </remarks>
internal sealed partial class TableShape
{
    private readonly TextHead head;
    private readonly SampleOptions options;
    private readonly Action<string> warn;
    private readonly bool[] isText;

    public TableShape(TextHead head, SampleOptions options, Action<string> warn)
    {
        this.head = head;
        this.options = options;
        this.warn = warn;
        if (!head.Typical.Any(line => line.Text.Any(char.IsAsciiDigit)))
        {
            throw NoData();
        }

        Dialect = new(head, options);
        string[][] typical = [.. head.Typical.Select(Dialect.Cells)];
        Width = UsualWidth(typical);
        isText = [.. Enumerable.Range(0, Width).Select(column => HoldsOnlyText(typical, column))];
        HasLabels = (options.AsCorr || options.TimeColumn is not null) && isText is [true, ..];
        int first = head.Rows.FindIndex(IsData);
        if (first < 0)
        {
            throw NoData();
        }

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
            isText[c] = isText[c] && !Data.Any(row => Dialect.IsNumber(CellAt(row, c)));
        }
    }

    public Dialect Dialect { get; }

    public int Width { get; }

    /// <summary>
    /// Whether each row of a correlator starts with a label. Rows with different labels may differ in length.
    /// </summary>
    public bool HasLabels { get; }

    public HeadLine? Header { get; }

    /// <summary>Empty without a header.</summary>
    public string[] Names { get; private set; } = [];

    /// <summary>The number of the line where the data begin.</summary>
    public long FirstRow { get; }

    /// <summary>The first rows of data.</summary>
    public List<HeadLine> Data { get; }

    /// <summary>
    /// The lines above the data that are neither the header nor comments, such as a title or a row of units.
    /// </summary>
    public IEnumerable<HeadLine> Titles =>
        head.Rows.TakeWhile(line => line.Number < FirstRow).Where(line => line != Header);

    /// <summary>The last comments of each block above the data.</summary>
    public IEnumerable<HeadLine> CommentsAbove => head.Comments.Where(line => line.Number < FirstRow);

    [GeneratedRegex(@"[.,．]\d{4,}\W*$")]
    private static partial Regex Decimals { get; }

    public bool IsText(int column) => column < isText.Length && isText[column];

    public string? NameOf(int column) => column < Names.Length && Names[column].Length > 0 ? Names[column] : null;

    /// <summary>For a message: <c>column 'plaq'</c> or <c>column 2</c>.</summary>
    public string Describe(int column) => NameOf(column) is { } name ? $"column '{name}'" : $"column {column + 1}";

    /// <summary>Empty beyond the row's end.</summary>
    public string CellAt(HeadLine row, int column) => Dialect.Cells(row).ElementAtOrDefault(column) ?? "";

    /// <summary>NaN for a cell that is not a number.</summary>
    public double ValueAt(HeadLine row, int column) =>
        Dialect.Numbers.TryRead(CellAt(row, column), out double number) ? number : double.NaN;

    /// <summary>Those of <see cref="Data"/> that have the label of the first; all, where there are no labels.</summary>
    public IEnumerable<HeadLine> RowsOfFirstLabel() =>
        HasLabels ? Data.Where(row => CellAt(row, 0) == CellAt(Data[0], 0)) : Data;

    /// <summary>Whether a line has the usual number of cells, and numbers wherever they belong.</summary>
    public bool IsData(HeadLine line) => IsData(Dialect.Cells(line));

    /// <summary>Whether a cell that is no number may be a damaged one.</summary>
    private static bool ResemblesNumber(string cell)
    {
        bool startsWithDigit = cell.TrimStart('+', '-', '.') is [>= '0' and <= '9', ..];
        bool isMostlyDigits = cell.Count(char.IsAsciiDigit) > cell.Count(char.IsLetter);
        return (startsWithDigit && isMostlyDigits)
            || Decimals.IsMatch(cell)
            || NumberReader.MarksMissing(cell)
            || CellSplitter.IsSpreadsheetError(cell);
    }

    /// <summary>A short file has few typical rows. Where one damaged row ties their vote, all rows decide.</summary>
    private int UsualWidth(string[][] typical)
    {
        KeyValuePair<int, int>[] votes = [.. typical.CountBy(cells => cells.Length)];
        int most = votes.Max(vote => vote.Value);
        int[] widths = [.. votes.Where(vote => vote.Value == most).Select(vote => vote.Key)];
        int Rows(int width) => head.Rows.Count(line => Dialect.Cells(line).Length == width);
        return widths.Length == 1 ? widths[0] : widths.MaxBy(width => (Rows(width), width));
    }

    private bool IsGap(string cell) => cell.Length == 0 || options.MissingValues.Contains(cell);

    private bool HoldsOnlyText(string[][] rows, int column)
    {
        IEnumerable<string> cells = rows.Where(row => column < row.Length).Select(row => row[column]);
        return !cells.All(IsGap) && !cells.Any(Dialect.IsAnyNumber);
    }

    private string[] NumberCells(string[] cells) => [.. cells.Where((cell, c) => !IsText(c) && !IsGap(cell))];

    private bool IsData(string[] cells)
    {
        bool fits = cells.Length == Width || (HasLabels && cells.Length > 2);
        string[] filled = fits ? NumberCells(cells) : [];
        return filled.Length > 0 && filled.All(Dialect.IsNumber);
    }

    private bool LooksLikeData(string[] cells)
    {
        string[] filled = NumberCells(cells);
        if (filled.Length == 0 || filled.All(Dialect.IsNumber))
        {
            return filled.Length > 0 || cells.Any(options.MissingValues.Contains);
        }

        // Time slices are often called 0, 1, 2, and a row of units may have a 1.
        if (Counts(filled.SkipWhile(cell => !ResemblesNumber(cell))) || HeaderWords.AreUnits(cells, Dialect.IsNumber))
        {
            return false;
        }

        // Fortran fills a cell that overflows with stars, which then touch the cell before. A title may have stars too.
        bool hasStars = filled.Any(cell => cell.Contains("***", StringComparison.Ordinal));
        if (hasStars && !filled.Any(cell => cell.Any(char.IsLetter) && !cell.Any(char.IsAsciiDigit)))
        {
            return true;
        }

        if (cells.Length == Width && filled.Any(Dialect.IsNumber) && !IsPaddedTitle(cells))
        {
            return true;
        }

        int expected = Math.Max(filled.Length, Width - isText.Count(text => text));
        return 2 * filled.Count(ResemblesNumber) > expected;
    }

    private bool IsPaddedTitle(string[] cells) =>
        Width > 2 && cells[^1].Length == 0 && cells[0].Length > 0 && !IsText(0) && !ResemblesNumber(cells[0]);

    private ObsFileException NoData() =>
        new(
            head.Path,
            null,
            "NoData",
            $"No rows of numbers were found. Check -Delimiter and -DecimalSeparator, and pass over a long "
                + $"title with -SkipLines."
        );
}
