namespace Pyerrors.IO;

/// <summary>
/// Where rows are numbered 1, 2, 3, warns if a column that counts them tells another story: other numbers, or a
/// restart.
/// </summary>
internal sealed class CounterWatch
{
    /// <summary>The rows from which a counter is told from a measurement of whole numbers.</summary>
    private const int ExaminedRows = 32;

    /// <summary>Fewer equal steps may be chance.</summary>
    private const int FewestSteps = 3;

    private readonly TableReader table;
    private readonly Action<string> warn;
    private readonly int column;
    private bool expectsRowNumbers;
    private bool expectsRise = true;
    private int rows;
    private double previous = double.NegativeInfinity;

    private CounterWatch(TableReader table, int column, bool namesConfiguration, Action<string> warn)
    {
        this.table = table;
        this.column = column;
        this.warn = warn;
        expectsRowNumbers = namesConfiguration;
    }

    /// <summary>Null if no column counts.</summary>
    public static CounterWatch? For(TableReader table, Action<string> warn)
    {
        TableShape shape = table.Shape;
        int named = Array.FindIndex(shape.Names, HeaderWords.NamesConfiguration);
        int column = named >= 0 ? named : Enumerable.Range(0, shape.Width).FirstOrDefault(c => Counts(shape, c), -1);
        return column < 0 || shape.HasLabels ? null : new(table, column, named >= 0, warn);
    }

    /// <summary>Looks at the table's current row.</summary>
    public void Check()
    {
        if (!table.TryNumber(column, out double number))
        {
            return;
        }

        rows++;
        if (expectsRise && number <= previous)
        {
            expectsRise = false;
            expectsRowNumbers = false;
            warn(
                Sentence.Of(
                    $"{table.Path}, {table.Place(column)}: {number} follows {previous}, so rows are repeated, "
                        + $"as after a restart, and all were kept. Give -ConfigurationColumn {column + 1} with "
                        + $"-Repeated Last or First. If the column counts times, the file holds several correlators."
                )
            );
        }
        else if (expectsRowNumbers && number != rows)
        {
            expectsRowNumbers = false;
            warn(
                $"{table.Path}, {table.Place(column)}: rows are counted 1, 2, 3, and these numbers differ. If "
                    + $"they are the configurations, give -ConfigurationColumn {column + 1}."
            );
        }

        previous = number;
    }

    /// <summary>
    /// A counter rises by one step at least two times in three. Its name alone is no proof: "iter" may be a solver's
    /// iterations.
    /// </summary>
    private static bool Counts(TableShape shape, int column)
    {
        if (!double.IsInteger(shape.ValueAt(shape.Data[0], column)))
        {
            return false;
        }

        double[] values =
        [
            .. shape.Data.Take(ExaminedRows).Select(row => shape.ValueAt(row, column)).Where(double.IsFinite),
        ];
        double[] steps = [.. values.Skip(1).Zip(values, (next, value) => next - value)];
        if (HeaderWords.NamesCounter(shape.NameOf(column) ?? ""))
        {
            steps = Array.FindAll(steps, step => step != 0);
        }

        int usual = steps
            .Where(step => step > 0)
            .CountBy(step => step)
            .Select(same => same.Value)
            .DefaultIfEmpty()
            .Max();
        return values.All(double.IsInteger) && usual >= FewestSteps && 3 * usual >= 2 * steps.Length;
    }
}
