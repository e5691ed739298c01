using System.Numerics;

namespace Pyerrors;

/// <summary>
/// Anything made of observables: a number, a matrix, a correlator or a fit. All are immutable, and safe to share between threads.
/// </summary>
/// <remarks>
/// The operators here combine any two kinds, whichever stands on the left, which is where PowerShell looks for an operator.
/// Each kind also has operators of its own with exact result types.
/// </remarks>
public abstract partial class Quantity
{
    private protected Quantity(string? tag) => Tag = tag;

    /// <summary>A description. Derived quantities do not inherit it.</summary>
    public string? Tag { get; }

    /// <summary>Every observable in it, without the undefined slices.</summary>
    internal abstract IEnumerable<Obs> Observables { get; }

    /// <summary>What to call it in a message, such as "a correlator".</summary>
    internal abstract string Noun { get; }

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

    /// <summary>The same structure and tag, with every observable replaced.</summary>
    internal abstract Quantity Select(Func<Obs, Obs> replace);
}
