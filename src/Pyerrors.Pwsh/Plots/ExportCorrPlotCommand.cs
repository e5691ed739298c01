using System.Management.Automation;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Draws correlators with their error bars, as PNG, SVG or PDF by the file's extension.</summary>
/// <remarks>
/// <para>All correlators that are piped in share one pair of axes, and their tags make the legend. A complex correlator
/// gives its two parts, and a matrix correlator its diagonal. Unless ranges are given, the axes hold the signal and
/// leave out the noise of late slices.</para>
/// <para>No display and no installed font is needed.</para>
/// </remarks>
/// <example>
/// <para>An effective mass with its plateau.</para>
/// <code>$mass = Import-ObsJson decay.json.gz | Get-EffectiveMass
/// $plateau = $mass | Get-Plateau -Range 10, 20
/// $mass | Export-CorrPlot mass.pdf -Plateau $plateau -PlateauRange 10, 20 -YLabel 'am_{eff}'</code>
/// </example>
/// <example>
/// <para>A correlator with a fit.</para>
/// <code>$corr = Import-ObsJson decay.json.gz
/// $corr | Export-CorrPlot fit.svg -LogY -Fit ($corr | Invoke-CorrFit Exp -Range 10, 20)</code>
/// </example>
/// <example>
/// <para>A look for exceptional configurations.</para>
/// <code>Import-ObsJson periodic.json.gz | Export-CorrPlot single.png -LogY -ShowConfigurations</code>
/// </example>
[Cmdlet(VerbsData.Export, "CorrPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportCorrPlotCommand : PlotCmdlet
{
    /// <summary>An observable to draw as a horizontal band, or one for each correlator.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Plateau { get; set; }

    /// <summary>
    /// The first and the last slice of the band; the correlator's plateau range, or the whole axis, unless given.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? PlateauRange { get; set; }

    /// <summary>One or more fits, each drawn with its band over the slices that it was fitted to.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Fit { get; set; }

    /// <summary>
    /// The one data set of a combined fit to draw, from 0; unless given all, or of a matrix the diagonal.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? FitDataSet { get; set; }

    /// <summary>Hides each correlator from the first slice that is within this many errors of zero.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? HideSigma { get; set; }

    /// <summary>
    /// Adds the curves of single configurations: all up to 300, or else the 50 most exceptional and an even sample.
    /// </summary>
    [Parameter]
    [Alias("Spaghetti")]
    public SwitchParameter ShowConfigurations { get; set; }

    private protected override object? Accept(object? item) => PlotArguments.ToCorrelators(item);

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        CorrPlotOptions options = new()
        {
            Plateaus = Plateau is null ? [] : Arguments.ToObsList(Plateau, "-Plateau"),
            PlateauRange = PlateauRange is null ? null : Arguments.ToRange(PlateauRange, "-PlateauRange"),
            Fits = Fit is null ? [] : [.. Arguments.Flatten(Fit).Select(fit => Arguments.To<FitResult>(fit, "-Fit"))],
            FitDataSet = FitDataSet,
            HideSigma = HideSigma,
            ShowConfigurations = ShowConfigurations,
        };
        ICorrelator[] correlators = [.. input.Cast<ICorrelator[]>().SelectMany(list => list)];
        Figure figure = CorrPlots.Plot(correlators, PlotArguments.Options(this, options));
        PlotArguments.Save(this, figure, path, overwrite, Context);
    }
}
