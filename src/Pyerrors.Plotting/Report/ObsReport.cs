using System.Text;
using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>
/// One self-contained HTML page about an analysis: failed checks first, then results, error budgets, plots and the
/// origin of the data. It has no scripts and loads nothing.
/// </summary>
public sealed record ObsReport
{
    /// <summary>So many results get plots, those with failed checks first.</summary>
    internal const int MaxIllustrated = 50;

    /// <summary>What a browser may load for the page: its own pictures and styles, and nothing else.</summary>
    private const string Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    /// <summary>The heading.</summary>
    public string Title { get; init; } = "Error analysis";

    /// <summary>
    /// The results in their order. One without a name goes by its tag; a null one is listed as undefined.
    /// </summary>
    public IReadOnlyList<(string? Name, Quantity? Quantity)> Results { get; init; } = [];

    /// <summary>Paragraphs of plain text under the heading.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Facts about the run, such as its time and its input files, to list after the ensembles.</summary>
    public IReadOnlyList<(string Name, string Text)> Origin { get; init; } = [];

    /// <summary>Runs the checks, draws the plots, and writes the page in UTF-8. The stream stays open.</summary>
    public void Write(Stream stream, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ReportEntry Entry((string? Name, Quantity? Quantity) result, int index) =>
            new(index + 1, result.Name, result.Quantity, result.Quantity?.Check(cancellation) ?? []);

        ReportEntry[] entries = [.. Results.Select(Entry)];
        ReportEntry[] detailed = Array.FindAll(entries, entry => entry.Quantity is not null);
        ReportEntry[] sampled = Array.FindAll(detailed, entry => entry.Checks.Count > 0);
        HashSet<ReportEntry> illustrated =
        [
            .. sampled.OrderBy(entry => entry.Failures.Length == 0).Take(MaxIllustrated),
        ];
        string limit =
            sampled.Length > MaxIllustrated
                ? Invariant($"Only {MaxIllustrated} results have plots, those with failed checks first.")
                : "";
        IEnumerable<Html> notes = Notes.Select(note => Html.Of($"<p class=\"note\">{note}</p>\n"));
        Html overview = Html.Table(
            ["Result", "Value", "Autocorrelation time", "Checks"],
            entries.SelectMany(entry => entry.Overview())
        );
        Html[] sections = [.. detailed.Select(entry => entry.Section(illustrated.Contains(entry), cancellation))];
        using StreamReader style = new(typeof(ObsReport).Assembly.GetManifestResourceStream("Report.css")!);
        Html page = Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Html.Trusted(Policy)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Title}</title>
            <style>
            {Html.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <h1>{Title}</h1>
            {Verdict(entries)}
            {notes}{Failures(entries)}<h2>Results</h2>
            {overview}<h2>Details</h2>
            <p>{limit}</p>
            {sections}<h2>Where the data came from</h2>
            {Provenance.Of(detailed.Select(entry => entry.Quantity!), Origin)}</body>
            </html>

            """
        );
        stream.Write(Encoding.UTF8.GetBytes(page.ToString()));
    }

    private static Html Verdict(ReportEntry[] entries)
    {
        int checks = entries.Sum(entry => entry.Checks.Count);
        int failed = entries.Sum(entry => entry.Failures.Length);
        int undefined = entries.Count(entry => entry.Quantity is null);
        string verdict = "There is no Monte Carlo history to check.";
        string style = "neutral";
        if (failed > 0)
        {
            verdict = Invariant($"{failed} of {checks} checks failed.");
            style = "bad";
        }
        else if (checks > 0)
        {
            verdict = Invariant($"All {checks} checks passed.");
            style = "good";
        }

        if (undefined > 0)
        {
            verdict += Invariant(
                $" {undefined} of {entries.Length} results {(undefined == 1 ? "is" : "are")} undefined."
            );
            style = "bad";
        }

        return Html.Of($"<p class=\"{style}\">{verdict}</p>");
    }

    private static Html Failures(ReportEntry[] entries)
    {
        static object?[] Row(ReportEntry entry, ObsCheck check) =>
            [entry.Link, check.Part, check.Ensemble, Html.Of($"<strong>{check.Check}</strong>"), check.Advice];

        object?[][] rows = [.. entries.SelectMany(entry => entry.Failures, Row)];
        return rows.Length == 0
            ? Html.Empty
            : Html.Of($"<h2>Failed checks</h2>\n{Html.Table(["Result", "Part", "Ensemble", "Check", "Advice"], rows)}");
    }
}
