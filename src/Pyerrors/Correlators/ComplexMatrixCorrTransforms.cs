namespace Pyerrors;

/// <summary>
/// From complex correlators to complex matrix correlators and back. A result is undefined wherever it needs an
/// undefined slice.
/// </summary>
public static class ComplexMatrixCorrTransforms
{
    /// <inheritdoc cref="MatrixCorrTransforms.ToMatrixCorr"/>
    public static ComplexMatrixCorr ToMatrixCorr(this IReadOnlyList<ComplexCorr> entries, Action<string>? warn = null)
    {
        Corr[] real = [.. entries.Select(entry => Fault.NotNull(entry, "An entry").Real)];
        Corr[] imaginary = [.. entries.Select(entry => entry.Imaginary)];
        return Join(real.ToMatrixCorr(warn), imaginary.ToMatrixCorr());
    }

    /// <inheritdoc cref="MatrixCorrTransforms.Hankel"/>
    public static ComplexMatrixCorr Hankel(this ComplexCorr corr, int size, bool periodic = false) =>
        Join(Fault.NotNull(corr).Real.Hankel(size, periodic), corr.Imaginary.Hankel(size, periodic));

    /// <summary>One entry; rows and columns count from 0.</summary>
    public static ComplexCorr Element(this ComplexMatrixCorr corr, int row, int column) =>
        Map<ComplexCorr>(corr, slice => slice[row, column]);

    /// <summary>The trace on each slice.</summary>
    public static ComplexCorr Trace(this ComplexMatrixCorr corr) => Map<ComplexCorr>(corr, slice => slice.Trace());

    /// <summary>The transpose on each slice, without conjugation.</summary>
    public static ComplexMatrixCorr Transpose(this ComplexMatrixCorr corr) =>
        Map<ComplexMatrixCorr>(corr, slice => slice.Transpose());

    /// <summary>The mean of each matrix and its transpose, which for a Hermitian matrix is its real part.</summary>
    public static ComplexMatrixCorr MatrixSymmetric(this ComplexMatrixCorr corr) =>
        Join(Fault.NotNull(corr).Real.MatrixSymmetric(), corr.Imaginary.MatrixSymmetric());

    /// <summary>The mean of each matrix and its conjugate transpose.</summary>
    public static ComplexMatrixCorr Hermitian(this ComplexMatrixCorr corr) =>
        Map<ComplexMatrixCorr>(corr, slice => slice.HermitianPart());

    /// <summary>left(t)†·C(t)·right(t), in which the left vector is conjugated.</summary>
    /// <param name="corr">The matrix correlator.</param>
    /// <param name="left">Gives the vector for a time, or null to make that slice undefined.</param>
    /// <param name="right">The left vectors, if null.</param>
    /// <param name="normalise">Scales all vectors to length 1.</param>
    public static ComplexCorr Project(
        this ComplexMatrixCorr corr,
        Func<int, IReadOnlyList<CObs>?> left,
        Func<int, IReadOnlyList<CObs>?>? right = null,
        bool normalise = false
    )
    {
        CObsMatrix? Column(IReadOnlyList<CObs>? vector) =>
            vector is null ? null : ToColumn(vector, corr.Size, normalise);
        CObs? Slice(int t)
        {
            if (corr[t] is not { } slice || Column(left(t)) is not { } u)
            {
                return null;
            }

            CObsMatrix? v = right is null ? u : Column(right(t));
            return v is null ? null : ComplexArithmetic.Product(ComplexArithmetic.Product(u.Adjoint(), slice), v)[0, 0];
        }

        return Correlator.Derive<ComplexCorr>("The projection", Fault.NotNull(corr).T, Slice);
    }

    /// <inheritdoc cref="MatrixCorrTransforms.Prune"/>
    public static ComplexMatrixCorr Prune(
        this ComplexMatrixCorr corr,
        int states,
        int t0 = 2,
        int ts = 3,
        ComplexMatrixCorr? basis = null
    )
    {
        int size = Fault.NotNull(corr).Size;
        basis ??= corr;
        if (basis.Size != size || states < 1 || states >= size)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"A {size} x {size} matrix can be pruned to 1 to {size - 1} states with a basis of its own size, "
                    + $"not to {states} with one of {basis.Size}."
            );
        }

        if (ts <= t0)
        {
            throw Fault.Argument("OutOfRange", $"Pruning needs a slice Ts that is later than T0 = {t0}.");
        }

        PlainMatrix orthonormal = new ReferenceSlice(basis, t0).ResolvedBasis(states);
        PlainMatrix kept = GevpSolution.Solve(basis, ts, orthonormal).Vectors.Choose([.. Enumerable.Range(0, states)]);
        return Map<ComplexMatrixCorr>(corr, slice => slice.Sandwich(kept.Adjoint(), kept));
    }

    private static CObsMatrix ToColumn(IReadOnlyList<CObs> vector, int size, bool normalise)
    {
        if (vector.Count != size)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"A vector has {vector.Count} components, but the matrix is {size} x {size}."
            );
        }

        CObsMatrix column = CObsMatrix.Create(size, 1, [.. vector.Select(z => Fault.NotNull(z, "A component"))]);
        return normalise ? Normalised(column) : column;
    }

    private static CObsMatrix Normalised(CObsMatrix column)
    {
        // The squares of the components could leave the range of a double.
        ObsMatrix stacked = new(2 * column.Rows, 1, [.. column.Observables]);
        stacked = stacked.TimesPowerOfTwo(-stacked.Exponent());
        Obs square = MatrixArithmetic.Product(stacked.Transpose(), stacked)[0, 0];
        if (square.Value == 0)
        {
            throw Fault.Numerical("NotFinite", $"A vector is zero, so it cannot be scaled to length 1.");
        }

        Obs length = square.Sqrt();
        ObsMatrix unit = ObsMatrix.Create(stacked.Rows, 1, (i, _) => stacked[i, 0] / length);
        return CObsMatrix.FromFirstColumns(unit, 1);
    }

    private static ComplexMatrixCorr Join(MatrixCorr real, MatrixCorr imaginary) =>
        new(real.Slices.Zip(imaginary.Slices, (x, y) => x is null || y is null ? null : new CObsMatrix(x, y)));

    private static T Map<T>(ComplexMatrixCorr corr, Func<CObsMatrix, Quantity> map)
        where T : Quantity =>
        Correlator.Derive<T>("The result", Fault.NotNull(corr).T, t => corr[t] is { } slice ? map(slice) : null);
}
