namespace Pyerrors.Plotting;

/// <summary>
/// Figures of observables. Those of the Monte Carlo history have one panel for each observable and ensemble, 24 at
/// most; <c>ensembles</c> picks some by name.
/// </summary>
public static class ObsPlots
{
    /// <summary>In a larger matrix a cell would be about one dot of a printer.</summary>
    private const int MaxCorrelated = 256;

    /// <summary>The autocorrelation function, with the window and the tail.</summary>
    public static Figure Rho(
        IReadOnlyList<Obs> observables,
        PlotOptions? options = null,
        params IReadOnlyCollection<string> ensembles
    ) =>
        PerEnsemble(
            observables,
            options,
            ensembles,
            (obs, e) => new AutocorrelationPanels(obs, e, options?.XRange?.Max).Rho()
        );

    /// <summary>
    /// The integrated autocorrelation time against the window, with the chosen window, the tail and the result.
    /// </summary>
    public static Figure TauInt(
        IReadOnlyList<Obs> observables,
        PlotOptions? options = null,
        params IReadOnlyCollection<string> ensembles
    ) =>
        PerEnsemble(
            observables,
            options,
            ensembles,
            (obs, e) => new AutocorrelationPanels(obs, e, options?.XRange?.Max).TauInt()
        );

    /// <summary>
    /// The samples along Monte Carlo time, replica after replica; for a derived observable, to first order.
    /// </summary>
    public static Figure History(
        IReadOnlyList<Obs> observables,
        PlotOptions? options = null,
        params IReadOnlyCollection<string> ensembles
    ) => PerEnsemble(observables, options, ensembles, (obs, e) => SamplePanels.History(obs, e, options?.XRange));

    /// <summary>The distribution of the samples, beside a Gaussian of the same width.</summary>
    public static Figure Histogram(
        IReadOnlyList<Obs> observables,
        PlotOptions? options = null,
        params IReadOnlyCollection<string> ensembles
    ) =>
        PerEnsemble(
            observables,
            options,
            ensembles,
            (obs, e) => SamplePanels.Histogram(obs, e, options?.LogY ?? false)
        );

    /// <summary>The mean of each replica, with the error that its length implies, against the common mean.</summary>
    public static Figure Replicas(
        IReadOnlyList<Obs> observables,
        PlotOptions? options = null,
        params IReadOnlyCollection<string> ensembles
    ) => PerEnsemble(observables, options, ensembles, SamplePanels.Replicas);

    /// <summary>
    /// A pie chart for each observable, of the shares that ensembles and external inputs have in its squared error.
    /// </summary>
    public static Figure Budget(IReadOnlyList<Obs> observables, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(observables).Count, Figure.MaxPanels, "pie charts");
        return new(observables.Select(Diagrams.Budget), options);
    }

    /// <summary>
    /// The correlation matrix of up to 256 observables, labelled by their tags or else by their places from 0.
    /// </summary>
    public static Figure Correlation(IReadOnlyList<Obs> observables, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(observables).Count, MaxCorrelated, "observables");
        double[,] matrix = Covariance.Correlation(observables);
        return new(
            [Diagrams.Correlation(matrix, [.. observables.Select((obs, k) => obs.Tag ?? Words.Number(k, "0"))])],
            options
        );
    }

    /// <summary>
    /// Observables with their error bars against x, which may have errors too; without x, side by side under their
    /// tags.
    /// </summary>
    public static Figure Values(
        IReadOnlyList<Obs> observables,
        IReadOnlyList<Obs>? x = null,
        PlotOptions? options = null
    )
    {
        Figure.CheckCount(Fault.NotNull(observables).Count, Figure.MaxPoints, "points");
        if (x is not null)
        {
            options ??= new();
            return LayerPlots.Plot([Layer.Points(x, observables)], options with { XLabel = options.XLabel ?? "x" });
        }

        Points points = new([.. observables.Select((obs, k) => Datum.Of(k, Fault.NotNull(obs)))]) { Ink = Ink.Blue };
        Axis names = Axis.Named([.. observables.Select(obs => obs.Tag)], "");
        return new([new(names, Axis.Around(points.Data, isLog: options?.LogY ?? false), [points])], options);
    }

    private static Figure PerEnsemble(
        IReadOnlyList<Obs> observables,
        PlotOptions? options,
        IReadOnlyCollection<string> names,
        Func<Obs, int, Panel> draw
    )
    {
        if (Fault.NotNull(observables).FirstOrDefault(obs => Fault.NotNull(obs).SampleCount == 0) is { } external)
        {
            throw Fault.Data("NoEnsemble", $"{external} has no Monte Carlo history to plot.");
        }

        var all = observables
            .SelectMany(obs => obs.Layout.Ensembles.Select((ensemble, e) => (Obs: obs, Index: e, ensemble.Name)))
            .ToList();
        if (names.Except(all.Select(item => item.Name)).FirstOrDefault() is { } unknown)
        {
            string known = Fault.List(all.Select(item => item.Name).Distinct());
            throw Fault.Argument(
                "UnknownSource",
                $"There is no ensemble '{unknown}' here. The ensembles are: {known}."
            );
        }

        all.RemoveAll(item => names.Count > 0 && !names.Contains(item.Name));
        Figure.CheckCount(
            all.Count,
            Figure.MaxPanels,
            "panels",
            " There is one for each observable and ensemble; choose some."
        );
        return new(all.Select(item => Titled(draw(item.Obs, item.Index), item.Obs.Tag, item.Name)), options);
    }

    private static Panel Titled(Panel panel, string? tag, string ensemble) =>
        panel with
        {
            Title = Words.Join(": ", Words.Join(" on ", tag, ensemble), panel.Title),
        };
}
