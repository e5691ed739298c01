using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the effective mass of a correlator on each slice.</summary>
/// <remarks>
/// <para>Log is log(C(t)/C(t+1)), and LogSymmetric is log(C(t-1)/C(t+1))/2. Cosh and Sinh solve C(t)/C(t+1) =
/// cosh(m(t-T/2))/cosh(m(t+1-T/2)), or the same with sinh, for periodic and antiperiodic correlators. ArcCosh is
/// acosh((C(t-1)+C(t+1))/2C(t)).</para>
/// <para>A slice where the equation has no solution is undefined. With Sinh, the two slices beside the node at T/2
/// repeat the one before them.</para>
/// </remarks>
/// <example>
/// <para>A periodic correlator.</para>
/// <code>Import-ObsJson periodic.json.gz | Get-EffectiveMass -Variant Cosh</code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "EffectiveMass")]
[OutputType(typeof(Corr))]
public sealed class GetEffectiveMassCommand : ItemCmdlet<Corr>
{
    /// <summary>The definition; Log unless given.</summary>
    [Parameter(Position = 0)]
    public MassVariant Variant { get; set; }

    private protected override void Process(Corr item) => WriteObject(item.EffectiveMass(Variant));
}
