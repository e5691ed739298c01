namespace Pyerrors.Plotting;

/// <summary>
/// What every plot lets you choose. All text may have LaTeX between dollar signs. In titles and the labels of axes,
/// <c>_{…}</c> is a subscript and <c>^{…}</c> a superscript without them too.
/// </summary>
public record PlotOptions
{
    /// <summary>The text above the figure.</summary>
    public string? Title { get; init; }

    /// <summary>The label of the x axis.</summary>
    public string? XLabel { get; init; }

    /// <summary>The label of the y axis.</summary>
    public string? YLabel { get; init; }

    /// <summary>The ends of the x axis; by default they hold the signal.</summary>
    public (double Min, double Max)? XRange { get; init; }

    /// <summary>The ends of the y axis; by default they hold the signal.</summary>
    public (double Min, double Max)? YRange { get; init; }

    /// <summary>
    /// Whether the y axis is logarithmic. What is negative is then drawn by its magnitude, with open or ringed
    /// markers and dotted lines.
    /// </summary>
    public bool LogY { get; init; }

    /// <summary>The heights of dashed horizontal lines.</summary>
    public IReadOnlyList<double> References { get; init; } = [];

    /// <summary>Where the legend stands; by default where it covers nothing.</summary>
    public LegendPosition Legend { get; init; }

    internal virtual void Check()
    {
        CheckRange(XRange, "The x range");
        CheckRange(YRange, "The y range");
        if (!References.All(double.IsFinite))
        {
            throw Fault.Argument("BadPlotOption", $"A reference line must be at a finite number.");
        }

        if (LogY && (YRange?.Min <= 0 || References.Any(level => level <= 0)))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"On a log axis the y range and the reference lines must be above zero."
            );
        }
    }

    internal static void CheckRange((double Min, double Max)? range, string role)
    {
        if (range is null)
        {
            return;
        }

        // Ends that differ in their last digits alone leave no room for ticks.
        const double Rounding = 1e-14;
        (double min, double max) = range.Value;
        if (!double.IsFinite(max - min) || max - min <= Rounding * Math.Abs(max))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"{role} must go from a finite number to a larger one, but is {min} to {max}."
            );
        }
    }
}
