using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Lists the eigenvectors of the generalised eigenvalue problem of a matrix correlator.</summary>
/// <remarks>
/// <para>The problem is C(t)v = lambda C(T0)v for the symmetric part of the matrix, with v'C(T0)v = 1. Unless -Sort is
/// None, slices up to T0 have no solution.</para>
/// <para>Each row has State, Time and Vector, whose largest component is positive. The components are plain numbers, or
/// observables with -PropagateVectors. Convert-Corr -Project takes the rows of one state.</para>
/// </remarks>
/// <example>
/// <para>The ground state on each slice, with errors.</para>
/// <code>Import-ObsJson matrix.json.gz | Get-GevpVector -T0 2 -State 0 -PropagateVectors</code>
/// </example>
/// <inherited name="InputObject">The matrix correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "GevpVector")]
[OutputType(typeof(GevpVector<double>), typeof(GevpVector<Obs>))]
public sealed class GetGevpVectorCommand : GevpCmdlet
{
    private protected override void Process(MatrixCorr item) =>
        WriteObject(
            Solve<object>(item, gevp => PropagateVectors ? gevp.PropagatedVectors(State) : gevp.Vectors(State)),
            enumerateCollection: true
        );
}
