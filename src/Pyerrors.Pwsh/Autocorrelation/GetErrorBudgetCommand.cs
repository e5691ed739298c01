using System.Collections;
using System.Management.Automation;
using Pyerrors.Diagnostics;

namespace Pyerrors.Pwsh;

/// <summary>Lists the sources of an error, the largest first.</summary>
/// <remarks>
/// <para>Each row is an ensemble or an external input, with its error, its share of the squared total error, and for an
/// ensemble its autocorrelation time and window. For a fit or a correlator there are rows for each parameter or slice,
/// named in Tag.</para>
/// <para>With -Group each row is a group of sources, whose errors are added in quadrature. The rows then come in the
/// order of the groups, and a last one, 'other', has the rest.</para>
/// </remarks>
/// <example>
/// <para>A mass in physical units.</para>
/// <code>
/// $am = Import-ObsJson decay.json.gz | Get-EffectiveMass | Get-Plateau -Range 10, 20
/// 197.3269804 * $am / (New-CovObs '0.08770(5)' -Name spacing) | Get-ErrorBudget
/// </code>
/// </example>
/// <example>
/// <para>Two ensembles as one row.</para>
/// <code>
/// $one = New-PseudoObs '0.210(2)' -Ensemble E1 -Seed 1
/// $two = New-PseudoObs '0.214(3)' -Ensemble E2 -Seed 2
/// $mass = ($one + $two) / 2 / (New-CovObs '0.0877(9)' -Name spacing)
/// $mass | Get-ErrorBudget -Group ([ordered]@{ statistics = 'E*'; scale = 'spacing' })
/// </code>
/// </example>
/// <inherited name="InputObject">Observables, correlators or fits.</inherited>
[Cmdlet(VerbsCommon.Get, "ErrorBudget")]
[OutputType(typeof(ErrorSource))]
public sealed class GetErrorBudgetCommand : ItemCmdlet<Quantity>
{
    private SourceGroups groups = new(null);

    /// <summary>Names for groups of sources, each with one or more wildcard patterns, as in
    /// ([ordered]@{ statistics = 'E*'; scale = 'spacing', 'Z' }). A source goes to the first group that it matches.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Group { get; set; }

    private protected override void Begin() => groups = new(Group);

    private protected override void Process(Quantity item)
    {
        foreach ((string? name, Obs obs) in item.Parts())
        {
            groups.See(obs);
            string? tag = name is null ? item.Tag : $"{item.Tag} {name}".Trim();
            foreach (ErrorSource row in Group is null ? obs.ErrorBudget() : obs.ErrorBudget(groups.Groups))
            {
                WriteObject(row with { Tag = tag });
            }
        }
    }

    private protected override void End() => groups.WarnOfUnmatched(WriteWarning);
}
