namespace Pyerrors.IO;

/// <summary>The rows of one text file, one at a time. Every fault names the file, the line and the column.</summary>
internal sealed class TableReader : IDisposable
{
    private readonly SampleOptions options;
    private readonly Action<string> warn;
    private readonly LineReader lines;
    private readonly CellSplitter cells;
    private readonly NumberReader numbers;
    private readonly Dictionary<string, int> labelWidths = [];
    private readonly bool isRagged;
    private long blankLine;

    public TableReader(string path, SampleOptions options, FileContext context, Action<string> warn)
    {
        (Path, this.options, this.warn) = (path, options, warn);
        Shape = new(new(path, options, context), options, warn);
        (cells, numbers, Width) = (new(Shape.Dialect.Delimiter, options), Shape.Dialect.Numbers, Shape.Width);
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
        while (NextRow())
        {
            int needed = isRagged || Shape.Names.Length == 0 ? Width : Shape.Names.Length;
            bool isShort = cells.Count < needed || (!lines.IsEnded && isRagged && cells.Count == 1);
            if (!lines.IsEnded && (isShort || IsCutShort()))
            {
                return Drop(lines.Number);
            }

            if (isShort || (cells.Count > Width && cells.CountFilled() > Width))
            {
                long line = lines.Number;
                ObsFileException fault = Error(
                    null,
                    "RaggedRow",
                    $"The row has {cells.Count} cells, but {Width} are expected: '{Excerpt(lines.Line)}'.{TopHint()}"
                );
                return isShort && line > Shape.FirstRow && !NextRow() ? Drop(line) : throw fault;
            }

            return true;
        }

        return false;
    }

    /// <summary>A finite number, or NaN for a gap.</summary>
    public double Number(int column)
    {
        ReadOnlySpan<char> cell = Cell(column);
        return cell.IsEmpty || (options.MissingValues.Count > 0 && options.MissingValues.Contains(cell.ToString()))
                ? double.NaN
            : !numbers.TryRead(cell, out double number) ? throw NotANumber(column)
            : double.IsFinite(number) ? number
            : throw Error(
                column,
                "NotFinite",
                $"'{Excerpt(cell)}' is not a finite number. If it marks a missing measurement, give -MissingValue '{Excerpt(cell)}'."
            );
    }

    /// <param name="column">From 0.</param>
    /// <param name="role">Such as "configuration number".</param>
    public int Integer(int column, string role) =>
        Number(column) is var number && double.IsInteger(number) && Math.Abs(number) < int.MaxValue
            ? (int)number
            : throw Error(
                column,
                "NotAnInteger",
                $"The {role} must be a whole number below {int.MaxValue}, but is '{Excerpt(Cell(column))}'."
            );

    public bool TryNumber(int column, out double number) => numbers.TryRead(Cell(column), out number);

    /// <summary>Refuses text where numbers belong, though the column is not read: it marks a row such as "Mean" that is no sample.</summary>
    public void CheckNumeric(int column)
    {
        if (!TryNumber(column, out _))
        {
            Number(column);
        }
    }

    public ObsFileException Error(int? column, string id, FormattableString message, FaultKind kind = FaultKind.Data) =>
        new(Path, Place(column), id, message, kind);

    public string Place(int? column) =>
        column is { } c ? $"line {lines.Number}, {Shape.Describe(c)}" : $"line {lines.Number}";

    public void Dispose() => lines.Dispose();

    private static string Excerpt(ReadOnlySpan<char> text) =>
        string.Concat(
            (text.Length > 60 ? $"{text[..60]}…" : text.ToString()).Select(character =>
                char.IsControl(character) ? ' ' : character
            )
        );

    private ReadOnlySpan<char> Cell(int column) => cells.Cell(lines.Line, column);

    private bool NextRow()
    {
        while (lines.Read())
        {
            ReadOnlySpan<char> line = lines.Line,
                text = CellSplitter.TrimStart(line);

            // In a file of one column, pandas writes an empty cell as a pair of quotes.
            bool isLeadingGap = Width == 1 && text is "\"\"" && lines.Number > Shape.Header?.Number;
            if ((lines.Number < Shape.FirstRow && !isLeadingGap) || CellSplitter.CommentPrefix(text, options) > 0)
            {
                continue;
            }

            cells.Split(TextHead.WithoutComment(line, options));
            if (cells.CountFilled() == 0 && (Width > 1 || text.IsEmpty))
            {
                blankLine = blankLine == 0 && Width == 1 ? lines.Number : blankLine;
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
        if (blankLine > 0)
        {
            warn($"{Path}, line {blankLine}: blank lines in a file of one column are passed over, not taken as gaps.");
            blankLine = -1;
        }

        if (Shape.HasLabels && !Cell(0).SequenceEqual(Label))
        {
            Label = Cell(0).ToString();
            if (isRagged)
            {
                Width = labelWidths.TryAdd(Label, cells.Count) ? cells.Count : labelWidths[Label];
            }
        }
    }

    /// <summary>Whether a row without a line end was cut within its last cell. Many programs end a complete file that way too.</summary>
    private bool IsCutShort()
    {
        // After a crash, a file system may leave zero bytes in place of what was not yet written.
        int last = cells.Count - 1;
        if (lines.Line[^1] == '\0')
        {
            return true;
        }

        if (
            options.UnendedLine != UnendedLine.Auto
            || cells.IsUnclosed
            || Shape.IsText(last)
            || CellSplitter.IsSpace(lines.Line[^1]) && !Cell(last).IsEmpty
        )
        {
            return options.UnendedLine == UnendedLine.Drop || cells.IsUnclosed;
        }

        (int Fraction, int Exponent)[] above =
        [
            .. Shape
                .Data.Where(row => row.Number < lines.Number)
                .Select(Shape.Dialect.Cells)
                .Where(row =>
                    row.Length > last && (!Shape.HasLabels || row[0] == Label) && Shape.Dialect.IsNumber(row[last])
                )
                .Select(row => NumberReader.Shape(row[last])),
        ];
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
        if (
            exponent < above.Min(shape => shape.Exponent)
            || (fraction < fewest && fewest == above.Max(shape => shape.Fraction))
        )
        {
            return true;
        }

        if (fraction < fewest && exponent == 0)
        {
            warn(
                $"{Path}, {Place(last)}: '{Excerpt(cell)}' was kept, though it has no line end and fewer digits than the numbers above. If the file is still being written, give -UnendedLine Drop."
            );
        }

        return false;
    }

    private bool Drop(long line)
    {
        warn(
            $"{Path}, line {line}: the last line is incomplete, and was dropped.{(lines.Number == line && cells.Count >= Width ? " If it is whole, give -UnendedLine Keep." : "")}"
        );
        DroppedLastLine = true;
        return false;
    }

    private ObsFileException NotANumber(int column)
    {
        string cell = Excerpt(Cell(column));
        string hint =
            new NumberReader(numbers.Mark == '.' ? ',' : '.', options).TryRead(cell, out _)
                ? $" The decimal separator here is '{numbers.Mark}'; -DecimalSeparator sets it, and lets the other group thousands."
            : NumberReader.MarksMissing(cell) || cell is "-" or "?"
                ? $" If it marks a missing measurement, give -MissingValue '{cell}'."
            : TopHint();
        return Error(column, "NotANumber", $"'{cell}' is not a number.{hint}");
    }

    private string TopHint() =>
        lines.Number == Shape.FirstRow && Shape.Header is null
            ? $" If the line is a header, give -HeaderLine {lines.Number}; if a title, -SkipLines {lines.Number}."
            : "";
}
