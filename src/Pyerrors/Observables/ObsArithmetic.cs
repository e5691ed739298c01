namespace Pyerrors;

/// <summary>The four operations between two real observables.</summary>
internal static class ObsArithmetic
{
    public static Obs Apply(Operation operation, Obs? left, Obs? right)
    {
        Obs a = Fault.NotNull(left, "The left operand");
        Obs b = Fault.NotNull(right, "The right operand");
        return TryApply(operation, a, b)
            ?? throw Fault.Numerical("NotFinite", $"{a} {Symbol(operation)} {b} has no finite value and error.");
    }

    /// <summary>Null where the result is not finite, as after a division by zero.</summary>
    public static Obs? TryApply(Operation operation, Obs a, Obs b) =>
        operation switch
        {
            Operation.Add => Propagation.TryDerive(a.Value + b.Value, [1, 1], [a, b]),
            Operation.Subtract => Propagation.TryDerive(a.Value - b.Value, [1, -1], [a, b]),
            Operation.Multiply => Propagation.TryDerive(a.Value * b.Value, [b.Value, a.Value], [a, b]),
            _ => TryDivide(a, b),
        };

    public static char Symbol(Operation operation) => "+-*/"[(int)operation];

    private static Obs? TryDivide(Obs a, Obs b)
    {
        double quotient = a.Value / b.Value;
        double slope = -quotient / b.Value;
        if (double.IsNormal(slope) || quotient == 0 || !double.IsFinite(quotient))
        {
            return Propagation.TryDerive(quotient, [1 / b.Value, slope], [a, b]);
        }

        // The slope −a/b² has left the range of a double although the result has not, so it is applied in two steps.
        Obs? numerator = Propagation.TryDerive(a.Value, [1, -quotient], [a, b]);
        return numerator is null ? null : Propagation.TryDerive(quotient, [1 / b.Value], [numerator]);
    }
}
