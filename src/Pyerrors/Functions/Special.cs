using static System.Math;
using static Pyerrors.Formulas.GammaFamily;
using Net = MathNet.Numerics.SpecialFunctions;

namespace Pyerrors.Formulas;

/// <summary>The special functions, defined as in SciPy.</summary>
internal static class Special
{
    public static readonly UnaryFunction Gamma = new(
        "gamma",
        GammaOf,
        (x, f) => f * Psi(0, x),
        (x, f) => f * (Pow(Psi(0, x), 2) + Psi(1, x))
    );
    public static readonly UnaryFunction LogGamma = new(
        "loggamma",
        LogGammaOf,
        (x, _) => Psi(0, x),
        (x, _) => Psi(1, x)
    );
    public static readonly UnaryFunction Digamma = new(
        "digamma",
        x => Psi(0, x),
        (x, _) => Psi(1, x),
        (x, _) => Psi(2, x)
    );
    public static readonly UnaryFunction GammaSign = new("gammasgn", SignOfGamma, (_, _) => 0, (_, _) => 0);

    // At the zeros of 1/Γ the derivatives follow from the reflection formula 1/Γ(x) = Γ(1−x) sin(πx)/π.
    public static readonly UnaryFunction ReciprocalGamma = new(
        "rgamma",
        x => IsPole(x) ? 0 : 1 / GammaOf(x),
        (x, f) => IsPole(x) ? GammaOf(1 - x) * double.CosPi(x) : -f * Psi(0, x),
        (x, f) =>
            IsPole(x) ? -2 * GammaOf(1 - x) * Psi(0, 1 - x) * double.CosPi(x) : f * (Pow(Psi(0, x), 2) - Psi(1, x))
    );

    public static readonly FunctionFamily Polygamma = new("polygamma", 2, 1, (k, a) => PolygammaOf(k, a[0], a[1]));
    public static readonly FunctionFamily MultiLogGamma = new(
        "multigammaln",
        2,
        0,
        (k, a) => MultiGamma(k, a[0], a[1])
    );
    public static readonly FunctionFamily LowerGamma = new(
        "gammainc",
        2,
        1,
        (k, a) => IncompleteGamma(k, a[0], a[1], upper: false)
    );
    public static readonly FunctionFamily UpperGamma = new(
        "gammaincc",
        2,
        1,
        (k, a) => IncompleteGamma(k, a[0], a[1], upper: true)
    );
    public static readonly FunctionFamily IncompleteBeta = new(
        "betainc",
        3,
        2,
        (k, a) => BetaRatio(k, a[0], a[1], a[2])
    );
    public static readonly BinaryFunction LogBeta = new(
        "betaln",
        LogBetaOf,
        (x, y, _) => LogBetaSlope(x, y),
        (x, y, _) => LogBetaCurvature(x, y)
    );

    public static readonly BinaryFunction Beta = new("beta", BetaOf, BetaSlope, BetaCurvature);

    public static readonly UnaryFunction Erf = new("erf", Net.Erf, (x, _) => Bell(x), (x, _) => -2 * x * Bell(x));
    public static readonly UnaryFunction Erfc = new("erfc", Net.Erfc, (x, _) => -Bell(x), (x, _) => 2 * x * Bell(x));
    public static readonly UnaryFunction ErfInverse = new(
        "erfinv",
        x => Abs(x) < 1 ? Net.ErfInv(x) : double.NaN,
        (_, f) => 1 / Bell(f),
        (_, f) => 2 * f / Pow(Bell(f), 2)
    );
    public static readonly UnaryFunction ErfcInverse = new(
        "erfcinv",
        x => x is > 0 and < 2 ? Net.ErfcInv(x) : double.NaN,
        (_, f) => -1 / Bell(f),
        (_, f) => 2 * f / Pow(Bell(f), 2)
    );
    public static readonly UnaryFunction Logit = new(
        "logit",
        x => Log(x / (1 - x)),
        (x, _) => 1 / (x * (1 - x)),
        (x, _) => ((2 * x) - 1) / Pow(x * (1 - x), 2)
    );
    public static readonly UnaryFunction Expit = new(
        "expit",
        Logistic,
        (x, f) => f * Logistic(-x),
        (x, f) => f * Logistic(-x) * (Logistic(-x) - f)
    );

    public static readonly BinaryFunction LogAddExp = new(
        "logsumexp",
        (x, y) => Max(x, y) + Net.Log1p(Exp(-Abs(x - y))),
        (x, y, _) => (Logistic(x - y), Logistic(y - x)),
        LogAddExpCurvature
    );

    public static readonly FunctionFamily BesselJ = new(
        "besselj",
        2,
        1,
        (k, a) => Bessel.Derivative(BesselKind.J, k, a[0], a[1])
    );
    public static readonly FunctionFamily BesselY = new(
        "bessely",
        2,
        1,
        (k, a) => Bessel.Derivative(BesselKind.Y, k, a[0], a[1])
    );
    public static readonly FunctionFamily BesselI = new(
        "besseli",
        2,
        1,
        (k, a) => Bessel.Derivative(BesselKind.I, k, a[0], a[1])
    );
    public static readonly FunctionFamily BesselK = new(
        "besselk",
        2,
        1,
        (k, a) => Bessel.Derivative(BesselKind.K, k, a[0], a[1])
    );
    public static readonly FunctionFamily BesselIScaled = new(
        "besselie",
        2,
        1,
        (k, a) => Bessel.ScaledIDerivative(k, a[0], a[1])
    );

    public static MathFunction[] All =>
        [
            Gamma,
            LogGamma,
            Digamma,
            GammaSign,
            ReciprocalGamma,
            Polygamma,
            MultiLogGamma,
            LowerGamma,
            UpperGamma,
            IncompleteBeta,
            LogBeta,
            Beta,
            Erf,
            Erfc,
            ErfInverse,
            ErfcInverse,
            Logit,
            Expit,
            LogAddExp,
            BesselJ,
            BesselY,
            BesselI,
            BesselK,
            BesselIScaled,
        ];

    private static double Bell(double x) => 2 / Sqrt(PI) * Exp(-x * x);

    private static double Logistic(double x) => 1 / (1 + Exp(-x));

    private static (double XX, double XY, double YY) LogAddExpCurvature(double x, double y, double value)
    {
        double curvature = Logistic(x - y) * Logistic(y - x);
        return (curvature, -curvature, curvature);
    }
}
