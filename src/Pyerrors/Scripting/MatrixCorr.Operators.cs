namespace Pyerrors;

public sealed partial class MatrixCorr
{
    /// <summary>The sum.</summary>
    public static MatrixCorr operator +(MatrixCorr left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static MatrixCorr operator +(MatrixCorr left, Obs right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static MatrixCorr operator +(Obs left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static MatrixCorr operator -(MatrixCorr left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static MatrixCorr operator -(MatrixCorr left, Obs right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static MatrixCorr operator -(Obs left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static MatrixCorr operator *(MatrixCorr left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static MatrixCorr operator *(MatrixCorr left, Obs right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static MatrixCorr operator *(Obs left, MatrixCorr right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static MatrixCorr operator /(MatrixCorr left, Obs right) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static MatrixCorr operator -(MatrixCorr operand) =>
        (MatrixCorr)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
