namespace Pyerrors;

public sealed partial class ComplexCorr
{
    /// <summary>The sum.</summary>
    public static ComplexCorr operator +(ComplexCorr left, ComplexCorr right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static ComplexCorr operator -(ComplexCorr left, ComplexCorr right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static ComplexCorr operator *(ComplexCorr left, ComplexCorr right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ComplexCorr operator *(ComplexCorr left, Obs right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ComplexCorr operator *(Obs left, ComplexCorr right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static ComplexCorr operator /(ComplexCorr left, ComplexCorr right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The quotient.</summary>
    public static ComplexCorr operator /(ComplexCorr left, Obs right) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static ComplexCorr operator -(ComplexCorr operand) =>
        (ComplexCorr)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
