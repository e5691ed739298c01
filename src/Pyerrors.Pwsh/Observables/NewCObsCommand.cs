using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes a complex observable, matrix or correlator of its two parts.</summary>
/// <remarks>
/// <para>Either part may be a plain number. The result mixes freely with real observables and with
/// System.Numerics.Complex, which must stand on the right of an operator.</para>
/// </remarks>
/// <example>
/// <para>The modulus of a complex observable.</para>
/// <code>
/// $z = New-CObs (New-CovObs '3.0(1)' -Name re) (New-CovObs '4.0(2)' -Name im)
/// $z.Abs()
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "CObs")]
[OutputType(typeof(CObs), typeof(CObsMatrix), typeof(ComplexCorr))]
public sealed class NewCObsCommand : PyerrorsCmdlet
{
    /// <summary>The real part.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [AllowNull]
    public object? Real { get; set; }

    /// <summary>The imaginary part; 0 unless given.</summary>
    [Parameter(Position = 1)]
    public object? Imaginary { get; set; } = 0;

    private protected override void Process() =>
        WriteObject(CObs.Join(Arguments.ToQuantity(Real, "-Real"), Arguments.ToQuantity(Imaginary, "-Imaginary")));
}
