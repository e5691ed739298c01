using System.Management.Automation;
using Pyerrors.Diagnostics;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>The plots of Export-ObsPlot.</summary>
public enum ObsPlotKind
{
    Rho,
    TauInt,
    History,
    Histogram,
    Replicas,
    Budget,
    Correlation,
    Values,
}

/// <summary>Draws the analysis of observables, as PNG, SVG or PDF by the file's extension.</summary>
/// <remarks>
/// <para>Rho is the autocorrelation function and TauInt its running sum, both with the window and the tail. History and
/// Histogram show the samples, and Replicas the mean of each. These have one panel for each observable and ensemble, 24
/// at most.</para>
/// <para>Budget is a pie chart of the sources of the error. Correlation is the correlation matrix of all observables,
/// which may be the slices of a correlator or the parameters of a fit. Values draws them with error bars against -X, or
/// side by side.</para>
/// <para>No display and no installed font is needed.</para>
/// </remarks>
/// <example>
/// <para>The autocorrelation function of one slice.</para>
/// <code>(Import-ObsJson decay.json.gz)[8] | Export-ObsPlot rho.pdf -Kind Rho</code>
/// </example>
/// <example>
/// <para>How the slices of a correlator are correlated.</para>
/// <code>Import-ObsJson decay.json.gz | Export-ObsPlot correlation.png -Kind Correlation</code>
/// </example>
/// <example>
/// <para>Three observables against numbers of your own.</para>
/// <code>(Import-ObsJson decay.json.gz)[4, 5, 6] | Export-ObsPlot values.svg -X 0.1, 0.2, 0.4 -XLabel 'a^{2}'</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsPlotCommand : PlotCmdlet
{
    /// <summary>What to draw; Rho unless given, or Values with -X.</summary>
    [Parameter(Position = 1)]
    public ObsPlotKind Kind { get; set; }

    /// <summary>The ensembles to draw; all unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Ensemble { get; set; } = [];

    /// <summary>For Values, a number or an observable for each observable of the input.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? X { get; set; }

    private bool JoinsAll => Kind is ObsPlotKind.Correlation or ObsPlotKind.Values;

    private protected override void Begin()
    {
        if (X is not null && !IsBound(nameof(Kind)))
        {
            Kind = ObsPlotKind.Values;
        }

        if (X is not null && Kind != ObsPlotKind.Values)
        {
            throw Fault.Argument("BadPlotOption", $"-Kind {Kind} takes no -X.");
        }

        if (Ensemble.Length > 0 && (JoinsAll || Kind == ObsPlotKind.Budget))
        {
            throw Fault.Argument("BadPlotOption", $"-Kind {Kind} takes no -Ensemble.");
        }

        base.Begin();
    }

    private protected override object? Accept(object? item)
    {
        List<Obs> observables = [];
        foreach ((string? name, object? entry) in NamedItems.Of(item))
        {
            // A correlator would give a panel for each slice. Asking for an observable refuses it with a hint.
            Quantity quantity =
                Arguments.Unwrap(entry) is ICorrelator && !JoinsAll
                    ? Arguments.To<Obs>(entry, "The input")
                    : Arguments.To<Quantity>(entry, "The input");
            observables.AddRange(quantity.Parts().Select(part => part.Obs.WithTag(part.Name ?? name ?? quantity.Tag)));
        }

        return observables.ToArray();
    }

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        Obs[] all = [.. input.Cast<Obs[]>().SelectMany(list => list)];
        PlotOptions options = PlotArguments.Options(this, new PlotOptions());
        Figure figure = Kind switch
        {
            ObsPlotKind.Rho => ObsPlots.Rho(all, options, Ensemble),
            ObsPlotKind.TauInt => ObsPlots.TauInt(all, options, Ensemble),
            ObsPlotKind.History => ObsPlots.History(all, options, Ensemble),
            ObsPlotKind.Histogram => ObsPlots.Histogram(all, options, Ensemble),
            ObsPlotKind.Replicas => ObsPlots.Replicas(all, options, Ensemble),
            ObsPlotKind.Budget => ObsPlots.Budget(all, options),
            ObsPlotKind.Correlation => ObsPlots.Correlation(all, options),
            _ => ObsPlots.Values(all, X is null ? null : Arguments.ToObsList(X, "-X"), options),
        };
        PlotArguments.Save(this, figure, path, overwrite, Context);
    }
}
