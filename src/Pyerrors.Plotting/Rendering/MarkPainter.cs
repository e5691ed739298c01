using ScottPlot;
using ScottPlot.Plottables;

namespace Pyerrors.Plotting;

/// <summary>Turns marks into ScottPlot's objects, in the unit square.</summary>
internal sealed class MarkPainter(Plot plot, Panel panel)
{
    private const double BandOpacity = 0.25;

    private static readonly (MarkerShape Filled, MarkerShape Open, float Size)[] Shapes =
    [
        (MarkerShape.FilledCircle, MarkerShape.OpenCircle, 5.5f),
        (MarkerShape.FilledSquare, MarkerShape.OpenSquare, 5),
        (MarkerShape.FilledDiamond, MarkerShape.OpenDiamond, 7),
        (MarkerShape.FilledTriangleUp, MarkerShape.OpenTriangleUp, 6),
        (MarkerShape.FilledTriangleDown, MarkerShape.OpenTriangleDown, 6),
    ];

    /// <summary>The mark's entry in the legend.</summary>
    public static LegendItem Key(Mark mark)
    {
        LegendItem item = new() { LabelText = mark.Label! };
        if (mark is Points points)
        {
            Style(item.MarkerStyle, points);
        }
        else if (mark is Curve curve)
        {
            Style(item.LineStyle, curve with { Ink = curve.Ink with { Opacity = 1 } });
            item.FillColor = curve.Data.Any(point => point.YError > 0)
                ? ColourOf(curve.Ink.Faded(BandOpacity))
                : Colors.Transparent;
        }
        else
        {
            item.FillColor = ColourOf(mark.Ink);
        }

        return item;
    }

    public void Add(Mark mark)
    {
        switch (mark)
        {
            case Points points:
                AddPoints(points);
                break;
            case Curve curve:
                Unbroken(curve.Data).ForEach(piece => AddCurve(curve, piece));
                break;
            case Area area:
                Fill(area.Corners.Select(corner => At(corner.X, corner.Y)), area.Ink);
                break;
        }
    }

    private static Color ColourOf(Ink ink) => new(ink.Red8, ink.Green8, ink.Blue8, (byte)Math.Round(255 * ink.Opacity));

    private static void Style(MarkerStyle style, Points points)
    {
        (MarkerShape filled, MarkerShape open, float size) = Shapes[points.Shape % Shapes.Length];
        (style.Shape, style.Size) = (points.IsOpen ? open : filled, points.Data.Length > 60 ? 0.7f * size : size);
        (style.FillColor, style.LineColor, style.LineWidth) = (ColourOf(points.Ink), ColourOf(points.Ink), 1);
    }

    private static void Style(LineStyle style, Curve curve) =>
        (style.Color, style.Width, style.Pattern) = (
            ColourOf(curve.Ink),
            (float)curve.Width,
            curve.IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid
        );

    private static List<List<Datum>> Unbroken(Datum[] data)
    {
        List<List<Datum>> pieces =
        [
            [],
        ];
        foreach (Datum point in data)
        {
            if (double.IsNaN(point.Y + point.YError))
            {
                pieces.Add([]);
            }
            else
            {
                pieces[^1].Add(point);
            }
        }

        return pieces.FindAll(piece => piece.Count > 1);
    }

    private Coordinates At(double x, double y) => new(panel.X.Fraction(x), panel.Y.Fraction(y));

    private void AddPoints(Points points)
    {
        Coordinates[] centres = [.. points.Data.Select(point => At(point.X, point.Y))];
        double[]? Reach(Func<Datum, double> error, Func<Datum, Coordinates, double> distance) =>
            points.Data.Any(point => error(point) > 0) ? [.. points.Data.Zip(centres, distance)] : null;
        ErrorBar bars = new(
            [.. centres.Select(centre => centre.X)],
            [.. centres.Select(centre => centre.Y)],
            Reach(point => point.XError, (point, centre) => panel.X.Fraction(point.X + point.XError) - centre.X),
            Reach(point => point.XError, (point, centre) => centre.X - panel.X.Fraction(point.X - point.XError)),
            Reach(point => point.YError, (point, centre) => panel.Y.Fraction(point.Y + point.YError) - centre.Y),
            Reach(point => point.YError, (point, centre) => centre.Y - panel.Y.Fraction(point.Y - point.YError))
        )
        {
            Color = ColourOf(points.Ink),
            LineWidth = 1.1f,
            CapSize = points.Data.Length > 60 ? 1.5f : 2.5f,
        };
        plot.Add.Plottable(bars);
        Style(plot.Add.Markers(centres).MarkerStyle, points);
    }

    private void AddCurve(Curve curve, List<Datum> piece)
    {
        if (piece.Exists(point => point.YError > 0))
        {
            IEnumerable<Coordinates> Edge(int sign) =>
                piece.Select(point => At(point.X, point.Y + (sign * point.YError)));
            Fill(Edge(1).Concat(Edge(-1).Reverse()), curve.Ink.Faded(BandOpacity));
        }

        Style(plot.Add.ScatterLine(piece.Select(point => At(point.X, point.Y)).ToArray()).LineStyle, curve);
    }

    private void Fill(IEnumerable<Coordinates> corners, Ink ink)
    {
        // An outline of the same colour closes the seams that antialiasing leaves between neighbours.
        Polygon polygon = plot.Add.Polygon(corners.ToArray());
        (polygon.FillColor, polygon.LineColor, polygon.LineWidth) = (
            ColourOf(ink),
            ColourOf(ink),
            ink.Opacity < 1 ? 0 : 0.5f
        );
    }
}
