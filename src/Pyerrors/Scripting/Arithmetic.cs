namespace Pyerrors;

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// <summary>The four operations between any two kinds of quantity: real promotes to complex, and a scalar acts on every entry or slice.</summary>
internal static class Arithmetic
{
    public static Quantity Apply(Operation operation, Quantity? left, Quantity? right) =>
        TryApply(operation, Fault.NotNull(left, "The left operand"), Fault.NotNull(right, "The right operand"))
        ?? throw Fault.Numerical(
            "NotFinite",
            $"{Describe(left)} {"+-*/"[(int)operation]} {Describe(right)} has no finite value and error."
        );

    /// <summary>Null where the result is not finite, as after a division by zero.</summary>
    public static Quantity? TryApply(Operation operation, Quantity left, Quantity right) =>
        (left, right) switch
        {
            (Obs a, Obs b) => TryApply(operation, a, b),
            (ICorrelator, _) or (_, ICorrelator) => SliceArithmetic.Apply(operation, left, right),
            (Obs or CObs, Obs or CObs) => CObs.TryApply(operation, CObs.From(left), CObs.From(right)),
            (Obs or ObsMatrix, Obs or ObsMatrix) => MatrixArithmetic.TryApplyReal(operation, left, right),
            (Obs or CObs or ObsMatrix or CObsMatrix, Obs or CObs or ObsMatrix or CObsMatrix) =>
                MatrixArithmetic.TryApplyComplex(operation, left, right),
            _ => throw Unsupported(operation, left, right),
        };

    public static Obs? TryApply(Operation operation, Obs a, Obs b) =>
        operation switch
        {
            Operation.Add => Propagation.TryDerive(a.Value + b.Value, [1, 1], [a, b]),
            Operation.Subtract => Propagation.TryDerive(a.Value - b.Value, [1, -1], [a, b]),
            Operation.Multiply => Propagation.TryDerive(a.Value * b.Value, [b.Value, a.Value], [a, b]),
            _ => Propagation.TryDerive(a.Value / b.Value, [1 / b.Value, -(a.Value / b.Value) / b.Value], [a, b]),
        };

    public static PyerrorsException Unsupported(Operation operation, Quantity left, Quantity right) =>
        Fault.Argument(
            "UnsupportedOperands",
            $"There is no '{"+-*/"[(int)operation]}' between {left.Noun} and {right.Noun}."
        );

    private static string? Describe(Quantity? operand) => operand is Obs or CObs ? operand.ToString() : operand?.Noun;
}
