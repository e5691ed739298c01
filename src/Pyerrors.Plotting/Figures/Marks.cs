namespace Pyerrors.Plotting;

/// <summary>
/// Something drawn in a panel, in the units of its axes. An infinite coordinate means the panel's edge.
/// </summary>
internal abstract record Mark
{
    /// <summary>The entry in the legend; none if null.</summary>
    public string? Label { get; init; }

    public Ink Ink { get; init; } = Ink.Black;
}

/// <summary>A point with its errors.</summary>
internal readonly record struct Datum(double X, double Y, double YError = 0, double XError = 0)
{
    public static Datum Of(double x, Obs y) => new(x, y.Value, y.Error);

    /// <summary>Points with the errors of both coordinates.</summary>
    public static Datum[] Pairs(IReadOnlyList<Obs> x, IReadOnlyList<Obs> y)
    {
        Figure.CheckCount(Fault.NotNull(y).Count, Figure.MaxPoints, "points");
        if (Fault.NotNull(x).Count != y.Count)
        {
            throw Fault.Argument("ShapeMismatch", $"There are {y.Count} values of y, but {x.Count} of x.");
        }

        return
        [
            .. x.Zip(
                y,
                (across, up) => Of(Fault.NotNull(across).Value, Fault.NotNull(up)) with { XError = across.Error }
            ),
        ];
    }

    /// <summary>The points whose x lies in a range; all, if there is none.</summary>
    public static Datum[] Within(IEnumerable<Datum> data, (double Min, double Max)? range) =>
        range is { } ends ? [.. data.Where(point => point.X >= ends.Min && point.X <= ends.Max)] : [.. data];
}

/// <summary>Markers with error bars. Series differ in shape as well as in colour.</summary>
internal sealed record Points(Datum[] Data, int Shape = 0, bool IsOpen = false) : Mark
{
    /// <summary>
    /// Whether a ring around each marker says that it is negative, where open markers mean something else.
    /// </summary>
    public bool IsRinged { get; init; }

    public Points Shifted(double shift) =>
        this with
        {
            Data = Array.ConvertAll(Data, point => point with { X = point.X + shift }),
        };
}

/// <summary>A line through points, broken where one is not a number, with a band where they have errors.</summary>
internal sealed record Curve(Datum[] Data, double Width = Curve.Usual, bool IsDashed = false) : Mark
{
    public const double BandOpacity = 0.25;

    /// <summary>The width of a line that is a result.</summary>
    public const double Usual = 1.5;

    /// <summary>The width of a line to compare with.</summary>
    public const double Thin = 1.2;

    /// <summary>Whether it is the magnitude of something negative. Nothing else is dotted.</summary>
    public bool IsDotted { get; init; }

    public static Curve Horizontal(
        double y,
        double error = 0,
        double from = double.NegativeInfinity,
        double to = double.PositiveInfinity
    ) => new([new(from, y, error), new(to, y, error)]);

    public static Curve Vertical(double x) =>
        new([new(x, double.NegativeInfinity), new(x, double.PositiveInfinity)], Thin, IsDashed: true);

    /// <summary>A dashed line to compare with.</summary>
    public static Curve Reference(double y) => Horizontal(y) with { Width = 1, IsDashed = true, Ink = Ink.Grey };

    /// <summary>
    /// A function at even steps. With the usual number of them, the corners between them cannot be seen.
    /// </summary>
    public static Curve Sampled(double from, double to, Func<double, Datum> at, int steps = 120) =>
        new([.. Enumerable.Range(0, steps + 1).Select(k => at(double.Lerp(from, to, (double)k / steps)))]);
}

/// <summary>A filled polygon.</summary>
internal sealed record Area(Datum[] Corners) : Mark
{
    public static Area Box(double left, double right, double bottom, double top) =>
        new([new(left, bottom), new(right, bottom), new(right, top), new(left, top)]);
}

/// <summary>Text at a point, made small enough for a length of <paramref name="Room"/>.</summary>
internal sealed record Note(double X, double Y, string Text, double Room) : Mark
{
    /// <summary>Whether the text ends at the point. Otherwise it is centred on it.</summary>
    public bool EndsHere { get; init; }

    /// <summary>Whether the text runs upwards.</summary>
    public bool IsTurned { get; init; }
}
