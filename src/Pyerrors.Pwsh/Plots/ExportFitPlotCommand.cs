using System.Management.Automation;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>The plots of Export-FitPlot.</summary>
public enum FitPlotKind
{
    Fit,
    QQ,
    Scan,
    PValues,
}

/// <summary>Draws fits, as PNG, SVG or PDF by the file's extension.</summary>
/// <remarks>
/// <para>Fit shows the data with their errors on either axis, the model with its band, and the residuals; -XRange
/// extends the band. QQ shows the ordered residuals against the quantiles of a Gaussian. Both have one panel for each
/// fit, 24 at most.</para>
/// <para>Scan shows a parameter against the fit range, with the weights and the model average. PValues shows the
/// distribution of the p-values with the Kolmogorov-Smirnov test.</para>
/// <para>No display and no installed font is needed.</para>
/// </remarks>
/// <example>
/// <para>A fit with its band and its residuals.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Range 10, 20 | Export-FitPlot fit.pdf -LogY</code>
/// </example>
/// <example>
/// <para>How the parameters depend on the first slice of the fit.</para>
/// <code>$corr = Import-ObsJson decay.json.gz
/// 5..14 | ForEach-Object { $corr | Invoke-CorrFit Exp -Range $_, 20 } | Export-FitPlot scan.png -Kind Scan</code>
/// </example>
[Cmdlet(VerbsData.Export, "FitPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportFitPlotCommand : PlotCmdlet
{
    /// <summary>
    /// What to draw. Unless given, it is Scan with -Parameter or for several ranges of one correlator, and otherwise
    /// Fit.
    /// </summary>
    [Parameter(Position = 1)]
    public FitPlotKind Kind { get; set; }

    /// <summary>For Scan, the parameter to draw; each in a panel of its own unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Parameter { get; set; }

    /// <summary>For Fit, the variable on the x axis of a model with several; the first unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Variable { get; set; }

    private protected override object? Accept(object? item) =>
        Arguments.Flatten(item).Select(fit => Arguments.To<FitResult>(fit, "The input")).ToArray();

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        FitResult[] fits = [.. input.Cast<FitResult[]>().SelectMany(list => list)];
        FitPlotKind kind = Kind;
        if (!IsBound(nameof(Kind)) && (Parameter is not null || FitPlots.AreOneScan(fits)))
        {
            kind = FitPlotKind.Scan;
        }

        if ((Parameter is not null && kind != FitPlotKind.Scan) || (Variable is not null && kind != FitPlotKind.Fit))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"-Parameter is for -Kind Scan and -Variable for -Kind Fit, but the kind is {kind}."
            );
        }

        PlotOptions options = PlotArguments.Options(this, new PlotOptions());
        Figure figure = kind switch
        {
            FitPlotKind.Fit => FitPlots.Fit(fits, options, Variable),
            FitPlotKind.QQ => FitPlots.QQ(fits, options),
            FitPlotKind.Scan => FitPlots.Scan(fits, Parameter, options),
            _ => FitPlots.PValues(fits, options),
        };
        PlotArguments.Save(this, figure, path, overwrite);
    }
}
