using System.Numerics;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>A complex observable: a real and an imaginary part, which may be correlated.</summary>
public sealed class CObs : Quantity, IFormattable
{
    /// <summary>Joins two parts, either of which may be a plain number.</summary>
    public CObs(Obs real, Obs imaginary)
        : this(real, imaginary, null) { }

    private CObs(Obs real, Obs imaginary, string? tag)
        : base(tag)
    {
        Real = Fault.NotNull(real, "The real part");
        Imaginary = Fault.NotNull(imaginary, "The imaginary part");
    }

    /// <summary>The real part.</summary>
    public Obs Real { get; }

    /// <summary>The imaginary part.</summary>
    public Obs Imaginary { get; }

    /// <summary>The central value.</summary>
    public Complex Value => new(Real.Value, Imaginary.Value);

    internal override IEnumerable<Obs> Observables => [Real, Imaginary];

    internal override string Noun => "a complex observable";

    /// <summary>A complex number without an error.</summary>
    public static explicit operator CObs(Complex value) => new(value.Real, value.Imaginary);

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

    /// <summary>The complex conjugate.</summary>
    public CObs Conjugate() => new(Real, -Imaginary);

    /// <summary>The modulus.</summary>
    public Obs Abs() => Elementary.Length.Apply(Real, Imaginary);

    /// <summary>The phase, from −π to π.</summary>
    public Obs Phase() => Imaginary.Atan2(Real);

    /// <summary>Whether both parts are zero; see <see cref="Obs.IsZero"/>.</summary>
    public bool IsZero(double tolerance = 1e-10) => Real.IsZero(tolerance) && Imaginary.IsZero(tolerance);

    /// <summary>Whether both parts are within <paramref name="sigma"/> errors of zero.</summary>
    public bool IsZeroWithinError(double sigma = 1) =>
        Real.IsZeroWithinError(sigma) && Imaginary.IsZeroWithinError(sigma);

    /// <summary>The same observable with another description.</summary>
    public CObs WithTag(string? tag) => new(Real, Imaginary, tag);

    /// <summary>Both parts with their errors, as in <c>1.995(26)+1.008(10)i</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc cref="Obs.ToString(string?, IFormatProvider?)"/>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"{Real.ToString(format, formatProvider)}{Imaginary.ToString("+" + format?.TrimStart('+', ' '), formatProvider)}i";

    /// <summary>The complex observable, matrix or correlator with these parts, each of which keeps its own sources. An observable is the same everywhere.</summary>
    public static Quantity Join(Quantity real, Quantity imaginary) =>
        (Fault.NotNull(real, "The real part"), Fault.NotNull(imaginary, "The imaginary part")) switch
        {
            (Obs x, Obs y) => new CObs(x, y),
            (ObsMatrix x, ObsMatrix y) => new CObsMatrix(x, y),
            (ObsMatrix x, Obs y) => new CObsMatrix(x, x.TryMap((_, _) => y)!),
            (Obs x, ObsMatrix y) => new CObsMatrix(y.TryMap((_, _) => x)!, y),
            (Obs or Corr, Obs or Corr) => SliceArithmetic.Zip(real, imaginary, Join, "The complex correlator"),
            _ => throw Fault.Argument(
                "WrongInput",
                $"The parts must be real observables, matrices or correlators, but are {real.Noun} and {imaginary.Noun}."
            ),
        };

    internal static CObs From(Quantity scalar) => scalar as CObs ?? new((Obs)scalar, 0);

    /// <summary>A holomorphic function: δf = Σₖ (∂f/∂zₖ) δzₖ with complex derivatives. Null where anything is not finite.</summary>
    internal static CObs? TryDerive(Complex value, ReadOnlySpan<Complex> gradient, ReadOnlySpan<CObs> inputs)
    {
        var parts = new Obs[2 * inputs.Length];
        double[] real = new double[parts.Length],
            imaginary = new double[parts.Length];
        for (int k = 0; k < inputs.Length; k++)
        {
            (parts[2 * k], parts[(2 * k) + 1]) = (inputs[k].Real, inputs[k].Imaginary);
            (real[2 * k], real[(2 * k) + 1]) = (gradient[k].Real, -gradient[k].Imaginary);
            (imaginary[2 * k], imaginary[(2 * k) + 1]) = (gradient[k].Imaginary, gradient[k].Real);
        }

        return
            Propagation.TryDerive(value.Real, real, parts) is { } x
            && Propagation.TryDerive(value.Imaginary, imaginary, parts) is { } y
            ? new(x, y)
            : null;
    }

    internal static CObs? TryApply(Operation operation, CObs a, CObs b) =>
        operation switch
        {
            Operation.Multiply when !b.IsPlainReal && !a.IsPlainReal => TryDerive(
                a.Value * b.Value,
                [b.Value, a.Value],
                [a, b]
            ),
            Operation.Divide when !b.IsPlainReal => TryDerive(
                a.Value / b.Value,
                [1 / b.Value, -(a.Value / b.Value) / b.Value],
                [a, b]
            ),

            // Part by part, so that a part does not take on the configurations of the other.
            Operation.Multiply when !b.IsPlainReal => TryApply(operation, b, a),
            Operation.Multiply or Operation.Divide => TryJoin(
                Arithmetic.TryApply(operation, a.Real, b.Real),
                Arithmetic.TryApply(operation, a.Imaginary, b.Real)
            ),
            _ => TryJoin(
                Arithmetic.TryApply(operation, a.Real, b.Real),
                Arithmetic.TryApply(operation, a.Imaginary, b.Imaginary)
            ),
        };

    internal override Quantity Select(Func<Obs, Obs> replace) => new CObs(replace(Real), replace(Imaginary), Tag);

    private bool IsPlainReal => Imaginary is { Value: 0, Data.Length: 0 };

    private static CObs? TryJoin(Obs? real, Obs? imaginary) =>
        real is null || imaginary is null ? null : new(real, imaginary);
}
