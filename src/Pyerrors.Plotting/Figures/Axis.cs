using System.Globalization;

namespace Pyerrors.Plotting;

/// <summary>A mark on an axis; a minor one has no label.</summary>
internal readonly record struct AxisTick(double Value, string? Label);

/// <summary>The range, the scale and the label of an axis.</summary>
internal sealed record Axis(double Min, double Max, string Label = "", bool IsLog = false)
{
    /// <summary>Whether only whole numbers are labelled.</summary>
    public bool IsInteger { get; init; }

    /// <summary>Whether the user chose the range, which then must not grow to make room for a legend.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Ticks in place of the round numbers.</summary>
    public AxisTick[]? FixedTicks { get; init; }

    /// <summary>An axis that holds the values with a margin. Those that it cannot show are ignored.</summary>
    public static Axis Around(IEnumerable<double> values, string label = "", bool isLog = false, double margin = 0.06)
    {
        double[] all =
        [
            .. values.Select(value => isLog ? Math.Log10(value) : value).Where(double.IsFinite).DefaultIfEmpty(0),
        ];
        double min = all.Min(),
            max = all.Max(),
            size = Math.Max(Math.Abs(min), Math.Abs(max));
        double pad =
            max - min > 1e-13 * size ? margin * (max - min)
            : isLog || size == 0 ? 0.5
            : 0.1 * size;
        return isLog
            ? new(Math.Max(1e-307, Math.Pow(10, min - pad)), Math.Min(1e308, Math.Pow(10, max + pad)), label, true)
            : new(min - pad, max + pad, label);
    }

    /// <summary>An axis that holds the points with their error bars.</summary>
    public static Axis Around(IEnumerable<Datum> data, string label = "", bool isLog = false) =>
        Around(data.SelectMany(point => Ends(point, isLog)), label, isLog);

    /// <summary>An axis of items at 0, 1, 2 and so on. They are labelled by name if all have one and there is room.</summary>
    public static Axis Named(IReadOnlyList<string?> names, string label) =>
        new(-0.6, names.Count - 0.4, label)
        {
            IsInteger = true,
            FixedTicks = names.All(name => name?.Length > 0 && (name.Length + 1) * names.Count <= 56)
                ? [.. names.Select((name, k) => new AxisTick(k, name))]
                : null,
        };

    /// <summary>The place of a value from 0 to 1. What lies far outside, or below zero on a log axis, is held at a distance that single precision can draw.</summary>
    public double Fraction(double value) =>
        double.IsNaN(value)
            ? value
            : Math.Clamp(
                IsLog
                    ? (Math.Log(Math.Max(0, value)) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min))
                    : (value - Min) / (Max - Min),
                double.IsFinite(value) ? -20 : 0,
                double.IsFinite(value) ? 21 : 1
            );

    /// <summary>The axis grown at its upper end by so much that this fraction of it is new.</summary>
    public Axis WithHeadroom(double fraction) =>
        this with
        {
            Max = Math.Min(
                1e308,
                IsLog ? Min * Math.Pow(Max / Min, 1 / (1 - fraction)) : Min + ((Max - Min) / (1 - fraction))
            ),
        };

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>Ticks at round numbers, of which about <paramref name="wanted"/> have labels, and at least the two that give a scale.</summary>
    public AxisTick[] Ticks(int wanted)
    {
        wanted = Math.Max(2, wanted);
        AxisTick[] ticks =
        [
            .. (FixedTicks ?? (IsLog && Max / Min > 8 ? Decades(wanted) : Steps(wanted))).Where(tick =>
                Fraction(tick.Value) is > -1e-9 and < 1 + 1e-9
            ),
        ];
        return wanted < 6 && ticks.Count(tick => tick.Label is not null) < 2 ? Ticks(wanted + 1) : ticks;
    }

    private static double[] Ends(Datum point, bool isLog) =>
        isLog
            ? [Math.Abs(point.Y) + point.YError, Math.Max(Math.Abs(point.Y) - point.YError, Math.Abs(point.Y) / 3)]
            : [point.Y - point.YError, point.Y + point.YError];

    private static string Fixed(double value, int decimals) =>
        value
            .ToString(
                "F" + Math.Clamp(decimals, 0, 20).ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            .Replace('-', '−');

    private static string Power(int exponent) =>
        "10"
        + string.Concat(
            exponent
                .ToString(CultureInfo.InvariantCulture)
                .Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])
        );

    private IEnumerable<AxisTick> Steps(int wanted)
    {
        double rough = Math.Max((Max - Min) / wanted, IsInteger ? 1 : 1e-307);
        int exponent = (int)Math.Floor(Math.Log10(rough)),
            lead = (rough / Math.Pow(10, exponent)) switch
            {
                < 1.42 => 1,
                < 3.17 => 2,
                < 7.1 => 5,
                _ => 10,
            };
        (lead, exponent) = lead == 10 ? (1, exponent + 1) : (lead, exponent);
        int parts =
            IsInteger && exponent == 0 ? lead
            : lead == 2 ? 4
            : 5;
        int size = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(Min), Math.Abs(Max))));
        double minor = lead * Math.Pow(10, exponent) / parts,
            first = Math.Floor(Min / minor);
        for (int k = 0; k <= (Max - Min) / minor + 1; k++)
        {
            double index = first + k,
                value = index * minor;
            yield return new(
                value,
                index % parts != 0 ? null
                    : index == 0 ? "0"
                    : size is >= -4 and < 6 ? Fixed(value, -exponent)
                    : $"{Fixed(value / Math.Pow(10, size), size - exponent)}×{Power(size)}"
            );
        }
    }

    private IEnumerable<AxisTick> Decades(int wanted)
    {
        double span = Math.Log10(Max) - Math.Log10(Min);
        int stride = (int)Math.Ceiling(span / (wanted + 2));
        for (int exponent = (int)Math.Floor(Math.Log10(Min)); exponent <= Math.Log10(Max); exponent++)
        {
            for (int lead = 1; lead < (stride == 1 ? 10 : 2); lead++)
            {
                double value = lead * Math.Pow(10, exponent);
                yield return new(
                    value,
                    span < 2 && lead is 1 or 2 or 5
                        ? Min >= 1e-4 && Max < 1e6
                            ? Fixed(value, -exponent)
                            : $"{Fixed(lead, 0)}×{Power(exponent)}"
                        : lead == 1 && exponent % stride == 0
                            ? Power(exponent)
                            : null
                );
            }
        }
    }
}
