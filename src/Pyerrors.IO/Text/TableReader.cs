namespace Pyerrors.IO;

/// <summary>The rows of one text file, one at a time. Every fault names the file, the line and the column.</summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>The most characters of a cell or a row that a message shows.</summary>
    private const int ExcerptLength = 60;

    private readonly SampleOptions options;
    private readonly Action<string> warn;
    private readonly LineReader lines;
    private readonly CellSplitter cells;
    private readonly NumberReader numbers;
    private readonly Dictionary<string, int> labelWidths = [];
    private readonly bool isRagged;

    /// <summary>The first blank line in a file of one column.</summary>
    private long? blankLine;
    private bool warnedOfBlankLine;

    public TableReader(string path, SampleOptions options, FileContext context, Action<string> warn)
    {
        Path = path;
        this.options = options;
        this.warn = warn;
        Shape = new(new(path, options, context), options, warn);
        cells = new(Shape.Dialect.Delimiter, options);
        numbers = Shape.Dialect.Numbers;
        Width = Shape.Width;
        isRagged = Shape.HasLabels && options.RowIsCorrelator && Shape.Header is null;
        lines = new(path, options, context);
    }

    public string Path { get; }

    public TableShape Shape { get; }

    /// <summary>The number of cells in rows with this row's label.</summary>
    public int Width { get; private set; }

    /// <summary>Empty where rows have no labels.</summary>
    public string Label { get; private set; } = "";

    public bool DroppedLastLine { get; private set; }

    public bool Read()
    {
        if (!NextRow())
        {
            return false;
        }

        int needed = isRagged || Shape.Names.Length == 0 ? Width : Shape.Names.Length;
        bool isLabelOnly = isRagged && cells.Count == 1;
        bool isShort = cells.Count < needed;
        if (!lines.IsEnded && (isShort || isLabelOnly || IsCutShort()))
        {
            return Drop(lines.Number);
        }

        bool isLong = cells.Count > Width && cells.CountFilled() > Width;
        if (!isShort && !isLong)
        {
            return true;
        }

        long line = lines.Number;
        ObsFileException fault = Error(
            null,
            "RaggedRow",
            $"The row has {cells.Count} cells, but {Width} are expected: '{Excerpt(lines.Line)}'.{TopHint()}"
        );
        bool isShortLastRow = isShort && line > Shape.FirstRow && !NextRow();
        return isShortLastRow ? Drop(line) : throw fault;
    }

    /// <summary>A finite number, or NaN for a gap.</summary>
    public double Number(int column)
    {
        ReadOnlySpan<char> cell = Cell(column);
        if (cell.IsEmpty || (options.MissingValues.Count > 0 && options.MissingValues.Contains(cell.ToString())))
        {
            return double.NaN;
        }

        if (!numbers.TryRead(cell, out double number))
        {
            throw NotANumber(column);
        }

        if (!double.IsFinite(number))
        {
            throw Error(
                column,
                "NotFinite",
                $"'{Excerpt(cell)}' is not a finite number. If it marks a missing measurement, give "
                    + $"-MissingValue '{Excerpt(cell)}'."
            );
        }

        return number;
    }

    /// <param name="column">From 0.</param>
    /// <param name="role">Such as "configuration number".</param>
    public int Integer(int column, string role)
    {
        double number = Number(column);
        if (!double.IsInteger(number) || Math.Abs(number) >= int.MaxValue)
        {
            throw Error(
                column,
                "NotAnInteger",
                $"The {role} must be a whole number below {int.MaxValue}, but is '{Excerpt(Cell(column))}'."
            );
        }

        return (int)number;
    }

    public bool TryNumber(int column, out double number) => numbers.TryRead(Cell(column), out number);

    /// <summary>
    /// Refuses text where numbers belong, though the column is not read: it marks a row such as "Mean" that is no
    /// sample.
    /// </summary>
    public void CheckNumeric(int column)
    {
        if (!TryNumber(column, out _))
        {
            Number(column);
        }
    }

    public ObsFileException Error(int? column, string id, Sentence message, FaultKind kind = FaultKind.Data) =>
        new(Path, Place(column), id, message, kind);

    public string Place(int? column) =>
        column is { } c ? $"line {lines.Number}, {Shape.Describe(c)}" : $"line {lines.Number}";

    public void Dispose() => lines.Dispose();

    private static string Excerpt(ReadOnlySpan<char> text)
    {
        string shown = text.Length > ExcerptLength ? $"{text[..ExcerptLength]}…" : text.ToString();
        return string.Concat(shown.Select(character => char.IsControl(character) ? ' ' : character));
    }

    private ReadOnlySpan<char> Cell(int column) => cells.Cell(lines.Line, column);

    private bool NextRow()
    {
        while (lines.Read())
        {
            ReadOnlySpan<char> line = lines.Line;
            ReadOnlySpan<char> text = CellSplitter.TrimStart(line);

            // In a file of one column, pandas writes an empty cell as a pair of quotes.
            bool isLeadingGap = Width == 1 && text is "\"\"" && lines.Number > Shape.Header?.Number;
            if ((lines.Number < Shape.FirstRow && !isLeadingGap) || CellSplitter.CommentPrefix(text, options) > 0)
            {
                continue;
            }

            cells.Split(TextHead.WithoutComment(line, options));
            if (cells.CountFilled() == 0 && (Width > 1 || text.IsEmpty))
            {
                blankLine ??= Width == 1 ? lines.Number : null;
            }
            else if (Shape.Header is null || !text.SequenceEqual(CellSplitter.TrimStart(Shape.Header.Text)))
            {
                NoteRow();
                return true;
            }
        }

        return false;
    }

    private void NoteRow()
    {
        if (blankLine is not null && !warnedOfBlankLine)
        {
            warn($"{Path}, line {blankLine}: blank lines in a file of one column are passed over, not taken as gaps.");
            warnedOfBlankLine = true;
        }

        if (Shape.HasLabels && !Cell(0).SequenceEqual(Label))
        {
            Label = Cell(0).ToString();
            if (isRagged)
            {
                labelWidths.TryAdd(Label, cells.Count);
                Width = labelWidths[Label];
            }
        }
    }

    /// <summary>
    /// Whether a row without a line end was cut within its last cell. Many programs end a complete file that way too.
    /// </summary>
    private bool IsCutShort()
    {
        // After a crash, a file system may leave zero bytes in place of what was not yet written.
        if (lines.Line[^1] == '\0' || cells.IsUnclosed || options.UnendedLine == UnendedLine.Drop)
        {
            return true;
        }

        int last = cells.Count - 1;
        bool endsWithSpace = CellSplitter.IsSpace(lines.Line[^1]) && !Cell(last).IsEmpty;
        if (options.UnendedLine == UnendedLine.Keep || Shape.IsText(last) || endsWithSpace)
        {
            return false;
        }

        (int Fraction, int Exponent)[] above = [.. NumbersAbove(last).Select(text => NumberReader.Shape(text))];
        ReadOnlySpan<char> cell = Cell(last);
        if (!numbers.TryRead(cell, out double number))
        {
            return above.Length > 0 && (numbers.TryRead($"{cell}0", out _) || numbers.TryRead($"{cell}100", out _));
        }

        if (above.Length < Obs.MinimumSamples || !double.IsFinite(number) || lines.Line[^1] == options.Quote)
        {
            return false;
        }

        (int fraction, int exponent) = NumberReader.Shape(cell);
        int fewest = above.Min(shape => shape.Fraction);
        bool lacksExponent = exponent < above.Min(shape => shape.Exponent);
        bool lacksDecimals = fraction < fewest && fewest == above.Max(shape => shape.Fraction);
        if (lacksExponent || lacksDecimals)
        {
            return true;
        }

        if (fraction < fewest && exponent == 0)
        {
            warn(
                $"{Path}, {Place(last)}: '{Excerpt(cell)}' was kept, though it has no line end and fewer "
                    + $"digits than the numbers above. If the file is still being written, give -UnendedLine Drop."
            );
        }

        return false;
    }

    /// <summary>The numbers of a column in the file's first rows with this row's label.</summary>
    private IEnumerable<string> NumbersAbove(int column) =>
        Shape
            .Data.Where(row => row.Number < lines.Number)
            .Select(Shape.Dialect.Cells)
            .Where(row => row.Length > column && (!Shape.HasLabels || row[0] == Label))
            .Select(row => row[column])
            .Where(Shape.Dialect.IsNumber);

    private bool Drop(long line)
    {
        string hint = lines.Number == line && cells.Count >= Width ? " If it is whole, give -UnendedLine Keep." : "";
        warn($"{Path}, line {line}: the last line is incomplete, and was dropped.{hint}");
        DroppedLastLine = true;
        return false;
    }

    private ObsFileException NotANumber(int column)
    {
        string cell = Excerpt(Cell(column));
        return Error(column, "NotANumber", $"'{cell}' is not a number.{HintFor(cell)}");
    }

    private string HintFor(string cell)
    {
        NumberReader withOtherMark = new(numbers.Mark == '.' ? ',' : '.', options);
        if (withOtherMark.TryRead(cell, out _))
        {
            return $" The decimal separator here is '{numbers.Mark}'; -DecimalSeparator sets it, "
                + "and lets the other group thousands.";
        }

        if (NumberReader.MarksMissing(cell) || cell is "-" or "?")
        {
            return $" If it marks a missing measurement, give -MissingValue '{cell}'.";
        }

        return TopHint();
    }

    private string TopHint() =>
        lines.Number == Shape.FirstRow && Shape.Header is null
            ? $" If the line is a header, give -HeaderLine {lines.Number}; if a title, -SkipLines {lines.Number}."
            : "";
}
