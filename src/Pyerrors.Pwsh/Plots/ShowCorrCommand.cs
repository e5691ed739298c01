using System.Management.Automation;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Draws correlators with their error bars in the terminal.</summary>
/// <remarks>
/// <para>The lines of text fit the window. They have colours only on a terminal, and never if NO_COLOR is set. A point
/// beyond the axis is an arrow at the edge. The axis is logarithmic for a correlator that falls by orders of
/// magnitude.</para>
/// </remarks>
/// <example>
/// <para>A correlator.</para>
/// <code>Import-ObsJson periodic.json.gz | Show-Corr</code>
/// </example>
/// <example>
/// <para>An effective mass with its plateau.</para>
/// <code>$mass = Import-ObsJson decay.json.gz | Get-EffectiveMass
/// $mass | Show-Corr -Plateau ($mass | Get-Plateau -Range 10, 20) -XRange 3, 22</code>
/// </example>
[Cmdlet(VerbsCommon.Show, "Corr")]
[OutputType(typeof(string))]
public sealed class ShowCorrCommand : ShowCmdlet<ICorrelator>
{
    /// <summary>The two ends of the time axis.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? XRange { get; set; }

    /// <summary>The two ends of the y axis.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? YRange { get; set; }

    /// <summary>Makes the y axis logarithmic; -LogY:$false makes it linear.</summary>
    [Parameter]
    [Alias("LogScale")]
    public SwitchParameter LogY { get; set; }

    /// <summary>An observable to draw as a horizontal band, or one for each correlator.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Plateau { get; set; }

    /// <summary>Hides each correlator from the first slice that is within this many errors of zero.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? HideSigma { get; set; }

    private protected override void Gather(object? input, List<ICorrelator> gathered) =>
        gathered.AddRange(PlotArguments.ToCorrelators(input));

    private protected override void End(List<ICorrelator> gathered)
    {
        CorrPlotOptions options = new()
        {
            XRange = PlotArguments.ToEnds(XRange, "-XRange"),
            YRange = PlotArguments.ToEnds(YRange, "-YRange"),
            LogY = IsBound(nameof(LogY)) ? LogY : YRange is null && Plateau is null && CorrPlots.CallForLog(gathered),
            Plateaus = Plateau is null ? [] : Arguments.ToObsList(Plateau, "-Plateau"),
            HideSigma = HideSigma,
        };
        Show(CorrPlots.Plot(gathered, options), drawings: 1);
    }
}
