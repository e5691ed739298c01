using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors;

/// <summary>
/// Writes and reads a value with its error in parentheses: 0.2611(43), 343.1(8.6), 62865(411), 1.234(56)e-20.
/// </summary>
internal static partial class Notation
{
    /// <summary>Below this, and from <see cref="LargestPlain"/>, a row of zeros is harder to read than a power.</summary>
    private const double SmallestPlain = 1e-5;

    private const double LargestPlain = 1e9;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Format(double value, double error, int digits = 2)
    {
        if (error == 0 || !double.IsFinite(error))
        {
            return value.ToString(Invariant).Replace('E', 'e');
        }

        // Rounding comes first, since it can carry into the next power of ten.
        (string errorMantissa, int errorExponent) = Scientific(error, digits);
        string InUnitsOf(int power) =>
            Fixed(Shift(value, -power), Shift(error, -power), errorMantissa, errorExponent - power, digits);

        double size = Math.Max(Math.Abs(value), Number(errorMantissa, errorExponent));
        if (size is >= SmallestPlain and < LargestPlain)
        {
            return InUnitsOf(0);
        }

        int exponent = Scientific(size, 16).Exponent;
        if (InUnitsOf(exponent).TrimStart('-').StartsWith("10", StringComparison.Ordinal))
        {
            exponent++;
        }

        return $"{InUnitsOf(exponent)}e{exponent.ToString(Invariant)}";
    }

    /// <summary>Digits without a point count from the value's last digit. Also reads "value ± error".</summary>
    public static (double Value, double Error) Parse(string text)
    {
        string trimmed = text.Trim().Replace('\u2212', '-');
        Match match = Parenthesised().Match(trimmed);
        if (match.Success)
        {
            string value = match.Groups["value"].Value;
            string error = match.Groups["error"].Value;
            int exponent = match.Groups["exponent"].Success ? int.Parse(match.Groups["exponent"].Value, Invariant) : 0;
            int decimals = value.Contains('.') && !error.Contains('.') ? value.Length - value.IndexOf('.') - 1 : 0;
            return (Number(value, exponent), Number(error, exponent - decimals));
        }

        string[] sides = trimmed.Split(["±", "+/-", "+-"], StringSplitOptions.None);
        if (
            sides.Length == 2
            && double.TryParse(sides[0], NumberStyles.Float, Invariant, out double central)
            && double.TryParse(sides[1], NumberStyles.Float, Invariant, out double spread)
        )
        {
            return (central, spread);
        }

        throw Fault.Argument(
            "BadNotation",
            $"'{text}' is not a value with an error. Write it as 0.0877(19), 343.1(8.6) or 1.234(56)e-20."
        );
    }

    private static string Fixed(double value, double error, string errorMantissa, int errorExponent, int digits)
    {
        string format = "F" + Math.Max(0, digits - 1 - errorExponent).ToString(Invariant);
        string errorText =
            errorExponent < 0
                ? errorMantissa.Replace(".", "", StringComparison.Ordinal)
                : error.ToString(format, Invariant);
        return $"{value.ToString(format, Invariant)}({errorText})";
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

        (string mantissa, int own) = Scientific(number, 17);
        return Number(mantissa, own + exponent);
    }

    private static double Number(string mantissa, int exponent) =>
        double.Parse($"{mantissa}e{exponent.ToString(Invariant)}", Invariant);

    [GeneratedRegex(
        @"^(?<value>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+))\s*"
            + @"\(\s*(?<error>[0-9]+\.?[0-9]*|\.[0-9]+)\s*\)\s*"
            + @"([eE](?<exponent>[+-]?[0-9]{1,3}))?$"
    )]
    private static partial Regex Parenthesised();
}
