using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// Solves the generalised eigenvalue problem of a matrix correlator, and gives a correlator for each state.
/// </summary>
/// <remarks>
/// <para>The problem is C(t)v = lambda C(T0)v for the symmetric part of the matrix, with v'C(T0)v = 1. Unless -Sort is
/// None, slices up to T0 have no solution.</para>
/// <para>Each result is the matrix projected on a state's vectors, the ground state first.</para>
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
    private protected override void Process(MatrixCorr item) =>
        WriteObject(Solve(item, gevp => gevp.Project(State, PropagateVectors)), enumerateCollection: true);
}
