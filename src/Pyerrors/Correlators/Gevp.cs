using Pyerrors.Numerics;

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

/// <summary>An eigenvector of a GEVP, normalised to vᵀC(t₀)v = 1, with its largest component positive.</summary>
/// <typeparam name="T">A plain number, or an observable where the errors of the vectors are propagated.</typeparam>
/// <param name="State">The state, from 0 for the ground state.</param>
/// <param name="Time">The slice that it belongs to; null where one vector serves every slice.</param>
/// <param name="Vector">Its components.</param>
public sealed record GevpVector<T>(int State, int? Time, IReadOnlyList<T> Vector) : GevpVector;

/// <summary>
/// The generalised eigenvalue problem C(t)v = λC(t₀)v of the symmetric part of a matrix correlator. Immutable.
/// </summary>
public sealed class Gevp
{
    private readonly MatrixCorr corr;
    private readonly int t0;
    private readonly GevpSort sort;
    private readonly Solution?[] solutions;

    /// <param name="corr">The matrix correlator.</param>
    /// <param name="t0">
    /// The reference time, where the matrix must be positive definite. Unless the sort is None, slices up to it have no
    /// solution.
    /// </param>
    /// <param name="sort">How states are matched between slices.</param>
    /// <param name="ts">A slice after <paramref name="t0"/>; needed unless the sort is by eigenvalue.</param>
    public Gevp(MatrixCorr corr, int t0, GevpSort sort = GevpSort.Eigenvalue, int? ts = null)
    {
        (this.corr, this.t0, this.sort) = (Fault.NotNull(corr), t0, sort);
        if (ts <= t0 || (ts is null && sort != GevpSort.Eigenvalue))
        {
            throw Fault.Argument("OutOfRange", $"The sort '{sort}' needs a slice Ts that is later than T0 = {t0}.");
        }

        double[,] reference = Symmetric(t0, "T0");
        double[,] inverse =
            Dense.InverseCholesky(reference)
            ?? throw Fault.Numerical(
                "NotPositiveDefinite",
                $"The matrix is not positive definite at T0 = {t0}. Choose an earlier T0, or drop an operator that the others nearly repeat."
            );
        double[,] back = inverse.Transpose();
        Solution Solve(int t)
        {
            (double[] values, double[,] rotation) = Dense.SymmetricEigen(inverse.Times(Symmetric(t, "Ts")).Times(back));
            double[,] vectors = back.Times(rotation);
            Spectra.FixSigns(vectors);
            return new Solution(t, values, vectors).Reorder([.. Enumerable.Range(0, corr.Size).Reverse()]);
        }

        Solution? anchor = sort == GevpSort.Eigenvalue ? null : Solve(ts!.Value);
        solutions = new Solution?[corr.T];
        for (int t = 0; t < corr.T; t++)
        {
            solutions[t] =
                sort == GevpSort.None ? anchor
                : t <= t0 || corr[t] is null ? null
                : anchor is null ? Solve(t)
                : Follow(Solve(t), anchor, reference);
        }
    }

    /// <summary>The correlator vᵀC(t)v of each state.</summary>
    /// <param name="states">The states, from 0; all if null.</param>
    /// <param name="propagateVectors">
    /// Includes the fluctuations of the vectors. A slice with degenerate eigenvalues is then undefined.
    /// </param>
    public Corr[] Project(IEnumerable<int>? states = null, bool propagateVectors = false)
    {
        int[] chosen = Choose(states);
        if (propagateVectors)
        {
            ObsMatrix?[] vectors = Propagated();
            return Array.ConvertAll(chosen, state => corr.Project(t => vectors[t]?.Column(state)));
        }

        var slices = new Obs[]?[corr.T];
        Work.For(
            corr.T,
            (long)corr.T * chosen.Length * corr.Size * corr.Size * corr.Observables.First().Data.Length,
            t =>
                slices[t] =
                    corr[t] is { } slice && solutions[t] is { } solution
                        ? Project(slice, solution.Vectors, chosen)
                        : null
        );
        return [.. chosen.Select((_, k) => Correlator.Derive<Corr>("The GEVP", corr.T, t => slices[t]?[k]))];
    }

    /// <summary>The eigenvectors as plain numbers, state by state and slice by slice.</summary>
    public IReadOnlyList<GevpVector<double>> Vectors(IEnumerable<int>? states = null) =>
        List(states, (t, state) => solutions[t]?.Vectors.Column(state));

    /// <summary>The eigenvectors with their errors. Slices with degenerate eigenvalues are left out.</summary>
    public IReadOnlyList<GevpVector<Obs>> PropagatedVectors(IEnumerable<int>? states = null) =>
        Propagated() is var vectors ? List(states, (t, state) => vectors[t]?.Column(state)) : [];

