using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class FlowScaleTests
{
    private static readonly Obs Slope = Sampled(1, mean: 0.12, width: 0.01);

    [Fact]
    public void T0_of_a_straight_line_is_its_exact_crossing() =>
        Same(0.3 / Slope, FlowScale.T0(Curve(t => Slope * t).Reverse()));

    [Fact]
    public void W0_of_a_straight_line_is_the_root_of_t0() =>
        Same((2.0 / 3 / Slope).Sqrt(), FlowScale.W0(Curve(t => Slope * t), reference: 2.0 / 3));

    [Fact]
    public void The_line_is_weighted_by_the_errors()
    {
        // With weights 4, 1, 1, 4 the centre is (2.5, 0.28) and the slope 1.85/18.5.
        double[] heights = [0.13, 0.23, 0.33, 0.43],
            errors = [0.01, 0.02, 0.02, 0.01],
            bends = [0.01, -0.04, -0.04, 0.01];
        Obs t0 = FlowScale.T0(
            heights.Select(
                (height, i) => FlowPoint.FromT2E(i + 1, Obs.FromExternal(height + bends[i], errors[i], $"p{i}"))
            ),
            fitRange: 2,
            reference: 0.28
        );
        Near(2.5, t0.Value);
        Near(0.02 / Math.Sqrt(10) / 0.1, t0.Error);
    }

    [Fact]
    public void A_fit_range_beyond_the_data_is_narrowed_with_a_warning()
    {
        List<string> warnings = [];
        Same(0.05 / Slope, FlowScale.T0(Curve(t => Slope * t), reference: 0.05, warning: warnings.Add));
        Assert.Contains("t = 0.25 to", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_curve_that_stays_below_the_reference_is_refused() =>
        Refuses("NoCrossing", () => FlowScale.T0(Curve(t => Slope * t), reference: 14), "t = 10");

    [Fact]
    public void Two_curves_at_once_are_refused() =>
        Refuses("RepeatedTime", () => FlowScale.T0([.. Curve(t => Slope * t), .. Curve(t => Slope * t)]));

    private static IEnumerable<FlowPoint> Curve(Func<double, Obs> t2E) =>
        Enumerable.Range(0, 41).Select(i => FlowPoint.FromT2E(i / 4.0, t2E(i / 4.0)));
}
