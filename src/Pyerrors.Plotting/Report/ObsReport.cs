using System.Text;
using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>One self-contained HTML page about an analysis: failed checks first, then results, error budgets, plots and the origin of the data. It has no scripts and loads nothing.</summary>
public sealed record ObsReport
{
    /// <summary>So many results get plots, those with failed checks first.</summary>
    internal const int MaxIllustrated = 50;

    /// <summary>The heading.</summary>
    public string Title { get; init; } = "Error analysis";

    /// <summary>The results in their order. One without a name goes by its tag; a null one is listed as undefined.</summary>
    public IReadOnlyList<(string? Name, Quantity? Quantity)> Results { get; init; } = [];

    /// <summary>Paragraphs of plain text under the heading.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Facts about the run, such as its time and its input files, to list after the ensembles.</summary>
    public IReadOnlyList<(string Name, string Text)> Origin { get; init; } = [];

    /// <summary>Runs the checks, draws the plots, and writes the page in UTF-8. The stream stays open.</summary>
    public void Write(Stream stream, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ReportEntry[] entries =
        [
            .. Results.Select(
                (result, k) =>
                    new ReportEntry(k + 1, result.Name, result.Quantity, result.Quantity?.Check(cancellation) ?? [])
            ),
        ];
        ReportEntry[] detailed = Array.FindAll(entries, entry => entry.Quantity is not null);
        HashSet<ReportEntry> illustrated =
        [
            .. detailed
                .Where(entry => entry.Checks.Count > 0)
                .OrderBy(entry => entry.Failures.Length == 0)
                .Take(MaxIllustrated),
        ];
        string limit =
            detailed.Count(entry => entry.Checks.Count > 0) > MaxIllustrated
                ? Invariant($"Only {MaxIllustrated} results have plots, those with failed checks first.")
                : "";
        using StreamReader style = new(typeof(ObsReport).Assembly.GetManifestResourceStream("Report.css")!);
        Html page = Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Title}</title>
            <style>
            {Html.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <h1>{Title}</h1>
            {Verdict(entries)}
            {Notes.Select(note => Html.Of($"<p class=\"note\">{note}</p>\n"))}{Failures(entries)}<h2>Results</h2>
            {Html.Table(
                ["Result", "Value", "Autocorrelation time", "Checks"],
                entries.SelectMany(entry => entry.Overview())
            )}<h2>Details</h2>
            <p>{limit}</p>
            {detailed.Select(entry =>
                entry.Section(illustrated.Contains(entry), cancellation)
            )}<h2>Where the data came from</h2>
            {Provenance.Of(detailed.Select(entry => entry.Quantity!), Origin)}</body>
            </html>

            """
        );
        stream.Write(Encoding.UTF8.GetBytes(page.ToString()));
    }

    private static Html Verdict(ReportEntry[] entries)
    {
        int checks = entries.Sum(entry => entry.Checks.Count),
            failed = entries.Sum(entry => entry.Failures.Length),
            undefined = entries.Count(entry => entry.Quantity is null);
        string verdict =
            failed > 0 ? Invariant($"{failed} of {checks} checks failed.")
            : checks > 0 ? Invariant($"All {checks} checks passed.")
            : "There is no Monte Carlo history to check.";
        string missing =
            undefined > 0
                ? Invariant($" {undefined} of {entries.Length} results {(undefined == 1 ? "is" : "are")} undefined.")
                : "";
        return Html.Of(
            $"<p class=\"{(failed + undefined > 0 ? "bad" : checks > 0 ? "good" : "neutral")}\">{verdict}{missing}</p>"
        );
    }

    private static Html Failures(ReportEntry[] entries)
    {
        object?[][] rows =
        [
            .. entries.SelectMany(entry =>
                entry.Failures.Select(check =>
                    new object?[]
                    {
                        entry.Link,
                        check.Part,
                        check.Ensemble,
                        Html.Of($"<strong>{check.Check}</strong>"),
                        check.Advice,
                    }
                )
            ),
        ];
        return rows.Length == 0
            ? Html.Empty
            : Html.Of($"<h2>Failed checks</h2>\n{Html.Table(["Result", "Part", "Ensemble", "Check", "Advice"], rows)}");
    }
}
