using Pyerrors.Diagnostics;
using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>One result in the report: its rows in the overview, and its own section.</summary>
internal sealed class ReportEntry(int number, string? name, Quantity? quantity, IReadOnlyList<ObsCheck> checks)
{
    /// <summary>A result with more observables has them in a folded table, not in the overview.</summary>
    private const int Few = 12;

    /// <summary>The most observables that are listed for one result.</summary>
    private const int Many = 2000;

    private readonly (string? Name, Obs Obs)[] parts = [.. quantity?.Parts() ?? []];

    public Quantity? Quantity => quantity;

    public IReadOnlyList<ObsCheck> Checks => checks;

    public ObsCheck[] Failures { get; } = [.. checks.Where(check => !check.Passed)];

    public Html Link => quantity is null ? Html.Of($"{Name}") : Html.Of($"<a href=\"#result{number}\">{Name}</a>");

    private string Name
    {
        get
        {
            string known = Words.Join(": ", new[] { name, quantity?.Tag }.Distinct());
            return known.Length > 0 ? known : Invariant($"Result {number}");
        }
    }

    private bool IsShort => parts.Length <= Few && quantity is not ICorrelator;

    public IEnumerable<object?[]> Overview()
    {
        if (quantity is null)
        {
            yield return [Link, Html.Of($"<strong>undefined</strong>"), null, null];
            yield break;
        }

        if (!IsShort)
        {
            string? slowest = Tau(parts.MaxBy(part => part.Obs.TauInt).Obs);
            yield return [Link, Summary(), slowest is null ? null : "up to " + slowest, Verdict()];
            yield break;
        }

        for (int k = 0; k < parts.Length; k++)
        {
            string value = Words.Join(" = ", parts[k].Name, parts[k].Obs.ToString());
            yield return [k == 0 ? Link : null, value, Tau(parts[k].Obs), k == 0 ? Verdict() : null];
        }

        if (quantity is FitResult fit)
        {
            yield return [null, FitPlots.Quality(fit), null, null];
        }
    }

    public Html Section(bool withPlots, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Html budget = Html.Table(
            [
                "Part",
                "Value",
                "Source",
                "Error",
                "Share",
                "Autocorrelation time",
                "Window",
                "Time unit",
                "Configurations",
                "Settings",
            ],
            parts.Take(Many).SelectMany(part => Budget(part.Name, part.Obs))
        );
        Html passed = Html.Table(["Ensemble", "Check", "Passed", "Part", "Finding"], checks.Select(CheckRow));
        string listed =
            parts.Length > Many
                ? Invariant($"Values and error budgets of the first {Many} of {parts.Length} observables")
                : "Values and error budgets";

        // A warning that is the advice of a failed check stands at the top of the page already.
        IEnumerable<string> warnings =
            (quantity as FitResult)?.Warnings.Except(Failures.Select(check => check.Advice)) ?? [];
        IEnumerable<Html> doubts = warnings.Select(warning => Html.Of($"<p class=\"bad\">{warning}</p>"));
        IEnumerable<Html> plots = withPlots ? ReportPlots.Of(quantity!, parts, Failures) : [];
        return Html.Of(
            $"""
            <h3 id="result{number}">{Name}</h3>
            <p>{Summary()}</p>{doubts}
            {(IsShort ? budget : Html.Folded(listed, budget))}<div class="plots">{plots}</div>
            {Html.Folded("All checks", passed)}
            """
        );
    }

    /// <summary>The autocorrelation time, with its unit unless that is one configuration.</summary>
    private static string? Tau(Obs obs)
    {
        if (obs.SampleCount == 0)
        {
            return null;
        }

        ErrorSource source = obs.ErrorBudget()
            .Where(source => source.TauInt is not null)
            .MaxBy(source => source.Error)!;
        string tau = Notation.Format(obs.TauInt, obs.TauIntError);
        return source.Spacing > 1 ? Invariant($"{tau} × {source.Spacing} configurations") : tau;
    }

    private static object?[] CheckRow(ObsCheck check)
    {
        Html passed = check.Passed ? Html.Of($"yes") : Html.Of($"<strong>no</strong>");
        return [check.Ensemble, check.Check, passed, check.Part, check.Advice];
    }

    /// <summary>A row for each source of the error. The first has the name and the value.</summary>
    private static IEnumerable<object?[]> Budget(string? part, Obs obs)
    {
        IReadOnlyList<ErrorSource> sources = obs.ErrorBudget();
        if (sources.Count == 0)
        {
            yield return [part, obs, null, null, null, null, null, null, null, null];
        }

        foreach ((int k, ErrorSource source) in sources.Index())
        {
            yield return
            [
                k == 0 ? part : null,
                k == 0 ? obs : null,
                source.Source,
                Words.Number(source.Error),
                Words.Number(100 * source.Share, "0.0") + "%",
                source.TauInt is { } tau ? Notation.Format(tau, source.TauIntError ?? 0) : null,
                source.Window,
                source.Spacing > 1 ? Invariant($"{source.Spacing} configurations") : null,
                source.SampleCount,
                source.Settings?.ToString(),
            ];
        }
    }

    private Html Verdict()
    {
        if (Failures.Length > 0)
        {
            return Html.Of($"<strong>{string.Join(", ", Failures.Select(check => check.Check).Distinct())}</strong>");
        }

        return checks.Count > 0 ? Html.Of($"passed") : Html.Empty;
    }

    private string Summary() =>
        quantity switch
        {
            Obs => "",
            FitResult fit => Words.Join(
                ", ",
                $"a fit of {string.Join("; ", fit.DataSets.Select(set => set.Model.Text).Distinct())}",
                fit.Range is { } range ? $"on {range}" : null,
                fit.IsCorrelated ? "correlated" : "uncorrelated",
                FitPlots.Quality(fit)
            ),
            ICorrelator correlator => Invariant($"{quantity.Noun} with T = {correlator.T}"),
            _ => quantity!.Noun,
        };
}
