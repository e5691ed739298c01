using System.Management.Automation;
using System.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>Lists the eigenvectors of the generalised eigenvalue problem of a matrix correlator.</summary>
/// <remarks>
/// <para>The problem is C(t)v = lambda C(T0)v with v'C(T0)v = 1, where v' is the conjugate transpose of v. It is solved
/// for the symmetric part of a real matrix, and for the Hermitian part of a complex one. Unless -Sort is None, slices
/// up to T0 have no solution.</para>
/// <para>A warning says when an eigenvalue of C(T0) is within three errors of zero. The errors of the states
/// can then be too small: choose an earlier T0, or reduce the matrix with Convert-Corr -Prune.</para>
/// <para>Each row has State, Time and Vector, whose largest component is real and positive. The components are plain
/// numbers, or observables with -PropagateVectors, and are complex if the matrix is. Convert-Corr -Project takes the
/// rows of one state.</para>
/// </remarks>
/// <example>
/// <para>The ground state on each slice, with errors.</para>
/// <code>Import-ObsJson matrix.json.gz | Get-GevpVector -T0 2 -State 0 -PropagateVectors</code>
/// </example>
/// <inherited name="InputObject">The matrix correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "GevpVector")]
[OutputType(typeof(GevpVector<double>), typeof(GevpVector<Obs>), typeof(GevpVector<Complex>), typeof(GevpVector<CObs>))]
public sealed class GetGevpVectorCommand : GevpCmdlet
{
    private protected override void Process(ICorrelator item) =>
        Solve(
            item,
            real => PropagateVectors ? real.PropagatedVectors(State) : real.Vectors(State),
            complex => PropagateVectors ? complex.PropagatedVectors(State) : complex.Vectors(State)
        );
}
