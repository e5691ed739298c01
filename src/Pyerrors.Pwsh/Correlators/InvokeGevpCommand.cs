using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// Solves the generalised eigenvalue problem of a matrix correlator, and gives a correlator for each state.
/// </summary>
/// <remarks>
/// <para>The problem is C(t)v = lambda C(T0)v with v'C(T0)v = 1, where v' is the conjugate transpose of v. It is solved
/// for the symmetric part of a real matrix, and for the Hermitian part of a complex one. Unless -Sort is None, slices
/// up to T0 have no solution.</para>
/// <para>A warning says when an eigenvalue of C(T0) is within three errors of zero. The errors of the states
/// can then be too small: choose an earlier T0, or reduce the matrix with Convert-Corr -Prune.</para>
/// <para>Each result is the matrix projected on a state's vectors, which is real. They come with the ground state
/// first.</para>
/// </remarks>
/// <example>
/// <para>The three energies of a 3 x 3 matrix.</para>
/// <code>Import-ObsJson matrix.json.gz | Invoke-Gevp -T0 2 | Get-EffectiveMass | Get-Plateau -Range 4, 8</code>
/// </example>
/// <example>
/// <para>The first excited state, with the vectors of one slice.</para>
/// <code>Import-ObsJson matrix.json.gz | Invoke-Gevp -T0 2 -Ts 4 -Sort None -State 1</code>
/// </example>
/// <inherited name="InputObject">The matrix correlators.</inherited>
[Cmdlet(VerbsLifecycle.Invoke, "Gevp")]
[OutputType(typeof(Corr))]
public sealed class InvokeGevpCommand : GevpCmdlet
{
    private protected override void Process(ICorrelator item) =>
        Solve(item, real => real.Project(State, PropagateVectors), complex => complex.Project(State, PropagateVectors));
}
