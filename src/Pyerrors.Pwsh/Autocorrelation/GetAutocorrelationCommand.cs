using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Lists the autocorrelation function of an observable, lag by lag.</summary>
/// <remarks>
/// <para>Each row has the normalised autocorrelation Rho and the running sum TauInt, with their errors. Lags are in the
/// ensemble's time unit, and go up to half the longest replica. InWindow marks those that enter the error.</para>
/// </remarks>
/// <example>
/// <para>The first lags.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -TauInt 4 -Seed 1 | Get-Autocorrelation -MaxLag 10</code>
/// </example>
/// <inherited name="InputObject">The observables.</inherited>
[Cmdlet(VerbsCommon.Get, "Autocorrelation")]
[OutputType(typeof(AutocorrelationLag))]
public sealed class GetAutocorrelationCommand : ItemCmdlet<Obs>
{
    /// <summary>The ensembles to list; all unless given.</summary>
    [Parameter]
    public string[] Ensemble { get; set; } = [];

    /// <summary>The last lag to list.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    [Number(Whole = true, Optional = true)]
    public int? MaxLag { get; set; }

    private protected override void Process(Obs item) =>
        WriteObject(item.Autocorrelation(MaxLag, Ensemble), enumerateCollection: true);
}