    /// <summary>All states of one slice as one matrix product.</summary>
    private static Obs[] Project(ObsMatrix slice, double[,] vectors, int[] states)
    {
        int n = slice.Rows;
        double[,] jacobian = new double[states.Length, n * n];
        double[] values = new double[states.Length];
        for (int k = 0; k < states.Length; k++)
        {
            for (int e = 0; e < n * n; e++)
            {
                jacobian[k, e] = vectors[e / n, states[k]] * vectors[e % n, states[k]];
                values[k] += jacobian[k, e] * slice.Entries[e].Value;
            }
        }

        return Propagation.Derive(values, jacobian, slice.Entries);
    }

    /// <summary>
    /// The order with the largest product of overlaps vᵀC(t₀)w with the anchor's vectors (Fischer et al.,
    /// arXiv:2004.10472).
    /// </summary>
    private static Solution Follow(Solution solution, Solution anchor, double[,] reference)
    {
        double[,] overlaps = anchor.Vectors.Transpose().Times(reference).Times(solution.Vectors);
        return solution.Reorder(
            Assignment.Cheapest(
                Dense.Create(overlaps.Rows(), overlaps.Rows(), (i, j) => -Math.Log(Math.Abs(overlaps[i, j]) + 1e-300))
            )
        );
    }

    private double[,] Symmetric(int t, string role)
    {
        ObsMatrix slice = corr[t] ?? throw Fault.Data("UndefinedSlice", $"The matrix is undefined at {role} = {t}.");
        return Dense.Create(corr.Size, corr.Size, (i, j) => (slice[i, j].Value + slice[j, i].Value) / 2);
    }

    private int[] Choose(IEnumerable<int>? states) =>
        [
            .. (states ?? Enumerable.Range(0, corr.Size)).Select(state =>
                (uint)state < corr.Size
                    ? state
                    : throw Fault.Argument(
                        "OutOfRange",
                        $"There is no state {state}; a {corr.Size} x {corr.Size} matrix has the states 0 to {corr.Size - 1}."
                    )
            ),
        ];

    private List<GevpVector<T>> List<T>(IEnumerable<int>? states, Func<int, int, T[]?> vector) =>
        [
            .. from state in Choose(states)
            from t in Enumerable.Range(0, sort == GevpSort.None ? 1 : corr.T)
            let components = vector(t, state)
            where components is not null
            select new GevpVector<T>(state, sort == GevpSort.None ? null : t, new Listing<T>(components)),
        ];

    private ObsMatrix?[] Propagated() =>
        sort != GevpSort.None
            ? Array.ConvertAll(solutions, solution => solution is null ? null : Propagate(solution))
            :
            [
                .. Enumerable.Repeat(
                    Propagate(solutions[0]!)
                        ?? throw Fault.Numerical(
                            "Degenerate",
                            $"The eigenvalues at Ts are degenerate, so the vectors have no errors."
                        ),
                    corr.T
                ),
            ];

    /// <summary>
    /// With A = Vᵀ·δC(t)·V and B = Vᵀ·δC(t₀)·V: δvⱼ = Σᵢ vᵢ (Aᵢⱼ − λⱼBᵢⱼ)/(λⱼ − λᵢ) over i ≠ j, less vⱼBⱼⱼ/2.
    /// </summary>
    private ObsMatrix? Propagate(Solution solution)
    {
        (double[] lambda, double[,] v) = (solution.Values, solution.Vectors);
        double[] sorted = [.. lambda.Order()];
        if (sorted.Zip(sorted.Skip(1), (low, high) => high - low).Any(gap => gap <= 1e-13 * lambda.Max(Math.Abs)))
        {
            return null;
        }

        ObsMatrix a = corr[solution.Time]!.SymmetricPart().Sandwich(v.Transpose(), v),
            b = corr[t0]!.SymmetricPart().Sandwich(v.Transpose(), v);
        ObsMatrix mixing =
            a.Weighted((i, j) => i == j ? 0 : 1 / (lambda[j] - lambda[i]))
            - b.Weighted((i, j) => i == j ? 0.5 : lambda[j] / (lambda[j] - lambda[i]));
        return (new ObsMatrix(v) * mixing).WithValues(v);
    }

    /// <summary>The eigenvalues of one slice, and its vectors as columns.</summary>
    private sealed record Solution(int Time, double[] Values, double[,] Vectors)
    {
        public Solution Reorder(int[] order) =>
            new(
                Time,
                Array.ConvertAll(order, k => Values[k]),
                Dense.Create(order.Length, order.Length, (i, k) => Vectors[i, order[k]])
            );
    }
}
