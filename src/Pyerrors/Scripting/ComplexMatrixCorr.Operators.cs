namespace Pyerrors;

public sealed partial class ComplexMatrixCorr
{
    /// <summary>The sum.</summary>
    public static ComplexMatrixCorr operator +(ComplexMatrixCorr left, ComplexMatrixCorr right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static ComplexMatrixCorr operator -(ComplexMatrixCorr left, ComplexMatrixCorr right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static ComplexMatrixCorr operator *(ComplexMatrixCorr left, ComplexMatrixCorr right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ComplexMatrixCorr operator *(ComplexMatrixCorr left, Obs right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ComplexMatrixCorr operator *(Obs left, ComplexMatrixCorr right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static ComplexMatrixCorr operator /(ComplexMatrixCorr left, Obs right) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static ComplexMatrixCorr operator -(ComplexMatrixCorr operand) =>
        (ComplexMatrixCorr)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
