namespace Pyerrors.IO;

// The headers that a run writes when it is restarted.
internal sealed partial class TableReader
{
    /// <summary>The header in force, if its columns are not those of the first in their order.</summary>
    private LaterHeader? changed;

    /// <summary>For a file with a header. Made when it is first needed, which in most files is never.</summary>
    private LaterHeaders Later => field ??= new(Shape, options, WarnOfDoubtfulHeader);

    private ReorderedComments Reordered => field ??= new(Shape, Path, warn);

    /// <summary>Where a column's cell is in the row; −1 if the header in force lacks it.</summary>
    private int PlaceOf(int column)
    {
        if (changed is null)
        {
            return column;
        }

        return column < changed.Places.Length ? changed.Places[column] : -1;
    }

    private void TakeComment()
    {
        if (TakeRestart())
        {
            return;
        }

        CheckRowAbove();
        if (options.HeaderLine != 0 && Reordered.Follow(TextHead.ToLine(lines.Number, lines.Line, options)))
        {
            changed = Reordered.Current;
        }
    }

    /// <summary>Follows the line if it is a header, and tells whether it is that or a repeated title.</summary>
    private bool TakeRestart()
    {
        if (Shape.Header is null)
        {
            return false;
        }

        if (Later.Find(lines.Number, lines.Line) is not { } header)
        {
            bool isTitle = Later.IsTitle(lines.Line);
            if (isTitle)
            {
                CheckRowAbove();
            }

            return isTitle;
        }

        CheckRowAbove();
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
        changed = hasSameColumns && isInPlace ? Reordered.Current : header;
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
}
