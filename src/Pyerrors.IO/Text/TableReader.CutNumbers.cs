namespace Pyerrors.IO;

// The row that a run was writing when it was killed.
internal sealed partial class TableReader
{
    /// <summary>The style of each column that a comment has followed, for rows with each label.</summary>
    private Dictionary<(string Label, int Column), NumberStyle>? styles;

    /// <summary>The style of each column in the first rows that no comment or header follows.</summary>
    private Dictionary<(string Label, int Column), NumberStyle>? unbrokenStyles;

    /// <summary>The last row, from the line below it until the next row.</summary>
    private HeadLine? rowAbove;

    /// <summary>The number of the last row's line.</summary>
    private long lastRow = -1;

    public bool DroppedLastLine { get; private set; }

    /// <summary>The column of a row's last cell; −1 if the first header lacks it.</summary>
    private int LastColumn(int count) => changed is null ? count - 1 : Array.IndexOf(changed.Places, count - 1);

    /// <summary>
    /// Whether a row without a line end was cut within its last cell. Many programs end a complete file that way too.
    /// </summary>
    private bool IsCutShort()
    {
        // After a crash, a file system may leave zero bytes in place of what was not yet written.
        ReadOnlySpan<char> line = lines.Line;
        bool isUnclosed = cells.IsUnclosed || line.LastIndexOf('(') > line.LastIndexOf(')');
        if (line[^1] == '\0' || isUnclosed || options.UnendedLine == UnendedLine.Drop)
        {
            return true;
        }

        int last = LastColumn(cells.Count);
        if (options.UnendedLine == UnendedLine.Keep || last < 0 || Shape.IsText(last))
        {
            return false;
        }

        ReadOnlySpan<char> cell = Cell(last);
        bool isFollowed = !cell.IsEmpty && !line.EndsWith(cell);
        Completeness found = isFollowed ? Completeness.Whole : StyleOf(last).Judge(cell);
        if (found == Completeness.MayBeCut)
        {
            warn(
                $"{Path}, {Place(last)}: '{Excerpt(cell)}' was kept, though it has no line end and may be cut "
                    + $"short. If the run was killed or is still writing, give -UnendedLine Drop; if the number is "
                    + $"whole, -UnendedLine Keep."
            );
        }

        return found == Completeness.Cut;
    }

    /// <summary>
    /// A comment behind a row may be the first line of a restart, and then the row's last number is cut.
    /// </summary>
    private void CheckBeforeComment()
    {
        bool hasComment = TextHead.WithoutComment(lines.Line, options).Length < lines.Line.Length;
        int last = hasComment && options.UnendedLine != UnendedLine.Keep ? LastColumn(cells.Count) : -1;
        if (last < 0)
        {
            return;
        }

        styles ??= [];
        if (!styles.TryGetValue((Label, last), out NumberStyle? style))
        {
            style = StyleOf(last);
            styles[(Label, last)] = style;
        }

        if (style.Judge(Cell(last)) == Completeness.Cut)
        {
            warn(
                $"{Path}, {Place(last)}: '{Excerpt(Cell(last))}' was kept, though it is shorter than the other "
                    + $"numbers and a comment follows it. If a restart wrote that behind a cut number, delete the "
                    + $"line."
            );
        }
    }

    /// <summary>Keeps the last row at hand when the line below it is none.</summary>
    private void NoteBreak()
    {
        if (lastRow == lines.PreviousNumber)
        {
            rowAbove = new(lastRow, lines.Previous.ToString(), isComment: false);
        }
    }

    /// <summary>A restart that begins with a line break ends the row that the killed run was writing.</summary>
    private void CheckRowAbove()
    {
        NoteBreak();
        HeadLine? row = rowAbove;
        rowAbove = null;
        if (row?.Number != lastRow || options.UnendedLine == UnendedLine.Keep)
        {
            return;
        }

        // A row with a comment or a delimiter behind its last number was checked already, or is whole.
        string[] texts = Shape.Dialect.Cells(row);
        int last = texts.Length == MostCells ? LastColumn(texts.Length) : -1;
        if (last < 0 || Shape.IsText(last) || !numbers.TryRead(texts[^1], out _))
        {
            return;
        }

        if (UnbrokenStyleOf(last).Judge(texts[^1]) == Completeness.Cut)
        {
            warn(
                $"{Path}, line {row.Number}, {Shape.Describe(last)}: '{Excerpt(texts[^1])}' was kept, though it is "
                    + $"shorter than the other numbers and line {lines.Number} may begin a restart. If the run was "
                    + $"killed within that number, delete its line."
            );
        }
    }

    /// <summary>Columns may change places at the first break, so the rows above it are the best standard.</summary>
    private NumberStyle UnbrokenStyleOf(int column)
    {
        unbrokenStyles ??= [];
        if (!unbrokenStyles.TryGetValue((Label, column), out NumberStyle? style))
        {
            bool IsUnbroken((HeadLine Row, HeadLine Next) pair) =>
                pair.Next.Number == pair.Row.Number + 1 && double.IsFinite(Shape.ValueAt(pair.Next, column));
            (HeadLine Row, HeadLine Next)[] pairs = [.. Shape.Data.Zip(Shape.Data.Skip(1))];
            bool hasLongStart = pairs.TakeWhile(IsUnbroken).Count() >= Obs.MinimumSamples;
            IEnumerable<HeadLine> rows = (hasLongStart ? pairs.TakeWhile(IsUnbroken) : pairs.Where(IsUnbroken))
                .Select(pair => pair.Row)
                .Where(HasThisLabel);
            style = new([.. rows.Select(row => Shape.CellAt(row, column))], numbers);
            unbrokenStyles[(Label, column)] = style;
        }

        return style;
    }

    private bool HasThisLabel(HeadLine row) => !Shape.HasLabels || Shape.CellAt(row, 0) == Label;

    /// <summary>In a file of one row, the other cells of that row must serve.</summary>
    private NumberStyle StyleOf(int column)
    {
        string[] others = [.. CellsOfOtherRows(column)];
        return new(others.Length > 0 ? others : Shape.Dialect.Cells(Shape.Data[0])[..^1], numbers);
    }

    /// <summary>The cells of a column in those of the file's first rows that have this row's label.</summary>
    private IEnumerable<string> CellsOfOtherRows(int column) =>
        Shape
            .Data.Where(row => row.Number != lines.Number && HasThisLabel(row))
            .Select(row => Shape.CellAt(row, column));

    private bool Drop(long line)
    {
        string hint =
            lines.Number == line && cells.Count >= MostCells ? " If it is whole, give -UnendedLine Keep." : "";
        warn($"{Path}, line {line}: the last line is incomplete, and was dropped.{hint}");
        DroppedLastLine = true;
        return false;
    }
}
