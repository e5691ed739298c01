using ScottPlot;

namespace Pyerrors.Plotting;

/// <summary>Finds where a legend hides least.</summary>
internal static class LegendPlace
{
    private static readonly (Alignment Place, double X, double Y)[] Places =
    [
        (Alignment.UpperRight, 1, 1), (Alignment.UpperLeft, 0, 1), (Alignment.LowerLeft, 0, 0), (Alignment.LowerRight, 1, 0),
        (Alignment.UpperCenter, 0.5, 1), (Alignment.LowerCenter, 0.5, 0), (Alignment.MiddleRight, 1, 0.5), (Alignment.MiddleLeft, 0, 0.5),
    ];

    /// <summary>The place for a legend whose size is given in fractions of the panel.</summary>
    public static Alignment Emptiest(Panel panel, double width, double height)
    {
        var spots = panel.Marks.SelectMany(mark => Spots(panel, mark)).ToList();
        return Places.MinBy(place =>
        {
            double left = place.X * (1 - width), bottom = place.Y * (1 - height);
            return spots.Where(spot => spot.X >= left && spot.X <= left + width && spot.High >= bottom && spot.Low <= bottom + height).Sum(spot => spot.Weight);
        }).Place;
    }

    private static IEnumerable<(double X, double Low, double High, double Weight)> Spots(Panel panel, Mark mark)
    {
        const int Steps = 20;
        (double X, double Low, double High, double Weight)[] spots =
            [.. Panel.DataOf(mark).Select(point => (panel.X.Fraction(point.X), panel.Y.Fraction(point.Y - point.YError), panel.Y.Fraction(point.Y + point.YError), mark is Points ? 1 : 0.2))];

        // A straight line is given by its ends alone.
        return mark is Curve && spots is [var a, var b]
            ? Enumerable.Range(0, Steps + 1).Select(k => (double)k / Steps).Select(f => (double.Lerp(a.X, b.X, f), double.Lerp(a.Low, b.Low, f), double.Lerp(a.High, b.High, f), a.Weight))
            : spots;
    }
}
