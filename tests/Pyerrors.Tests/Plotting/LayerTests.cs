using Pyerrors.Plotting;

namespace Pyerrors.Tests;

/// <summary>Figures of layers: their numbers, colours and panels.</summary>
public class LayerTests
{
    /// <summary>The plane 1 + 2u + 3v at the four corners (±1, ±1), each with the error 0.2.</summary>
    private static readonly FitResult Plane = FitPlane("c + p*u + q*v");

    private static readonly Layer Dots = Layer.Points([1, 2], [3, 4]);

    [Fact]
    public void A_band_at_a_fixed_variable_has_the_value_and_the_error_of_the_closed_form()
    {
        // The three parameters are independent, each with the error 0.2/√4.
        IReadOnlyList<FigureNumber> band = Numbers(Layer.Fit(Plane, at: At("V", 2), range: (0, 3)));
        Assert.Equal((0, 3), (band[0].X, band[^1].X));
        foreach (FigureNumber point in band)
        {
            double u = point.X!.Value;
            Near(7 + (2 * u), point.Y!.Value, 1e-8);
            Near(0.1 * Math.Sqrt(1 + (u * u) + 4), point.YError!.Value, 1e-8);
        }
    }

    [Fact]
    public void The_error_of_a_fixed_variable_enters_the_band()
    {
        Layer band = Layer.Fit(Plane, "u", At("v", Obs.FromExternal(0, 0.5, "v")), (0, 1));
        Near(double.Hypot(0.1, 3 * 0.5), Numbers(band)[0].YError!.Value, 1e-8);
    }

    [Fact]
    public void Without_a_range_a_band_keeps_to_its_data()
    {
        IReadOnlyList<FigureNumber> band = Numbers(Layer.Fit(Plane, at: At("u", 0)));
        Assert.Equal((-1, 1), (band[0].X, band[^1].X));
    }

    [Fact]
    public void The_band_of_an_average_includes_the_spread_of_its_fits()
    {
        // Both forms pass through all points, so they weigh the same. At u = 0 and v = 2 they give 7 and 25.
        FitResult[] fits = [Plane, FitPlane("c + p*u + q*v^3")];
        FigureNumber start = Numbers(Layer.Average(fits, "u", At("v", 2), (0, 1)))[0];
        double spread = (25 - 7) / 2.0;
        Near((7 + 25) / 2.0, start.Y!.Value, 1e-6);
        Near(Math.Sqrt((0.01 * (1 + 25)) + (spread * spread)), start.YError!.Value, 1e-6);
    }

    [Fact]
    public void Layers_of_one_label_share_a_colour_and_an_entry_and_points_lie_on_top()
    {
        Panel panel = LayerPlots
            .Plot([
                Dots with
                {
                    Label = "a",
                },
                Dots with
                {
                    Label = "b",
                },
                Layer.Band(3) with
                {
                    Label = "b",
                },
                Layer.Vertical(1),
            ])
            .Panels[0];
        Assert.Equal(["a", "b"], panel.Entries().Select(entry => entry.Label));
        Assert.Equal([Ink.Vermilion, Ink.Grey, Ink.Blue, Ink.Vermilion], panel.Marks.Select(mark => mark.Ink));
        Assert.Equal([0, 1], panel.Marks.Skip(2).Cast<Points>().Select(points => points.Shape));
    }

    [Theory]
    [InlineData("Blue", 0x0072B2, 0xD55E00)]
    [InlineData("2", 0xD55E00, 0x0072B2)]
    [InlineData("#a0B1c2", 0xA0B1C2, 0x0072B2)]
    [InlineData("navy", 0x000080, 0x0072B2)]
    public void A_chosen_colour_is_not_handed_out_again(string colour, int chosen, int automatic)
    {
        Panel panel = LayerPlots.Plot([Dots, Dots with { Colour = colour }]).Panels[0];
        Assert.Equal([automatic, chosen], panel.Marks.Select(mark => mark.Ink.Rgb));
    }

    [Fact]
    public void The_axes_hold_errors_lines_and_bands()
    {
        Layer point = Layer.Points([Obs.FromExternal(1, 2, "x")], [Obs.FromExternal(1, 3, "y")]);
        Panel panel = LayerPlots
            .Plot([point, Layer.Vertical(Obs.FromExternal(9, 1, "v")), Layer.Horizontal(20)])
            .Panels[0];
        Assert.True(panel.X.Holds(-1) && panel.X.Holds(10) && panel.Y.Holds(-2) && panel.Y.Holds(20));
        Assert.False(panel.X.Holds(11) || panel.Y.Holds(22));
    }

