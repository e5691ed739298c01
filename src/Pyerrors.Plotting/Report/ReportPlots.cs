namespace Pyerrors.Plotting;

/// <summary>Chooses the pictures for one result in the report.</summary>
internal static class ReportPlots
{
    /// <summary>The most ensembles of one result whose history is shown.</summary>
    private const int MaxEnsembles = 3;

    /// <summary>In inches; two pictures then stand side by side.</summary>
    private const double Width = 4.6;

    public static IEnumerable<Html> Of(Quantity quantity, (string? Name, Obs Obs)[] parts, ObsCheck[] failures)
    {
        if (Overall(quantity) is { } overall)
        {
            yield return overall;
        }

        IEnumerable<(Obs Part, string Ensemble)> histories = Telling(parts, failures).DistinctBy(item => item.Ensemble);
        foreach ((Obs part, string ensemble) in histories.Take(MaxEnsembles))
        {
            yield return Image($"The history on {ensemble}", () => ObsPlots.History([part], null, ensemble));
            yield return Image(
                $"The autocorrelation function on {ensemble}",
                () => ObsPlots.Rho([part], null, ensemble)
            );
            if (part.Replicas.Count(replica => replica.Ensemble == ensemble) > 1)
            {
                yield return Image($"The replicas of {ensemble}", () => ObsPlots.Replicas([part], null, ensemble));
            }
            else if (parts.Length == 1)
            {
                yield return Image(
                    $"The integrated autocorrelation time on {ensemble}",
                    () => ObsPlots.TauInt([part], null, ensemble)
                );
            }
        }
    }

    private static Html? Overall(Quantity quantity) =>
        quantity switch
        {
            ICorrelator correlator => Image("The correlator", () => CorrelatorPlot(correlator)),
            FitResult fit => Image("The fit and its residuals", () => FitPlot(fit)),
            Obs { Error: > 0 } obs when obs.ErrorBudget().Count > 1 => Image(
                "The error budget",
                () => ObsPlots.Budget([obs])
            ),
            _ => null,
        };

    private static Figure CorrelatorPlot(ICorrelator correlator) =>
        CorrPlots.Plot([correlator], new() { LogY = CorrPlots.CallForLog([correlator]) });

    private static Figure FitPlot(FitResult fit) =>
        FitPlots.Fit([fit], new() { LogY = Signal.CallsForLog(new FittedModel(fit, 0).Data()) });

    /// <summary>
    /// The histories that tell most: first those that failed a check, then the largest sources of the error of the
    /// observable with the longest memory.
    /// </summary>
    private static IEnumerable<(Obs Part, string Ensemble)> Telling(
        (string? Name, Obs Obs)[] parts,
        ObsCheck[] failures
    )
    {
        foreach (ObsCheck check in failures)
        {
            int index = Array.FindIndex(
                parts,
                part => part.Name == check.Part && part.Obs.Layout.FindEnsemble(check.Ensemble) >= 0
            );
            if (index >= 0)
            {
                yield return (parts[index].Obs.WithTag(check.Part), check.Ensemble);
            }
        }

        (string? name, Obs slowest) = parts.Where(part => part.Obs.SampleCount > 0).MaxBy(part => part.Obs.TauInt);
        foreach (ErrorSource source in slowest.ErrorBudget().Where(source => source.TauInt is not null))
        {
            yield return (slowest.WithTag(name), source.Source);
        }
    }

    /// <summary>A plot that cannot be drawn must not cost a night's report.</summary>
    private static Html Image(string description, Func<Figure> draw)
    {
        try
        {
            using MemoryStream svg = new();
            Figure figure = draw();
            figure.Save(svg, FigureFormat.Svg, Width);
            Html content = Html.Trusted(Convert.ToBase64String(svg.ToArray()));
            IEnumerable<Html> warnings = figure.Warnings.Select(warning => Html.Of($"<p>{warning}</p>"));
            return Html.Of($"\n<img alt=\"{description}\" src=\"data:image/svg+xml;base64,{content}\">{warnings}");
        }
        catch (PyerrorsException fault)
        {
            return Html.Of($"\n<p>{description} is not shown. {fault.Message}</p>");
        }
    }
}
