using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Joins observables on different replicas of one ensemble into their common mean.</summary>
/// <remarks>
/// <para>Name the replicas 'ensemble|r1', 'ensemble|r2' and so on. Correlators are merged slice by slice. Different
/// ensembles cannot be merged: average them with arithmetic or Measure-Obs.</para>
/// </remarks>
/// <example>
/// <para>Two replicas become one observable.</para>
/// <code>
/// $first = New-Obs 1.1, 0.9, 1.0, 1.2, 0.8 -Ensemble 'A|r1'
/// $second = New-Obs 1.0, 1.3, 0.9, 1.1, 1.0, 0.9 -Ensemble 'A|r2'
/// $first, $second | Merge-Obs
/// </code>
/// </example>
[Cmdlet(VerbsData.Merge, "Obs")]
[OutputType(typeof(Obs), typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(CObs))]
public sealed class MergeObsCommand : GatherCmdlet<Quantity>
{
    private protected override void Gather(object? input, List<Quantity> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<Quantity>(item, "A replica")));

    private protected override void End(List<Quantity> gathered) => WriteObject(Replicas.Merge(gathered));
}