    [Fact]
    public void The_numbers_are_the_data_whatever_the_shift_and_the_scale()
    {
        Layer points = Layer.Points([Obs.FromExternal(1, 0.5, "x")], [Obs.FromExternal(-2, 0.25, "y")]);
        Figure figure = LayerPlots.Plot(
            [points with { Shift = 0.1 }, Layer.Vertical(3), Layer.Horizontal(4)],
            new() { LogY = true }
        );
        Assert.Equal(
            [(1, 0.5, -2, 0.25), (3, 0, null, null), (null, null, 4, 0)],
            figure.Numbers.Select(row => (row.X, row.XError, row.Y, row.YError))
        );
    }

    [Fact]
    public void Numbered_panels_stand_in_order_with_their_own_options()
    {
        Figure figure = LayerPlots.Plot(
            [Dots with { Panel = "10" }, Dots with { Panel = "2" }],
            new() { Title = "all", YLabel = "usual" },
            new Dictionary<string, PlotOptions>
            {
                ["10"] = new() { Title = "last", YLabel = "own" },
            }
        );
        Assert.Equal([(null, "usual"), ("last", "own")], figure.Panels.Select(panel => (panel.Title, panel.Y.Label)));
    }

    [Fact]
    public void A_gap_in_a_band_is_a_warning()
    {
        FitResult root = Fit.LeastSquares([new(Formula.Parse("a*sqrt(x)"), [1, 4], [Sampled(1, 1), Sampled(2, 2)])]);
        Assert.Empty(LayerPlots.Plot([Layer.Fit(root)]).Warnings);
        string warning = Assert.Single(LayerPlots.Plot([Dots, Layer.Fit(root, range: (-1, 4))]).Warnings);
        Assert.Contains("layer 2 is undefined at points from -1", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_layer_that_cannot_be_seen_is_a_warning()
    {
        Layer[] layers = [Dots, Layer.Horizontal(0), Layer.Vertical(9), Layer.Vertical(2), Layer.Band(3, (-5, 50))];
        Assert.Equal(
            ["Nothing of layer 2 lies within the axes.", "Nothing of layer 3 lies within the axes."],
            LayerPlots.Plot(layers, new() { LogY = true, XRange = (0, 5) }).Warnings
        );
    }

    [Fact]
    public void What_has_no_meaning_is_refused_by_name()
    {
        Refuses("ShapeMismatch", () => Layer.Fit(Plane), "'u', 'v'", "At");
        Refuses("UnknownName", () => Layer.Fit(Plane, at: At("w", 0)), "'w'");
        Refuses("BadPlotOption", () => Layer.Fit(Plane, "v", At("v", 0)), "'v'");
        Refuses("OutOfRange", () => Layer.Fit(Plane, at: At("v", 0), dataSet: 1));
        Refuses("BadPlotOption", () => Layer.Band(1, (2, 1)), "range");
        Refuses("BadPlotOption", () => LayerPlots.Plot([Dots with { Colour = "bleu" }]), "'bleu'");
        Refuses("PlotTooLarge", () => LayerPlots.Plot([Layer.Points([-1e308, 1e308], [1, 2])]), "1e306");
        Refuses("PlotTooLarge", () => LayerPlots.Plot([.. Enumerable.Repeat(Dots, 101)]), "100");
    }

    private static FitResult FitPlane(string model)
    {
        Dictionary<string, IReadOnlyList<Obs>> x = new() { ["u"] = [-1, 1, -1, 1], ["v"] = [-1, -1, 1, 1] };
        Obs[] y = [.. new[] { -4, 0, 2, 6 }.Select((value, k) => Obs.FromExternal(value, 0.2, $"y{k}"))];
        return Fit.LeastSquares([new(Formula.Parse(model), x, y)]);
    }

    private static Dictionary<string, Obs> At(string name, Obs value) => new() { [name] = value };

    private static IReadOnlyList<FigureNumber> Numbers(Layer layer) => LayerPlots.Plot([layer]).Numbers;
}
