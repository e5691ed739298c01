namespace Pyerrors.IO;

// What a run leaves behind when it is killed, and what it writes when it is restarted.
internal sealed partial class TableReader
{
    /// <summary>The header in force, if its columns are not those of the first in their order.</summary>
    private LaterHeader? changed;

    /// <summary>The style of each column that a comment has followed, for rows with each label.</summary>
    private Dictionary<(string Label, int Column), NumberStyle>? styles;

    public bool DroppedLastLine { get; private set; }

    /// <summary>For a file with a header. Made when it is first needed, which in most files is never.</summary>
    private LaterHeaders Later => field ??= new(Shape, options, WarnOfDoubtfulHeader);

    /// <summary>Where a column's cell is in the row; −1 if the header in force lacks it.</summary>
    private int PlaceOf(int column)
    {
        if (changed is null)
        {
            return column;
        }

        return column < changed.Places.Length ? changed.Places[column] : -1;
    }

    /// <summary>The column of the row's last cell; −1 if the first header lacks it.</summary>
    private int LastColumn() => changed is null ? cells.Count - 1 : Array.IndexOf(changed.Places, cells.Count - 1);

    /// <summary>Follows the line if it is a header, and tells whether it is that or a repeated title.</summary>
    private bool TakeRestart()
    {
        if (Shape.Header is null)
        {
            return false;
        }

        if (Later.Find(lines.Number, lines.Line) is not { } header)
        {
            return Later.IsTitle(lines.Line);
        }

        if (header.FollowsRow)
        {
            warn(
                $"{Path}, line {lines.Number}: a header follows the row on the same line, as when a run is "
                    + $"killed and restarted. The row may be cut short, and was dropped."
            );
        }

        bool hasSameColumns = Later.HasSameColumns(header);
        if (!hasSameColumns && options.Columns.Count == 0)
        {
            throw DifferentColumns(header);
        }

        bool isInPlace = header
            .Places.Index()
            .All(column => column.Item == column.Index || Shape.NameOf(column.Index) is null);
        changed = hasSameColumns && isInPlace ? null : header;
        return true;
    }

    /// <summary>A run that was killed within its first row leaves a line that passes for a title.</summary>
    private void TakeEarlyRestart()
    {
        if (lines.Number > Shape.Header?.Number && Later.EndsWithHeader(lines.Number, lines.Line))
        {
            TakeRestart();
        }
    }

    private void WarnOfDoubtfulHeader(long line) =>
        warn(
            $"{Path}, line {line}: taken as a remark, though it may be a header with other columns than line "
                + $"{Shape.Header!.Number}. The rows below it are read as those above."
        );

    private void CheckStillThere(int column)
    {
        if (changed is not null && PlaceOf(column) < 0 && Shape.NameOf(column) is not null)
        {
            throw DifferentColumns(changed);
        }
    }

    private ObsFileException DifferentColumns(LaterHeader header) =>
        new(
            Path,
            $"line {header.Line}",
            "DifferentColumns",
            $"This header has the columns {Fault.List(header.Names)}, but that on line {Shape.Header!.Number} "
                + $"has {Fault.List(Shape.Names)}. A restart may have changed them. Choose common ones with -Column, "
                + $"or split the file."
        );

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

        int last = LastColumn();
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
        int last = hasComment && options.UnendedLine != UnendedLine.Keep ? LastColumn() : -1;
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

    /// <summary>In a file of one row, the other cells of that row must serve.</summary>
    private NumberStyle StyleOf(int column)
    {
        string[] others = [.. CellsOfOtherRows(column)];
        return new(others.Length > 0 ? others : Shape.Dialect.Cells(Shape.Data[0])[..^1], numbers);
    }

    /// <summary>The cells of a column in those of the file's first rows that have this row's label.</summary>
    private IEnumerable<string> CellsOfOtherRows(int column) =>
        Shape
            .Data.Where(row => row.Number != lines.Number && (!Shape.HasLabels || Shape.CellAt(row, 0) == Label))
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
