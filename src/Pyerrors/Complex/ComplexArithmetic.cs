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

    public static CObsMatrix Product(CObsMatrix a, CObsMatrix b)
    {
        if (a.Columns != b.Rows)
        {
            throw Fault.Argument("ShapeMismatch", $"There is no product of {a.Noun} and {b.Noun}.");
        }

        if (b.IsPlainReal)
        {
            return new(MatrixArithmetic.Product(a.Real, b.Real), TimesUnlessZero(a.Imaginary, b.Real));
        }

        if (a.IsPlainReal)
        {
            return new(MatrixArithmetic.Product(a.Real, b.Real), MatrixArithmetic.Product(a.Real, b.Imaginary));
        }

        // The real form holds a negated copy of the imaginary part, which costs nothing for plain numbers.
        return b.IsExact && !a.IsExact ? InRealForm(b.Transpose(), a.Transpose()).Transpose() : InRealForm(a, b);
    }

    /// <summary>Null where any entry of the result is not finite.</summary>
    public static CObsMatrix? TryEntrywiseProduct(CObsMatrix a, CObsMatrix b)
    {
        MatrixArithmetic.CheckSameShape(a.Real, b.Real);
        CObs[] finite = [.. a.Entries.Zip(b.Entries, TryMultiply).OfType<CObs>()];
        return finite.Length == a.Real.Entries.Length ? CObsMatrix.Create(a.Rows, a.Columns, finite) : null;
    }

    /// <summary>The imaginary part of a real matrix stays the plain number 0 in a product.</summary>
    private static ObsMatrix TimesUnlessZero(ObsMatrix a, ObsMatrix b) =>
        a.IsPlainZero ? ObsMatrix.Filled(a.Rows, b.Columns, 0) : MatrixArithmetic.Product(a, b);

    /// <summary>One real product: the real form of A times Re B stacked on Im B.</summary>
    private static CObsMatrix InRealForm(CObsMatrix a, CObsMatrix b)
    {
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
        Complex slope = -quotient / b.Value;
        if (double.IsNormal(slope.Magnitude) || quotient == 0)
        {
            return CObs.TryDerive(quotient, [1 / b.Value, slope], [a, b]);
        }

        // The slope −a/b² has left the range of a double although the result may not have, so it takes two steps.
        CObs? numerator = CObs.TryDerive(a.Value, [1, -quotient], [a, b]);
        return numerator is null ? null : CObs.TryDerive(quotient, [1 / b.Value], [numerator]);
    }

    /// <summary>Each part by itself, so that it does not take on the configurations of the other.</summary>
    private static CObs? TryPartByPart(Operation operation, CObs a, Obs forReal, Obs forImaginary) =>
        CObs.TryJoin(
            ObsArithmetic.TryApply(operation, a.Real, forReal),
            ObsArithmetic.TryApply(operation, a.Imaginary, forImaginary)
        );
}
