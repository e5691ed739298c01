namespace Pyerrors.Plotting;

/// <summary>A mark on an axis; a minor one has no label.</summary>
internal readonly record struct AxisTick(double Value, string? Label);

/// <summary>The range, the scale and the label of an axis.</summary>
internal sealed record Axis(double Min, double Max, string Label = "", bool IsLog = false)
{
    /// <summary>The smallest power of ten that a double holds with all its digits.</summary>
    public const double Smallest = 1e-307;

    /// <summary>The largest power of ten that a double holds.</summary>
    private const double Largest = 1e308;

    /// <summary>With its margins and room for a legend, the length of a wider axis could overflow.</summary>
    private const double LargestLinear = 1e306;

    /// <summary>Values that differ by less than this part of their size differ by rounding alone.</summary>
    private const double Rounding = 1e-13;

    /// <summary>So many lengths of the axis outside it, single precision still draws a line towards a point.</summary>
    private const double FarOutside = 20;

    /// <summary>More names under an axis would be too small to read, even turned upright.</summary>
    public const int MaxNames = 48;

    private const int MaxNameLetters = 32;

    /// <summary>Whether only whole numbers are labelled.</summary>
    public bool IsInteger { get; init; }

    /// <summary>Whether the user chose the range, which then must not grow to make room for a legend.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Ticks in place of the round numbers.</summary>
    public AxisTick[]? FixedTicks { get; init; }

    /// <summary>An axis that holds the values with a margin. Those that it cannot show are ignored.</summary>
    public static Axis Around(IEnumerable<double> values, string label = "", bool isLog = false, double margin = 0.06)
    {
        IEnumerable<double> scaled = isLog ? values.Select(Math.Log10) : values;
        double[] all = [.. scaled.Where(double.IsFinite).DefaultIfEmpty(0)];
        double min = all.Min();
        double max = all.Max();
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        if (size > LargestLinear)
        {
            throw Fault.Limit(
                "PlotTooLarge",
                $"A linear axis ends at {LargestLinear:0e0}, but a value has the size {size:G3}."
            );
        }

        double pad = margin * (max - min);
        if (max - min <= Rounding * size)
        {
            // One value has no spread to take a margin from.
            pad = isLog || size == 0 ? 0.5 : 0.1 * size;
        }

        if (!isLog)
        {
            return new(min - pad, max + pad, label);
        }

        double low = Math.Max(Smallest, Math.Pow(10, min - pad));
        double high = Math.Min(Largest, Math.Pow(10, max + pad));
        return new(low, high, label, IsLog: true);
    }

    /// <summary>An axis that holds the points with their error bars.</summary>
    public static Axis Around(IEnumerable<Datum> data, string label = "", bool isLog = false) =>
        Around(data.SelectMany(point => Ends(point, isLog)), label, isLog);

    /// <summary>An x axis that holds the points with their errors in x.</summary>
    public static Axis Across(IEnumerable<Datum> data, string label = "") =>
        Around(data.SelectMany(point => new[] { point.X - point.XError, point.X + point.XError }), label);

    /// <summary>
    /// An axis of items at 0, 1, 2 and so on. They are labelled by name if all have one and there is room.
    /// </summary>
    public static Axis Named(IReadOnlyList<string?> names, string label)
    {
        Axis axis = new(-0.6, names.Count - 0.4, label) { IsInteger = true };
        if (names.Count > MaxNames || names.Any(string.IsNullOrEmpty))
        {
            return axis;
        }

        return axis with
        {
            FixedTicks = [.. names.Select((name, k) => new AxisTick(k, Plotting.Label.Shorten(name!, MaxNameLetters)))],
        };
    }

    /// <summary>
    /// The place of a value from 0 to 1. An infinite value is at the edge. What lies far outside, or below zero on a
    /// log axis, is held at a distance that can be drawn.
    /// </summary>
    public double Fraction(double value)
    {
        double fraction = IsLog
            ? (Math.Log(Math.Max(0, value)) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min))
            : (value - Min) / (Max - Min);
        return double.IsFinite(value) ? Math.Clamp(fraction, -FarOutside, 1 + FarOutside) : Math.Clamp(fraction, 0, 1);
    }

    /// <summary>The axis grown at one end by so much that this fraction of it is new.</summary>
    public Axis Grown(double fraction, bool downwards)
    {
        double added = fraction / (1 - fraction);
        if (!IsLog)
        {
            double length = added * (Max - Min);
            return downwards
                ? this with
                {
                    Min = Math.Max(-Largest, Min - length),
                }
                : this with
                {
                    Max = Math.Min(Largest, Max + length),
                };
        }

        double factor = Math.Exp(added * (Math.Log(Max) - Math.Log(Min)));
        return downwards
            ? this with
            {
                Min = Math.Max(Smallest, Min / factor),
            }
            : this with
            {
                Max = Math.Min(Largest, Max * factor),
            };
    }

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>
    /// Ticks at round numbers, of which about <paramref name="wanted"/> have labels, and at least the two that give a
    /// scale.
    /// </summary>
    public AxisTick[] Ticks(int wanted)
    {
        // Six wanted labels always give two, unless the ticks are fixed or must be whole numbers.
        const int Enough = 6;
        const double Slack = 1e-9;
        wanted = Math.Max(2, wanted);
        IEnumerable<AxisTick> candidates = FixedTicks ?? RoundTicks.Of(this, wanted);
        AxisTick[] ticks = [.. candidates.Where(tick => Fraction(tick.Value) is > -Slack and < 1 + Slack)];
        bool givesScale = ticks.Count(tick => tick.Label is not null) >= 2;
        return givesScale || wanted >= Enough ? ticks : Ticks(wanted + 1);
    }

    /// <summary>On a log axis, a bar that reaches down to zero counts only as far as a third of its point.</summary>
    private static double[] Ends(Datum point, bool isLog)
    {
        if (!isLog)
        {
            return [point.Y - point.YError, point.Y + point.YError];
        }

        double magnitude = Math.Abs(point.Y);
        return [magnitude + point.YError, Math.Max(magnitude - point.YError, magnitude / 3)];
    }
}
