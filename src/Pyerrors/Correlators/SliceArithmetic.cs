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

        T[] Parts<TSlice, T>(Func<TSlice, T> part)
            where TSlice : Quantity => Array.ConvertAll(slices, slice => part((TSlice)slice!));

        return slices[0] switch
        {
            CObs => new CObs(
                ObsStatistics.Combination(weights, Parts((CObs z) => z.Real)),
                ObsStatistics.Combination(weights, Parts((CObs z) => z.Imaginary))
            ),
            CObsMatrix => new CObsMatrix(
                MatrixArithmetic.Combination(weights, Parts((CObsMatrix z) => z.Real)),
                MatrixArithmetic.Combination(weights, Parts((CObsMatrix z) => z.Imaginary))
            ),
            ObsMatrix => MatrixArithmetic.Combination(weights, Parts((ObsMatrix x) => x)),
            _ => ObsStatistics.Combination(weights, Parts((Obs x) => x)),
        };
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
