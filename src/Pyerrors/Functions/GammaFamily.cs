using static System.Math;
using Net = MathNet.Numerics.SpecialFunctions;

namespace Pyerrors.Formulas;

/// <summary>The gamma function and its relatives, NaN where undefined. Equation numbers are the DLMF's.</summary>
internal static class GammaFamily
{
    /// <summary>The largest order or dimension, which bounds the length of the sums.</summary>
    private const int MaxCount = 1000;

    /// <summary>The recurrence of ψ takes a step for each unit below zero, so it is not run from lower down.</summary>
    private const double LowestForRecurrence = -1e6;

    /// <summary>From this much above the order, the terms in <see cref="Bernoulli"/> give all digits.</summary>
    private const int AsymptoticMargin = 20;

    /// <summary>MathNet takes an x below 1e-15 for zero. Below this, the first term of series 8.7.1 is exact.</summary>
    private const double TinyArgument = 1e-14;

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

    public static bool IsPole(double x) => x <= 0 && double.IsInteger(x);

    public static double GammaOf(double x) => IsPole(x) ? double.NaN : Net.Gamma(x);

    public static double SignOfGamma(double x)
    {
        if (IsPole(x) || double.IsNaN(x))
        {
            return double.NaN;
        }

        return x > 0 || double.SinPi(x) > 0 ? 1 : -1;
    }

    public static double LogGammaOf(double x) =>
        x > 0 ? Net.GammaLn(x) : Log(PI / Abs(double.SinPi(x))) - Net.GammaLn(1 - x);

    /// <summary>A derivative of ψ⁽ⁿ⁾, for an order n that comes from a formula and may be anything.</summary>
    public static double PolygammaOf(int derivative, double order, double x) =>
        IsCount(order) ? Psi((int)order + derivative, x) : double.NaN;

    /// <summary>
    /// ψ⁽ⁿ⁾(x), which MathNet lacks: the recurrence 5.15.5 up to large x, then the series 5.15.9. Good to about 1e-14.
    /// </summary>
    public static double Psi(int n, double x)
    {
        if (IsPole(x) || !(x > LowestForRecurrence))
        {
            return double.NaN;
        }

        double sum = 0;
        for (; x < AsymptoticMargin + n; x++)
        {
            sum += Pow(x, -n - 1);
        }

        double leading = n == 0 ? -Log(x) : Pow(x, -n) / n;
        double sign = n % 2 == 0 ? -1 : 1;
        return sign * Net.Factorial(n) * (sum + leading + PsiTail(n, x));
    }

    /// <summary>A derivative of the logarithm of the multivariate gamma function.</summary>
    public static double MultiGamma(int derivative, double x, double dimension)
    {
        if (!IsCount(dimension) || x <= (dimension - 1) / 2)
        {
            return double.NaN;
        }

        IEnumerable<double> arguments = Enumerable.Range(0, (int)dimension).Select(j => x - (j / 2.0));
        return derivative == 0
            ? (dimension * (dimension - 1) / 4 * Log(PI)) + arguments.Sum(LogGammaOf)
            : arguments.Sum(argument => Psi(derivative - 1, argument));
    }

    /// <summary>A derivative of the regularised incomplete gamma function P(a, x), or of Q = 1 − P.</summary>
    public static double IncompleteGamma(int derivative, double a, double x, bool upper)
    {
        if (!(a > 0 && x >= 0 && double.IsFinite(x)))
        {
            return double.NaN;
        }

        if (derivative == 0 && x < TinyArgument)
        {
            double lower = Exp((a * Log(x)) - Net.GammaLn(a + 1));
            return upper ? 1 - lower : lower;
        }

        if (derivative == 0)
        {
            return upper ? Net.GammaUpperRegularized(a, x) : Net.GammaLowerRegularized(a, x);
        }

        double logPower = a == 1 ? 0 : (a - 1) * Log(x);
        double density = Exp(logPower - x - Net.GammaLn(a));
        double slope = upper ? -density : density;
        return derivative == 1 ? slope : slope * (((a - 1) / x) - 1);
    }

