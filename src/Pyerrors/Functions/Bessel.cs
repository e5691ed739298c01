using Net = MathNet.Numerics.SpecialFunctions;

namespace Pyerrors.Formulas;

internal enum BesselKind
{
    J,
    Y,
    I,
    K,

    /// <summary>I times exp(−|x|).</summary>
    ScaledI,
}

/// <summary>
/// Bessel functions of real order and argument, with derivatives from the neighbouring orders (DLMF 10.6.1, 10.29.1).
/// </summary>
internal static class Bessel
{
    /// <summary>For <see cref="BesselKind.ScaledI"/>, the derivative of I, scaled afterwards.</summary>
    public static double Derivative(BesselKind kind, int times, double order, double x)
    {
        if (times == 0)
        {
            return Value(kind, order, x);
        }

        double below = Derivative(kind, times - 1, order - 1, x);
        double above = Derivative(kind, times - 1, order + 1, x);
        return kind switch
        {
            BesselKind.J or BesselKind.Y => (below - above) / 2,
            BesselKind.K => -(below + above) / 2,
            _ => (below + above) / 2,
        };
    }

    public static double ScaledIDerivative(int times, double order, double x)
    {
        double Of(int k) => Derivative(BesselKind.ScaledI, k, order, x);
        double sign = double.CopySign(1, x);
        return times switch
        {
            0 => Of(0),
            1 => Of(1) - (sign * Of(0)),
            _ => Of(2) - (2 * sign * Of(1)) + Of(0),
        };
    }

    private static double Value(BesselKind kind, double order, double x)
    {
        bool isRegular = kind is not (BesselKind.Y or BesselKind.K);
        bool isInteger = double.IsInteger(order);
        if (!double.IsFinite(x + order) || (x <= 0 && !isRegular) || (x < 0 && !isInteger))
        {
            return double.NaN;
        }

        if (x < 0)
        {
            return double.CosPi(order) * Value(kind, order, -x);
        }

        if (order < 0)
        {
            return Reflect(kind, -order, x);
        }

        if (x == 0)
        {
            return order == 0 ? 1 : 0;
        }

        return kind switch
        {
            BesselKind.J => Net.BesselJ(order, x),
            BesselKind.Y => Net.BesselY(order, x),
            BesselKind.I => Net.BesselI(order, x),
            BesselKind.K => Net.BesselK(order, x),
            _ => Net.BesselIScaled(order, x),
        };
    }

    /// <summary>The function of order −ν (DLMF 10.4.7, 10.4.8, 10.27.2, 10.27.3).</summary>
    private static double Reflect(BesselKind kind, double nu, double x)
    {
        double Partner(BesselKind other) => double.IsInteger(nu) ? 0 : double.SinPi(nu) * Value(other, nu, x);
        double same = Value(kind, nu, x);
        double scaling = kind == BesselKind.ScaledI ? Math.Exp(-x) : 1;
        return kind switch
        {
            BesselKind.J => (double.CosPi(nu) * same) - Partner(BesselKind.Y),
            BesselKind.Y => (double.CosPi(nu) * same) + Partner(BesselKind.J),
            BesselKind.K => same,
            _ => same + (2 / Math.PI * Partner(BesselKind.K) * scaling),
        };
    }
}
