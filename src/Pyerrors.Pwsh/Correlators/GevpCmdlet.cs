using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>The parameters that describe a generalised eigenvalue problem.</summary>
public abstract class GevpCmdlet : ItemCmdlet<MatrixCorr>
{
    private protected GevpCmdlet() { }

    /// <summary>The reference time, where the matrix must be positive definite.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Number(Whole = true)]
    public int T0 { get; set; }

    /// <summary>
    /// The slice whose vectors are followed with -Sort Eigenvector, or used everywhere with -Sort None.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Ts { get; set; }

    /// <summary>
    /// How states are matched between slices: by Eigenvalue, which is the default; by Eigenvector, which follows them
    /// through a crossing; or None.
    /// </summary>
    [Parameter]
    public GevpSort Sort { get; set; }

    /// <summary>The states to give, from 0 for the ground state; all unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true, Optional = true)]
    public int[]? State { get; set; }

    /// <summary>Propagates the errors of the eigenvectors too, instead of treating them as exact.</summary>
    [Parameter]
    public SwitchParameter PropagateVectors { get; set; }

    private protected override void Begin()
    {
        if (Ts is not null && Sort == GevpSort.Eigenvalue)
        {
            WriteWarning(
                "-Ts has no effect when sorting by eigenvalue. Add -Sort Eigenvector or -Sort None to use it."
            );
        }
    }

    private protected T Solve<T>(MatrixCorr corr, Func<Gevp, T> result) =>
        Compute(
            corr.T * MatrixCost(corr.Size, corr.Observables.First().SampleCount) * (PropagateVectors ? corr.Size : 1),
            () => result(new(corr, T0, Sort, Ts))
        );
}
