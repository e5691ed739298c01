using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// Draws a panel that has been laid out. ScottPlot draws the frames, the ticks and the marks, but no text, since it
/// cannot set formulas.
/// </summary>
internal sealed class PanelPainter(SKCanvas canvas, Lettering lettering)
{
    /// <summary>Negative, so that ticks point inwards, as journals like them.</summary>
    private const float MajorTickLength = -6;

    public void Draw(PanelLayout layout, SKSize cell)
    {
        foreach ((int k, Frame frame) in layout.Frames.Index())
        {
            DrawMarks(frame, layout.XTicks, cell);
            DrawNotes(frame);
            DrawYTickLabels(frame);
            TextBox label = lettering.Caption(frame.Panel.Y.Label, Lettering.Large);
            DrawUpright(label, layout.YLabelBaseline, frame.Area.MidY, layout.YLabelSpan(k));
        }

        DrawXLabels(layout);
        DrawCentred(layout.Title, layout.Area.MidX, layout.TitleBaseline, cell);
        DrawCentred(layout.XLabel, layout.Area.MidX, layout.XLabelBaseline, cell);
        if (layout.Legend is (LegendBox box, SKPoint corner))
        {
            DrawLegend(box, corner, cell);
        }
    }

    public void DrawLegend(LegendBox box, SKPoint corner, SKSize cell)
    {
        DrawMarks(new(box.Keys(), SKRect.Create(corner, box.Size), []), [], cell);
        foreach ((TextBox text, SKPoint start) in box.Labels)
        {
            lettering.Draw(canvas, text, corner + start, box.TextRoom, along: 0);
        }
    }

    /// <summary>Text that is wider than the frame moves to the left before it is made smaller.</summary>
    public void DrawCentred(TextBox text, float middle, float baseline, SKSize cell)
    {
        float room = cell.Width - (2 * PanelLayout.Border);
        float x = Math.Min(middle, cell.Width - PanelLayout.Border - (Math.Min(room, text.Width) / 2));
        lettering.Draw(canvas, text, new(x, baseline), room);
    }

    /// <summary>Text that runs upwards. It moves within its span before it is made smaller.</summary>
    public void DrawUpright(TextBox text, float baseline, float middle, (float Top, float Bottom) span)
    {
        float room = span.Bottom - span.Top;
        float half = Math.Min(room, text.Width) / 2;
        float y = Math.Min(Math.Max(middle, span.Top + half), span.Bottom - half);
        lettering.Draw(canvas, text, new(baseline, y), room, degrees: -90);
    }

    private static void Style(IAxis side, Axis axis, AxisTick[] ticks, bool hasFrame)
    {
        Tick Unlabelled(AxisTick tick) => new(Math.Clamp(axis.Fraction(tick.Value), 0, 1), "", tick.Label is not null);

        side.Range.Set(0, 1);
        side.TickGenerator = new NumericManual([.. ticks.Select(Unlabelled)]);
        side.TickLabelStyle.IsVisible = false;
        side.FrameLineStyle.Width = hasFrame ? 1 : 0;
        side.FrameLineStyle.AntiAlias = true;
        side.FrameLineStyle.Hairline = false;
        Style(side.MajorTickStyle, MajorTickLength);
        Style(side.MinorTickStyle, MajorTickLength / 2);
    }

    private static void Style(TickMarkStyle style, float length)
    {
        style.Length = length;
        style.Width = 0.8f;
        style.AntiAlias = true;
        style.Hairline = false;
    }

    /// <summary>
    /// ScottPlot sees only the unit square: it has no log axis, and <see cref="Axis"/> also serves the terminal.
    /// </summary>
    private void DrawMarks(Frame frame, AxisTick[] xTicks, SKSize cell)
    {
        Panel panel = frame.Panel;
        SKRect area = frame.Area;
        using Plot plot = new();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.HideGrid();
        plot.Layout.Fixed(new PixelPadding(area.Left, cell.Width - area.Right, cell.Height - area.Bottom, area.Top));
        Style(plot.Axes.Bottom, panel.X, xTicks, hasFrame: !panel.IsDiagram);
        Style(plot.Axes.Top, panel.X, xTicks, hasFrame: !panel.IsDiagram);
        Style(plot.Axes.Left, panel.Y, frame.YTicks, hasFrame: !panel.IsDiagram);
        Style(plot.Axes.Right, panel.Y, frame.YTicks, hasFrame: !panel.IsDiagram);
        MarkPainter painter = new(plot, panel);
        foreach (Mark mark in panel.Marks)
        {
            painter.Add(mark);
        }

        // ScottPlot draws a new plot twice while its limits settle, which would darken every band.
        PixelRect whole = new(0, cell.Width, cell.Height, 0);
        using (SKNoDrawCanvas rehearsal = new(1, 1))
        {
            plot.Render(rehearsal, whole);
        }

        using SKAutoCanvasRestore restore = new(canvas);
        plot.Render(canvas, whole);
    }

    private void DrawNotes(Frame frame)
    {
        foreach (Note note in frame.Panel.Marks.OfType<Note>())
        {
            SKPoint centre = frame.At(note.X, note.Y);
            float room = frame.At(note.X + note.Room, note.Y).X - centre.X;
            float middle = Lettering.Middle * Lettering.Small;
            SKPoint onBaseline = centre + (note.IsTurned ? new SKPoint(middle, 0) : new SKPoint(0, middle));
            TextBox text = lettering.Caption(note.Text, Lettering.Small);
            lettering.Draw(canvas, text, onBaseline, room, note.EndsHere ? 1 : 0.5f, note.IsTurned ? -90 : 0, note.Ink);
        }
    }

    private void DrawYTickLabels(Frame frame)
    {
        foreach (AxisTick tick in frame.YTicks.Where(tick => tick.Label is not null))
        {
            float y = frame.At(0, tick.Value).Y + (Lettering.Middle * Lettering.Normal);
            SKPoint end = new(frame.Area.Left - PanelLayout.TickGap, y);
            lettering.Draw(canvas, lettering.Name(tick.Label, Lettering.Normal), end, end.X, along: 1);
        }
    }

    private void DrawXLabels(PanelLayout layout)
    {
        Frame lowest = layout.Frames[^1];
        TickLettering style = layout.XLettering;
        float top = lowest.Area.Bottom + PanelLayout.TickGap;
        float middle = Lettering.Middle * style.Size;
        foreach (AxisTick tick in layout.XTicks.Where(tick => tick.Label is not null))
        {
            TextBox text = lettering.Name(tick.Label, style.Size);
            float x = lowest.At(tick.Value, 0).X;
            if (style.Angle == 0)
            {
                lettering.Draw(canvas, text, new(x, top + (2 * middle) + 1), style.Room);
                continue;
            }

            // A slanted name ends at its tick, and must not start left of the cell.
            (float sin, float cos) = float.SinCosPi(style.Angle / 180);
            float room = Math.Min(style.Room, x / Math.Abs(cos));
            lettering.Draw(
                canvas,
                text,
                new(x + (middle * sin), top + (2 * middle * cos)),
                room,
                along: 1,
                -style.Angle
            );
        }
    }
}
