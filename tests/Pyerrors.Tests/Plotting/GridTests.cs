using Pyerrors.Plotting;

namespace Pyerrors.Tests;

/// <summary>What the panels of a page share, and what must not overlap.</summary>
public sealed class GridTests : IDisposable
{
    private static readonly PlotOptions Labels = new() { XLabel = "t", YLabel = "m" };

    private readonly Lettering lettering = new();

    public void Dispose() => lettering.Dispose();

    [Fact]
    public void Panels_share_a_legend_and_labels_that_are_the_same()
    {
        Page page = new(LayerPlots.Plot(Four(), Labels, columns: 2), 3.4, null, lettering);
        Assert.Single(page.SharedLegend!.Labels);
        Assert.All(page.Layouts, layout => Assert.Null(layout.Legend));
        Assert.All(page.Layouts, layout => Assert.Equal(0, layout.XLabel.Width));
        Assert.All(page.Layouts, layout => Assert.Empty(layout.Frames[0].Panel.Y.Label));
        Assert.Single(page.Layouts.Select(layout => layout.Area.Size).Distinct());
    }

    [Fact]
    public void What_differs_stays_with_its_panel()
    {
        Layer[] layers = Four();
        layers[3] = layers[3] with { IsOpen = true };
        Dictionary<string, PlotOptions> own = new() { ["2"] = Labels with { YLabel = "f" } };
        SharedParts shared = new(LayerPlots.Plot(layers, Labels, own).Panels, columns: 2);
        Assert.Equal(("t", ""), (shared.XLabel, shared.YLabel));
        Assert.Equal(["m", "f", "m", "m"], shared.Panels.Select(panel => panel.Y.Label));
        Assert.Empty(shared.Entries);
    }

    [Fact]
    public void A_chosen_corner_is_kept_in_each_panel()
    {
        Page page = new(LayerPlots.Plot(Four(), Labels with { Legend = LegendPosition.TopLeft }), 6, null, lettering);
        Assert.Null(page.SharedLegend);
        Assert.All(page.Layouts, layout => Assert.NotNull(layout.Legend));
    }

    [Fact]
    public void The_y_label_stays_below_a_legend_above_the_frame()
    {
        Layer layer = Layer.Points([1, 2], [3, 4]) with { Label = new string('w', 45) };
        Figure figure = LayerPlots.Plot([layer], Labels with { Legend = LegendPosition.Outside });
        PanelLayout layout = new Page(figure, 3.4, null, lettering).Layouts[0];
        float legendBottom = layout.Legend!.Value.Corner.Y + layout.Legend.Value.Box.Size.Height;
        Assert.True(layout.YLabelSpan(0).Top >= legendBottom);
    }

    private static Layer[] Four() =>
        [.. Enumerable.Range(1, 4).Select(k => Layer.Points([1, 2], [3, 4]) with { Panel = $"{k}", Label = "data" })];
}
