namespace Pyerrors.Plotting;

/// <summary>
/// A log axis would drop what is negative without a word. Its magnitude is drawn instead, in a style that nothing else
/// in the panel has.
/// </summary>
internal static class Magnitudes
{
    /// <summary>The panel with nothing below zero, and with the key to the styles that say so.</summary>
    public static Panel Of(Panel panel)
    {
        bool hasOwnOpenMarkers = panel.Marks.Any(mark => mark is Points { IsOpen: true });
        Points AsNegative(Points points) =>
            hasOwnOpenMarkers ? points with { IsRinged = true } : points with { IsOpen = true };

        List<Mark> marks = [];
        Points? pointKey = null;
        Curve? curveKey = null;
        foreach (Mark mark in panel.Marks)
        {
            if (mark is Points points && points.Data.Any(IsNegative))
            {
                Datum[] flipped = [.. points.Data.Where(IsNegative).Select(Magnitude)];
                marks.Add(points with { Data = [.. points.Data.Where(point => point.Y > 0)] });
                marks.Add(AsNegative(points) with { Data = flipped, Label = null });
                pointKey = AsNegative(new([]) { Ink = Ink.Grey });
            }
            else if (mark is Curve curve && curve.Data.Any(IsNegative))
            {
                marks.Add(curve with { Data = Stretches(curve.Data, areNegative: false) });
                marks.Add(
                    curve with
                    {
                        Data = Stretches(curve.Data, areNegative: true),
                        IsDotted = true,
                        Label = null,
                    }
                );
                curveKey = new([]) { IsDotted = true, Ink = Ink.Grey };
            }
            else
            {
                marks.Add(mark);
            }
        }

        Mark[] keys = [.. new Mark?[] { curveKey, pointKey }.OfType<Mark>()];
        return keys.Length == 0 ? panel : panel with { Marks = marks, SignEntry = new("negative", keys) };
    }

    /// <summary>A warning if no legend explains those styles.</summary>
    public static string[] Doubts(Panel panel)
    {
        if (panel.SignEntry is null || panel.Legend != LegendPosition.None)
        {
            return [];
        }

        string styles = string.Join(" and ", panel.SignEntry.Marks.Select(StyleName));
        return
        [
            $"The log axis shows negative values by their magnitude, as {styles}, but no legend says so. "
                + "Say it in the caption.",
        ];
    }

    private static string StyleName(Mark key) =>
        key switch
        {
            Points { IsRinged: true } => "markers in a ring",
            Points => "open markers",
            _ => "dotted lines",
        };

    /// <summary>The infinite end of an upright line stands for the edge of the panel.</summary>
    private static bool IsNegative(Datum point) => point.Y < 0 && double.IsFinite(point.Y);

    private static Datum Magnitude(Datum point) => point with { Y = Math.Abs(point.Y) };

    /// <summary>The magnitudes of the parts of one sign, with gaps where the others are.</summary>
    private static Datum[] Stretches(Datum[] data, bool areNegative)
    {
        List<Datum> stretches = [];
        for (int k = 0; k < data.Length; k++)
        {
            if (k > 0 && IsNegative(data[k]) != IsNegative(data[k - 1]))
            {
                stretches.Add(Halfway(data[k - 1], data[k]));
            }

            bool belongs = IsNegative(data[k]) == areNegative;
            stretches.Add(belongs ? Magnitude(data[k]) : data[k] with { Y = double.NaN });
        }

        return [.. stretches];
    }

    /// <summary>The middle of the line that joins two magnitudes on a log axis, where the style changes.</summary>
    private static Datum Halfway(Datum left, Datum right)
    {
        static double Between(double a, double b) => Math.Sqrt(Math.Abs(a)) * Math.Sqrt(Math.Abs(b));

        return new((left.X + right.X) / 2, Between(left.Y, right.Y), Between(left.YError, right.YError));
    }
}
