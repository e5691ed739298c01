using ScottPlot;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>The legend of a panel, placed where it hides least.</summary>
internal static class PanelLegend
{
    private const int MaxEntries = 14;

    private static readonly (Alignment Place, double X, double Y)[] Places =
    [
        (Alignment.UpperRight, 1, 1),
        (Alignment.UpperLeft, 0, 1),
        (Alignment.LowerLeft, 0, 0),
        (Alignment.LowerRight, 1, 0),
        (Alignment.UpperCenter, 0.5, 1),
        (Alignment.LowerCenter, 0.5, 0),
        (Alignment.MiddleRight, 1, 0.5),
        (Alignment.MiddleLeft, 0, 0.5),
    ];

    public static void Add(Plot plot, Panel panel, Lettering lettering, SKSize area)
    {
        Legend legend = plot.Legend;
        legend.ManualItems.AddRange(Items(panel, lettering));
        (legend.IsVisible, legend.ShadowColor, legend.OutlineWidth, legend.BackgroundColor) = (
            legend.ManualItems.Count > 0,
            Colors.Transparent,
            0,
            Colors.White.WithAlpha(0.8)
        );
        (legend.Margin, legend.Padding) = (new(panel.IsDiagram ? 0 : 9), new(4));
        legend.Alignment =
            panel.IsDiagram || !legend.IsVisible
                ? Alignment.MiddleRight
                : Emptiest(panel, Size(legend.ManualItems, lettering, area)).Place;
    }

    /// <summary>
    /// The panel with a y axis that is higher by as little as frees a place for the legend, if there is none and it is
    /// not too large.
    /// </summary>
    public static Panel MakeRoom(Panel panel, Lettering lettering, SKSize area)
    {
        List<LegendItem> items = Items(panel, lettering);
        SKSize size = Size(items, lettering, area);
        return items.Count == 0 || panel.Y.IsChosen
            ? panel
            : Enumerable
                .Range(0, 8)
                .Select(step => step == 0 ? panel : panel with { Y = panel.Y.WithHeadroom(0.05 * step) })
                .FirstOrDefault(candidate => Emptiest(candidate, size).Hidden < 1, panel);
    }

    private static List<LegendItem> Items(Panel panel, Lettering lettering)
    {
        List<LegendItem> items =
        [
            .. panel.Marks.Where(mark => !string.IsNullOrEmpty(mark.Label)).Select(MarkPainter.Key),
        ];
        if (items.Count > MaxEntries)
        {
            items =
            [
                .. items[..(MaxEntries - 1)],
                new() { LabelText = FormattableString.Invariant($"and {items.Count - MaxEntries + 1} more") },
            ];
        }

        items.ForEach(item =>
            (item.LabelText, item.LabelStyle.Font, item.LabelFontSize, item.LabelOffsetY) = (
                lettering.Printable(Words.OneLine(item.LabelText, 48)),
                lettering.Typeface,
                Lettering.Small,
                2.5f
            )
        );
        return items;
    }

    /// <summary>In fractions of the panel, with the margin.</summary>
    private static SKSize Size(List<LegendItem> items, Lettering lettering, SKSize area) =>
        new(
            (44 + items.Select(item => lettering.Measure(item.LabelText, Lettering.Small)).DefaultIfEmpty().Max())
                / area.Width,
            (14 + (20 * items.Count)) / area.Height
        );

    private static (Alignment Place, double Hidden) Emptiest(Panel panel, SKSize size)
    {
        var spots = panel.Marks.SelectMany(mark => Spots(panel, mark)).ToList();
        return Places
            .Select(place =>
            {
                double left = place.X * (1 - size.Width),
                    bottom = place.Y * (1 - size.Height);
                return (
                    place.Place,
                    Hidden: spots
                        .Where(spot =>
                            spot.X >= left
                            && spot.X <= left + size.Width
                            && spot.High >= bottom
                            && spot.Low <= bottom + size.Height
                        )
                        .Sum(spot => spot.Weight)
                );
            })
            .MinBy(place => place.Hidden);
    }

    private static IEnumerable<(double X, double Low, double High, double Weight)> Spots(Panel panel, Mark mark)
    {
        const int Steps = 20;
        (double X, double Low, double High, double Weight)[] spots =
        [
            .. Panel
                .DataOf(mark)
                .Select(point =>
                    (
                        panel.X.Fraction(point.X),
                        panel.Y.Fraction(point.Y - point.YError),
                        panel.Y.Fraction(point.Y + point.YError),
                        mark is Points ? 1 : 0.2
                    )
                ),
        ];

        // A straight line is given by its ends alone.
        return mark is Curve && spots is [var a, var b]
            ? Enumerable
                .Range(0, Steps + 1)
                .Select(k => (double)k / Steps)
                .Select(f =>
                    (double.Lerp(a.X, b.X, f), double.Lerp(a.Low, b.Low, f), double.Lerp(a.High, b.High, f), a.Weight)
                )
            : spots;
    }
}