    public static double BetaOf(double x, double y) =>
        SignOfGamma(x) * SignOfGamma(y) * SignOfGamma(x + y) * Exp(LogBetaOf(x, y));

    public static (double X, double Y) BetaSlope(double x, double y, double beta)
    {
        (double byX, double byY) = LogBetaSlope(x, y);
        return (beta * byX, beta * byY);
    }

    public static (double XX, double XY, double YY) BetaCurvature(double x, double y, double beta)
    {
        (double byX, double byY) = LogBetaSlope(x, y);
        (double xx, double xy, double yy) = LogBetaCurvature(x, y);
        return (beta * (xx + (byX * byX)), beta * (xy + (byX * byY)), beta * (yy + (byY * byY)));
    }

    public static double LogBetaOf(double x, double y) => LogGammaOf(Min(x, y)) + LogGammaDrop(Max(x, y), Min(x, y));

    public static (double X, double Y) LogBetaSlope(double x, double y) => (PsiDrop(0, x, y), PsiDrop(0, y, x));

    public static (double XX, double XY, double YY) LogBetaCurvature(double x, double y) =>
        (PsiDrop(1, x, y), -Psi(1, x + y), PsiDrop(1, y, x));

    /// <summary>A derivative of the regularised incomplete beta function.</summary>
    public static double BetaRatio(int derivative, double a, double b, double x)
    {
        if (!(a > 0 && b > 0 && x is >= 0 and <= 1))
        {
            return double.NaN;
        }

        double density = Exp(((a - 1) * Log(x)) + ((b - 1) * Log(1 - x)) - LogBetaOf(a, b));
        return derivative switch
        {
            0 => Net.BetaRegularized(a, b, x),
            1 => density,
            _ => density * (((a - 1) / x) - ((b - 1) / (1 - x))),
        };
    }

    /// <summary>The series 5.15.9 without its first term, its sign and n!.</summary>
    private static double PsiTail(int n, double x)
    {
        double power = Pow(x, -n);
        double sum = power / (2 * x);
        double factor = power / (x * x) * (n + 1) / 2;
        for (int k = 1; k <= Bernoulli.Length; k++)
        {
            sum += Bernoulli[k - 1] * factor;
            factor *= ((2.0 * k) + n) * ((2.0 * k) + n + 1) / (((2.0 * k) + 1) * ((2.0 * k) + 2) * x * x);
        }

        return sum;
    }

    /// <summary>The sum in Stirling's series 5.11.1.</summary>
    private static double StirlingTail(double x)
    {
        double sum = 0;
        for (int k = 1; k <= Bernoulli.Length; k++)
        {
            sum += Bernoulli[k - 1] / (2 * k * ((2 * k) - 1)) * Pow(x, 1 - (2 * k));
        }

        return sum;
    }

    /// <summary>ln Γ(x) − ln Γ(x + y). For a large x the two nearly cancel, so their series are subtracted.</summary>
    private static double LogGammaDrop(double x, double y)
    {
        if (Min(x, x + y) < AsymptoticMargin)
        {
            return LogGammaOf(x) - LogGammaOf(x + y);
        }

        double leading = y - ((x - 0.5) * Net.Log1p(y / x)) - (y * Log(x + y));
        return leading + (StirlingTail(x) - StirlingTail(x + y));
    }

    /// <summary>ψ⁽ⁿ⁾(x) − ψ⁽ⁿ⁾(x + y) for n = 0 or 1, in the same way.</summary>
    private static double PsiDrop(int n, double x, double y)
    {
        if (Min(x, x + y) < AsymptoticMargin + n)
        {
            return Psi(n, x) - Psi(n, x + y);
        }

        double tails = PsiTail(n, x) - PsiTail(n, x + y);
        return n == 0 ? -Net.Log1p(y / x) - tails : (y / x / (x + y)) + tails;
    }

    private static bool IsCount(double x) => x is >= 0 and <= MaxCount && double.IsInteger(x);
}
