using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>Draws a panel with ScottPlot: the frame, the ticks, the labels and the legend.</summary>
internal sealed class PanelPainter(SKCanvas canvas, Lettering lettering)
{
    public void Draw(Panel panel, SKRect cell)
    {
        SKRect area = new(
            cell.Left + 12,
            cell.Top + (string.IsNullOrEmpty(panel.Title) ? 14 : 32),
            cell.Right - 16,
            cell.Bottom - 12
        );
        if (panel.IsDiagram)
        {
            float unit = (float)
                Math.Min(area.Width / (panel.X.Max - panel.X.Min), area.Height / (panel.Y.Max - panel.Y.Min));
            area.Inflate(
                (float)((unit * (panel.X.Max - panel.X.Min)) - area.Width) / 2,
                (float)((unit * (panel.Y.Max - panel.Y.Min)) - area.Height) / 2
            );
            Plot(panel, cell, area, [], []);
        }
        else
        {
            area = DrawWithAxes(panel, cell, area);
        }

        lettering.Draw(canvas, panel.Title, new(area.MidX, area.Top - 10), area.Width, Lettering.Normal);
    }

    /// <returns>The area within the frames.</returns>
    private SKRect DrawWithAxes(Panel panel, SKRect cell, SKRect area)
    {
        area.Bottom = Math.Max(area.Top + 20, area.Bottom - (panel.X.Label.Length > 0 ? 36 : 16));
        float split = panel.Below is null ? area.Bottom : area.Top + (0.72f * area.Height),
            gap = panel.Below is null ? 0 : 10;
        List<(Panel Panel, float Top, float Bottom)> stack =
        [
            (
                PanelLegend.MakeRoom(panel, lettering, new(area.Width - 70, split - gap - area.Top)),
                area.Top,
                split - gap
            ),
        ];
        if (panel.Below is { } below)
        {
            stack.Add((below, split, area.Bottom));
        }

        AxisTick[][] yTicks = [.. stack.Select(part => part.Panel.Y.Ticks((int)((part.Bottom - part.Top) / 55)))];
        area.Left = Math.Min(
            area.Right - 20,
            area.Left
                + Widest(yTicks.SelectMany(ticks => ticks))
                + (stack.Any(part => part.Panel.Y.Label.Length > 0) ? 30 : 6)
        );
        AxisTick[] xTicks = panel.X.Ticks((int)(area.Width / Math.Max(70, 1.7 * Widest(panel.X.Ticks(6)))));

        // A label at the end of the axis is centred on it, and must not be cut off.
        area.Right = Math.Max(area.Left + 20, Math.Min(area.Right, cell.Right - (Widest(xTicks) / 2) - 2));
        for (int k = 0; k < stack.Count; k++)
        {
            SKRect part = new(area.Left, stack[k].Top, area.Right, stack[k].Bottom);
            Plot(stack[k].Panel, cell, part, k == stack.Count - 1 ? xTicks : Blank(xTicks), yTicks[k]);
            lettering.Draw(
                canvas,
                stack[k].Panel.Y.Label,
                new(cell.Left + 22, part.MidY),
                part.Height + 16,
                Lettering.Large,
                degrees: -90
            );
        }

        lettering.Draw(canvas, panel.X.Label, new(area.MidX, area.Bottom + 41), area.Width, Lettering.Large);
        return area;
    }

    private static AxisTick[] Blank(AxisTick[] ticks) =>
        [.. ticks.Select(tick => tick with { Label = tick.Label is null ? null : "" })];

    private float Widest(IEnumerable<AxisTick> ticks) =>
        ticks.Select(tick => lettering.Measure(tick.Label ?? "", Lettering.Normal)).DefaultIfEmpty().Max();

    /// <summary>
    /// ScottPlot sees only the unit square: it has no log axis, and <see cref="Axis"/> also serves the terminal.
    /// </summary>
    private void Plot(Panel panel, SKRect cell, SKRect area, AxisTick[] xTicks, AxisTick[] yTicks)
    {
        using Plot plot = new();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.HideGrid();
        plot.Layout.Fixed(
            new PixelPadding(
                area.Left - cell.Left,
                cell.Right - area.Right,
                cell.Bottom - area.Bottom,
                area.Top - cell.Top
            )
        );
        Style(plot.Axes.Bottom, panel, panel.X, xTicks);
        Style(plot.Axes.Left, panel, panel.Y, yTicks);
        Style(plot.Axes.Top, panel, panel.X, Blank(xTicks));
        Style(plot.Axes.Right, panel, panel.Y, Blank(yTicks));
        MarkPainter painter = new(plot, panel);
        foreach (Mark mark in panel.Marks)
        {
            painter.Add(mark);
        }

        PanelLegend.Add(plot, panel, lettering, area.Size);

        // ScottPlot draws a new plot twice while its limits settle, which would double every line and darken every band.
        using (SKNoDrawCanvas rehearsal = new(1, 1))
        {
            plot.Render(rehearsal, new PixelRect(0, cell.Width, cell.Height, 0));
        }

        using (new SKAutoCanvasRestore(canvas))
        {
            canvas.Translate(cell.Location);
            plot.Render(canvas, new PixelRect(0, cell.Width, cell.Height, 0));
        }

        foreach (Note note in panel.Marks.OfType<Note>())
        {
            SKPoint place = new(
                area.Left + (area.Width * (float)panel.X.Fraction(note.X)),
                area.Bottom - (area.Height * (float)panel.Y.Fraction(note.Y)) + 4
            );
            lettering.Draw(
                canvas,
                note.Text,
                place,
                area.Width * (float)(note.Room / (panel.X.Max - panel.X.Min)),
                Lettering.Small,
                colour: new(note.Ink.Red8, note.Ink.Green8, note.Ink.Blue8)
            );
        }
    }

    private void Style(IAxis side, Panel panel, Axis axis, AxisTick[] ticks)
    {
        side.Range.Set(0, 1);
        side.TickGenerator = new NumericManual([
            .. ticks.Select(tick => new Tick(
                Math.Clamp(axis.Fraction(tick.Value), 0, 1),
                lettering.Printable(tick.Label ?? ""),
                tick.Label is not null
            )),
        ]);
        (side.TickLabelStyle.Font, side.TickLabelStyle.FontSize) = (lettering.Typeface, Lettering.Normal);
        (side.TickLabelStyle.OffsetX, side.TickLabelStyle.OffsetY) = side is IXAxis ? (0, 10) : (-8, 2);
        (side.FrameLineStyle.Width, side.FrameLineStyle.AntiAlias, side.FrameLineStyle.Hairline) = (
            panel.IsDiagram ? 0 : 1,
            true,
            false
        );

        // Ticks point inwards, as journals like them.
        foreach (
            (TickMarkStyle style, float length) in new[] { (side.MajorTickStyle, -6f), (side.MinorTickStyle, -3f) }
        )
        {
            (style.Length, style.Width, style.AntiAlias, style.Hairline) = (length, 0.8f, true, false);
        }
    }
}
