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

    /// <summary>The product entry by entry with a two-dimensional array or a list of rows of real entries.</summary>
    public ObsMatrix ElementwiseProduct(System.Collections.IList rows) =>
        ElementwiseProduct(
            ArrayOperands.AsMatrix(Fault.NotNull(rows)) as ObsMatrix
                ?? throw Fault.Argument("WrongInput", $"The factor must be a real matrix, or a list of its rows.")
        );
}
