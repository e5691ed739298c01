using System.Numerics;

namespace Pyerrors;

/// <summary>The four operations on complex observables, and the product of complex matrices.</summary>
internal static class ComplexArithmetic
{
    /// <summary>Null where the result is not finite.</summary>
    public static CObs? TryApply(Operation operation, CObs a, CObs b) =>
        operation switch
        {
            Operation.Multiply => TryMultiply(a, b),
            Operation.Divide => TryDivide(a, b),
            _ => TryPartByPart(operation, a, b.Real, b.Imaginary),
        };

    /// <summary>One real product: the real form of A times Re B stacked on Im B.</summary>
    public static CObsMatrix Product(CObsMatrix a, CObsMatrix b)
    {
        if (a.Columns != b.Rows)
        {
            throw Fault.Argument("ShapeMismatch", $"There is no product of {a.Noun} and {b.Noun}.");
        }

        ObsMatrix stacked = new(2 * b.Rows, b.Columns, [.. b.Real.Entries, .. b.Imaginary.Entries]);
        return CObsMatrix.FromFirstColumns(MatrixArithmetic.Product(a.RealForm(), stacked), b.Columns);
    }

    private static CObs? TryMultiply(CObs a, CObs b)
    {
        if (b.IsPlainReal)
        {
            return TryPartByPart(Operation.Multiply, a, b.Real, b.Real);
        }

        if (a.IsPlainReal)
        {
            return TryPartByPart(Operation.Multiply, b, a.Real, a.Real);
        }

        return CObs.TryDerive(a.Value * b.Value, [b.Value, a.Value], [a, b]);
    }

    private static CObs? TryDivide(CObs a, CObs b)
    {
        if (b.IsPlainReal)
        {
            return TryPartByPart(Operation.Divide, a, b.Real, b.Real);
        }

        Complex quotient = a.Value / b.Value;
        return CObs.TryDerive(quotient, [1 / b.Value, -quotient / b.Value], [a, b]);
    }

    /// <summary>Each part by itself, so that it does not take on the configurations of the other.</summary>
    private static CObs? TryPartByPart(Operation operation, CObs a, Obs forReal, Obs forImaginary) =>
        CObs.TryJoin(
            ObsArithmetic.TryApply(operation, a.Real, forReal),
            ObsArithmetic.TryApply(operation, a.Imaginary, forImaginary)
        );
}
