using System.Globalization;

namespace Pyerrors;

/// <summary>
/// Writes a value with its errors in parentheses: 0.2611(43), 343.1(8.6), 62865(411), 1.234(56)e-20, 0.1064(8)(12).
/// </summary>
internal static partial class Notation
{
    /// <summary>The most digits of an error, which is what a double is sure to have.</summary>
    public const int MostDigits = 15;

    /// <summary>Below this, and from <see cref="LargestPlain"/>, a power reads better than a row of zeros.</summary>
    private const double SmallestPlain = 1e-5;

    private const double LargestPlain = 1e9;

    /// <summary>So many digits tell any two doubles apart.</summary>
    private const int ExactDigits = 17;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Format(double value, double error, int digits = 2) => Format(value, [error], digits);

    /// <summary>The largest error gets so many digits, and the others end at the same place.</summary>
    public static string Format(double value, double[] errors, int digits)
    {
        if (Array.TrueForAll(errors, error => error == 0))
        {
            return Plain(value);
        }

        if (!Array.TrueForAll(errors, double.IsFinite))
        {
            return Plain(value) + (Array.Exists(errors, double.IsNaN) ? "(nan)" : "(inf)");
        }

        // Rounding comes first, since it can carry into the next power of ten.
        (string errorMantissa, int errorExponent) = Scientific(errors.Max(), digits);
        string InUnitsOf(int power)
        {
            double[] shifted = Array.ConvertAll(errors, error => Shift(error, -power));
            return Fixed(Shift(value, -power), shifted, errorExponent - power, digits);
        }

        double roundedError = Math.Min(Number(errorMantissa, errorExponent), double.MaxValue);
        double size = Math.Max(Math.Abs(value), roundedError);
        if (size is >= SmallestPlain and < LargestPlain || !double.IsFinite(size))
        {
            return InUnitsOf(0);
        }

        int exponent = Scientific(size, ExactDigits - 1).Exponent;
        if (InUnitsOf(exponent).TrimStart('-').StartsWith("10", StringComparison.Ordinal))
        {
            exponent++;
        }

        return $"{InUnitsOf(exponent)}e{exponent.ToString(Invariant)}";
    }

    /// <summary>A number in this notation, for LaTeX's mathematics mode.</summary>
    public static string ToLatex(string text)
    {
        string latex = text;
        int mark = text.IndexOf('e');
        if (mark >= 0)
        {
            int end = text.IndexOf('(', mark);
            end = end < 0 ? text.Length : end;
            int exponent = int.Parse(text.AsSpan()[(mark + 1)..end], Invariant);
            latex = $@"{text[..mark]}\times 10^{{{exponent.ToString(Invariant)}}}{text[end..]}";
        }

        return latex
            .Replace("Infinity", @"\infty", StringComparison.Ordinal)
            .Replace("inf)", @"\infty)", StringComparison.Ordinal)
            .Replace("nan", @"\mathrm{NaN}", StringComparison.OrdinalIgnoreCase);
    }

    private static string Plain(double value) => value.ToString(Invariant).Replace('E', 'e');

    /// <summary>Errors below 1 count from the value's last digit. Larger ones keep their decimal point.</summary>
    private static string Fixed(double value, double[] errors, int errorExponent, int digits)
    {
        string format = "F" + Math.Max(0, digits - 1 - errorExponent).ToString(Invariant);
        string InParentheses(double error)
        {
            string text = error.ToString(format, Invariant);
            string shown = errorExponent < 0 ? text.TrimStart('0', '.').PadLeft(1, '0') : text;
            return $"({shown})";
        }

        return value.ToString(format, Invariant) + string.Concat(errors.Select(InParentheses));
    }

    /// <summary>A number rounded to so many significant digits.</summary>
    private static (string Mantissa, int Exponent) Scientific(double number, int digits)
    {
        string[] parts = number.ToString("e" + (digits - 1).ToString(Invariant), Invariant).Split('e');
        return (parts[0], int.Parse(parts[1], Invariant));
    }

    /// <summary>Multiplies by a power of ten in decimal, which neither overflows nor adds rounding noise.</summary>
    private static double Shift(double number, int exponent)
    {
        if (exponent == 0)
        {
            return number;
        }

        (string mantissa, int own) = Scientific(number, ExactDigits);
        return Number(mantissa, own + exponent);
    }

    private static double Number(string mantissa, int exponent) =>
        double.Parse($"{mantissa}e{exponent.ToString(Invariant)}", Invariant);
}
