namespace Pyerrors;

/// <summary>Energy levels from correlators by the matrix pencil method (Hua and Sarkar, IEEE Trans. ASSP 38 (1990) 814).</summary>
public static class MatrixPencil
{
    /// <summary>The energies, by rising size. Undefined slices at the ends are left out; one in between is an error.</summary>
    /// <param name="correlators">One or several with the same states.</param>
    /// <param name="states">The number of levels.</param>
    /// <param name="pencil">The number of columns of the Hankel matrices, which filters noise; half the slices if null.</param>
    /// <param name="range">The slices to use; if null, all that are defined in every correlator.</param>
    public static Obs[] Energies(
        IReadOnlyList<Corr> correlators,
        int states = 1,
        int? pencil = null,
        SliceRange? range = null
    )
    {
        foreach (Corr? corr in correlators.DefaultIfEmpty())
        {
            SliceArithmetic.CheckSameExtent(Fault.NotNull(corr, "A correlator"), correlators[0]);
        }

        (int first, int last) = Correlator.CheckRange(
            correlators[0].T,
            range
                ?? new(
                    correlators.Max(corr => corr.GetSlices()[0].Time),
                    correlators.Min(corr => corr.GetSlices()[^1].Time)
                )
        );
        int length = last - first + 1,
            columns = pencil ?? Math.Max(length / 2, states),
            rows = length - columns;
        if (states < 1 || columns < states || rows < states)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"{states} states cannot be taken from {length} slices with a pencil of {columns}: both it and the rest must be at least the number of states."
            );
        }

        ObsMatrix Hankel(int shift) =>
            ObsMatrix.Create(
                correlators.Count * rows,
                columns,
                (i, j) =>
                    first + (i % rows) + j + shift is var t && correlators[i / rows][t] is { } slice
                        ? slice
                        : throw Fault.Data(
                            "UndefinedSlice",
                            $"The matrix pencil needs consecutive slices, but slice {t} is undefined. Choose a range without it."
                        )
            );
        (ObsMatrix u, IReadOnlyList<Obs> s, ObsMatrix v) = Spectra.Svd(Hankel(1), states);
        ObsMatrix reduced = u.Transpose() * Hankel(0) * v;
        return
        [
            .. ObsMatrix
                .Create(states, states, (i, j) => reduced[i, j] / s[i])
                .Eigenvalues()
                .Select(z => z.Real.Abs().Log())
                .OrderBy(energy => Math.Abs(energy.Value)),
        ];
    }
}
