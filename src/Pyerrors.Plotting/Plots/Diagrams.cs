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

    private const int MaxNameLetters = 14;

    /// <summary>So many letters fit along the side of the matrix in a figure of 3.4 inches.</summary>
    private const int LettersAcross = 32;

    /// <summary>The room for a name, and its distance from the matrix, as parts of the matrix's side.</summary>
    private const double NameRoom = 0.26;

    private const double NameGap = 0.022;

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
        }

        // Names that do not fit side by side under the matrix run upwards.
        int stride = (n + MaxNamed - 1) / MaxNamed;
        string[] labels = [.. names.Select(name => Label.Shorten(name, MaxNameLetters))];
        int longest = labels.Max(label => Label.ForTerminal(label).Length);
        bool areTurned = (longest + 1) * n > LettersAcross * stride;
        for (int i = 0; i < n; i += stride)
        {
            double middle = (i + 0.5) * side;
            marks.Add(new Note(-NameGap, 1 - middle, labels[i], NameRoom) { EndsHere = true });
            marks.Add(
                areTurned
                    ? new Note(middle, -NameGap, labels[i], NameRoom) { EndsHere = true, IsTurned = true }
                    : new Note(middle, -2 * NameGap, labels[i], stride * side)
            );
        }

        marks.AddRange([.. ColourScale(), Frame(0, 1), Frame(ScaleLeft, ScaleRight)]);
        double left = -NameGap - NameRoom;
        double bottom = areTurned ? left : -4 * NameGap;
        return new(new(left, 1.25), new(bottom, 1.01), marks) { IsDiagram = true, Title = "correlation" };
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
