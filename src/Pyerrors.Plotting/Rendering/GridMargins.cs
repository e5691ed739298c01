using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>The strips around a grid of panels, with the legend and the labels that they share.</summary>
internal sealed class GridMargins
{
    private readonly Lettering lettering;
    private readonly TextBox xLabel;
    private readonly TextBox yLabel;

    public GridMargins(SharedParts shared, float width, Lettering lettering)
    {
        this.lettering = lettering;
        xLabel = lettering.Caption(shared.XLabel, Lettering.Large);
        yLabel = lettering.Caption(shared.YLabel, Lettering.Large);
        Legend = LegendBox.Shapes(shared.Entries, lettering, width - (2 * PanelLayout.Border)).LastOrDefault();
    }

    public LegendBox? Legend { get; }

    public float Top => Legend is null ? 0 : (PanelLayout.Border / 2) + Legend.Size.Height;

    public float Left => RoomFor(yLabel, PanelLayout.LabelGap);

    public float Bottom => RoomFor(xLabel, PanelLayout.LabelGap - PanelLayout.LeastDescent);

    /// <summary>Draws the legend, centred on <paramref name="middle"/> as far as the page allows.</summary>
    public void DrawLegend(SKCanvas canvas, float top, float middle, SKSize page)
    {
        if (Legend is not null)
        {
            float left = Math.Min(
                middle - (Legend.Size.Width / 2),
                page.Width - PanelLayout.Border - Legend.Size.Width
            );
            new PanelPainter(canvas, lettering).DrawLegend(Legend, new(left, top + (PanelLayout.Border / 2)), page);
        }
    }

    /// <summary>Draws the x label under a cell, whose corner is the origin of the canvas.</summary>
    public void DrawXLabel(SKCanvas canvas, PanelLayout layout, SKSize cell)
    {
        float baseline = cell.Height - PanelLayout.Border + Bottom - Descent(xLabel);
        new PanelPainter(canvas, lettering).DrawCentred(xLabel, layout.Area.MidX, baseline, cell);
    }

    /// <summary>Draws the y label at the left of a cell, whose corner is the origin of the canvas.</summary>
    public void DrawYLabel(SKCanvas canvas, PanelLayout layout)
    {
        float baseline = PanelLayout.Border - Left + Ascent(yLabel);
        new PanelPainter(canvas, lettering).DrawUpright(yLabel, baseline, layout.Area.MidY, layout.YLabelSpan(0));
    }

    private static float Ascent(TextBox label) => Math.Max(label.Ascent, PanelLayout.LeastAscent);

    private static float Descent(TextBox label) => Math.Max(label.Descent, PanelLayout.LeastDescent);

    private static float RoomFor(TextBox label, float gap) =>
        label.Width > 0 ? Ascent(label) + Descent(label) + gap : 0;
}
