using Pyerrors.Plotting;

namespace Pyerrors.Tests;

/// <summary>A log axis never loses a sign without a word.</summary>
public class LogAxisTests
{
    private static readonly PlotOptions Log = new() { LogY = true };

    [Fact]
    public void Negative_points_get_a_ring_where_open_markers_are_taken()
    {
        Layer[] layers = [Layer.Points([1, 2], [3, -4]) with { IsOpen = true }, Layer.Points([5, 6], [-7, 8])];
        Panel panel = LayerPlots.Plot(layers, Log).Panels[0];
        var drawn = panel.Marks.Cast<Points>().Select(one => (one.Data.Single().Y, one.IsOpen, one.IsRinged));
        Assert.Equal([(3, true, false), (4, true, true), (8, false, false), (7, false, true)], drawn);
        Assert.True(Assert.IsType<Points>(Assert.Single(panel.SignEntry!.Marks)).IsRinged);
    }

    [Fact]
    public void A_fit_is_dotted_where_it_is_negative()
    {
        Obs[] y = [Obs.FromExternal(3, 0.1, "a"), Obs.FromExternal(2, 0.1, "b")];
        FitResult fit = Fit.LeastSquares([new(Formula.Parse("c + s*x"), [1, 2], y)]);
        Panel panel = LayerPlots.Plot([Layer.Fit(fit, range: (0, 7))], Log).Panels[0];
        Assert.All(Drawn(panel, isDotted: false), point => Assert.InRange(point.X, 0, 4.05));
        Assert.All(Drawn(panel, isDotted: true), point => Assert.InRange(point.X, 3.95, 7));
        Near(3, Drawn(panel, isDotted: true)[^1].Y, 1e-6);
        Assert.Equal("negative", Assert.Single(panel.Entries()).Label);
    }

    [Fact]
    public void A_line_of_alternating_sign_keeps_every_point()
    {
        Panel panel = LayerPlots.Plot([Layer.Line([0, 2, 4], [16, -4, 1])], Log).Panels[0];
        Assert.Equal([new(1, 8), new(2, 4), new(3, 2)], Drawn(panel, isDotted: true));
        Assert.Equal([new(0, 16), new(1, 8), new(3, 2), new(4, 1)], Drawn(panel, isDotted: false));
    }

    [Fact]
    public void A_negative_band_is_dotted_but_an_upright_line_is_not()
    {
        Panel panel = LayerPlots.Plot([Layer.Band(-2, (0, 1)), Layer.Vertical(0.5)], Log).Panels[0];
        Assert.Equal([new(0, 2), new(1, 2)], Drawn(panel, isDotted: true));
    }

    [Fact]
    public void Without_a_legend_a_warning_tells_the_sign()
    {
        Layer[] layers = [Layer.Points([1, 2], [3, -4]), Layer.Band(-2)];
        Assert.Empty(LayerPlots.Plot(layers, Log).Warnings);
        string warning = Assert.Single(LayerPlots.Plot(layers, Log with { Legend = LegendPosition.None }).Warnings);
        Assert.Contains("dotted lines and open markers", warning, StringComparison.Ordinal);
    }

    private static Datum[] Drawn(Panel panel, bool isDotted) =>
        [
            .. panel
                .Marks.OfType<Curve>()
                .Where(curve => curve.IsDotted == isDotted)
                .SelectMany(curve => curve.Data)
                .Where(point => !double.IsNaN(point.Y)),
        ];
}
