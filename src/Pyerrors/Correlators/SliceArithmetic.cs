namespace Pyerrors;

/// <summary>Arithmetic slice by slice. An operand that is no correlator is the same on every slice.</summary>
internal static class SliceArithmetic
{
    public static Quantity Apply(Operation operation, Quantity left, Quantity right) =>
        Zip(
            left,
            right,
            (a, b) => Arithmetic.TryApply(operation, a, b),
            operation == Operation.Divide ? "The quotient" : "The result"
        );

    /// <summary>A slice is undefined where an operand's is, or where <paramref name="combine"/> gives null.</summary>
    public static Quantity Zip(Quantity left, Quantity right, Func<Quantity, Quantity, Quantity?> combine, string what)
    {
        (ICorrelator? a, ICorrelator? b) = (left as ICorrelator, right as ICorrelator);
        if (a is not null && b is not null)
        {
            CheckSameExtent(a, b);
        }

        ICorrelator either = a ?? b!;
        return Correlator.Derive<Quantity>(
            what,
            either.T,
            t =>
                (a is null ? left : a.Slices[t]) is { } x && (b is null ? right : b.Slices[t]) is { } y
                    ? combine(x, y)
                    : null,
            a is null || b is null ? either.PlateauRange : null
        );
    }

    /// <summary>Σₖ weights[k]·slices[k], or null if a slice is undefined.</summary>
    public static Quantity? Combination(double[] weights, Quantity?[] slices) =>
        Array.Exists(slices, slice => slice is null) ? null
        : slices[0] is Obs ? ObsStatistics.Combination(weights, Array.ConvertAll(slices, slice => (Obs)slice!))
        : slices.Select((slice, k) => slice! * Obs.FromNumber(weights[k])).Aggregate((sum, next) => sum + next);

    public static void CheckSameExtent(ICorrelator a, ICorrelator b)
    {
        if (a.T != b.T)
        {
            throw Fault.Argument("ShapeMismatch", $"The correlators have different extents, {a.T} and {b.T}.");
        }
    }
}
