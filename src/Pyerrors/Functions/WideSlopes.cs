using static System.Math;

namespace Pyerrors.Formulas;

/// <summary>
/// The derivatives that can leave the range of a double while the function stays inside it. Most are those of a
/// function that goes as a power of x, whose slope is about f/x.
/// </summary>
internal static class WideSlopes
{
    /// <summary>Below this, and above its inverse, a function is its leading power to all digits.</summary>
    private const double Tiny = 1e-17;

    /// <summary>As <see cref="MathFunction.Gradient"/>, at any size.</summary>
    public static void WideGradient(this MathFunction function, ReadOnlySpan<double> x, double f, Span<Wide> gradient)
    {
        Span<double> plain = stackalloc double[gradient.Length];
        function.Gradient(x, f, plain);
        for (int k = 0; k < plain.Length; k++)
        {
            bool mayBeOutOfRange = !double.IsNormal(plain[k]) && double.IsFinite(f) && function.IsDifferentiable(k);
            gradient[k] = (mayBeOutOfRange ? Slope(function.Name, x, f, k) : null) ?? plain[k];
        }
    }

    /// <summary>The derivative by argument k; null where the plain one is right.</summary>
    private static Wide? Slope(string function, ReadOnlySpan<double> arguments, Wide f, int k)
    {
        double x = arguments[0];
        double y = arguments[^1];
        Wide one = 1;
        return function switch
        {
            "/" => k == 0 ? one / y : -f / y,
            "pow" when k == 0 && x != 0 && !f.IsZero => f * y / x,
            "pow" when k == 1 && x > 0 => f * Log(x),
            "log" => one / x,
            "log2" => one / x / Log(2),
            "log10" => one / x / Log(10),
            "atan" => one / double.Hypot(x, 1) / double.Hypot(x, 1),
            "atan2" => one * (k == 0 ? y : -x) / double.Hypot(x, y) / double.Hypot(x, y),
            "hypot" => arguments[k] / f,
            "gamma" => f * GammaFamily.Psi(0, x),
            "beta" => f * (k == 0 ? GammaFamily.LogBetaSlope(x, y).X : GammaFamily.LogBetaSlope(x, y).Y),
            "digamma" when Abs(x) < Tiny => -f / x,
            "polygamma" when Abs(y) < Tiny => -f * (x + 1) / y,
            "polygamma" when y > 1 / Tiny && x > 0 => -f * x / y,
            "besselj" or "besseli" or "besselie" when y != 0 && Abs(y) < Tiny && x != 0 => f * LeadingOrder(x) / y,
            "bessely" or "besselk" when y < Tiny && x != 0 => f * SingularOrder(function, x) / y,
            _ => null,
        };
    }

    /// <summary>The power of x at which J and I begin (DLMF 10.7.3, 10.4.1).</summary>
    private static double LeadingOrder(double order) => double.IsInteger(order) ? Abs(order) : order;

    /// <summary>The same for Y and K. Y of order −½, −3/2, … is a J, and has no pole (DLMF 10.7.4 to 10.7.6).</summary>
    private static double SingularOrder(string function, double order)
    {
        bool isRegular = function == "bessely" && order < 0 && double.CosPi(order) == 0;
        return isRegular ? Abs(order) : -Abs(order);
    }
}
