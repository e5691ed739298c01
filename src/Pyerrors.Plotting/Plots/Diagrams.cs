using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>Pictures without axes.</summary>
internal static class Diagrams
{
    /// <summary>The most slices of a pie; the last one then stands for all the small sources.</summary>
    private const int MaxSlices = 8;

    public static Panel Budget(Obs obs)
    {
        List<(string Name, double Share)> shares =
            Fault.NotNull(obs).Error > 0
                ? [.. obs.ErrorBudget().Select(source => (source.Source, source.Share))]
                : throw Fault.Data("ZeroError", $"{obs} has no error, so it has no error budget.");
        if (shares.Count > MaxSlices)
        {
            shares =
            [
                .. shares[..(MaxSlices - 1)],
                (
                    Invariant($"{shares.Count - MaxSlices + 1} others"),
                    shares.Skip(MaxSlices - 1).Sum(source => source.Share)
                ),
            ];
        }

        static Datum Rim(double turns) => new(double.SinPi(2 * turns), double.CosPi(2 * turns));
        List<Mark> slices = [],
            seams = [];
        double start = 0;
        foreach ((string name, double share) in shares)
        {
            slices.Add(
                new Area([new(0, 0), .. Curve.Sampled(start, start + share, Rim).Data])
                {
                    Ink = Ink.Fill(slices.Count),
                    Label = Invariant($"{Words.OneLine(name, 16)}  {100 * share:0.0}%"),
                }
            );
            seams.Add(new Curve([new(0, 0), Rim(start)], 1.2) { Ink = Ink.White });
            start += share;
        }

        return new(new(-1.05, 2.65), new(-1.05, 1.05), [.. slices, .. shares.Count > 1 ? seams : []])
        {
            IsDiagram = true,
            Title = $"{Words.Join(" = ", obs.Tag, obs.ToString())}: shares of the squared error",
        };
    }

    /// <summary>A matrix of numbers from −1 to 1 in colours, the first row at the top, beside their scale.</summary>
    public static Panel Correlation(double[,] matrix, IReadOnlyList<string> names)
    {
        const int Shades = 40;
        int n = names.Count,
            labels = Math.Clamp(32 / (names.Max(name => name.Length) + 1), 6, 12),
            stride = n <= 12 ? 1 : (n + labels - 1) / labels;
        double side = 1.0 / n;
        List<Mark> marks = [];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                marks.Add(
                    Area.Box(j * side, (j + 1) * side, 1 - ((i + 1) * side), 1 - (i * side)) with
                    {
                        Ink = Ink.Diverging(matrix[i, j]),
                    }
                );
                if (n <= 8)
                {
                    marks.Add(
                        new Note(
                            (j + 0.5) * side,
                            1 - ((i + 0.5) * side),
                            Words.Number(matrix[i, j], "0.00").Replace('-', '−'),
                            0.9 * side
                        )
                        {
                            Ink = matrix[i, j] > 0.7 ? Ink.White : Ink.Black,
                        }
                    );
                }
            }

            if (i % stride == 0)
            {
                string name = Words.OneLine(names[i], 14);
                marks.Add(new Note((i + 0.5) * side, -0.045, name, 0.9 * stride * side));
                marks.Add(new Note(-0.02 - (0.014 * Math.Min(name.Length + 1, 8)), 1 - ((i + 0.5) * side), name, 0.23));
            }
        }

        marks.AddRange(
            Enumerable
                .Range(0, Shades)
                .Select(k =>
                    Area.Box(1.06, 1.11, (double)k / Shades, (k + 1.0) / Shades) with
                    {
                        Ink = Ink.Diverging(((2 * k) + 1.0) / Shades - 1),
                    }
                )
        );
        marks.AddRange([
            new Note(1.16, 0.01, "−1", 1),
            new Note(1.16, 0.5, "0", 1),
            new Note(1.16, 0.99, "1", 1),
            Frame(0, 1),
            Frame(1.06, 1.11),
        ]);
        return new(new(-0.25, 1.25), new(-0.08, 1.01), marks) { IsDiagram = true, Title = "correlation" };
    }

    private static Curve Frame(double left, double right) =>
        new([.. Area.Box(left, right, 0, 1).Corners, new(left, 0)], 0.8);
}
