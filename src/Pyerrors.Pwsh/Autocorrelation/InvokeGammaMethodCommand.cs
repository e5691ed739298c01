using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Returns the same data with other settings for the error analysis.</summary>
/// <remarks>
/// <para>Every observable has an error without this cmdlet, from the automatic window with S = 2. The input is not changed.
/// Settings that are not named stay as they are.</para>
/// <para>Settings belong to an ensemble. Derived quantities, files and jobs carry them along; where operands differ, the larger
/// setting wins. On a fit, the settings apply to its parameters; apply them to the data to change the weights.</para>
/// </remarks>
/// <example>
/// <para>An exponential tail for a slow mode.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -TauInt 4 -Seed 1 | Invoke-GammaMethod -TauExp 10</code>
/// </example>
/// <example>
/// <para>Standard errors on every slice, ignoring autocorrelation.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-GammaMethod -S 0</code>
/// </example>
/// <inherited name="InputObject">Observables, matrices, correlators or fits.</inherited>
[Cmdlet(VerbsLifecycle.Invoke, "GammaMethod")]
[OutputType(
    typeof(Obs),
    typeof(Corr),
    typeof(MatrixCorr),
    typeof(ComplexCorr),
    typeof(CObs),
    typeof(ObsMatrix),
    typeof(CObsMatrix),
    typeof(FitResult)
)]
public sealed class InvokeGammaMethodCommand : ItemCmdlet<Quantity>
{
    /// <summary>Wolff's factor for the automatic window; 2 by default. 0 gives the standard error.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? S { get; set; }

    /// <summary>The exponential autocorrelation time of a tail to attach, in units of the configuration spacing; 0 for
    /// none.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? TauExp { get; set; }

    /// <summary>The tail is attached where the autocorrelation function comes within this many errors of zero; 1 by
    /// default.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? NSigma { get; set; }

    /// <summary>A fixed summation window, in place of the automatic one.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Window { get; set; }

    /// <summary>The ensembles to change; all unless given.</summary>
    [Parameter]
    public string[] Ensemble { get; set; } = [];

    /// <summary>Starts from the default settings instead of the present ones, which also removes a fixed window.</summary>
    [Parameter]
    public SwitchParameter Reset { get; set; }

    private protected override void Begin() => Change(GammaSettings.Default);

    private protected override void Process(Quantity item) =>
        WriteObject(item.WithSettings(present => Change(Reset ? GammaSettings.Default : present), Ensemble));

    private GammaSettings Change(GammaSettings old) =>
        new()
        {
            S = S ?? old.S,
            TauExp = TauExp ?? old.TauExp,
            NSigma = NSigma ?? old.NSigma,
            Window = Window ?? old.Window,
            MinimumWindow = Window is null ? old.MinimumWindow : 0,
        };
}
