namespace Pyerrors;

/// <summary>
/// The four operations between any two kinds of quantity: real promotes to complex, and a scalar acts on every entry or
/// slice.
/// </summary>
internal static class Arithmetic
{
    public static Quantity Apply(Operation operation, Quantity? left, Quantity? right) =>
        TryApply(operation, Fault.NotNull(left, "The left operand"), Fault.NotNull(right, "The right operand"))
        ?? throw Fault.Numerical(
            "NotFinite",
            $"{Describe(left)} {ObsArithmetic.Symbol(operation)} {Describe(right)} has no finite value and error."
        );

    /// <summary>Null where the result is not finite, as after a division by zero.</summary>
    public static Quantity? TryApply(Operation operation, Quantity left, Quantity right) =>
        (left, right) switch
        {
            (Obs a, Obs b) => ObsArithmetic.TryApply(operation, a, b),
            (ICorrelator, _) or (_, ICorrelator) => OnSlices(operation, left, right),
            (Obs or CObs, Obs or CObs) => ComplexArithmetic.TryApply(operation, CObs.From(left), CObs.From(right)),
            (Obs or CObs or ObsMatrix or CObsMatrix, Obs or CObs or ObsMatrix or CObsMatrix) => TryOnMatrices(
                operation,
                left,
                right
            ),
            _ => throw Fault.Argument(
                "UnsupportedOperands",
                $"There is no '{ObsArithmetic.Symbol(operation)}' between {left.Noun} and {right.Noun}."
            ),
        };

    private static Quantity OnSlices(Operation operation, Quantity left, Quantity right)
    {
        string what = operation == Operation.Divide ? "The quotient" : "The result";
        return SliceArithmetic.Zip(left, right, (a, b) => TryApply(operation, a, b), what);
    }

    /// <summary>At least one operand is a matrix, and the other a matrix or a scalar.</summary>
    private static Quantity? TryOnMatrices(Operation operation, Quantity left, Quantity right)
    {
        ObsMatrix? a = RealPart(left);
        ObsMatrix? b = RealPart(right);
        bool isComplex = left is CObs or CObsMatrix || right is CObs or CObsMatrix;
        if (b is not null && operation == Operation.Divide)
        {
            throw Fault.Argument(
                "UnsupportedOperands",
                $"There is no division by a matrix. Multiply by its Inverse() on the side that you mean."
            );
        }

        if (a is not null && b is not null)
        {
            if (operation == Operation.Multiply)
            {
                return isComplex
                    ? ComplexArithmetic.Product(CObsMatrix.From(left), CObsMatrix.From(right))
                    : MatrixArithmetic.Product(a, b);
            }

            MatrixArithmetic.CheckSameShape(a, b);
        }

        ObsMatrix shape = a ?? b!;
        var entries = new Quantity[shape.Entries.Length];
        for (int k = 0; k < entries.Length; k++)
        {
            if (TryApply(operation, Entry(left, k), Entry(right, k)) is not { } entry)
            {
                return null;
            }

            entries[k] = entry;
        }

        return isComplex
            ? CObsMatrix.Create(shape.Rows, shape.Columns, [.. entries.Cast<CObs>()])
            : new ObsMatrix(shape.Rows, shape.Columns, [.. entries.Cast<Obs>()]);
    }

    /// <summary>Null for a scalar.</summary>
    private static ObsMatrix? RealPart(Quantity operand) => operand as ObsMatrix ?? (operand as CObsMatrix)?.Real;

    private static Quantity Entry(Quantity operand, int position) =>
        operand switch
        {
            ObsMatrix matrix => matrix.Entries[position],
            CObsMatrix matrix => new CObs(matrix.Real.Entries[position], matrix.Imaginary.Entries[position]),
            _ => operand,
        };

    private static string? Describe(Quantity? operand) => operand is Obs or CObs ? operand.ToString() : operand?.Noun;
}
