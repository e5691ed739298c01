using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors;

/// <summary>Writes and reads a value with its error in parentheses: 0.2611(43), 343.1(8.6), 62865(411), 1.234(56)e-20.</summary>
internal static partial class Notation
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Format(double value, double error, int digits = 2)
    {
        if (error == 0 || !double.IsFinite(error))
        {
            return value.ToString(Invariant).Replace('E', 'e');
        }

        // Rounding comes first, since it can carry into the next power of ten.
        string[] rounded = error.ToString("e" + (digits - 1).ToString(Invariant), Invariant).Split('e');
        int errorExponent = int.Parse(rounded[1], Invariant);
        double size = Math.Max(Math.Abs(value), double.Parse($"{rounded[0]}e{rounded[1]}", Invariant));
        if (size is >= 1e-5 and < 1e9)
        {
            return Fixed(value, error, rounded[0], errorExponent, digits);
        }

        int exponent = int.Parse(size.ToString("e15", Invariant).Split('e')[1], Invariant);
        string text = Fixed(
            Shift(value, -exponent),
            Shift(error, -exponent),
            rounded[0],
            errorExponent - exponent,
            digits
        );
        if (text.TrimStart('-').StartsWith("10", StringComparison.Ordinal))
        {
            exponent++;
            text = Fixed(
                Shift(value, -exponent),
                Shift(error, -exponent),
                rounded[0],
                errorExponent - exponent,
                digits
            );
        }

        return $"{text}e{exponent.ToString(Invariant)}";
    }

    /// <summary>Digits without a point count from the value's last digit. Also reads "value ± error".</summary>
    public static (double Value, double Error) Parse(string text)
    {
        string trimmed = text.Trim().Replace('\u2212', '-');
        if (Parenthesised().Match(trimmed) is { Success: true } match)
        {
            string value = match.Groups["value"].Value,
                error = match.Groups["error"].Value;
            int exponent = match.Groups["exponent"].Success ? int.Parse(match.Groups["exponent"].Value, Invariant) : 0;
            int decimals = value.Contains('.') && !error.Contains('.') ? value.Length - value.IndexOf('.') - 1 : 0;
            return (Number(value, exponent), Number(error, exponent - decimals));
        }

        if (
            trimmed.Split(["±", "+/-", "+-"], StringSplitOptions.None) is [var left, var right]
            && double.TryParse(left, NumberStyles.Float, Invariant, out double central)
            && double.TryParse(right, NumberStyles.Float, Invariant, out double spread)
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

    /// <summary>Multiplies by a power of ten in decimal, which neither overflows nor adds rounding noise.</summary>
    private static double Shift(double number, int exponent)
    {
        string[] parts = number.ToString("e16", Invariant).Split('e');
        return Number(parts[0], int.Parse(parts[1], Invariant) + exponent);
    }

    private static double Number(string mantissa, int exponent) =>
        double.Parse($"{mantissa}e{exponent.ToString(Invariant)}", Invariant);

    [GeneratedRegex(
        @"^(?<value>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+))\s*\(\s*(?<error>[0-9]+\.?[0-9]*|\.[0-9]+)\s*\)\s*([eE](?<exponent>[+-]?[0-9]{1,3}))?$"
    )]
    private static partial Regex Parenthesised();
}
