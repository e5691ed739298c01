using Pyerrors.Formulas;

namespace Pyerrors;

public sealed partial class Obs : IComparable<Obs>, IComparable, IEquatable<Obs>
{
    /// <summary>The sum.</summary>
    public static Obs operator +(Obs left, Obs right) => ObsArithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static Obs operator -(Obs left, Obs right) => ObsArithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static Obs operator *(Obs left, Obs right) => ObsArithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static Obs operator /(Obs left, Obs right) => ObsArithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static Obs operator -(Obs operand) => ObsArithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));

    /// <summary>Compares the values.</summary>
    public static bool operator <(Obs left, Obs right) => Fault.NotNull(left).Value < Fault.NotNull(right).Value;

    /// <summary>Compares the values.</summary>
    public static bool operator <=(Obs left, Obs right) => Fault.NotNull(left).Value <= Fault.NotNull(right).Value;

    /// <summary>Compares the values.</summary>
    public static bool operator >(Obs left, Obs right) => Fault.NotNull(left).Value > Fault.NotNull(right).Value;

    /// <summary>Compares the values.</summary>
    public static bool operator >=(Obs left, Obs right) => Fault.NotNull(left).Value >= Fault.NotNull(right).Value;

    /// <summary>See <see cref="Equals(Obs)"/>.</summary>
    public static bool operator ==(Obs? left, Obs? right) => left is null ? right is null : left.Equals(right);

    /// <summary>See <see cref="Equals(Obs)"/>.</summary>
    public static bool operator !=(Obs? left, Obs? right) => !(left == right);

    /// <summary>Compares the values, whatever the errors.</summary>
    public int CompareTo(Obs? other) => other is null ? 1 : Value.CompareTo(other.Value);

    int IComparable.CompareTo(object? obj) =>
        obj switch
        {
            null => 1,
            Obs other => CompareTo(other),
            double or float or int or long or decimal => Value.CompareTo(Convert.ToDouble(obj, null)),
            _ => throw new ArgumentException(
                $"An observable cannot be compared with a {obj.GetType().Name}.",
                nameof(obj)
            ),
        };

    /// <summary>
    /// Whether both have exactly the same value, sources and fluctuations. For equality up to rounding, ask their
    /// difference <see cref="IsZero()"/>.
    /// </summary>
    public bool Equals(Obs? other) =>
        other is not null
        && Value == other.Value
        && Layout.SameShape(other.Layout)
        && Data.AsSpan().SequenceEqual(other.Data);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Obs);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Data.Length);

    private protected override Obs Map(MathFunction function, Func<Obs, Obs[]> arguments) =>
        function.Apply(arguments(this));
}
