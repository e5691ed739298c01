namespace Pyerrors.Plotting;

/// <summary>What the plot of a fit shows beside its data and its band.</summary>
public sealed record FitPlotOptions : PlotOptions
{
    /// <summary>Whether a low panel has the residuals.</summary>
    public bool ShowResiduals { get; init; } = true;

    /// <summary>Whether χ² and the p-value stand above each fit. Its tag stands there in any case.</summary>
    public bool ShowChiSquare { get; init; } = true;
}
