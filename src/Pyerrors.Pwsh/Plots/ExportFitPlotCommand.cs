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
/// <para>Fit shows the data with their errors on either axis, the model with its band, and the residuals; a band
/// keeps to its data unless -XRange goes beyond them. QQ shows the ordered residuals against the quantiles of a
/// Gaussian. Both have one panel for each fit, 24 at most.</para>
/// <para>Scan shows a parameter or a -Value against the fit range or the tags of the fits, with the weights and the
/// model average. PValues shows the distribution of the p-values with the Kolmogorov-Smirnov test.</para>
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
/// <example>
/// <para>An extrapolation in two fit forms, with their weights and their average.</para>
/// <code>$y = New-CovObs '1.12(2)', '1.19(2)', '1.31(3)', '1.42(3)' -Name y
/// $line = Invoke-ObsFit (1..4) $y 'c + s*x' -Tag line
/// $parabola = Invoke-ObsFit (1..4) $y 'c + s*x + k*x^2' -Tag parabola
/// $line, $parabola | Export-FitPlot forms.pdf -Value { $_.Evaluate(0) }
/// $line | Export-FitPlot line.pdf -XRange 0, 5 -NoResiduals -NoChiSquare -Width 3.4</code>
/// </example>
[Cmdlet(VerbsData.Export, "FitPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportFitPlotCommand : PlotCmdlet
{
    /// <summary>
    /// What to draw. Unless given, it is Scan with -Parameter or -Value or for several ranges of one correlator, and
    /// otherwise Fit.
    /// </summary>
    [Parameter(Position = 1)]
    public FitPlotKind Kind { get; set; }

    /// <summary>For Scan, the parameter to draw; each in a panel of its own unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Parameter { get; set; }

    /// <summary>For Scan, derives the observable to draw from each fit, which is $_. It replaces -Parameter.</summary>
    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? Value { get; set; }

    /// <summary>For Fit, leaves out the panel of the residuals.</summary>
    [Parameter]
    public SwitchParameter NoResiduals { get; set; }

    /// <summary>For Fit and QQ, leaves out the line with chi-square and the p-value.</summary>
    [Parameter]
    public SwitchParameter NoChiSquare { get; set; }

    /// <summary>For Fit, the variable on the x axis of a model with several; the first unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("V", "Va")]
    public string? Variable { get; set; }

    private protected override object? Accept(object? item) =>
        Arguments.Flatten(item).Select(fit => Arguments.To<FitResult>(fit, "The input")).ToArray();

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        FitResult[] fits = [.. input.Cast<FitResult[]>().SelectMany(list => list)];
        FitPlotKind kind = IsBound(nameof(Kind)) ? Kind : UsualKind(fits);
        CheckOptions(kind);
        FitPlotOptions own = new() { ShowResiduals = !NoResiduals, ShowChiSquare = !NoChiSquare };
        PlotOptions options = PlotArguments.Options(this, own);
        Figure figure = kind switch
        {
            FitPlotKind.Fit => FitPlots.Fit(fits, options, Variable),
            FitPlotKind.QQ => FitPlots.QQ(fits, options),
            FitPlotKind.Scan when Value is not null => FitPlots.ScanOf(fits, Derive, options),
            FitPlotKind.Scan => FitPlots.Scan(fits, Parameter, options),
            _ => FitPlots.PValues(fits, options),
        };
        PlotArguments.Save(this, figure, path, overwrite, Context);
    }

    private FitPlotKind UsualKind(FitResult[] fits)
    {
        bool asksForScan = Parameter is not null || Value is not null;
        bool asksForFit = Variable is not null || NoResiduals || NoChiSquare;
        return asksForScan || (!asksForFit && FitPlots.AreOneScan(fits)) ? FitPlotKind.Scan : FitPlotKind.Fit;
    }

    private void CheckOptions(FitPlotKind kind)
    {
        void Allow(string option, bool isGiven, params FitPlotKind[] kinds)
        {
            if (isGiven && !kinds.Contains(kind))
            {
                throw Fault.Argument("BadPlotOption", $"-{option} is for -Kind {kinds[0]}, but the kind is {kind}.");
            }
        }

        Allow(nameof(Parameter), Parameter is not null, FitPlotKind.Scan);
        Allow(nameof(Value), Value is not null, FitPlotKind.Scan);
        Allow(nameof(Variable), Variable is not null, FitPlotKind.Fit);
        Allow(nameof(NoResiduals), NoResiduals, FitPlotKind.Fit);
        Allow(nameof(NoChiSquare), NoChiSquare, FitPlotKind.Fit, FitPlotKind.QQ);
        if (Parameter is not null && Value is not null)
        {
            throw Fault.Argument("ConflictingOptions", $"Give -Parameter or -Value, not both.");
        }
    }

    private Obs Derive(FitResult fit)
    {
        object[] output = [.. Value!.InvokeWithContext(null, [new("_", fit)], fit)];
        return Arguments.ToObs(output.Length == 1 ? output[0] : output, $"The result of -Value for the fit with {fit}");
    }
}
