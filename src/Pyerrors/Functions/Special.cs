using static System.Math;
using Net = MathNet.Numerics.SpecialFunctions;

namespace Pyerrors.Formulas;

/// <summary>The special functions, defined as in SciPy. Equation numbers are those of the DLMF.</summary>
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

    public static readonly FunctionFamily Polygamma = new(
        "polygamma",
        2,
        1,
        (k, a) => IsCount(a[0]) ? Psi((int)a[0] + k, a[1]) : double.NaN
    );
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

    public static readonly BinaryFunction Beta = new(
        "beta",
        (x, y) => SignOfGamma(x) * SignOfGamma(y) * SignOfGamma(x + y) * Exp(LogBetaOf(x, y)),
        (x, y, f) => (f * LogBetaSlope(x, y).X, f * LogBetaSlope(x, y).Y),
        (x, y, f) =>
            (LogBetaSlope(x, y), LogBetaCurvature(x, y)) is var (g, h)
                ? (f * (h.XX + (g.X * g.X)), f * (h.XY + (g.X * g.Y)), f * (h.YY + (g.Y * g.Y)))
                : default
    );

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
        (x, y) => Max(x, y) + Log(1 + Exp(-Abs(x - y))),
        (x, y, _) => (Logistic(x - y), Logistic(y - x)),
        (x, y, _) => Logistic(x - y) * Logistic(y - x) is var c ? (c, -c, c) : default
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

    /// <summary>B₂, B₄, … for the asymptotic series of the polygamma functions.</summary>
    private static readonly double[] Bernoulli =
    [
        1.0 / 6,
        -1.0 / 30,
        1.0 / 42,
        -1.0 / 30,
        5.0 / 66,
        -691.0 / 2730,
        7.0 / 6,
        -3617.0 / 510,
    ];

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

    private static bool IsPole(double x) => x <= 0 && double.IsInteger(x);

    private static bool IsCount(double x) => x is >= 0 and <= 1000 && double.IsInteger(x);

    private static double GammaOf(double x) => IsPole(x) ? double.NaN : Net.Gamma(x);

    private static double SignOfGamma(double x) =>
        IsPole(x) || double.IsNaN(x) ? double.NaN
        : x > 0 || double.SinPi(x) > 0 ? 1
        : -1;

    private static double LogGammaOf(double x) =>
        x > 0 ? Net.GammaLn(x) : Log(PI / Abs(double.SinPi(x))) - Net.GammaLn(1 - x);

    private static double LogBetaOf(double x, double y) => LogGammaOf(x) + LogGammaOf(y) - LogGammaOf(x + y);

    private static (double X, double Y) LogBetaSlope(double x, double y) =>
        (Psi(0, x) - Psi(0, x + y), Psi(0, y) - Psi(0, x + y));

    private static (double XX, double XY, double YY) LogBetaCurvature(double x, double y) =>
        (Psi(1, x) - Psi(1, x + y), -Psi(1, x + y), Psi(1, y) - Psi(1, x + y));

    private static double Bell(double x) => 2 / Sqrt(PI) * Exp(-x * x);

    private static double Logistic(double x) => 1 / (1 + Exp(-x));

    /// <summary>ψ⁽ⁿ⁾(x), which MathNet lacks: the recurrence 5.15.5 up to large x, then the series 5.15.9. Good to about 1e-14.</summary>
    private static double Psi(int n, double x)
    {
        if (IsPole(x) || !(x > -1e6))
        {
            return double.NaN;
        }

        double sum = 0;
        for (; x < 20 + n; x++)
        {
            sum += Pow(x, -n - 1);
        }

        double power = Pow(x, -n),
            factor = power / (x * x) * (n + 1) / 2;
        sum += (n == 0 ? -Log(x) : power / n) + (power / (2 * x));
        for (int k = 1; k <= Bernoulli.Length; k++)
        {
            sum += Bernoulli[k - 1] * factor;
            factor *= ((2.0 * k) + n) * ((2.0 * k) + n + 1) / (((2.0 * k) + 1) * ((2.0 * k) + 2) * x * x);
        }

        return (n % 2 == 0 ? -1 : 1) * Net.Factorial(n) * sum;
    }

    private static double MultiGamma(int order, double x, double dimension) =>
        !IsCount(dimension) || x <= (dimension - 1) / 2
            ? double.NaN
            : (order == 0 ? dimension * (dimension - 1) / 4 * Log(PI) : 0)
                + Enumerable
                    .Range(0, (int)dimension)
                    .Sum(j => order == 0 ? LogGammaOf(x - (j / 2.0)) : Psi(order - 1, x - (j / 2.0)));

    private static double IncompleteGamma(int order, double a, double x, bool upper)
    {
        if (!(a > 0 && x >= 0 && double.IsFinite(x)))
        {
            return double.NaN;
        }

        double density = (upper ? -1 : 1) * Exp((a == 1 ? 0 : (a - 1) * Log(x)) - x - Net.GammaLn(a));
        return order switch
        {
            // MathNet takes an x below 1e-15 for zero; there the first term of the series 8.7.1 is exact.
            0 when x < 1e-14 => Exp((a * Log(x)) - Net.GammaLn(a + 1)) is var lower && upper ? 1 - lower : lower,
            0 => upper ? Net.GammaUpperRegularized(a, x) : Net.GammaLowerRegularized(a, x),
            1 => density,
            _ => density * (((a - 1) / x) - 1),
        };
    }

    private static double BetaRatio(int order, double a, double b, double x)
    {
        if (!(a > 0 && b > 0 && x is >= 0 and <= 1))
        {
            return double.NaN;
        }

        double density = Exp(((a - 1) * Log(x)) + ((b - 1) * Log(1 - x)) - LogBetaOf(a, b));
        return order switch
        {
            0 => Net.BetaRegularized(a, b, x),
            1 => density,
            _ => density * (((a - 1) / x) - ((b - 1) / (1 - x))),
        };
    }
}
