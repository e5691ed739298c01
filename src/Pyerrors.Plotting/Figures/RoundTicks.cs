using System.Globalization;

namespace Pyerrors.Plotting;

/// <summary>Chooses round numbers along an axis, and writes their labels.</summary>
internal static class RoundTicks
{
    /// <summary>
    /// A log axis whose ends differ by a smaller factor may hold no two of 1, 2 and 5 times a power of ten.
    /// </summary>
    private const double LeastLogRatio = 8;

    /// <summary>The ticks, of which some may lie just outside the axis.</summary>
    public static IEnumerable<AxisTick> Of(Axis axis, int wanted) =>
        axis.IsLog && axis.Max / axis.Min > LeastLogRatio ? Decades(axis, wanted) : Steps(axis, wanted);

    private static IEnumerable<AxisTick> Steps(Axis axis, int wanted)
    {
        double length = axis.Max - axis.Min;
        (int lead, int exponent) = RoundStep(Math.Max(length / wanted, axis.IsInteger ? 1 : Axis.Smallest));
        int ticksPerStep = lead == 2 ? 4 : 5;
        if (axis.IsInteger && exponent == 0)
        {
            ticksPerStep = lead;
        }

        int magnitude = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(axis.Min), Math.Abs(axis.Max))));
        double spacing = lead * Math.Pow(10, exponent) / ticksPerStep;
        double first = Math.Floor(axis.Min / spacing);
        for (int k = 0; k <= (length / spacing) + 1; k++)
        {
            double index = first + k;
            double value = index * spacing;
            yield return new(value, index % ticksPerStep == 0 ? StepLabel(value, exponent, magnitude) : null);
        }
    }

    /// <summary>
    /// The nearest of 1, 2 and 5 times a power of ten. The borders between them are their geometric means.
    /// </summary>
    private static (int Lead, int Exponent) RoundStep(double rough)
    {
        int exponent = (int)Math.Floor(Math.Log10(rough));
        return (rough / Math.Pow(10, exponent)) switch
        {
            < 1.42 => (1, exponent),
            < 3.17 => (2, exponent),
            < 7.1 => (5, exponent),
            _ => (1, exponent + 1),
        };
    }

    private static string StepLabel(double value, int stepExponent, int magnitude)
    {
        if (value == 0)
        {
            return "0";
        }

        return magnitude is >= -4 and < 6
            ? Fixed(value, -stepExponent)
            : $"{Fixed(value / Math.Pow(10, magnitude), magnitude - stepExponent)}×{Power(magnitude)}";
    }

    private static IEnumerable<AxisTick> Decades(Axis axis, int wanted)
    {
        double decades = Math.Log10(axis.Max) - Math.Log10(axis.Min);
        int stride = (int)Math.Ceiling(decades / (wanted + 2));
        int lastLead = stride == 1 ? 9 : 1;
        bool hasFewDigits = axis.Min >= 1e-4 && axis.Max < 1e6;
        for (int exponent = (int)Math.Floor(Math.Log10(axis.Min)); exponent <= Math.Log10(axis.Max); exponent++)
        {
            for (int lead = 1; lead <= lastLead; lead++)
            {
                double value = lead * Math.Pow(10, exponent);
                string? label = null;
                if (decades < 2 && lead is 1 or 2 or 5)
                {
                    label = hasFewDigits ? Fixed(value, -exponent) : $"{Fixed(lead, 0)}×{Power(exponent)}";
                }
                else if (lead == 1 && exponent % stride == 0)
                {
                    label = Power(exponent);
                }

                yield return new(value, label);
            }
        }
    }

    private static string Fixed(double value, int decimals)
    {
        string format = FormattableString.Invariant($"F{Math.Clamp(decimals, 0, 20)}");
        return value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    private static string Power(int exponent)
    {
        const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";
        string digits = exponent.ToString(CultureInfo.InvariantCulture);
        return "10" + string.Concat(digits.Select(digit => digit == '-' ? '⁻' : Raised[digit - '0']));
    }
}
