namespace Pyerrors;

/// <summary>Arithmetic slice by slice. An operand that is no correlator is the same on every slice.</summary>
internal static class SliceArithmetic
{
    /// <summary>A slice is undefined where an operand's is, or where <paramref name="combine"/> gives null.</summary>
    public static Quantity Zip(Quantity left, Quantity right, Func<Quantity, Quantity, Quantity?> combine, string what)
    {
        ICorrelator either = left as ICorrelator ?? (ICorrelator)right;
        SliceRange? range = either.PlateauRange;
        if (left is ICorrelator first && right is ICorrelator second)
        {
            CheckSameExtent(first, second);
            range = null;
        }

        Quantity? Slice(int t)
        {
            Quantity? x = At(left, t);
            Quantity? y = At(right, t);
            return x is null || y is null ? null : combine(x, y);
        }

        return Correlator.Derive<Quantity>(what, either.T, Slice, range);
    }

    /// <summary>Σₖ weights[k]·slices[k] for slices of one kind, or null if one is undefined.</summary>
    public static Quantity? Combination(double[] weights, Quantity?[] slices)
    {
        if (Array.Exists(slices, slice => slice is null))
        {
            return null;
        }

        Obs Combine<T>(Func<T, Obs> part)
            where T : Quantity =>
            ObsStatistics.Combination(weights, Array.ConvertAll(slices, slice => part((T)slice!)));

        switch (slices[0])
        {
            case CObs:
                return new CObs(Combine<CObs>(z => z.Real), Combine<CObs>(z => z.Imaginary));
            case ObsMatrix shape:
                Array.ForEach(slices, slice => MatrixArithmetic.CheckSameShape(shape, (ObsMatrix)slice!));
                return ObsMatrix.Create(shape.Rows, shape.Columns, (i, j) => Combine<ObsMatrix>(m => m[i, j]));
            default:
                return Combine<Obs>(x => x);
        }
    }

    public static void CheckSameExtent(ICorrelator a, ICorrelator b)
    {
        if (a.T != b.T)
        {
            throw Fault.Argument("ShapeMismatch", $"The correlators have different extents, {a.T} and {b.T}.");
        }
    }

    private static Quantity? At(Quantity operand, int time) =>
        operand is ICorrelator correlator ? correlator.Slices[time] : operand;
}
