using System.Numerics;

namespace Pyerrors;

public abstract partial class Quantity
{
    /// <summary>A complex number without an error.</summary>
    public static implicit operator Quantity(Complex value) => (CObs)value;

    /// <summary>A number without an error.</summary>
    public static implicit operator Quantity(double value) => Obs.FromNumber(value);

    /// <summary>A number without an error.</summary>
    public static implicit operator Quantity(int value) => Obs.FromNumber(value);

    /// <summary>The sum.</summary>
    public static Quantity operator +(Quantity left, Quantity right) => Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static Quantity operator -(Quantity left, Quantity right) =>
        Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product; for two matrices the matrix product.</summary>
    public static Quantity operator *(Quantity left, Quantity right) =>
        Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static Quantity operator /(Quantity left, Quantity right) => Arithmetic.Apply(Operation.Divide, left, right);
}
