using System.Globalization;

namespace Pyerrors.IO;

/// <summary>
/// Which columns of one file hold the configuration, the time and the measurements. Columns count from 0 here.
/// </summary>
internal sealed class ColumnChoice
{
    private readonly TableReader table;
    private readonly SampleOptions options;
    private readonly Action<string> warn;

    public ColumnChoice(TableReader table, SampleOptions options, Action<string> warn)
    {
        this.table = table;
        this.options = options;
        this.warn = warn;
        Configuration = FindIfGiven(options.ConfigurationColumn, "-ConfigurationColumn");
        Time = FindIfGiven(options.TimeColumn, "-TimeColumn");
        if (Time is not null && Time == Configuration)
        {
            throw Fault.Argument("BadOption", $"-TimeColumn and -ConfigurationColumn name the same column.");
        }

        int first = Shape.HasLabels ? 1 : 0;
        bool mayBeIndex = Configuration is null && Time is null && Shape.Data.Count > 1 && Shape.Width > first + 1;
        if (mayBeIndex && options.FilePerConfiguration)
        {
            Time = !IsAskedFor(first) && CountsTime(first) ? first : null;
        }
        else if (mayBeIndex && options.RowIsCorrelator && options.Columns.Count == 0 && MayNumberRows(first))
        {
            throw Ambiguous(
                first,
                $"These whole numbers may be configurations rather than the first time slice. Give "
                    + $"-ConfigurationColumn {first + 1}, or the slices with -Column."
            );
        }

        if (options.FilePerConfiguration)
        {
            StackedCorrelators.Refuse(table, Time, IsAskedFor);
        }
    }

    public int? Configuration { get; }

    public int? Time { get; }

    private TableShape Shape => table.Shape;

    /// <summary>The columns of measurements in rows of this width.</summary>
    public int[] Values(int width)
    {
        TextHead.CheckWidth(width, table.Path, table.Place(null));
        if (options.Columns.Count > 0)
        {
            WarnOfUnusedLabels();
            return [.. options.Columns.Select(column => Find(column, "-Column", width))];
        }

        int[] others = [.. Enumerable.Range(0, width).Where(c => !IsIndex(c))];
        foreach (int c in others.Where(Shape.IsText))
        {
            if (options.RowIsCorrelator)
            {
                throw new ObsFileException(
                    table.Path,
                    Shape.Describe(c),
                    "NotANumber",
                    $"The column holds text. Give the time slices with -Column."
                );
            }

            string hint = c == 0 ? " If it labels correlators, give -AsCorr." : "";
            warn($"{table.Path}: {Shape.Describe(c)} holds text, and was left out.{hint}");
        }

        int[] values = Array.FindAll(others, c => !Shape.IsText(c));
        if (values.Length == 0)
        {
            throw new ObsFileException(
                table.Path,
                null,
                "NoData",
                $"There is no column of measurements besides the configuration and time."
            );
        }

        return values;
    }

    private bool IsIndex(int column) => column == Configuration || column == Time || (column == 0 && Shape.HasLabels);

    private bool IsAskedFor(int column) => options.Columns.Any(given => NumberOf(given, "-Column") == column + 1);

    private void WarnOfUnusedLabels()
    {
        if (Shape.HasLabels || !Shape.IsText(0))
        {
            return;
        }

        int labels = Shape.Data.DistinctBy(row => Shape.Dialect.Cells(row)[0]).Count();
        if (labels > 1 && labels * Obs.MinimumSamples <= Shape.Data.Count)
        {
            warn(
                $"{table.Path}: rows with {labels} different labels in {Shape.Describe(0)} are read as one "
                    + $"history. If they label correlators, give -AsCorr."
            );
        }
    }

    private static bool AreDistinctIntegers(double[] values) =>
        values.All(double.IsInteger) && values.Distinct().Count() == values.Length;

    /// <summary>
    /// Whether a column holds 0, 1, 2, … in any order. Other whole numbers may be times too, and must not shift the
    /// slices unnoticed.
    /// </summary>
    private bool CountsTime(int column)
    {
        double[] values = [.. Shape.Data.Select(row => Shape.ValueAt(row, column))];
        if (!AreDistinctIntegers(values))
        {
            return false;
        }

        if (values.Min() == 0 && values.Max() == values.Length - 1)
        {
            return true;
        }

        if (options.Columns.Count == 0)
        {
            throw Ambiguous(
                column,
                $"These whole numbers may be times rather than measurements. Give -TimeColumn {column + 1}, or "
                    + $"the measurements with -Column."
            );
        }

        warn(
            $"The rows of each file are taken as the times 0, 1, 2, although {Shape.Describe(column)} holds "
                + $"other whole numbers. If those are the times, give -TimeColumn {column + 1}."
        );
        return false;
    }

    private bool MayNumberRows(int column)
    {
        double[] values =
        [
            .. Shape.RowsOfFirstLabel().Take(Obs.MinimumSamples).Select(row => Shape.ValueAt(row, column)),
        ];
        return values.Length == Obs.MinimumSamples && AreDistinctIntegers(values);
    }

    private int? FindIfGiven(SampleColumn? column, string parameter) =>
        column is null ? null : Find(column, parameter, Shape.Width);

    private int Find(SampleColumn column, string parameter, int width)
    {
        int number = NumberOf(column, parameter);
        if (number >= 1 && number <= width)
        {
            return number - 1;
        }

        string known = Shape.Header is null
            ? "no header was found"
            : $"line {Shape.Header.Number} calls them {Fault.List(Shape.Names)}";
        throw new ObsFileException(
            table.Path,
            null,
            "UnknownColumn",
            $"{parameter} '{column}' is not among the columns 1 to {width}; {known}.",
            FaultKind.Argument
        );
    }

    /// <summary>From 1; or 0 if the name is neither in the header nor a number.</summary>
    private int NumberOf(SampleColumn column, string parameter)
    {
        if (column.Name is not { } name)
        {
            return column.Number;
        }

        int[] found = Matches(name, StringComparison.Ordinal);
        if (found.Length == 0)
        {
            found = Matches(name, StringComparison.OrdinalIgnoreCase);
        }

        if (found.Length > 1)
        {
            throw new ObsFileException(
                table.Path,
                null,
                "AmbiguousColumn",
                $"Columns {found[0] + 1} and {found[1] + 1} are both called '{name}'. Give {parameter} a number.",
                FaultKind.Argument
            );
        }

        if (found.Length == 1)
        {
            return found[0] + 1;
        }

        return int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }

    private ObsFileException Ambiguous(int column, Sentence message) =>
        new(table.Path, Shape.Describe(column), "AmbiguousFormat", message);

    private int[] Matches(string name, StringComparison comparison) =>
        [.. Enumerable.Range(0, Shape.Names.Length).Where(c => Shape.Names[c].Equals(name, comparison))];
}
