using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>Pictures without axes.</summary>
internal static class Diagrams
{
    /// <summary>
    /// The most slices of a pie, one for each colour. The last one then stands for all the small sources.
    /// </summary>
    private const int MaxSlices = 8;

    /// <summary>A larger matrix has cells too small for their numbers.</summary>
    private const int MaxNumbered = 8;

    /// <summary>Of a larger matrix, only some rows and columns are named.</summary>
    private const int MaxNamed = 12;

    /// <summary>The left edge of the scale of colours, beside a matrix that reaches from 0 to 1.</summary>
    private const double ScaleLeft = 1.06;

    private const double ScaleRight = 1.11;

    public static Panel Budget(Obs obs)
    {
        List<Mark> slices = [];
        List<Mark> seams = [];
        double start = 0;
        foreach ((string name, double share) in Shares(Fault.NotNull(obs)))
        {
            Datum[] arc = Curve.Sampled(start, start + share, Rim).Data;
            string label = Invariant($"{Label.Shorten(name, 16)}  {100 * share:0.0}%");
            slices.Add(new Area([new(0, 0), .. arc]) { Ink = Ink.Fill(slices.Count), Label = label });
            seams.Add(new Curve([new(0, 0), Rim(start)], Width: 1.2) { Ink = Ink.White });
            start += share;
        }

        // The pie is the unit circle, and the room at its right is for the legend.
        List<Mark> marks = slices.Count > 1 ? [.. slices, .. seams] : slices;
        return new(new(-1.05, 2.65), new(-1.05, 1.05), marks)
        {
            IsDiagram = true,
            Title = $"{Words.Join(" = ", obs.Tag, obs.ToString())}: shares of the squared error",
        };
    }

    /// <summary>A matrix of numbers from −1 to 1 in colours, the first row at the top, beside their scale.</summary>
    public static Panel Correlation(double[,] matrix, IReadOnlyList<string> names)
    {
        int n = names.Count;
        int stride = NameStride(names);
        double side = 1.0 / n;
        List<Mark> marks = [];
        for (int i = 0; i < n; i++)
        {
            double middle = 1 - ((i + 0.5) * side);
            for (int j = 0; j < n; j++)
            {
                Area cell = Area.Box(j * side, (j + 1) * side, 1 - ((i + 1) * side), 1 - (i * side));
                marks.Add(cell with { Ink = Ink.Diverging(matrix[i, j]) });
                if (n <= MaxNumbered)
                {
                    string number = Words.Number(matrix[i, j], "0.00").Replace('-', '−');
                    bool isDark = matrix[i, j] > 0.7;
                    marks.Add(
                        new Note((j + 0.5) * side, middle, number, 0.9 * side) { Ink = isDark ? Ink.White : Ink.Black }
                    );
                }
            }

            if (i % stride == 0)
            {
                string name = Label.Shorten(names[i], 14);
                double halfWidth = 0.014 * Math.Min(Label.ForTerminal(name).Length + 1, 8);
                marks.Add(new Note((i + 0.5) * side, -0.045, name, Room: 0.9 * stride * side));
                marks.Add(new Note(-0.02 - halfWidth, middle, name, Room: 0.23));
            }
        }

        marks.AddRange([.. ColourScale(), Frame(0, 1), Frame(ScaleLeft, ScaleRight)]);
        return new(new(-0.25, 1.25), new(-0.08, 1.01), marks) { IsDiagram = true, Title = "correlation" };
    }

    private static List<(string Name, double Share)> Shares(Obs obs)
    {
        if (!(obs.Error > 0))
        {
            throw Fault.Data("ZeroError", $"{obs} has no error, so it has no error budget.");
        }

        List<(string Name, double Share)> shares = [.. obs.ErrorBudget().Select(part => (part.Source, part.Share))];
        if (shares.Count <= MaxSlices)
        {
            return shares;
        }

        var small = shares[(MaxSlices - 1)..];
        return [.. shares[..(MaxSlices - 1)], (Invariant($"{small.Count} others"), small.Sum(part => part.Share))];
    }

    /// <summary>The point on the unit circle so many turns clockwise from the top.</summary>
    private static Datum Rim(double turns) => new(double.SinPi(2 * turns), double.CosPi(2 * turns));

    /// <summary>Every so many rows are named, so that the names fit side by side under the matrix.</summary>
    private static int NameStride(IReadOnlyList<string> names)
    {
        const int LettersAcross = 32;
        int named = Math.Clamp(LettersAcross / (names.Max(name => name.Length) + 1), MaxNamed / 2, MaxNamed);
        return names.Count <= MaxNamed ? 1 : (names.Count + named - 1) / named;
    }

    private static IEnumerable<Mark> ColourScale()
    {
        const int Shades = 40;
        const double NumbersAt = 1.16;
        for (int k = 0; k < Shades; k++)
        {
            Area shade = Area.Box(ScaleLeft, ScaleRight, (double)k / Shades, (k + 1.0) / Shades);
            yield return shade with
            {
                Ink = Ink.Diverging((((2 * k) + 1.0) / Shades) - 1),
            };
        }

        yield return new Note(NumbersAt, 0.01, "−1", Room: 1);
        yield return new Note(NumbersAt, 0.5, "0", Room: 1);
        yield return new Note(NumbersAt, 0.99, "1", Room: 1);
    }

    private static Curve Frame(double left, double right) =>
        new([.. Area.Box(left, right, 0, 1).Corners, new(left, 0)], Width: 0.8);
}
