using static System.Math;

namespace Pyerrors.Formulas;

/// <summary>Arithmetic and the elementary functions.</summary>
internal static class Elementary
{
    public static readonly BinaryFunction Add = new("+", (x, y) => x + y, (_, _, _) => (1, 1), (_, _, _) => default);
    public static readonly BinaryFunction Subtract = new(
        "-",
        (x, y) => x - y,
        (_, _, _) => (1, -1),
        (_, _, _) => default
    );
    public static readonly BinaryFunction Multiply = new(
        "*",
        (x, y) => x * y,
        (x, y, _) => (y, x),
        (_, _, _) => (0, 1, 0)
    );
    public static readonly BinaryFunction Divide = new(
        "/",
        (x, y) => x / y,
        (_, y, f) => (1 / y, -f / y),
        (_, y, f) => (0, -1 / y / y, 2 * f / y / y)
    );
    public static readonly UnaryFunction Negate = new("neg", x => -x, (_, _) => -1, (_, _) => 0);

    public static readonly BinaryFunction Power = new("pow", Pow, PowerSlope, PowerCurvature);

    public static readonly BinaryFunction Angle = new("atan2", Atan2, AngleSlope, AngleCurvature);

    public static readonly BinaryFunction Length = new(
        "hypot",
        double.Hypot,
        (x, y, f) => (x / f, y / f),
        (x, y, f) => (y / f * y / f / f, -x / f * y / f / f, x / f * x / f / f)
    );

    // The kink has no derivative. Taking it as 0 would make the error vanish.
    public static readonly UnaryFunction Absolute = new("abs", Abs, (x, f) => x / f, (_, _) => 0);
    public static readonly BinaryFunction Smaller = new("min", Min, (x, y, _) => Choice(y - x), (_, _, _) => default);
    public static readonly BinaryFunction Larger = new("max", Max, (x, y, _) => Choice(x - y), (_, _, _) => default);

    public static readonly UnaryFunction SquareRoot = new("sqrt", Sqrt, (_, f) => 0.5 / f, (x, f) => -0.25 / (x * f));
    public static readonly UnaryFunction CubeRoot = new(
        "cbrt",
        Cbrt,
        (x, f) => f / x / 3,
        (x, f) => -2 * f / x / x / 9
    );
    public static readonly UnaryFunction Exponential = new("exp", Exp, (_, f) => f, (_, f) => f);
    public static readonly UnaryFunction Logarithm = new("log", Log, (x, _) => 1 / x, (x, _) => -1 / x / x);
    public static readonly UnaryFunction Logarithm2 = new(
        "log2",
        Log2,
        (x, _) => 1 / x / Log(2),
        (x, _) => -1 / x / x / Log(2)
    );
    public static readonly UnaryFunction Logarithm10 = new(
        "log10",
        Log10,
        (x, _) => 1 / x / Log(10),
        (x, _) => -1 / x / x / Log(10)
    );
    public static readonly UnaryFunction Sine = new("sin", Sin, (x, _) => Cos(x), (_, f) => -f);
    public static readonly UnaryFunction Cosine = new("cos", Cos, (x, _) => -Sin(x), (_, f) => -f);
    public static readonly UnaryFunction Tangent = new(
        "tan",
        Tan,
        (_, f) => 1 + (f * f),
        (_, f) => 2 * f * (1 + (f * f))
    );
    public static readonly UnaryFunction ArcSine = new(
        "asin",
        Asin,
        (x, _) => 1 / Sqrt((1 - x) * (1 + x)),
        (x, _) => x * Pow((1 - x) * (1 + x), -1.5)
    );
    public static readonly UnaryFunction ArcCosine = new(
        "acos",
        Acos,
        (x, _) => -1 / Sqrt((1 - x) * (1 + x)),
        (x, _) => -x * Pow((1 - x) * (1 + x), -1.5)
    );
    public static readonly UnaryFunction ArcTangent = new(
        "atan",
        Atan,
        (x, _) => AngleSlope(x, 1, 0).ByY,
        (x, _) => AngleCurvature(x, 1, 0).YY
    );
    public static readonly UnaryFunction HyperbolicSine = new("sinh", Sinh, (x, _) => Cosh(x), (_, f) => f);
    public static readonly UnaryFunction HyperbolicCosine = new("cosh", Cosh, (x, _) => Sinh(x), (_, f) => f);
    public static readonly UnaryFunction HyperbolicTangent = new(
        "tanh",
        Tanh,
        (x, _) => Pow(Cosh(x), -2),
        (x, f) => -2 * f * Pow(Cosh(x), -2)
    );
    public static readonly UnaryFunction AreaSine = new(
        "asinh",
        Asinh,
        (x, _) => 1 / double.Hypot(x, 1),
        (x, _) => -x / double.Hypot(x, 1) * Pow(double.Hypot(x, 1), -2)
    );
    public static readonly UnaryFunction AreaCosine = new(
        "acosh",
        Acosh,
        (x, _) => 1 / Sqrt(x - 1) / Sqrt(x + 1),
        (x, _) => -x / (x + 1) / (x - 1) / Sqrt(x - 1) / Sqrt(x + 1)
    );
    public static readonly UnaryFunction AreaTangent = new(
        "atanh",
        Atanh,
        (x, _) => 1 / ((1 - x) * (1 + x)),
        (x, _) => 2 * x / Pow((1 - x) * (1 + x), 2)
    );

    public static MathFunction[] All =>
        [
            Add,
            Subtract,
            Multiply,
            Divide,
            Negate,
            Power,
            Angle,
            Length,
            Absolute,
            Smaller,
            Larger,
            SquareRoot,
            CubeRoot,
            Exponential,
            Logarithm,
            Logarithm2,
            Logarithm10,
            Sine,
            Cosine,
            Tangent,
            ArcSine,
            ArcCosine,
            ArcTangent,
            HyperbolicSine,
            HyperbolicCosine,
            HyperbolicTangent,
            AreaSine,
            AreaCosine,
            AreaTangent,
        ];

    /// <summary>
    /// A product in which an exact zero wins over an infinity, as it does in the limit for powers of 0.
    /// </summary>
    private static double Times(double factor, double other) => factor == 0 ? 0 : factor * other;

    /// <summary>The derivatives of taking the first of two if its lead is positive. At a tie there are none.</summary>
    private static (double, double) Choice(double lead) =>
        lead switch
        {
            > 0 => (1, 0),
            < 0 => (0, 1),
            _ => (double.NaN, double.NaN),
        };

    private static (double X, double Y) PowerSlope(double x, double y, double power) =>
        (Times(y, Pow(x, y - 1)), Times(power, Log(x)));

    private static (double XX, double XY, double YY) PowerCurvature(double x, double y, double power)
    {
        double xx = Times(y * (y - 1), Pow(x, y - 2));
        double xy = Times(Pow(x, y - 1), 1 + (y * Log(x)));
        double yy = Times(power, Log(x) * Log(x));
        return (xx, xy, yy);
    }

    /// <summary>It divides by the radius twice, since the square of that may be out of range.</summary>
    private static (double ByY, double ByX) AngleSlope(double y, double x, double angle)
    {
        double radius = double.Hypot(x, y);
        return (x / radius / radius, -y / radius / radius);
    }

    private static (double YY, double YX, double XX) AngleCurvature(double y, double x, double angle)
    {
        (double byY, double byX) = AngleSlope(y, x, angle);
        return (2 * byX * byY, (byX - byY) * (byX + byY), -2 * byX * byY);
    }
}
