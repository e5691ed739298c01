using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>The parameters that describe a generalised eigenvalue problem.</summary>
public abstract class GevpCmdlet : ItemCmdlet<ICorrelator>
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

    /// <summary>Solves the real or the Hermitian problem, and writes its warning and its results.</summary>
    private protected void Solve(
        ICorrelator item,
        Func<Gevp, IEnumerable<object>> ofReal,
        Func<HermitianGevp, IEnumerable<object>> ofComplex
    )
    {
        (string? Warning, IEnumerable<object> Results) Work()
        {
            if (item is ComplexMatrixCorr complex)
            {
                HermitianGevp hermitian = new(complex, T0, Sort, Ts);
                return (hermitian.Warning, ofComplex(hermitian));
            }

            Gevp real = new((MatrixCorr)item, T0, Sort, Ts);
            return (real.Warning, ofReal(real));
        }

        int size = item is ComplexMatrixCorr matrix ? matrix.Size : Arguments.To<MatrixCorr>(item, "The input").Size;
        int samples = ((Quantity)item).Observables.First().SampleCount;
        double cost = item.T * MatrixCost(size, samples) * (PropagateVectors ? size : 1);
        (string? warning, IEnumerable<object> results) = Compute(cost, Work);
        if (warning is not null)
        {
            WriteWarning(warning);
        }

        WriteObject(results, enumerateCollection: true);
    }
}
