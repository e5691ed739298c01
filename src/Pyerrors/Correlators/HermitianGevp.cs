using System.Numerics;

namespace Pyerrors;

/// <summary>
/// The generalised eigenvalue problem C(t)v = λC(t₀)v of the Hermitian part of a complex matrix correlator. Immutable.
/// </summary>
public sealed class HermitianGevp
{
    private readonly GevpSolver solver;

    /// <inheritdoc cref="Gevp(MatrixCorr, int, GevpSort, int?)"/>
    public HermitianGevp(ComplexMatrixCorr corr, int t0, GevpSort sort = GevpSort.Eigenvalue, int? ts = null) =>
        solver = new(corr, t0, sort, ts);

    /// <inheritdoc cref="Gevp.Warning"/>
    public string? Warning => solver.Warning;

    /// <summary>The correlator v†C(t)v of each state, which is real.</summary>
    /// <inheritdoc cref="Gevp.Project" path="/param"/>
    public Corr[] Project(IEnumerable<int>? states = null, bool propagateVectors = false) =>
        solver.Project(states, propagateVectors);

    /// <inheritdoc cref="Gevp.Vectors"/>
    public IReadOnlyList<GevpVector<Complex>> Vectors(IEnumerable<int>? states = null) =>
        solver.Vectors(states, z => z);

    /// <inheritdoc cref="Gevp.PropagatedVectors"/>
    public IReadOnlyList<GevpVector<CObs>> PropagatedVectors(IEnumerable<int>? states = null) =>
        solver.PropagatedVectors(states, z => z);
}
