using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>A figure's panels laid out in a grid. Lengths are in 1/96 inch, before a narrow figure is scaled.</summary>
internal sealed class Page
{
    private const float UnitsPerInch = 96;

    /// <summary>A panel narrower than so many inches is drawn as one of this width, and scaled down.</summary>
    private const double FullSizeWidth = 4.25;

    /// <summary>This scale is reached at a journal's 3.4 inches, where it leaves letters of 8 to 10 points.</summary>
    private const double LeastScale = 0.8;

    /// <summary>Panels stand side by side only if each gets so many inches.</summary>
    private const double LeastPanelWidth = 2.4;

    private readonly Lettering lettering;
    private readonly TextBox title;
    private readonly float titleBaseline;
    private readonly float titleHeight;
    private readonly int columns;
    private readonly float unitsPerInch;
    private readonly GridMargins margins;
    private readonly SKSize cell;
    private readonly PanelLayout[] layouts;

    public Page(Figure figure, double? width, double? height, Lettering lettering)
    {
        this.lettering = lettering;
        title = lettering.Caption(figure.Title, Lettering.Large);
        titleBaseline = PanelLayout.Border + Math.Max(title.Ascent, PanelLayout.LeastAscent);
        titleHeight = title.Width > 0 ? titleBaseline + Math.Max(title.Descent, PanelLayout.LeastDescent) : 0;
        columns = Math.Min(figure.Panels.Length, figure.Columns ?? Columns(figure.Panels.Length, width, height));
        int rows = (figure.Panels.Length + columns - 1) / columns;
        Width = width ?? Math.Min(Figure.MaxInches, columns == 1 ? 6 : 5 * columns);
        double panelWidth = Width / columns;
        unitsPerInch = (float)(UnitsPerInch / Math.Clamp(panelWidth / FullSizeWidth, LeastScale, 1));
        SharedParts shared = new(figure.Panels, columns);
        margins = new(shared, (float)Width * unitsPerInch, lettering);
        SKSize CellFor(double inches)
        {
            float cellWidth = ((float)panelWidth * unitsPerInch) - (margins.Left / columns);
            float gridHeight = ((float)inches * unitsPerInch) - GridTop - margins.Bottom;
            return new(cellWidth, Math.Max(1, gridHeight / rows));
        }

        double usualHeight =
            (panelWidth * Shape(figure, panelWidth) * rows) + ((margins.Top + margins.Bottom) / unitsPerInch);
        Height = height ?? Math.Clamp(usualHeight, Figure.MinInches, Figure.MaxInches);
        cell = CellFor(Height);
        layouts = Arrange(shared.Panels);

        // Unless the height is given, a legend above or names below make the page higher and not the frame lower.
        float lost = rows * layouts.Max(layout => layout.LostHeight);
        if (height is null && lost > 0)
        {
            Panel Fixed(Panel panel, PanelLayout layout) =>
                layout.LegendHeightAbove > 0 ? panel with { Legend = LegendPosition.Outside } : panel;

            Height = Math.Min(Figure.MaxInches, Height + (lost / unitsPerInch));
            cell = CellFor(Height);
            layouts = Arrange([.. shared.Panels.Zip(layouts, Fixed)]);
        }
    }

    /// <summary>In inches.</summary>
    public double Width { get; }

    /// <summary>In inches.</summary>
    public double Height { get; }

    public IReadOnlyList<PanelLayout> Layouts => layouts;

    public LegendBox? SharedLegend => margins.Legend;

    private float GridTop => titleHeight + margins.Top;

    /// <summary>Draws the page on a canvas that has so many of its units to the inch.</summary>
    public void Draw(SKCanvas canvas, float resolution)
    {
        canvas.Clear(SKColors.White);
        canvas.Scale(resolution / unitsPerInch);
        float width = margins.Left + (columns * cell.Width);
        SKPoint titleCentre = new(width / 2, titleBaseline);
        lettering.Draw(canvas, title, titleCentre, width - (2 * PanelLayout.Border));
        float framesLeft = margins.Left + layouts[0].Area.Left;
        float framesRight = width - cell.Width + layouts[columns - 1].Area.Right;
        margins.DrawLegend(canvas, titleHeight, (framesLeft + framesRight) / 2, new(width, GridTop));
        for (int k = 0; k < layouts.Length; k++)
        {
            (int row, int column) = Math.DivRem(k, columns);
            using SKAutoCanvasRestore restore = new(canvas);
            canvas.Translate(margins.Left + (column * cell.Width), GridTop + (row * cell.Height));
            new PanelPainter(canvas, lettering).Draw(layouts[k], cell);
            if (column == 0)
            {
                margins.DrawYLabel(canvas, layouts[k]);
            }

            bool isLowestOfColumn = k + columns >= layouts.Length;
            if (isLowestOfColumn)
            {
                margins.DrawXLabel(canvas, layouts[k], cell);
            }
        }
    }

    /// <summary>
    /// The usual number for so many panels. A narrow page has fewer, as long as it is high enough for that.
    /// </summary>
    private static int Columns(int panels, double? width, double? height)
    {
        const double LeastPanelHeight = 1.6;
        int columns = panels switch
        {
            1 => 1,
            <= 6 => 2,
            <= 12 => 3,
            _ => 4,
        };
        bool HasRoomWith(int fewer) =>
            Math.Ceiling((double)panels / fewer) * LeastPanelHeight <= (height ?? Figure.MaxInches);

        while (columns > 1 && width < columns * LeastPanelWidth && HasRoomWith(columns - 1))
        {
            columns--;
        }

        return columns;
    }

    /// <summary>The height of a panel as a part of its width. The labels of a narrow one take more of it.</summary>
    private static double Shape(Figure figure, double panelWidth)
    {
        double shape = figure.Panels.Any(panel => panel.Below is not null) ? 0.82 : 0.68;
        return panelWidth < FullSizeWidth ? shape + 0.1 : shape;
    }

    /// <summary>The frames in one column start at the same distance from the left.</summary>
    private PanelLayout[] Arrange(Panel[] panels)
    {
        PanelLayout[] arranged = Array.ConvertAll(
            panels,
            panel => new LegendPlacement(panel, new(cell), lettering).Arrange()
        );
        float[] lefts = new float[columns];
        for (int k = 0; k < panels.Length; k++)
        {
            lefts[k % columns] = Math.Max(lefts[k % columns], arranged[k].Area.Left);
        }

        for (int k = 0; k < panels.Length; k++)
        {
            if (arranged[k].Area.Left < lefts[k % columns])
            {
                arranged[k] = new LegendPlacement(panels[k], new(cell, lefts[k % columns]), lettering).Arrange();
            }
        }

        return arranged;
    }
}
