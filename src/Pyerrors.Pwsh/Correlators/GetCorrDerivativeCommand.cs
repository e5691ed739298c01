using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the first or second derivative of a correlator in time.</summary>
/// <remarks>
/// <para>The first derivative has the variants Symmetric, Forward, Backward, Improved and Log; the second has
/// Symmetric, BigSymmetric, Improved and Log. A slice is undefined where it needs one that is undefined or beyond the
/// ends.</para>
/// </remarks>
/// <example>
/// <para>An improved second derivative.</para>
/// <code>Import-ObsJson decay.json.gz | Get-CorrDerivative -Order 2 -Variant Improved</code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "CorrDerivative")]
[OutputType(typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(ComplexMatrixCorr))]
public sealed class GetCorrDerivativeCommand : ItemCmdlet<ICorrelator>
{
    /// <summary>The finite difference; Symmetric unless given.</summary>
    [Parameter(Position = 0)]
    public DerivativeVariant Variant { get; set; }

    /// <summary>1 or 2; 1 unless given.</summary>
    [Parameter]
    [ValidateRange(1, 2)]
    [Number(Whole = true)]
    public int Order { get; set; } = 1;

    private protected override void Process(ICorrelator item) =>
        WriteObject(CorrDerivatives.Derivative(item, Order, Variant));
}
