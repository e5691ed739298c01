using System.Globalization;

namespace Pyerrors.Pwsh;

/// <summary>
/// The text of the views that a format file cannot lay out by itself. Public only because that file must reach it.
/// </summary>
public static class TextViews
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>A number to so many digits, in every culture; empty for null.</summary>
    public static string Number(double? value, int digits) =>
        value?.ToString("G" + digits.ToString(Invariant), Invariant).Replace('E', 'e') ?? "";

    /// <summary>A value with its error in parentheses; empty for null.</summary>
    public static string Uncertain(double? value, double? error) =>
        value is null ? "" : Notation.Format(value.Value, error ?? 0);

    /// <summary>The tag, and the settings that are not the default.</summary>
    public static string Note(Quantity quantity)
    {
        string settings = quantity.DescribeSettings();
        return settings.Length > 0 ? $"{quantity.Tag} [{settings}]".Trim() : quantity.Tag?.Trim() ?? "";
    }

    /// <summary>The checks that a result fails, as <c>fails Length, Tail: see Test-Obs</c>; empty if none.</summary>
    public static string Doubt(Quantity quantity)
    {
        string[] failed = [.. quantity.Check().Where(row => !row.Passed).Select(row => row.Check).Distinct()];
        return failed.Length == 0 ? "" : $"fails {string.Join(", ", failed)}: see Test-Obs";
    }

    /// <summary>The <see cref="Note"/> and the <see cref="Doubt"/>, for the end of a line.</summary>
    public static string Remark(Quantity quantity)
    {
        string doubt = Doubt(quantity);
        return doubt.Length == 0 ? Note(quantity) : $"{Note(quantity)} ({doubt})".Trim();
    }

    /// <summary>The errors of an observable, source by source.</summary>
    public static string Sources(Obs obs) => Table(obs.ErrorBudget().Select(Cells));

    private static string[] Cells(ErrorSource source)
    {
        string share = source.Share.ToString("0.0%", Invariant);
        if (source.Settings is null)
        {
            return [source.Source, Number(source.Error, 3), share, "external input"];
        }

        string tau = Uncertain(source.TauInt, source.TauIntError);
        string unit = source.Spacing > 1 ? Sentence.Of($" x {source.Spacing} configurations") : "";
        string method = source.Settings == GammaSettings.Default ? "S=2" : source.Settings.ToString();
        string analysis = Sentence.Of($"tau_int {tau}{unit}, window {source.Window}, {method}");
        return [source.Source, Uncertain(source.Error, source.ErrorOfError), share, analysis];
    }

    internal static string Signed(Quantity? entry) => (entry as IFormattable)?.ToString(" ", null) ?? "";

    internal static string Table(IEnumerable<string[]> lines)
    {
        List<string[]> rows = [.. lines];
        int columns = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        int WidthOf(int column) => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);
        int[] widths = [.. Enumerable.Range(0, columns).Select(WidthOf)];
        string Line(string[] row) => string.Join("  ", row.Select((cell, k) => cell.PadRight(widths[k]))).TrimEnd();
        return string.Join('\n', rows.Select(Line));
    }
}
