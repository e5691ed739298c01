using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>A pair of axes at its place in a cell of the page.</summary>
internal sealed record Frame(Panel Panel, SKRect Area, AxisTick[] YTicks)
{
    public SKPoint At(double x, double y) =>
        new(
            Area.Left + (Area.Width * (float)Panel.X.Fraction(x)),
            Area.Bottom - (Area.Height * (float)Panel.Y.Fraction(y))
        );
}

/// <summary>The cell of the page that a panel gets, and what is kept free in it.</summary>
/// <param name="Size">The size of the cell.</param>
/// <param name="LeastLeft">The frame starts no further left, so that it lines up with those above and below.</param>
/// <param name="Above">The room for a legend between the title and the frame.</param>
/// <param name="Beside">The room for a legend at the right of the frame.</param>
internal readonly record struct Cell(SKSize Size, float LeastLeft = 0, float Above = 0, float Beside = 0);

/// <summary>
/// Where the frames, the ticks and the labels of one panel stand in its cell. Lengths are in 1/96 inch.
/// </summary>
internal sealed record PanelLayout
{
    /// <summary>The white border of a cell.</summary>
    public const float Border = 8;

    /// <summary>The room between a frame and the labels of its ticks.</summary>
    public const float TickGap = 6;

    /// <summary>A longer name under the x axis is drawn smaller.</summary>
    public const float MaxNameLength = 130;

    /// <summary>The room between the label of an axis, or a title, and what it belongs to.</summary>
    private const float LabelGap = 7;

    /// <summary>No frame gets narrower or lower, even if its labels then leave the cell.</summary>
    private const float LeastFrame = 20;

    /// <summary>The part of the height that the upper of two frames gets.</summary>
    private const float UpperShare = 0.72f;

    private const float BetweenFrames = 10;

    /// <summary>About so far apart, the numbers along an axis are easy to read and do not crowd.</summary>
    private const float YTickSpacing = 50;

    private const float XTickSpacing = 64;

    public PanelLayout(Panel panel, Cell cell, Lettering lettering)
    {
        Title = lettering.Caption(panel.Title, Lettering.Normal);
        XLabel = lettering.Caption(panel.X.Label, Lettering.Large);
        TitleBaseline = Border + Math.Max(Title.Ascent, Lettering.Normal);
        float top = Title.Width > 0 ? TitleBaseline + Math.Max(Title.Descent, 3) + LabelGap : Border + 4;
        SKRect area = new(Border, top + cell.Above, cell.Size.Width - Border - cell.Beside, cell.Size.Height - Border);
        if (panel.IsDiagram)
        {
            Frames = [new(panel, Proportioned(panel, area), [])];
            return;
        }

        // The numbers on the y axes are not known yet, so the slant of names is decided for the usual left margin.
        const float UsualLeft = 75;
        float longestName = Widest(panel.X.FixedTicks ?? [], lettering);
        float pitch = (area.Right - UsualLeft) / (float)(panel.X.Max - panel.X.Min);
        float tickHeight = Lettering.Normal;
        if (longestName > 0 && longestName + TickGap > pitch)
        {
            NameAngle = pitch > 1.5f * Lettering.Small ? 40 : 90;
            NameSize = Math.Min(Lettering.Small, pitch);
            NameRoom = Math.Min(MaxNameLength, longestName * NameSize / Lettering.Normal);
            tickHeight = (NameRoom * float.SinPi(NameAngle / 180)) + TickGap;
        }

        XLabelBaseline = area.Bottom - Math.Max(XLabel.Descent, 3);
        float labelTop = XLabel.Width > 0 ? XLabelBaseline - Math.Max(XLabel.Ascent, 12) - LabelGap + 3 : area.Bottom;
        area.Bottom = Math.Max(area.Top + LeastFrame, labelTop - tickHeight - TickGap);
        Frame[] frames = Stack(panel, area);

        TextBox[] yLabels = [.. frames.Select(frame => lettering.Caption(frame.Panel.Y.Label, Lettering.Large))];
        float left = Border;
        if (yLabels.Any(label => label.Width > 0))
        {
            YLabelBaseline = Border + Math.Max(12, yLabels.Max(label => label.Ascent));
            left = YLabelBaseline + Math.Max(3, yLabels.Max(label => label.Descent)) + LabelGap;
        }

        left += Widest(frames.SelectMany(frame => frame.YTicks), lettering) + TickGap;
        left = Math.Min(Math.Max(left, cell.LeastLeft), area.Right - LeastFrame);
        float spacing = Math.Max(XTickSpacing, 1.7f * Widest(panel.X.Ticks(6), lettering));
        XTicks = panel.X.Ticks((int)((area.Right - left) / spacing));

        // A label at the end of the axis is centred on it, and must not be cut off.
        float overhang = panel.X.FixedTicks is null ? (Widest(XTicks, lettering) / 2) + 2 : 0;
        float right = Math.Max(left + LeastFrame, Math.Min(area.Right, cell.Size.Width - overhang));
        Frames = [.. frames.Select(frame => frame with { Area = new(left, frame.Area.Top, right, frame.Area.Bottom) })];
    }

    /// <summary>The panel, and the one below it if there is one.</summary>
    public Frame[] Frames { get; }

    public SKRect Area => Frames[0].Area;

    public AxisTick[] XTicks { get; } = [];

    /// <summary>The angle in degrees by which the names under the x axis rise; 0 if they fit side by side.</summary>
    public float NameAngle { get; }

    public float NameSize { get; } = Lettering.Normal;

    public float NameRoom { get; } = float.PositiveInfinity;

    public TextBox Title { get; }

    public float TitleBaseline { get; }

    public TextBox XLabel { get; }

    public float XLabelBaseline { get; }

    public float YLabelBaseline { get; }

    /// <summary>The legend with its upper left corner, once <see cref="LegendPlacement"/> has found a place.</summary>
    public (LegendBox Box, SKPoint Corner)? Legend { get; init; }

    /// <summary>The height that a legend above the frame takes from it.</summary>
    public float LegendHeightAbove { get; init; }

    /// <summary>The largest part of the area in which a unit is as long on both axes.</summary>
    private static SKRect Proportioned(Panel panel, SKRect area) =>
        area.AspectFit(new((float)(panel.X.Max - panel.X.Min), (float)(panel.Y.Max - panel.Y.Min)));

    private static Frame[] Stack(Panel panel, SKRect area)
    {
        static Frame Between(Panel panel, float top, float bottom) =>
            new(panel, new(0, top, 0, bottom), panel.Y.Ticks((int)((bottom - top) / YTickSpacing)));

        if (panel.Below is null)
        {
            return [Between(panel, area.Top, area.Bottom)];
        }

        float split = area.Top + (UpperShare * area.Height);
        return [Between(panel, area.Top, split - BetweenFrames), Between(panel.Below, split, area.Bottom)];
    }

    private static float Widest(IEnumerable<AxisTick> ticks, Lettering lettering) =>
        ticks
            .Where(tick => tick.Label is not null)
            .Select(tick => lettering.Name(tick.Label, Lettering.Normal).Width)
            .DefaultIfEmpty()
            .Max();
}
