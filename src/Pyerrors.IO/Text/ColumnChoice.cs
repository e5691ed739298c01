using System.Globalization;

namespace Pyerrors.IO;

/// <summary>Which columns of one file hold the configuration, the time and the measurements. Columns count from 0 here.</summary>
internal sealed class ColumnChoice
{
    private readonly TableReader table;
    private readonly SampleOptions options;
    private readonly Action<string> warn;

    public ColumnChoice(TableReader table, SampleOptions options, Action<string> warn)
    {
        (this.table, this.options, this.warn) = (table, options, warn);
        Configuration = options.ConfigurationColumn is { } configuration
            ? Find(configuration, "-ConfigurationColumn", Shape.Width)
            : null;
        Time = options.TimeColumn is { } time ? Find(time, "-TimeColumn", Shape.Width) : null;
        if (Time is not null && Time == Configuration)
        {
            throw Fault.Argument("BadOption", $"-TimeColumn and -ConfigurationColumn name the same column.");
        }

        int first = Shape.HasLabels ? 1 : 0;
        bool isFree = Configuration is null && Time is null && Shape.Data.Count > 1 && Shape.Width > first + 1;
        if (
            isFree
            && options.FilePerConfiguration
            && !options.Columns.Any(column => Find(column, "-Column", Shape.Width) == first)
        )
        {
            Time = CountsTime(first) ? first : null;
        }
        else if (
            isFree
            && options.Columns.Count == 0
            && options.RowIsCorrelator
            && !options.FilePerConfiguration
            && MayNumberRows(first)
        )
        {
            throw new ObsFileException(
                table.Path,
                Shape.Describe(first),
                "AmbiguousFormat",
                $"These whole numbers may be configurations rather than the first time slice. Give -ConfigurationColumn {first + 1}, or the slices with -Column."
            );
        }

        int named = Array.FindIndex(
            Shape.Names,
            name =>
                name.ToUpperInvariant()
                    is "CFG"
                        or "CNFG"
                        or "CONF"
                        or "CONFIG"
                        or "CONFIGURATION"
                        or "TRAJ"
                        or "TRAJECTORY"
        );
        UnusedConfiguration = Configuration is null && !options.FilePerConfiguration && named >= 0 ? named : null;
    }

    public int? Configuration { get; }

    public int? Time { get; }

    /// <summary>A column that is called like configuration numbers, but was not named as such.</summary>
    public int? UnusedConfiguration { get; }

    private TableShape Shape => table.Shape;

    /// <summary>The columns of measurements in rows of this width.</summary>
    public int[] Values(int width)
    {
        TextHead.CheckWidth(width, table.Path, table.Place(null));
        if (options.Columns.Count > 0)
        {
            if (
                !Shape.HasLabels
                && Shape.IsText(0)
                && Shape.Data.DistinctBy(row => Shape.Dialect.Cells(row)[0]).Count() is > 1 and var labels
                && labels * Obs.MinimumSamples <= Shape.Data.Count
            )
            {
                warn(
                    $"{table.Path}: rows with {labels} different labels in {Shape.Describe(0)} are read as one history. If they label correlators, give -AsCorr."
                );
            }

            return [.. options.Columns.Select(column => Find(column, "-Column", width))];
        }

        int[] others =
        [
            .. Enumerable.Range(0, width).Where(c => c != Configuration && c != Time && !(c == 0 && Shape.HasLabels)),
        ];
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

            warn(
                $"{table.Path}: {Shape.Describe(c)} holds text, and was left out.{(c == 0 ? " If it labels correlators, give -AsCorr." : "")}"
            );
        }

        return Array.FindAll(others, c => !Shape.IsText(c)) is { Length: > 0 } values
            ? values
            : throw new ObsFileException(
                table.Path,
                null,
                "NoData",
                $"There is no column of measurements besides the configuration and time."
            );
    }

    private double ValueAt(HeadLine row, int column) =>
        Shape.Dialect.Numbers.TryRead(Shape.Dialect.Cells(row).ElementAtOrDefault(column), out double number)
            ? number
            : double.NaN;

    private static bool AreDistinctIntegers(double[] values) =>
        values.All(double.IsInteger) && values.Distinct().Count() == values.Length;

    /// <summary>Whether a column holds 0, 1, 2, … in any order. Other whole numbers may be times too, and must not shift the slices unnoticed.</summary>
    private bool CountsTime(int column)
    {
        double[] values = [.. Shape.Data.Select(row => ValueAt(row, column))];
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
            throw new ObsFileException(
                table.Path,
                Shape.Describe(column),
                "AmbiguousFormat",
                $"These whole numbers may be times rather than measurements. Give -TimeColumn {column + 1}, or the measurements with -Column."
            );
        }

        warn(
            $"The rows of each file are taken as the times 0, 1, 2, although {Shape.Describe(column)} holds other whole numbers. If those are the times, give -TimeColumn {column + 1}."
        );
        return false;
    }

    private bool MayNumberRows(int column)
    {
        string[] labels = [.. Shape.Data.Select(row => Shape.HasLabels ? Shape.Dialect.Cells(row)[0] : "")];
        double[] values =
        [
            .. Shape
                .Data.Where((_, k) => labels[k] == labels[0])
                .Take(Obs.MinimumSamples)
                .Select(row => ValueAt(row, column)),
        ];
        return values.Length == Obs.MinimumSamples && AreDistinctIntegers(values);
    }

    private int Find(SampleColumn column, string parameter, int width)
    {
        int number = column.Number;
        if (column.Name is { } name)
        {
            int[] found = Matches(name, StringComparison.Ordinal) is { Length: > 0 } exact
                ? exact
                : Matches(name, StringComparison.OrdinalIgnoreCase);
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

            number =
                found is [var only] ? only + 1
                : int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int parsed) ? parsed
                : 0;
        }

        string known = Shape.Header is null
            ? "no header was found"
            : $"line {Shape.Header.Number} calls them {Fault.List(Shape.Names)}";
        return number >= 1 && number <= width
            ? number - 1
            : throw new ObsFileException(
                table.Path,
                null,
                "UnknownColumn",
                $"{parameter} '{column}' is not among the columns 1 to {width}; {known}.",
                FaultKind.Argument
            );
    }

    private int[] Matches(string name, StringComparison comparison) =>
        [.. Enumerable.Range(0, Shape.Names.Length).Where(c => Shape.Names[c].Equals(name, comparison))];
}
