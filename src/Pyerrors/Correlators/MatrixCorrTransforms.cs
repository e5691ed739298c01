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
        ObsMatrix Column(IReadOnlyList<Obs> vector)
        {
            ObsMatrix column =
                vector.Count == corr.Size
                    ? new(corr.Size, 1, [.. vector])
                    : throw Fault.Argument(
                        "ShapeMismatch",
                        $"A vector has {vector.Count} components, but the matrix is {corr.Size} x {corr.Size}."
                    );
            return normalise ? column / (column.Transpose() * column)[0, 0].Sqrt() : column;
        }

        return Correlator.Derive<Corr>(
            "The projection",
            Fault.NotNull(corr).T,
            t =>
                corr[t] is { } slice && left(t) is { } u && (right ?? left)(t) is { } v
                    ? (Column(u).Transpose() * slice * Column(v))[0, 0]
                    : null
        );
    }

    /// <summary>The matrix in the basis of its lowest states, which keeps a later GEVP stable.</summary>
    /// <param name="corr">The matrix correlator.</param>
    /// <param name="states">How many states to keep; fewer than it has.</param>
    /// <param name="t0">The reference time of the GEVP that gives the basis.</param>
    /// <param name="ts">The slice of that GEVP.</param>
    /// <param name="basis">Another matrix of the same size to take the basis from.</param>
    public static MatrixCorr Prune(this MatrixCorr corr, int states, int t0 = 2, int ts = 3, MatrixCorr? basis = null)
    {
        basis ??= Fault.NotNull(corr);
        if (basis.Size != corr.Size || states < 1 || states >= corr.Size)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"A {corr.Size} x {corr.Size} matrix can be pruned to 1 to {corr.Size - 1} states with a basis of its own size, not to {states} with one of {basis.Size}."
            );
        }

        IReadOnlyList<GevpVector<double>> vectors = new Gevp(basis, t0, GevpSort.None, ts).Vectors();
        ObsMatrix kept = ObsMatrix.Create(corr.Size, states, (i, k) => vectors[k].Vector[i]);
        return Map<MatrixCorr>(corr, slice => kept.Transpose() * slice * kept);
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
