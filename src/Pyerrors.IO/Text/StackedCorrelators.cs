namespace Pyerrors.IO;

/// <summary>
/// Refuses a file with several correlators one below the other, whose rows would otherwise pass for one long
/// correlator.
/// </summary>
internal static class StackedCorrelators
{
    /// <summary>The line with which MILC's spectrum programs name each correlator of a file.</summary>
    private const string MilcKey = "correlator_key:";

    /// <summary>The line with which MILC's older programs begin each correlator.</summary>
    private const string MilcStart = "STARTPROP";

    private const string Advice =
        "Put each into a file of its own, or begin each row with its correlator's name and give -TimeColumn.";

    public static void RefuseMilc(TextHead head)
    {
        List<HeadLine> keys = head.Rows.FindAll(row => row.Text.StartsWith(MilcKey, StringComparison.Ordinal));
        if (keys.Count > 1)
        {
            string names = Fault.List(keys.Select(key => key.Text[MilcKey.Length..].Trim()).Distinct());
            throw Refusal(head.Path, keys[1], $"MILC's keys name {names}");
        }

        List<HeadLine> starts = head.Rows.FindAll(row => row.Text.Trim() == MilcStart);
        if (starts.Count > 1)
        {
            throw Refusal(
                head.Path,
                starts[1],
                $"MILC's {MilcStart} begins one on line {starts[0].Number}, and another here"
            );
        }
    }

    /// <summary>For a file whose rows are the times of one configuration.</summary>
    /// <param name="table">The file.</param>
    /// <param name="time">The column of times, if one is known.</param>
    /// <param name="isMeasurement">Whether a column was asked for, so that it is no index whatever it holds.</param>
    public static void Refuse(TableReader table, int? time, Func<int, bool> isMeasurement)
    {
        TableShape shape = table.Shape;
        HeadLine[] rows = [.. shape.RowsOfFirstLabel().Where(shape.IsData)];
        if (rows.Length < 2)
        {
            return;
        }

        IEnumerable<int> columns = time is { } known ? [known] : Enumerable.Range(0, shape.Width);
        int[] indices = [.. columns.Where(c => double.IsInteger(shape.ValueAt(rows[0], c)) && !isMeasurement(c))];
        foreach (int column in indices)
        {
            RefuseCycle(table, rows, column);
        }

        foreach (int column in indices)
        {
            RefuseRuns(table, rows, column);
        }

        if (time is null && !shape.HasLabels)
        {
            RefuseLabels(table, rows);
            RefuseBlocks(table, rows);
        }
    }

    /// <summary>A column that counts 0, 1, 2, 0, 1, 2, as tmLQCD's times do.</summary>
    private static void RefuseCycle(TableReader table, HeadLine[] rows, int column)
    {
        double[] values = Array.ConvertAll(rows, row => table.Shape.ValueAt(row, column));
        int period = values.TakeWhile((value, k) => value == values[0] + k).Count();
        bool startsAgain = period >= 2 && values.Skip(period).Take(2).SequenceEqual(values.Take(2));
        if (startsAgain)
        {
            throw Refusal(
                table.Path,
                rows[period],
                $"{table.Shape.Describe(column)} counts from {values[0]} to {values[period - 1]}, and starts "
                    + $"again here{Others(table, rows[0], rows[period])}"
            );
        }
    }

    /// <summary>A column that counts 0, 0, 1, 1, 2, 2, where the rows of several correlators alternate.</summary>
    private static void RefuseRuns(TableReader table, HeadLine[] rows, int column)
    {
        double[] values = Array.ConvertAll(rows, row => table.Shape.ValueAt(row, column));
        int run = values.TakeWhile(value => value == values[0]).Count();
        bool repeatsEach =
            run >= 2 && run < values.Length && values.Index().All(row => row.Item == values[0] + (row.Index / run));
        if (repeatsEach)
        {
            throw Refusal(
                table.Path,
                rows[1],
                $"{table.Shape.Describe(column)} counts upwards with {run} rows for each number"
            );
        }
    }

    private static void RefuseLabels(TableReader table, HeadLine[] rows)
    {
        string[] labels = table.Shape.IsText(0) ? [.. rows.Select(row => table.Shape.CellAt(row, 0)).Distinct()] : [];
        if (labels.Length > 1 && 2 * labels.Length <= rows.Length)
        {
            HeadLine second = rows.First(row => table.Shape.CellAt(row, 0) == labels[1]);
            throw Refusal(table.Path, second, $"the rows have the labels {Fault.List(labels)}");
        }
    }

    /// <summary>
    /// Blocks of rows with a comment, a header or a blank line between them, and no times to tell more.
    /// </summary>
    private static void RefuseBlocks(TableReader table, HeadLine[] rows)
    {
        int first = rows.TakeWhile((row, k) => row.Number == rows[0].Number + k).Count();
        bool hasSecond = first + 1 < rows.Length && rows[first + 1].Number == rows[first].Number + 1;
        if (first >= 2 && hasSecond)
        {
            throw Refusal(table.Path, rows[first], $"a block of {first} rows has ended, and another begins here");
        }
    }

    /// <summary>The whole numbers or labels by which the second correlator differs from the first.</summary>
    private static string Others(TableReader table, HeadLine first, HeadLine second)
    {
        TableShape shape = table.Shape;
        bool IsIndex(int column) => shape.IsText(column) || int.TryParse(shape.CellAt(first, column), out _);
        IEnumerable<int> changed = Enumerable
            .Range(0, shape.Width)
            .Where(column => IsIndex(column) && shape.CellAt(first, column) != shape.CellAt(second, column));
        int c = changed.FirstOrDefault(-1);
        return c < 0
            ? ""
            : $", where {shape.Describe(c)} goes from {shape.CellAt(first, c)} to {shape.CellAt(second, c)}";
    }

    private static ObsFileException Refusal(string path, HeadLine line, Sentence finding) =>
        new(
            path,
            $"line {line.Number}",
            "StackedCorrelators",
            $"The file holds several correlators, stacked one below the other: {Sentence.Of(finding)}. {Advice}"
        );
}
