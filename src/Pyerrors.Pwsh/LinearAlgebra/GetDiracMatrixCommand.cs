using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives Euclidean Dirac matrices in Grid's convention.</summary>
/// <remarks>
/// <para>The names are Identity, Gamma5, GammaX, GammaY, GammaZ, GammaT, the products such as GammaTGamma5, and
/// SigmaXY, SigmaXZ, SigmaXT, SigmaYZ, SigmaYT and SigmaZT, which are half the commutators. Minus before a name gives
/// the negative. The matrices have no errors.</para>
/// </remarks>
/// <example>
/// <para>The product of the four is gamma 5.</para>
/// <code>
/// $x, $y, $z, $t = Get-DiracMatrix GammaX, GammaY, GammaZ, GammaT
/// $x * $y * $z * $t
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "DiracMatrix")]
[OutputType(typeof(CObsMatrix))]
public sealed class GetDiracMatrixCommand : PyerrorsCmdlet
{
    /// <summary>Grid's names; all sixteen unless given.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(DiracCompleter))]
    public string[] Name { get; set; } = [];

    private protected override void Process() =>
        WriteObject((Name.Length > 0 ? Name : Dirac.Names).Select(Dirac.Matrix).ToList(), enumerateCollection: true);
}
