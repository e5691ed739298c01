using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the jackknife samples of an observable.</summary>
/// <remarks>
/// <para>The result is one array: the value, then the estimate without each configuration in turn. The observable must
/// be on one ensemble, without external inputs; replicas follow one another.</para>
/// </remarks>
/// <example>
/// <para>The samples of a derived observable.</para>
/// <code>
/// $obs = New-Obs 5, 1, 4, 2, 3.5, 3 -Ensemble A
/// $obs.Log() | ConvertTo-Jackknife
/// </code>
/// </example>
/// <inherited name="InputObject">The observables.</inherited>
[Cmdlet(VerbsData.ConvertTo, "Jackknife")]
[OutputType(typeof(double[]))]
public sealed class ConvertToJackknifeCommand : ItemCmdlet<Obs>
{
    private protected override void Process(Obs item) => WriteObject(item.ToJackknife());
}
