namespace Pyerrors.Plotting;

/// <summary>Chooses the pictures for one result in the report.</summary>
internal static class ReportPlots
{
    /// <summary>The most ensembles of one result whose history is shown.</summary>
    private const int MaxEnsembles = 3;

    public static IEnumerable<Html> Of(Quantity quantity, (string? Name, Obs Obs)[] parts, ObsCheck[] failures) =>
        Overall(quantity).Concat(Histories(parts, failures)).Select(plot => Image(plot.Description, plot.Draw));

    private static IEnumerable<(string Description, Func<Figure> Draw)> Overall(Quantity quantity) =>
        quantity switch
        {
            ICorrelator correlator =>
            [
                (
                    "The correlator",
                    () => CorrPlots.Plot([correlator], new() { LogY = CorrPlots.CallForLog([correlator]) })
                ),
            ],
            FitResult fit =>
            [
                (
                    "The fit and its residuals",
                    () => FitPlots.Fit([fit], new() { LogY = Signal.CallsForLog(new FittedModel(fit, 0).Data()) })
                ),
            ],
            Obs { Error: > 0 } obs when obs.ErrorBudget().Count > 1 =>
            [
                ("The error budget", () => ObsPlots.Budget([obs])),
            ],
            _ => [],
        };

    /// <summary>What failed is shown; where nothing did, the largest sources of the error of the observable with the longest memory.</summary>
    private static IEnumerable<(string Description, Func<Figure> Draw)> Histories(
        (string? Name, Obs Obs)[] parts,
        ObsCheck[] failures
    )
    {
        var slowest = parts.Where(part => part.Obs.SampleCount > 0).MaxBy(part => part.Obs.TauInt);
        var shown = failures
            .Select(check =>
                (
                    Part: Array.Find(
                        parts,
                        part => part.Name == check.Part && part.Obs.Layout.FindEnsemble(check.Ensemble) >= 0
                    ),
                    check.Ensemble
                )
            )
            .Where(item => item.Part.Obs is not null)
            .Concat(
                slowest
                    .Obs.ErrorBudget()
                    .Where(source => source.TauInt is not null)
                    .Select(source => (Part: slowest, Ensemble: source.Source))
            )
            .DistinctBy(item => item.Ensemble)
            .Take(MaxEnsembles);
        foreach (((string? name, Obs part), string ensemble) in shown)
        {
            Obs[] obs = [part.WithTag(name)];
            yield return ($"The history on {ensemble}", () => ObsPlots.History(obs, null, ensemble));
            yield return ($"The autocorrelation function on {ensemble}", () => ObsPlots.Rho(obs, null, ensemble));
            bool hasReplicas = part.Replicas.Count(replica => replica.Ensemble == ensemble) > 1;
            if (hasReplicas)
            {
                yield return ($"The replicas of {ensemble}", () => ObsPlots.Replicas(obs, null, ensemble));
            }
            else if (parts.Length == 1)
            {
                yield return (
                    $"The integrated autocorrelation time on {ensemble}",
                    () => ObsPlots.TauInt(obs, null, ensemble)
                );
            }
        }
    }

    /// <summary>A plot that cannot be drawn must not cost a night's report.</summary>
    private static Html Image(string description, Func<Figure> draw)
    {
        try
        {
            using MemoryStream svg = new();
            draw().Save(svg, FigureFormat.Svg, width: 4.6);
            return Html.Of(
                $"\n<img alt=\"{description}\" src=\"data:image/svg+xml;base64,{Html.Trusted(Convert.ToBase64String(svg.ToArray()))}\">"
            );
        }
        catch (PyerrorsException fault)
        {
            return Html.Of($"\n<p>{description} is not shown. {fault.Message}</p>");
        }
    }
}
