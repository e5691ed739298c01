using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Returns the same data with other settings for the error analysis.</summary>
/// <remarks>
/// <para>Every observable has an error without this cmdlet, from the automatic window with S = 2. The input is not
/// changed. Settings that are not named stay as they are.</para>
/// <para>Settings belong to an ensemble. Derived quantities, files and jobs carry them along; where operands differ,
/// the larger setting wins. On a fit, the settings apply to its parameters; apply them to the data to change the
/// weights.</para>
/// <para>Times are in the ensemble's time unit, which is the median distance between its configurations times
/// -BinSize. Get-ErrorBudget shows it as Spacing.</para>
/// <para>Where Test-Obs finds a slow mode or short replicas, -Conservative is the remedy.</para>
/// </remarks>
/// <example>
/// <para>An exponential tail for a slow mode.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -TauInt 4 -Seed 1 | Invoke-GammaMethod -TauExp 10</code>
/// </example>
/// <example>
/// <para>Standard errors on every slice, ignoring autocorrelation.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-GammaMethod -S 0</code>
/// </example>
/// <example>
/// <para>An error that allows for a slow mode under fast noise.</para>
/// <code>
/// $fast = New-PseudoObs 1 -Error 0.01 -Ensemble A -SampleCount 4000 -Seed 1
/// $slow = New-PseudoObs 0 -Error 0.03 -Ensemble A -SampleCount 4000 -Seed 2 -TauInt 40
/// $fast + $slow | Invoke-GammaMethod -Conservative
/// </code>
/// </example>
/// <example>
/// <para>The standard error of bins of 20 configurations.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -TauInt 4 -Seed 1 | Invoke-GammaMethod -S 0 -BinSize 20</code>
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

    /// <summary>The exponential autocorrelation time of a tail to attach, in time units; 0 for none.</summary>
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

    /// <summary>
    /// Sums the samples in bins of this many natural time units before the analysis. A -Window or -TauExp given with
    /// it counts bins; one that was set before keeps its length in configurations.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? BinSize { get; set; }

    /// <summary>
    /// Takes the largest error over bins of 1, 2, 4 and so on while 100 bins remain, with the fluctuations about the
    /// mean of all replicas. -Conservative:$false removes the setting.
    /// </summary>
    [Parameter]
    public SwitchParameter Conservative { get; set; }

    /// <summary>The ensembles to change; all unless given.</summary>
    [Parameter]
    public string[] Ensemble { get; set; } = [];

    /// <summary>
    /// Starts from the default settings instead of the present ones, which also removes a fixed window.
    /// </summary>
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
            MinimumS = S is null ? old.MinimumS : 0,
            BinSize = BinSize ?? old.BinSize,
            Conservative = MyInvocation.BoundParameters.ContainsKey(nameof(Conservative))
                ? Conservative
                : old.Conservative,
        };
}
