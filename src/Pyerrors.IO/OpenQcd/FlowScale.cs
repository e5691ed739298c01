namespace Pyerrors.IO;

/// <summary>
/// The scales that the gradient flow defines, each from a weighted straight line through the points around a crossing.
/// </summary>
public static class FlowScale
{
    /// <summary>
    /// t₀/a², the flow time at which t²⟨E⟩ first rises above the reference (Lüscher, arXiv:1006.4518).
    /// </summary>
    /// <param name="points">In any order, one for each flow time.</param>
    /// <param name="fitRange">The points to fit on each side of the crossing.</param>
    /// <param name="reference">0.3 for t₀, and 2/3 for t₁.</param>
    /// <param name="warning">Told if the data end within the fit range.</param>
    public static Obs T0(
        IEnumerable<FlowPoint> points,
        int fitRange = 5,
        double reference = 0.3,
        Action<string>? warning = null
    )
    {
        FlowPoint[] curve = Sorted(points);
        return Crossing(curve, [.. curve.Select(point => point.T2E)], "t^2 E", fitRange, reference, warning);
    }

    /// <summary>
    /// w₀/a, the root of the flow time at which t d(t²⟨E⟩)/dt first rises above the reference (Borsanyi et al.,
    /// arXiv:1203.4469).
    /// </summary>
    /// <inheritdoc cref="T0" path="/param"/>
    public static Obs W0(
        IEnumerable<FlowPoint> points,
        int fitRange = 5,
        double reference = 0.3,
        Action<string>? warning = null
    )
    {
        FlowPoint[] curve = Sorted(points);
        Obs Slope(FlowPoint point, int i)
        {
            FlowPoint before = curve[Math.Max(i - 1, 0)];
            FlowPoint after = curve[Math.Min(i + 1, curve.Length - 1)];
            return (after.T2E - before.T2E) * (point.Time / (after.Time - before.Time));
        }

        return Crossing(curve, [.. curve.Select(Slope)], "t d(t^2 E)/dt", fitRange, reference, warning).Sqrt();
    }

    private static FlowPoint[] Sorted(IEnumerable<FlowPoint> points)
    {
        FlowPoint[] curve = [.. points.OrderBy(point => Fault.NotNull(point, "A flow point").Time)];
        if (curve.Length < 2)
        {
            throw Fault.Data("TooFewPoints", $"A scale needs at least two flow times, but there are {curve.Length}.");
        }

        for (int i = 1; i < curve.Length; i++)
        {
            if (curve[i].Time == curve[i - 1].Time)
            {
                throw Fault.Data(
                    "RepeatedTime",
                    $"The flow time {curve[i].Time} occurs twice. Give the flow of one ensemble at a time."
                );
            }
        }

        return curve;
    }

    private static Obs Crossing(
        FlowPoint[] curve,
        Obs[] heights,
        string name,
        int fitRange,
        double reference,
        Action<string>? warning
    )
    {
        if (fitRange < 1)
        {
            throw Fault.Argument("OutOfRange", $"The fit range must be at least 1, but is {fitRange}.");
        }

        int above = Array.FindIndex(heights, height => height.Value > reference);
        if (above < 1)
        {
            throw Fault.Numerical(
                "NoCrossing",
                $"{name} does not rise through {reference}: it goes from {heights[0]} at t = {curve[0].Time:G6} "
                    + $"to {heights[^1]} at t = {curve[^1].Time:G6}."
            );
        }

        // At t = 0 both curves are zero by definition, with no error to weight by.
        bool IsTrivial(int i) => curve[i].Time == 0 && heights[i].Error == 0;
        bool IsNear(int i) => i - above >= -fitRange && i - above < fitRange;
        int[] fitted = [.. Enumerable.Range(0, curve.Length).Where(i => IsNear(i) && !IsTrivial(i))];
        if (fitted.Length < 2 || fitted.Any(i => heights[i].Error == 0))
        {
            throw Fault.Data(
                "ZeroError",
                $"The fit around t = {curve[above].Time:G6} needs at least two points, all with an error."
            );
        }

        if (fitted.Length < 2L * fitRange)
        {
            warning?.Invoke(
                Sentence.Of(
                    $"The data end within the fit range, so only the {fitted.Length} points from "
                        + $"t = {curve[fitted[0]].Time:G6} to {curve[fitted[^1]].Time:G6} are fitted."
                )
            );
        }

        return RootOfLine([.. fitted.Select(i => curve[i].Time)], [.. fitted.Select(i => heights[i])], reference);
    }

    /// <summary>
    /// About the weighted centre x̄, the line is ȳ + b(x − x̄), where ȳ and b are both linear in the data.
    /// </summary>
    private static Obs RootOfLine(double[] x, Obs[] y, double level)
    {
        double[] weights = [.. y.Select(point => Math.Pow(y[0].Error / point.Error, 2))];
        double total = weights.Sum();
        double centre = x.Zip(weights, (time, weight) => weight * time).Sum() / total;
        double spread = x.Zip(weights, (time, weight) => weight * (time - centre) * (time - centre)).Sum();
        Obs Combine(double[] factors) =>
            Propagation.Derive(factors.Zip(y, (factor, point) => factor * point.Value).Sum(), factors, y);

        Obs mean = Combine([.. weights.Select(weight => weight / total)]);
        Obs slope = Combine([.. x.Zip(weights, (time, weight) => weight * (time - centre) / spread)]);
        bool rises = slope.Value > 0;
        if (!rises)
        {
            throw Fault.Numerical(
                "NoCrossing",
                $"The line through the points from t = {x[0]:G6} to {x[^1]:G6} does not rise. "
                    + $"Choose a smaller fit range."
            );
        }

        return centre + ((level - mean) / slope);
    }
}
