namespace Pyerrors;

/// <summary>
/// From correlators to matrix correlators and back. A result is undefined wherever it needs an undefined slice.
/// </summary>
public static class MatrixCorrTransforms
{
    /// <summary>The matrix of n² correlators of one extent, given row by row.</summary>
    /// <param name="entries">The correlators.</param>
    /// <param name="warn">Told if slices are lost because only some entries are defined there.</param>
    public static MatrixCorr ToMatrixCorr(this IReadOnlyList<Corr> entries, Action<string>? warn = null)
    {
        int size = (int)Math.Sqrt(entries.Count);
        if (size == 0 || size * size != entries.Count)
        {
            throw Fault.Argument("ShapeMismatch", $"{entries.Count} correlators do not fill a square matrix.");
        }

        foreach (Corr entry in entries)
        {
            SliceArithmetic.CheckSameExtent(entries[0], Fault.NotNull(entry, "An entry"));
        }

        MatrixCorr matrix = Correlator.Derive<MatrixCorr>(
            "The matrix",
            entries[0].T,
            t => Square(size, (i, j) => entries[(i * size) + j][t])
        );
        bool IsLost(int t) => matrix[t] is null && entries.Any(entry => entry[t] is not null);
        string lost = string.Join(", ", Enumerable.Range(0, matrix.T).Where(IsLost));
        if (lost.Length > 0)
        {
            warn?.Invoke($"Only some entries are defined on the slices {lost}, so the matrix is undefined there.");
        }

        return matrix;
    }

    /// <summary>The Hankel matrix Hᵢⱼ(t) = C(t + i + j), for a GEVP on one correlator.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="periodic">Continues beyond the last slice with the first.</param>
    public static MatrixCorr Hankel(this Corr corr, int size, bool periodic = false)
    {
        if (size < 1 || size > corr.T)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"A Hankel matrix of this correlator can have 1 to {corr.T} rows, not {size}."
            );
        }

        Obs? At(int t) => corr.Slices.ElementAtOrDefault(periodic ? t % corr.T : t);
        return Correlator.Derive<MatrixCorr>("The Hankel matrix", corr.T, t => Square(size, (i, j) => At(t + i + j)));
    }

    /// <summary>One entry; rows and columns count from 0.</summary>
    public static Corr Element(this MatrixCorr corr, int row, int column) =>
        Map<Corr>(corr, slice => slice[row, column]);

    /// <summary>The trace on each slice.</summary>
    public static Corr Trace(this MatrixCorr corr) => Map<Corr>(corr, slice => slice.Trace());

    /// <summary>The transpose on each slice.</summary>
    public static MatrixCorr Transpose(this MatrixCorr corr) => Map<MatrixCorr>(corr, slice => slice.Transpose());

    /// <summary>The mean of each matrix and its transpose.</summary>
    public static MatrixCorr MatrixSymmetric(this MatrixCorr corr) =>
        Map<MatrixCorr>(corr, slice => slice.SymmetricPart());

    /// <summary>leftᵀ·C(t)·right with the same vectors on every slice.</summary>
    /// <param name="corr">The matrix correlator.</param>
    /// <param name="left">Numbers or observables.</param>
    /// <param name="right">The left vector, if null.</param>
    /// <param name="normalise">Scales both vectors to length 1.</param>
    public static Corr Project(
        this MatrixCorr corr,
        IReadOnlyList<Obs> left,
        IReadOnlyList<Obs>? right = null,
        bool normalise = false
    ) => corr.Project(_ => left, right is null ? null : _ => right, normalise);

    /// <summary>left(t)ᵀ·C(t)·right(t) with vectors for each slice.</summary>
    /// <param name="corr">The matrix correlator.</param>
    /// <param name="left">Gives the vector for a time, or null to make that slice undefined.</param>
    /// <param name="right">The left vectors, if null.</param>
    /// <param name="normalise">Scales all vectors to length 1.</param>
    public static Corr Project(
        this MatrixCorr corr,
        Func<int, IReadOnlyList<Obs>?> left,
        Func<int, IReadOnlyList<Obs>?>? right = null,
        bool normalise = false
    )
    {
        static CObs[]? ToComplex(IReadOnlyList<Obs>? vector) =>
            vector?.Select(x => CObs.From(Fault.NotNull(x, "A component"))).ToArray();
        Func<int, CObs[]?>? onRight = right is null ? null : t => ToComplex(right(t));
        return ComplexMatrixCorr.From(corr).Project(t => ToComplex(left(t)), onRight, normalise).Real;
    }

    /// <summary>The matrix in the basis of its lowest states, which keeps a later GEVP stable.</summary>
    /// <remarks>
    /// The basis comes from a GEVP. That leaves out the combinations of operators whose eigenvalue in C(t₀) is not
    /// three errors above zero, as long as enough remain, so a redundant operator does no harm.
    /// </remarks>
    /// <param name="corr">The matrix correlator.</param>
    /// <param name="states">How many states to keep; fewer than it has.</param>
    /// <param name="t0">The reference time of the GEVP that gives the basis.</param>
    /// <param name="ts">The slice of that GEVP.</param>
    /// <param name="basis">Another matrix of the same size to take the basis from.</param>
    public static MatrixCorr Prune(this MatrixCorr corr, int states, int t0 = 2, int ts = 3, MatrixCorr? basis = null)
    {
        ComplexMatrixCorr? complexBasis = basis is null ? null : ComplexMatrixCorr.From(basis);
        return ComplexMatrixCorr.From(corr).Prune(states, t0, ts, complexBasis).Real;
    }

    private static T Map<T>(MatrixCorr corr, Func<ObsMatrix, Quantity> map)
        where T : Quantity =>
        Correlator.Derive<T>("The result", Fault.NotNull(corr).T, t => corr[t] is { } slice ? map(slice) : null);

    /// <summary>Null if any entry is.</summary>
    private static ObsMatrix? Square(int size, Func<int, int, Obs?> entry)
    {
        Obs[] defined = [.. Enumerable.Range(0, size * size).Select(k => entry(k / size, k % size)).OfType<Obs>()];
        return defined.Length == size * size ? new(size, size, defined) : null;
    }
}
