using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the sum, the mean and the error-weighted mean of observables.</summary>
/// <remarks>
/// <para>The weights of WeightedMean are 1/error^2. The errors of all three results include every correlation.</para>
/// </remarks>
/// <example>
/// <para>Three determinations of one number.</para>
/// <code>New-CovObs '1.02(4)', '0.98(2)', '1.05(6)' -Name results | Measure-Obs</code>
/// </example>
/// <inherited name="InputObject">Observables. A fit stands for its parameters, and a correlator for its defined
/// slices.</inherited>
[Cmdlet(VerbsDiagnostic.Measure, "Obs")]
[OutputType(typeof(ObsSummary))]
public sealed class MeasureObsCommand : GatherCmdlet<Obs>
{
    private protected override void Gather(object? input, List<Obs> gathered) =>
        gathered.AddRange(Arguments.ToParts(input));

    private protected override void End(List<Obs> gathered) => WriteObject(ObsSummary.Of(gathered));
}
