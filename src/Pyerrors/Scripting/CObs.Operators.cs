namespace Pyerrors;

public sealed partial class CObs
{
    /// <summary>The sum.</summary>
    public static CObs operator +(CObs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static CObs operator +(CObs left, Obs right) => (CObs)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static CObs operator +(Obs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static CObs operator -(CObs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static CObs operator -(CObs left, Obs right) => (CObs)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static CObs operator -(Obs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static CObs operator *(CObs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static CObs operator *(CObs left, Obs right) => (CObs)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static CObs operator *(Obs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static CObs operator /(CObs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The quotient.</summary>
    public static CObs operator /(CObs left, Obs right) => (CObs)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The quotient.</summary>
    public static CObs operator /(Obs left, CObs right) => (CObs)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static CObs operator -(CObs operand) =>
        (CObs)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));

    /// <summary>
    /// The complex observable, matrix or correlator with these parts, each of which keeps its own sources. Where one
    /// part is a single observable, it serves for every entry or slice.
    /// </summary>
    public static Quantity Join(Quantity real, Quantity imaginary) =>
        (Fault.NotNull(real, "The real part"), Fault.NotNull(imaginary, "The imaginary part")) switch
        {
            (Obs x, Obs y) => new CObs(x, y),
            (ObsMatrix x, ObsMatrix y) => new CObsMatrix(x, y),
            (ObsMatrix x, Obs y) => new CObsMatrix(x, ObsMatrix.Filled(x.Rows, x.Columns, y)),
            (Obs x, ObsMatrix y) => new CObsMatrix(ObsMatrix.Filled(y.Rows, y.Columns, x), y),
            (Obs or Corr, Obs or Corr) or (Obs or ObsMatrix or MatrixCorr, Obs or ObsMatrix or MatrixCorr) =>
                SliceArithmetic.Zip(real, imaginary, Join, "The complex correlator"),
            _ => throw Fault.Argument(
                "WrongInput",
                $"The parts must be real observables, matrices or correlators, "
                    + $"but are {real.Noun} and {imaginary.Noun}."
            ),
        };
}
