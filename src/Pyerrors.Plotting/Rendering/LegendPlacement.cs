using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>Lays a panel out together with its legend, at a place where that covers nothing.</summary>
internal sealed class LegendPlacement(Panel panel, Cell cell, Lettering lettering)
{
    /// <summary>The room between the frame and the legend, which keeps it off the ticks.</summary>
    private const float Inset = 7;

    /// <summary>A point that stood closer beside the legend would look like one of its keys.</summary>
    private const float Clearance = 14;

    /// <summary>The y axis grows in such steps to make room.</summary>
    private const double GrowthStep = 0.05;

    /// <summary>After so many steps a third of the axis is empty, and the data would be squeezed by more.</summary>
    private const int GrowthSteps = 7;

    /// <summary>A legend stands at the right only if it takes no more than this part of the width.</summary>
    private const float MaxShareBeside = 0.28f;

    /// <summary>
    /// Places in the frame, the best first, from (0, 0) at the upper left to (1, 1) at the lower right.
    /// </summary>
    private static readonly SKPoint[] Places =
    [
        new(1, 0),
        new(0, 0),
        new(0, 1),
        new(1, 1),
        new(0.5f, 0),
        new(0.5f, 1),
        new(0.25f, 0),
        new(0.75f, 0),
        new(1, 0.5f),
        new(0, 0.5f),
    ];

    public PanelLayout Arrange()
    {
        PanelLayout plain = new(panel, cell, lettering);
        LegendEntry[] entries = [.. panel.Entries()];
        if (entries.Length == 0 || panel.Legend == LegendPosition.None)
        {
            return plain;
        }

        if (panel.IsDiagram)
        {
            return BesideDiagram(plain, entries);
        }

        LegendBox[] shapes = LegendBox.Shapes(entries, lettering, plain.Area.Width - (2 * Inset));
        if (panel.Legend == LegendPosition.Outside)
        {
            return Outside(plain, entries);
        }

        if (panel.Legend == LegendPosition.Auto)
        {
            return Inside(shapes, Places) ?? Outside(plain, entries);
        }

        // A corner that the user chose is kept even if it cannot be cleared.
        bool isRight = panel.Legend is LegendPosition.TopRight or LegendPosition.BottomRight;
        SKPoint corner = new(isRight ? 1 : 0, IsAtBottom ? 1 : 0);
        LegendBox lowEnough = shapes.FirstOrDefault(shape => Fits(shape, plain.Area), shapes[^1]);
        return Inside(shapes, [corner])
            ?? plain with
            {
                Legend = (lowEnough, Rectangle(lowEnough, corner, plain.Area).Location),
            };
    }

    private bool IsAtBottom => panel.Legend is LegendPosition.BottomLeft or LegendPosition.BottomRight;

    private static bool Fits(LegendBox box, SKRect area) => box.Size.Height <= area.Height - (2 * Inset);

    private static SKRect Rectangle(LegendBox box, SKPoint place, SKRect area)
    {
        area.Inflate(-Inset, -Inset);
        float left = area.Left + (place.X * (area.Width - box.Size.Width));
        float top = area.Top + (place.Y * (area.Height - box.Size.Height));
        return SKRect.Create(new(left, top), box.Size);
    }

    /// <summary>The first shape and place that cover nothing, on an axis that has grown as little as it must.</summary>
    private PanelLayout? Inside(LegendBox[] shapes, SKPoint[] places)
    {
        int lastStep = panel.Y.IsChosen ? 0 : GrowthSteps;
        for (int step = 0; step <= lastStep; step++)
        {
            Axis y = step == 0 ? panel.Y : panel.Y.Grown(step * GrowthStep, downwards: IsAtBottom);
            PanelLayout layout = new(panel with { Y = y }, cell, lettering);
            List<(LegendBox Box, SKRect Area)> free = [];
            foreach (LegendBox shape in shapes.Where(shape => Fits(shape, layout.Area)))
            {
                free.AddRange(places.Select(place => (shape, Rectangle(shape, place, layout.Area))));
            }

            foreach (SKRect obstacle in Obstacles.In(layout.Frames[0]).TakeWhile(_ => free.Count > 0))
            {
                SKRect near = SKRect.Inflate(obstacle, Clearance, 0);
                free.RemoveAll(candidate => candidate.Area.IntersectsWithInclusive(near));
            }

            if (free.Count > 0)
            {
                return layout with { Legend = (free[0].Box, free[0].Area.Location) };
            }
        }

        return null;
    }

    private PanelLayout Outside(PanelLayout plain, LegendEntry[] entries)
    {
        LegendBox[] shapes = LegendBox.Shapes(entries, lettering, plain.Area.Right - PanelLayout.Border);
        LegendBox column = shapes[0];
        float height = plain.Frames[^1].Area.Bottom - plain.Area.Top;
        if (column.Size.Width <= MaxShareBeside * cell.Size.Width && column.Size.Height <= height)
        {
            PanelLayout narrower = new(panel, cell with { Beside = column.Size.Width }, lettering);
            return narrower with { Legend = (column, new(narrower.Area.Right + Inset / 2, narrower.Area.Top)) };
        }

        LegendBox flat = shapes[^1];
        PanelLayout lower = new(panel, cell with { Above = flat.Size.Height }, lettering);
        float left = Math.Min(lower.Area.MidX - (flat.Size.Width / 2), lower.Area.Right - flat.Size.Width);
        SKPoint corner = new(left, lower.Area.Top - flat.Size.Height - 2);
        return lower with { Legend = (flat, corner), LegendHeightAbove = flat.Size.Height };
    }

    /// <summary>The legend of a pie takes the room at its right.</summary>
    private PanelLayout BesideDiagram(PanelLayout plain, LegendEntry[] entries)
    {
        float left = Obstacles.In(plain.Frames[0]).Max(obstacle => obstacle.Right) + Inset;
        LegendBox box = LegendBox.Shapes(entries, lettering, cell.Size.Width - left)[0];
        return plain with { Legend = (box, new(left, plain.Area.MidY - (box.Size.Height / 2))) };
    }
}
