using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>The parts of a frame that have something drawn in them, which a legend must not cover.</summary>
internal static class Obstacles
{
    /// <summary>Half the size of the largest marker.</summary>
    private const float MarkerReach = 4;

    /// <summary>A sloping line is followed in steps of this length, so that the corners beside it stay free.</summary>
    private const float StepLength = 6;

    /// <summary>A longer line runs mostly outside the frame, and longer steps serve for it.</summary>
    private const int MaxSteps = 100;

    public static IEnumerable<SKRect> In(Frame frame) =>
        frame.Panel.Marks.SelectMany(mark =>
            mark switch
            {
                Points points => points.Data.SelectMany(point => Cross(frame, point)),
                Curve curve => Along(frame, curve.Data),
                Area area => [Bounds(0, [.. area.Corners.Select(corner => frame.At(corner.X, corner.Y))])],
                _ => [],
            }
        );

    private static SKRect[] Cross(Frame frame, Datum point) =>
        [
            Bounds(MarkerReach, frame.At(point.X, point.Y - point.YError), frame.At(point.X, point.Y + point.YError)),
            Bounds(MarkerReach, frame.At(point.X - point.XError, point.Y), frame.At(point.X + point.XError, point.Y)),
        ];

    private static IEnumerable<SKRect> Along(Frame frame, Datum[] data)
    {
        SKPoint Edge(int k, int side) => frame.At(data[k].X, data[k].Y + (side * data[k].YError));

        for (int k = 1; k < data.Length; k++)
        {
            if (double.IsNaN(data[k - 1].Y) || double.IsNaN(data[k].Y))
            {
                continue;
            }

            SKPoint low = Edge(k - 1, -1);
            SKPoint high = Edge(k - 1, 1);
            SKPoint lowWay = Edge(k, -1) - low;
            SKPoint highWay = Edge(k, 1) - high;
            float length = Math.Min(Math.Abs(highWay.X), Math.Max(Math.Abs(lowWay.Y), Math.Abs(highWay.Y)));
            int steps = Math.Clamp((int)(length / StepLength), 1, MaxSteps);
            SKPoint lowStep = new(lowWay.X / steps, lowWay.Y / steps);
            SKPoint highStep = new(highWay.X / steps, highWay.Y / steps);
            for (int step = 0; step < steps; step++)
            {
                yield return Bounds(1, low, high, low + lowStep, high + highStep);
                low += lowStep;
                high += highStep;
            }
        }
    }

    private static SKRect Bounds(float margin, params ReadOnlySpan<SKPoint> points)
    {
        SKRect bounds = SKRect.Create(points[0], SKSize.Empty);
        foreach (SKPoint point in points)
        {
            bounds = SKRect.Union(bounds, SKRect.Create(point, SKSize.Empty));
        }

        return SKRect.Inflate(bounds, margin, margin);
    }
}
