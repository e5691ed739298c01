using ScottPlot;
using ScottPlot.Plottables;

namespace Pyerrors.Plotting;

/// <summary>Turns marks into ScottPlot's objects, in the unit square.</summary>
internal sealed class MarkPainter(Plot plot, Panel panel)
{
    /// <summary>Of more points than this, the markers and the caps of the bars are smaller.</summary>
    private const int Crowd = 60;

    /// <summary>A ring of this size stands clear of the largest marker.</summary>
    private const float RingSize = 11;

    /// <summary>Dots as thin as their line would look like a fainter one.</summary>
    private const float DotsOverLine = 1.25f;

    /// <summary>Dots that cannot be taken for dashes.</summary>
    private static readonly LinePattern Dots = new([1.6f, 2.6f], 0, "Dots");

    /// <summary>In the order of <see cref="Marker"/>, with sizes that make them look equally heavy.</summary>
    private static readonly (MarkerShape Filled, MarkerShape Open, float Size)[] Shapes =
    [
        (MarkerShape.FilledCircle, MarkerShape.OpenCircle, 5.5f),
        (MarkerShape.FilledSquare, MarkerShape.OpenSquare, 5),
        (MarkerShape.FilledDiamond, MarkerShape.OpenDiamond, 7),
        (MarkerShape.FilledTriangleUp, MarkerShape.OpenTriangleUp, 6),
        (MarkerShape.FilledTriangleDown, MarkerShape.OpenTriangleDown, 6),
    ];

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
        // ScottPlot takes the lengths of the arms, which differ on a log axis.
        double[]? Arms(Axis axis, Func<Datum, double> value, Func<Datum, double> error, int side)
        {
            double Length(Datum point) =>
                side * (axis.Fraction(value(point) + (side * error(point))) - axis.Fraction(value(point)));
            return points.Data.Any(point => error(point) > 0) ? Array.ConvertAll(points.Data, Length) : null;
        }

        Coordinates[] centres = Array.ConvertAll(points.Data, point => At(point.X, point.Y));
        bool isCrowded = points.Data.Length > Crowd;
        ErrorBar bars = new(
            Array.ConvertAll(centres, centre => centre.X),
            Array.ConvertAll(centres, centre => centre.Y),
            Arms(panel.X, point => point.X, point => point.XError, 1),
            Arms(panel.X, point => point.X, point => point.XError, -1),
            Arms(panel.Y, point => point.Y, point => point.YError, 1),
            Arms(panel.Y, point => point.Y, point => point.YError, -1)
        )
        {
            Color = ColourOf(points.Ink),
            LineWidth = 1.1f,
            CapSize = isCrowded ? 1.5f : 2.5f,
        };
        plot.Add.Plottable(bars);

        // An open marker is drawn on a white one, so that its bars do not fill it.
        (MarkerShape filled, MarkerShape open, float size) = Shapes[points.Shape % Shapes.Length];
        size *= isCrowded ? 0.7f : 1;
        AddMarkers(centres, filled, size, points.IsOpen ? Ink.White : points.Ink);
        if (points.IsOpen)
        {
            AddMarkers(centres, open, size, points.Ink);
        }

        if (points.IsRinged)
        {
            AddMarkers(centres, MarkerShape.OpenCircle, RingSize, points.Ink);
        }
    }

    private void AddMarkers(Coordinates[] centres, MarkerShape shape, float size, Ink ink)
    {
        MarkerStyle style = plot.Add.Markers(centres).MarkerStyle;
        style.Shape = shape;
        style.Size = size;
        style.FillColor = ColourOf(ink);
        style.LineColor = ColourOf(ink);
        style.LineWidth = 1;
    }

    private void AddCurve(Curve curve, List<Datum> piece)
    {
        if (piece.Exists(point => point.YError > 0))
        {
            IEnumerable<Coordinates> Edge(int sign) =>
                piece.Select(point => At(point.X, point.Y + (sign * point.YError)));
            Fill(Edge(1).Concat(Edge(-1).Reverse()), curve.Ink.Faded(Curve.BandOpacity));
        }

        LineStyle style = plot.Add.ScatterLine(piece.Select(point => At(point.X, point.Y)).ToArray()).LineStyle;
        style.Color = ColourOf(curve.Ink);
        style.Width = (float)curve.Width;
        style.Pattern = curve.IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        if (curve.IsDotted)
        {
            style.Pattern = Dots;
            style.Width *= DotsOverLine;
        }
    }

    private void Fill(IEnumerable<Coordinates> corners, Ink ink)
    {
        // An outline of the same colour closes the seams that antialiasing leaves between neighbours.
        Polygon polygon = plot.Add.Polygon(corners.ToArray());
        polygon.FillColor = ColourOf(ink);
        polygon.LineColor = ColourOf(ink);
        polygon.LineWidth = ink.Opacity < 1 ? 0 : 0.5f;
    }
}
