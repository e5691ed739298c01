namespace Pyerrors;

/// <summary>How the states of a GEVP are matched between slices.</summary>
public enum GevpSort
{
    /// <summary>By falling eigenvalue on each slice.</summary>
    Eigenvalue,

    /// <summary>
    /// By the likeness of the vectors to those of the slice Ts, which follows states through a crossing.
    /// </summary>
    Eigenvector,

    /// <summary>Not at all: the vectors of the slice Ts serve every slice.</summary>
    None,
}

/// <summary>What every <see cref="GevpVector{T}"/> is, whatever its components.</summary>
public abstract record GevpVector;

/// <summary>
/// An eigenvector of a GEVP, normalised to v†C(t₀)v = 1, with its largest component real and positive.
/// </summary>
/// <typeparam name="T">
/// A real or complex number, or such an observable where the errors of the vectors are propagated.
/// </typeparam>
/// <param name="State">The state, from 0 for the ground state.</param>
/// <param name="Time">The slice that it belongs to; null where one vector serves every slice.</param>
/// <param name="Vector">Its components.</param>
public sealed record GevpVector<T>(int State, int? Time, IReadOnlyList<T> Vector) : GevpVector;

/// <summary>
/// The generalised eigenvalue problem C(t)v = λC(t₀)v of the symmetric part of a matrix correlator. Immutable.
/// </summary>
public sealed class Gevp
{
    private readonly GevpSolver solver;

    /// <param name="corr">The matrix correlator.</param>
    /// <param name="t0">
    /// The reference time, where the matrix must be positive definite. Unless the sort is None, slices up to it have no
    /// solution.
    /// </param>
    /// <param name="sort">How states are matched between slices.</param>
    /// <param name="ts">A slice after <paramref name="t0"/>; needed unless the sort is by eigenvalue.</param>
    public Gevp(MatrixCorr corr, int t0, GevpSort sort = GevpSort.Eigenvalue, int? ts = null) =>
        solver = new(ComplexMatrixCorr.From(corr), t0, sort, ts);

    /// <summary>
    /// Null, unless an eigenvalue of C(t₀) is within three errors of zero. The results are doubtful then, and
    /// this says so.
    /// </summary>
    public string? Warning => solver.Warning;

    /// <summary>The correlator vᵀC(t)v of each state.</summary>
    /// <param name="states">The states, from 0; all if null.</param>
    /// <param name="propagateVectors">
    /// Includes the fluctuations of the vectors. A slice with degenerate eigenvalues is then undefined.
    /// </param>
    public Corr[] Project(IEnumerable<int>? states = null, bool propagateVectors = false) =>
        solver.Project(states, propagateVectors);

    /// <summary>The eigenvectors as plain numbers, state by state and slice by slice.</summary>
    public IReadOnlyList<GevpVector<double>> Vectors(IEnumerable<int>? states = null) =>
        solver.Vectors(states, z => z.Real);

    /// <summary>The eigenvectors with their errors. Slices with degenerate eigenvalues are left out.</summary>
    public IReadOnlyList<GevpVector<Obs>> PropagatedVectors(IEnumerable<int>? states = null) =>
        solver.PropagatedVectors(states, z => z.Real);
}
