using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>
/// The functions of a real observable, which a correlator applies to each of its entries. Where one has no finite
/// value or derivative, an observable throws <see cref="PyerrorsException"/> and a correlator gets an undefined slice.
/// </summary>
/// <typeparam name="TSelf">The type of the results.</typeparam>
public abstract class RealQuantity<TSelf> : Quantity
    where TSelf : RealQuantity<TSelf>
{
    private protected RealQuantity(string? tag)
        : base(tag) { }

    /// <summary>The absolute value.</summary>
    public TSelf Abs() => Map(Elementary.Absolute);

    /// <summary>The square root.</summary>
    public TSelf Sqrt() => Map(Elementary.SquareRoot);

    /// <summary>The cube root.</summary>
    public TSelf Cbrt() => Map(Elementary.CubeRoot);

    /// <summary>The exponential function.</summary>
    public TSelf Exp() => Map(Elementary.Exponential);

    /// <summary>The natural logarithm.</summary>
    public TSelf Log() => Map(Elementary.Logarithm);

    /// <summary>The logarithm to base 2.</summary>
    public TSelf Log2() => Map(Elementary.Logarithm2);

    /// <summary>The logarithm to base 10.</summary>
    public TSelf Log10() => Map(Elementary.Logarithm10);

    /// <summary>The sine.</summary>
    public TSelf Sin() => Map(Elementary.Sine);

    /// <summary>The cosine.</summary>
    public TSelf Cos() => Map(Elementary.Cosine);

    /// <summary>The tangent.</summary>
    public TSelf Tan() => Map(Elementary.Tangent);

    /// <summary>The inverse sine.</summary>
    public TSelf Asin() => Map(Elementary.ArcSine);

    /// <summary>The inverse cosine.</summary>
    public TSelf Acos() => Map(Elementary.ArcCosine);

    /// <summary>The inverse tangent.</summary>
    public TSelf Atan() => Map(Elementary.ArcTangent);

    /// <summary>The hyperbolic sine.</summary>
    public TSelf Sinh() => Map(Elementary.HyperbolicSine);

    /// <summary>The hyperbolic cosine.</summary>
    public TSelf Cosh() => Map(Elementary.HyperbolicCosine);

    /// <summary>The hyperbolic tangent.</summary>
    public TSelf Tanh() => Map(Elementary.HyperbolicTangent);

    /// <summary>The inverse hyperbolic sine.</summary>
    public TSelf Asinh() => Map(Elementary.AreaSine);

    /// <summary>The inverse hyperbolic cosine.</summary>
    public TSelf Acosh() => Map(Elementary.AreaCosine);

    /// <summary>The inverse hyperbolic tangent.</summary>
    public TSelf Atanh() => Map(Elementary.AreaTangent);

    /// <summary>This to a power.</summary>
    public TSelf Pow(Obs exponent) => Map(Elementary.Power, x => [x, exponent]);

    /// <summary>The angle of the point (<paramref name="x"/>, this).</summary>
    public TSelf Atan2(Obs x) => Map(Elementary.Angle, y => [y, x]);

    /// <summary>The gamma function.</summary>
    public TSelf Gamma() => Map(Special.Gamma);

    /// <summary>The logarithm of the absolute value of the gamma function.</summary>
    public TSelf LogGamma() => Map(Special.LogGamma);

    /// <summary>One over the gamma function, which is finite everywhere.</summary>
    public TSelf ReciprocalGamma() => Map(Special.ReciprocalGamma);

    /// <summary>The sign of the gamma function.</summary>
    public TSelf GammaSign() => Map(Special.GammaSign);

    /// <summary>The logarithmic derivative of the gamma function.</summary>
    public TSelf Digamma() => Map(Special.Digamma);

    /// <summary>The error function.</summary>
    public TSelf Erf() => Map(Special.Erf);

    /// <summary>One minus the error function.</summary>
    public TSelf Erfc() => Map(Special.Erfc);

    /// <summary>The inverse of <see cref="Erf"/>.</summary>
    public TSelf ErfInv() => Map(Special.ErfInverse);

    /// <summary>The inverse of <see cref="Erfc"/>.</summary>
    public TSelf ErfcInv() => Map(Special.ErfcInverse);

    /// <summary>log(x / (1 − x)).</summary>
    public TSelf Logit() => Map(Special.Logit);

    /// <summary>1 / (1 + exp(−x)).</summary>
    public TSelf Expit() => Map(Special.Expit);

    /// <summary>A derivative of <see cref="Digamma"/>.</summary>
    public TSelf Polygamma(int order) => Map(Special.Polygamma, x => [order, x]);

    /// <summary>The logarithm of the multivariate gamma function.</summary>
    public TSelf MultiLogGamma(int dimension) => Map(Special.MultiLogGamma, x => [x, dimension]);

    /// <summary>The regularised lower incomplete gamma function P(a, this).</summary>
    public TSelf GammaInc(double a) => Map(Special.LowerGamma, x => [a, x]);

    /// <summary>The regularised upper incomplete gamma function Q(a, this).</summary>
    public TSelf GammaIncC(double a) => Map(Special.UpperGamma, x => [a, x]);

    /// <summary>The beta function B(this, b).</summary>
    public TSelf Beta(Obs b) => Map(Special.Beta, x => [x, b]);

    /// <summary>The logarithm of the absolute value of <see cref="Beta"/>.</summary>
    public TSelf LogBeta(Obs b) => Map(Special.LogBeta, x => [x, b]);

    /// <summary>The regularised incomplete beta function I(a, b) at this.</summary>
    public TSelf BetaInc(double a, double b) => Map(Special.IncompleteBeta, x => [a, b, x]);

    /// <summary>log(exp(this) + exp(other)), without overflow.</summary>
    public TSelf LogSumExp(Obs other) => Map(Special.LogAddExp, x => [x, other]);

    /// <summary>The Bessel function of the first kind.</summary>
    public TSelf BesselJ(double order) => Map(Special.BesselJ, x => [order, x]);

    /// <summary>The Bessel function of the second kind.</summary>
    public TSelf BesselY(double order) => Map(Special.BesselY, x => [order, x]);

    /// <summary>The modified Bessel function of the first kind.</summary>
    public TSelf BesselI(double order) => Map(Special.BesselI, x => [order, x]);

    /// <summary><see cref="BesselI"/> times exp(−|x|).</summary>
    public TSelf BesselIScaled(double order) => Map(Special.BesselIScaled, x => [order, x]);

    /// <summary>The modified Bessel function of the second kind.</summary>
    public TSelf BesselK(double order) => Map(Special.BesselK, x => [order, x]);

    /// <param name="function">The function.</param>
    /// <param name="arguments">Gives its arguments for one entry.</param>
    private protected abstract TSelf Map(MathFunction function, Func<Obs, Obs[]> arguments);

    private TSelf Map(UnaryFunction function) => Map(function, x => [x]);
}
