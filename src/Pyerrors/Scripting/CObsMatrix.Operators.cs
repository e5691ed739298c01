namespace Pyerrors;

public sealed partial class CObsMatrix
{
    /// <summary>The sum.</summary>
    public static CObsMatrix operator +(CObsMatrix left, CObsMatrix right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static CObsMatrix operator -(CObsMatrix left, CObsMatrix right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static CObsMatrix operator *(CObsMatrix left, CObsMatrix right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static CObsMatrix operator *(CObsMatrix left, Obs right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static CObsMatrix operator *(Obs left, CObsMatrix right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static CObsMatrix operator /(CObsMatrix left, Obs right) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static CObsMatrix operator -(CObsMatrix operand) =>
        (CObsMatrix)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
