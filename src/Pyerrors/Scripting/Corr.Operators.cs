namespace Pyerrors;

public sealed partial class Corr
{
    /// <summary>The sum.</summary>
    public static Corr operator +(Corr left, Corr right) => (Corr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static Corr operator +(Corr left, Obs right) => (Corr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static Corr operator +(Obs left, Corr right) => (Corr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static Corr operator -(Corr left, Corr right) => (Corr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static Corr operator -(Corr left, Obs right) => (Corr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static Corr operator -(Obs left, Corr right) => (Corr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static Corr operator *(Corr left, Corr right) => (Corr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static Corr operator *(Corr left, Obs right) => (Corr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static Corr operator *(Obs left, Corr right) => (Corr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static Corr operator /(Corr left, Corr right) => (Corr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The quotient.</summary>
    public static Corr operator /(Corr left, Obs right) => (Corr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The quotient.</summary>
    public static Corr operator /(Obs left, Corr right) => (Corr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static Corr operator -(Corr operand) =>
        (Corr)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
