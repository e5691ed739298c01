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

    /// <summary>The room between the label of an axis, or a title, and what it belongs to.</summary>
    public const float LabelGap = 7;

    /// <summary>No frame gets narrower or lower, even if its labels then leave the cell.</summary>
    private const float LeastFrame = 20;

    /// <summary>The part of the height that the upper of two frames gets.</summary>
    private const float UpperShare = 0.72f;

    private const float BetweenFrames = 10;

    /// <summary>About the height of a capital. A label without one takes as much room, so that figures match.</summary>
    public const float LeastAscent = 12;

    /// <summary>About the depth of the letter p, which every label is given room for.</summary>
    public const float LeastDescent = 3;

    /// <summary>The frame's distance from the left, as far as it must be known before its numbers are.</summary>
    private const float UsualLeft = 75;

    /// <summary>About so far apart, the numbers along an axis are easy to read and do not crowd.</summary>
    private const float YTickSpacing = 50;

    private const float XTickSpacing = 64;

    private readonly float cellHeight;

    public PanelLayout(Panel panel, Cell cell, Lettering lettering)
    {
        cellHeight = cell.Size.Height;
        Title = lettering.Caption(panel.Title, Lettering.Normal);
        XLabel = lettering.Caption(panel.X.Label, Lettering.Large);
        TitleBaseline = Border + Math.Max(Title.Ascent, Lettering.Normal);

        // Without a title, the highest number on the y axis may stick out above the frame.
        float top = Title.Width > 0 ? TitleBaseline + Math.Max(Title.Descent, LeastDescent) + LabelGap : 1.5f * Border;
        SKRect area = new(Border, top + cell.Above, cell.Size.Width - Border - cell.Beside, cell.Size.Height - Border);
        if (panel.IsDiagram)
        {
            Frames = [new(panel, Proportioned(panel, area), [])];
            return;
        }

        if (panel.X.FixedTicks is { Length: > 0 } names)
        {
            float pitch = (area.Right - UsualLeft) / (float)(panel.X.Max - panel.X.Min);
            XLettering = TickLettering.ForNames(Widest(names, lettering), Math.Max(1, pitch));
        }

        XLabelBaseline = area.Bottom - Math.Max(XLabel.Descent, LeastDescent);
        if (XLabel.Width > 0)
        {
            area.Bottom = XLabelBaseline - Math.Max(XLabel.Ascent, LeastAscent) - LabelGap + LeastDescent;
        }

        area.Bottom = Math.Max(area.Top + LeastFrame, area.Bottom - XLettering.Height - TickGap);
        Frame[] frames = Stack(panel, area);

        TextBox[] yLabels = [.. frames.Select(frame => lettering.Caption(frame.Panel.Y.Label, Lettering.Large))];
        float left = Border;
        if (yLabels.Any(label => label.Width > 0))
        {
            YLabelBaseline = Border + Math.Max(LeastAscent, yLabels.Max(label => label.Ascent));
            left = YLabelBaseline + Math.Max(LeastDescent, yLabels.Max(label => label.Descent)) + LabelGap;
        }

        left += Widest(frames.SelectMany(frame => frame.YTicks), lettering) + TickGap;
        left = Math.Min(Math.Max(left, cell.LeastLeft), area.Right - LeastFrame);
        XTicks = TicksAlong(panel.X, area.Right - left, lettering);

        // A label at the end of the axis is centred on it, and must not be cut off.
        float overhang = panel.X.FixedTicks is null ? (Widest(XTicks, lettering) / 2) + 2 : 0;
        float right = Math.Max(left + LeastFrame, Math.Min(area.Right, cell.Size.Width - overhang));
        Frames = [.. frames.Select(frame => frame with { Area = new(left, frame.Area.Top, right, frame.Area.Bottom) })];
    }

    /// <summary>The panel, and the one below it if there is one.</summary>
    public Frame[] Frames { get; }

    public SKRect Area => Frames[0].Area;

    public AxisTick[] XTicks { get; } = [];

    public TickLettering XLettering { get; } = TickLettering.Level;

    public TextBox Title { get; }

    public float TitleBaseline { get; }

    public TextBox XLabel { get; }

    public float XLabelBaseline { get; }

    public float YLabelBaseline { get; }

    /// <summary>The legend with its upper left corner, once <see cref="LegendPlacement"/> has found a place.</summary>
    public (LegendBox Box, SKPoint Corner)? Legend { get; init; }

    /// <summary>The height that a legend above the frame takes from it.</summary>
    public float LegendHeightAbove { get; init; }

    /// <summary>The height that such a legend and turned names take from the frame.</summary>
    public float LostHeight => LegendHeightAbove + Math.Max(0, XLettering.Height - TickLettering.Level.Height);

    /// <summary>
    /// The heights between which the y label of a frame must stay. It may be longer than the frame is high, but keeps
    /// clear of a legend above and of the label of another frame.
    /// </summary>
    public (float Top, float Bottom) YLabelSpan(int frame)
    {
        SKRect area = Frames[frame].Area;
        float overhang = frame == 0 ? Border : BetweenFrames / 2;
        float top = frame == 0 && LegendHeightAbove > 0 ? area.Top : area.Top - overhang;
        bool isLowest = frame == Frames.Length - 1;
        float bottom = isLowest ? Math.Max(area.Bottom, cellHeight - Border) : area.Bottom + (BetweenFrames / 2);
        bool hasSlantedNames = isLowest && XLettering.Angle != 0;
        return (top, hasSlantedNames ? area.Bottom + Border : bottom);
    }

    /// <summary>Long numbers stand further apart, with most of their length free between them.</summary>
    private static AxisTick[] TicksAlong(Axis axis, float length, Lettering lettering)
    {
        const int UsualCount = 6;
        const float PitchOverLength = 1.7f;
        float spacing = Math.Max(XTickSpacing, PitchOverLength * Widest(axis.Ticks(UsualCount), lettering));
        return axis.Ticks((int)(length / spacing));
    }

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
