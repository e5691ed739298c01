namespace Pyerrors;

public sealed partial class ObsMatrix
{
    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static ObsMatrix operator /(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static ObsMatrix operator -(ObsMatrix operand) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));
}
