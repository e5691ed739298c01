using System.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// The rows of one text file, one at a time. Columns are numbered from 0 as in the first header, wherever a later one
/// puts them. Every fault names the file, the line and the column.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    /// <summary>The most characters of a cell or a row that a message shows.</summary>
    private const int ExcerptLength = 60;

    private readonly SampleOptions options;
    private readonly Action<string> warn;
    private readonly LineReader lines;
    private readonly CellSplitter cells;
    private readonly NumberReader numbers;
    private readonly PlainRows? plainRows;
    private readonly Dictionary<string, int> labelWidths = [];
    private readonly HashSet<int> seenBareExponent = [];
    private readonly bool isRagged;

    /// <summary>The row's numbers if they were read ahead. Its cells are then split only for a message.</summary>
    private ArraySegment<double> plain = ArraySegment<double>.Empty;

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
        plainRows = NumbersMeanThemselves() ? new(Shape.Dialect.Delimiter, numbers) : null;
        lines = new(path, options, context);
    }

    public string Path { get; }

    public TableShape Shape { get; }

    /// <summary>The number of columns in rows with this row's label.</summary>
    public int Width { get; private set; }

    /// <summary>Empty where rows have no labels.</summary>
    public string Label { get; private set; } = "";

    /// <summary>The row's numbers by column, if it has nothing but finite real ones; otherwise empty.</summary>
    public ReadOnlySpan<double> PlainNumbers => changed is null ? plain : [];

    /// <summary>The most cells that a row may fill.</summary>
    private int MostCells => changed?.Names.Length ?? Width;

    /// <summary>A delimiter at the end of the rows, which the header lacks, may be missing.</summary>
    private int FewestCells =>
        changed?.Names.Length ?? (isRagged || Shape.Names.Length == 0 ? Width : Shape.Names.Length);

    public bool Read()
    {
        if (!NextRow())
        {
            return false;
        }

        if (plain.Count > 0)
        {
            return true;
        }

        bool isLabelOnly = isRagged && cells.Count == 1;
        bool isShort = cells.Count < FewestCells;
        if (!lines.IsEnded && (isShort || isLabelOnly || IsCutShort()))
        {
            return Drop(lines.Number);
        }

        bool isLong = cells.Count > MostCells && cells.CountFilled() > MostCells;
        if (!isShort && !isLong)
        {
            CheckBeforeComment();
            return true;
        }

        long line = lines.Number;
        ObsFileException fault = Error(
            null,
            "RaggedRow",
            $"The row has {cells.Count} cells, but {MostCells} are expected: '{Excerpt(lines.Line)}'.{RowHint()}"
        );
        bool isShortLastRow = isShort && line > Shape.FirstRow && !NextRow();
        return isShortLastRow ? Drop(line) : throw fault;
    }

    /// <summary>A finite number, or NaN for a gap.</summary>
    /// <param name="column">From 0.</param>
    /// <param name="imaginary">NaN unless the cell is complex.</param>
    public double Number(int column, out double imaginary)
    {
        imaginary = double.NaN;
        int place = PlaceOf(column);
        return (uint)place < plain.Count ? plain[place] : ReadCell(column, out imaginary);
    }

    /// <param name="column">From 0.</param>
    /// <param name="role">Such as "configuration number".</param>
    public int Integer(int column, string role)
    {
        double number = Number(column, out double imaginary);
        if (!double.IsInteger(number) || Math.Abs(number) >= int.MaxValue || !double.IsNaN(imaginary))
        {
            throw Error(
                column,
                "NotAnInteger",
                $"The {role} must be a whole number below {int.MaxValue}, but is '{Excerpt(Cell(column))}'."
            );
        }

        return (int)number;
    }

    public bool TryNumber(int column, out double number)
    {
        int place = PlaceOf(column);
        if ((uint)place < plain.Count)
        {
            number = plain[place];
            return true;
        }

        return numbers.TryRead(Cell(column), out number);
    }

    /// <summary>
    /// Refuses text where numbers belong, though the column is not read: it marks a row such as "Mean" that is no
    /// sample.
    /// </summary>
    public void CheckNumeric(int column)
    {
        if (!TryNumber(column, out _) && !Cell(column).IsEmpty)
        {
            ReadCell(column, out _);
        }
    }

    public ObsFileException MixedKinds(int column, bool isComplex) =>
        Error(
            column,
            "NotANumber",
            $"'{Excerpt(Cell(column))}' is not a {(isComplex ? "real" : "complex")} number, as those above it are."
        );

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

    /// <summary>
    /// Whether a line of numbers can only be a row of measurements: no label, gap or header is spelt as a number.
    /// </summary>
    private bool NumbersMeanThemselves() =>
        !Shape.HasLabels
        && Shape.Dialect.Delimiter != numbers.Mark
        && !options.MissingValues.Any(Shape.Dialect.IsNumber)
        && (Shape.Header is not { IsComment: false } || !Shape.Names.All(Shape.Dialect.IsNumber));

    private ReadOnlySpan<char> Cell(int column)
    {
        if (plain.Count > 0)
        {
            cells.Split(lines.Line);
        }

        int place = PlaceOf(column);
        return place < 0 ? [] : cells.Cell(lines.Line, place);
    }

    private double ReadCell(int column, out double imaginary)
    {
        imaginary = double.NaN;
        CheckStillThere(column);
        ReadOnlySpan<char> cell = plain.Count > 0 ? [] : Cell(column);
        if (cell.IsEmpty || (options.MissingValues.Count > 0 && options.MissingValues.Contains(cell.ToString())))
        {
            return double.NaN;
        }

        if (numbers.TryRead(cell, out double number))
        {
            if (NumberReader.HasBareExponent(cell) && seenBareExponent.Add(column))
            {
                WarnOfTouchingColumns(column);
            }

            return double.IsFinite(number) ? number : throw NotFinite(column);
        }

        if (!ComplexCell.TryRead(cell, numbers, out Complex complex))
        {
            string text = Excerpt(cell);
            throw Error(column, "NotANumber", $"'{text}' is not a number.{HintFor(text)}");
        }

        imaginary = complex.Imaginary;
        return Complex.IsFinite(complex) ? complex.Real : throw NotFinite(column);
    }

    private bool NextRow()
    {
        while (lines.Read())
        {
            ReadOnlySpan<char> text = CellSplitter.TrimStart(lines.Line);

            // In a file of one column, pandas writes an empty cell as a pair of quotes.
            bool isLeadingGap = Width == 1 && text is "\"\"" && lines.Number > Shape.Header?.Number;
            if (lines.Number < Shape.FirstRow && !isLeadingGap)
            {
                TakeEarlyRestart();
            }
            else if (CellSplitter.CommentPrefix(text, options) > 0)
            {
                TakeComment();
            }
            else if (TakePlainRow() || TakeOtherRow(text))
            {
                NoteRow();
                return true;
            }
        }

        return false;
    }

    private bool TakePlainRow()
    {
        plain = plainRows?.Find(lines) ?? ArraySegment<double>.Empty;
        if (plain.Count < FewestCells || plain.Count > MostCells)
        {
            plain = ArraySegment<double>.Empty;
        }

        return plain.Count > 0;
    }

    private bool TakeOtherRow(ReadOnlySpan<char> text)
    {
        cells.Split(TextHead.WithoutComment(lines.Line, options));
        if (cells.CountFilled() == 0 && (Width > 1 || text.IsEmpty))
        {
            NoteBreak();
            blankLine ??= Width == 1 ? lines.Number : null;
            return false;
        }

        return !TakeRestart();
    }

    private void NoteRow()
    {
        lastRow = lines.Number;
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
    /// Fortran leaves out the letter only of exponents with three digits, so the column's other numbers would have one.
    /// </summary>
    private void WarnOfTouchingColumns(int column)
    {
        bool HasExponentLetter(string cell) => cell.Any(char.IsAsciiLetter) && Shape.Dialect.IsNumber(cell);
        if (!CellsOfOtherRows(column).Any(HasExponentLetter))
        {
            warn(
                $"{Path}, {Place(column)}: '{Excerpt(Cell(column))}' was read as a number with an exponent, as "
                    + $"Fortran writes it, but it may be two columns that touch."
            );
        }
    }

    private ObsFileException NotFinite(int column)
    {
        string cell = Excerpt(Cell(column));
        return Error(
            column,
            "NotFinite",
            $"'{cell}' is not a finite number. If it marks a missing measurement, give -MissingValue '{cell}'."
        );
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

        return RowHint();
    }

    private string RowHint()
    {
        if (lines.Line.Contains("***", StringComparison.Ordinal))
        {
            return " Fortran writes stars for a number that is too wide. "
                + "If the line is only a rule, give -CommentPrefix '*', '#'.";
        }

        if (lines.Number == Shape.FirstRow && Shape.Header is null)
        {
            return $" If the line is a header, give -HeaderLine {lines.Number}; if a title, -SkipLines {lines.Number}.";
        }

        bool mayBeTwoLines = lines.Number > Shape.FirstRow && cells.Count > MostCells;
        return mayBeTwoLines ? " If a restart wrote on behind a row that was cut short, delete the line." : "";
    }
}
