using System.Management.Automation;
using Pyerrors.Diagnostics;

namespace Pyerrors.Pwsh;

/// <summary>Lists the sources of an error, the largest first.</summary>
/// <remarks>
/// <para>Each row is an ensemble or an external input, with its error, its share of the squared total error, and for an ensemble
/// its autocorrelation time and window. For a fit or a correlator there are rows for each parameter or slice, named in
/// Tag.</para>
/// </remarks>
/// <example>
/// <para>A mass in physical units.</para>
/// <code>
/// $am = Import-ObsJson decay.json.gz | Get-EffectiveMass | Get-Plateau -Range 10, 20
/// 197.3269804 * $am / (New-CovObs '0.08770(5)' -Name spacing) | Get-ErrorBudget
/// </code>
/// </example>
/// <inherited name="InputObject">Observables, correlators or fits.</inherited>
[Cmdlet(VerbsCommon.Get, "ErrorBudget")]
[OutputType(typeof(ErrorSource))]
public sealed class GetErrorBudgetCommand : ItemCmdlet<Quantity>
{
    private protected override void Process(Quantity item) =>
        WriteObject(
            item.Parts()
                .SelectMany(part =>
                    part.Obs.ErrorBudget()
                        .Select(row =>
                            row with
                            {
                                Tag = part.Name is null ? item.Tag : $"{item.Tag} {part.Name}".Trim(),
                            }
                        )
                ),
            enumerateCollection: true
        );
}
