using System.Numerics;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>A complex observable: a real and an imaginary part, which may be correlated.</summary>
public sealed partial class CObs : Quantity, IFormattable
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

    /// <summary>Whether the imaginary part is the plain number 0.</summary>
    internal bool IsPlainReal => Imaginary.Value == 0 && Imaginary.Data.Length == 0;

    internal override IEnumerable<Obs> Observables => [Real, Imaginary];

    internal override string Noun => "a complex observable";

    /// <summary>A complex number without an error.</summary>
    public static explicit operator CObs(Complex value) => new(value.Real, value.Imaginary);

    /// <summary>The complex conjugate.</summary>
    public CObs Conjugate() => new(Real, -Imaginary);

    /// <summary>The modulus.</summary>
    public Obs Abs() => Elementary.Length.Apply(Real, Imaginary);

    /// <summary>The phase, from −π to π.</summary>
    public Obs Phase()
    {
        // The derivatives are the parts of 1/z, whose division does not square the modulus and so cannot overflow.
        Complex reciprocal = Value == 0 ? Complex.NaN : 1 / Value;
        return Propagation.TryDerive(Value.Phase, [reciprocal.Imaginary, reciprocal.Real], [Real, Imaginary])
            ?? throw Fault.Numerical("NotFinite", $"The phase of {this} has no finite derivative, and so no error.");
    }

    /// <summary>Whether both parts are only the rounding of a zero; see <see cref="Obs.IsZero()"/>.</summary>
    public bool IsZero() => Real.IsZero() && Imaginary.IsZero();

    /// <summary>Whether both parts are zero; see <see cref="Obs.IsZero(double)"/>.</summary>
    public bool IsZero(double tolerance = 1e-10) => Real.IsZero(tolerance) && Imaginary.IsZero(tolerance);

    /// <summary>Whether both parts are within <paramref name="sigma"/> errors of zero.</summary>
    public bool IsZeroWithinError(double sigma = 1) =>
        Real.IsZeroWithinError(sigma) && Imaginary.IsZeroWithinError(sigma);

    /// <summary>The same observable with another description.</summary>
    public CObs WithTag(string? tag) => new(Real, Imaginary, tag);

    /// <summary>Both parts with their errors, as in <c>1.995(26)+1.008(10)i</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc cref="Obs.ToString(string?, IFormatProvider?)"/>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        string withSign = "+" + format?.TrimStart('+', ' ');
        return $"{Real.ToString(format, formatProvider)}{Imaginary.ToString(withSign, formatProvider)}i";
    }

    internal static CObs From(Quantity scalar) => scalar as CObs ?? new((Obs)scalar, 0);

    /// <summary>
    /// A holomorphic function: δf = Σₖ (∂f/∂zₖ) δzₖ with complex derivatives. Null where anything is not finite.
    /// </summary>
    internal static CObs? TryDerive(Complex value, ReadOnlySpan<Complex> gradient, ReadOnlySpan<CObs> inputs)
    {
        var parts = new Obs[2 * inputs.Length];
        double[] ofReal = new double[parts.Length];
        double[] ofImaginary = new double[parts.Length];
        for (int k = 0; k < inputs.Length; k++)
        {
            int x = 2 * k;
            int y = x + 1;
            parts[x] = inputs[k].Real;
            parts[y] = inputs[k].Imaginary;
            ofReal[x] = gradient[k].Real;
            ofReal[y] = -gradient[k].Imaginary;
            ofImaginary[x] = gradient[k].Imaginary;
            ofImaginary[y] = gradient[k].Real;
        }

        return TryJoin(
            Propagation.TryDerive(value.Real, ofReal, parts),
            Propagation.TryDerive(value.Imaginary, ofImaginary, parts)
        );
    }

    /// <summary>Null if either part is.</summary>
    internal static CObs? TryJoin(Obs? real, Obs? imaginary) =>
        real is null || imaginary is null ? null : new(real, imaginary);

    internal override Quantity Select(Func<Obs, Obs> replace) => new CObs(replace(Real), replace(Imaginary), Tag);
}
