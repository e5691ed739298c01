namespace Pyerrors.Plotting;

/// <summary>What a plot of correlators shows beside them.</summary>
public sealed record CorrPlotOptions : PlotOptions
{
    /// <summary>
    /// Values drawn as horizontal bands. As many as there are correlators take their colours, in order.
    /// </summary>
    public IReadOnlyList<Obs> Plateaus { get; init; } = [];

    /// <summary>
    /// The slices that the bands cover; by default the correlator's plateau range, or else the whole axis.
    /// </summary>
    public SliceRange? PlateauRange { get; init; }

    /// <summary>
    /// Fits in one variable, each drawn with its band over the slices that it was fitted to. As many as there are
    /// correlators take their colours.
    /// </summary>
    public IReadOnlyList<FitResult> Fits { get; init; } = [];

    /// <summary>The one data set of a combined fit to draw, from 0; if null all, or of a matrix the diagonal.</summary>
    public int? FitDataSet { get; init; }

    /// <summary>Hides each correlator from the first slice that is within this many errors of zero.</summary>
    public double? HideSigma { get; init; }

    /// <summary>
    /// Whether to draw the curves of single configurations: all up to 300, or else the 50 most exceptional and an even
    /// sample.
    /// </summary>
    public bool ShowConfigurations { get; init; }

    internal override void Check()
    {
        base.Check();
        if (HideSigma is { } sigma && !(sigma > 0 && double.IsFinite(sigma)))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"The number of errors within which a point is hidden must be above zero, but is {sigma}."
            );
        }
    }
}
