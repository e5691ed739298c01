namespace Pyerrors.Plotting;

/// <summary>The shapes of points.</summary>
public enum Marker
{
    /// <summary>●</summary>
    Circle,

    /// <summary>■</summary>
    Square,

    /// <summary>◆</summary>
    Diamond,

    /// <summary>▲</summary>
    Triangle,

    /// <summary>▼</summary>
    TriangleDown,
}

/// <summary>
/// One thing to draw in a figure of <see cref="LayerPlots"/>. Make it with a static method, and style it with
/// <c>with</c>. Layers that have the same <see cref="Label"/> share their colour and their entry in the legend.
/// </summary>
public sealed record Layer
{
    private Layer(params Series[] series) => Series = series;

    /// <summary>The entry in the legend, which may have LaTeX between dollar signs; none if null or empty.</summary>
    public string? Label { get; init; }

    /// <summary>
    /// A name such as <c>blue</c>, <c>#RRGGBB</c>, or a place in the palette from 1; automatic if null.
    /// </summary>
    public string? Colour { get; init; }

    /// <summary>
    /// The number or the name of the panel. Numbered panels stand in the order of their numbers, and named ones in the
    /// order of their first layers.
    /// </summary>
    public string Panel { get; init; } = "1";

    /// <summary>For points, whether their markers are open.</summary>
    public bool IsOpen { get; init; }

    /// <summary>For points, their shape; automatic if null.</summary>
    public Marker? Marker { get; init; }

    /// <summary>For points, a distance in x by which they are set aside, so that others stay visible.</summary>
    public double Shift { get; init; }

    /// <summary>Whether a line is dashed. If null, vertical and horizontal lines are, and others are not.</summary>
    public bool? IsDashed { get; init; }

    internal Series[] Series { get; }

    /// <summary>Markers with error bars on either axis.</summary>
    public static Layer Points(IReadOnlyList<Obs> x, IReadOnlyList<Obs> y) =>
        new(new Series(SeriesKind.Points, Datum.Pairs(x, y)));

    /// <summary>A line through points in their order, with the errors of y as a band.</summary>
    public static Layer Line(IReadOnlyList<Obs> x, IReadOnlyList<Obs> y)
    {
        Datum[] data = Datum.Pairs(x, y);
        if (data.Length < 2)
        {
            throw Fault.Argument("ShapeMismatch", $"A line needs at least two points.");
        }

        return new(new Series(SeriesKind.Curve, Array.ConvertAll(data, point => point with { XError = 0 })));
    }

    /// <summary>A correlator against the time. A complex one gives its two parts, and a matrix its diagonal.</summary>
    /// <param name="correlator">Its tag is the label.</param>
    /// <param name="range">The slices. If null all are drawn, but the y axis leaves out the noise of late ones.</param>
    public static Layer Correlator(ICorrelator correlator, (double Min, double Max)? range = null)
    {
        List<Series> series = [];
        foreach ((string? part, Corr corr) in CorrParts.Of(correlator))
        {
            Datum[] data = Datum.Within(CorrParts.Data(corr), range);
            if (data.Length == 0)
            {
                throw Fault.Argument("OutOfRange", $"The correlator has no defined slice in the range to draw.");
            }

            series.Add(
                new(SeriesKind.Points, data)
                {
                    Part = part,
                    IsOnSlices = true,
                    EndsInNoise = range is null,
                }
            );
        }

        return new([.. series]) { Label = ((Quantity)correlator).Tag };
    }

    /// <summary>The model of a fit along one variable, with its error as a band.</summary>
    /// <param name="fit">Its tag is the label.</param>
    /// <param name="variable">The variable on the x axis; if null, the one that <paramref name="at"/> leaves.</param>
    /// <param name="at">The values of the other variables. Their errors enter the band.</param>
    /// <param name="range">The ends of the band; those of the data if null.</param>
    /// <param name="dataSet">
    /// The one data set of a combined fit to draw, from 0; if null all, or of a matrix the diagonal.
    /// </param>
    public static Layer Fit(
        FitResult fit,
        string? variable = null,
        IReadOnlyDictionary<string, Obs>? at = null,
        (double Min, double Max)? range = null,
        int? dataSet = null
    )
    {
        FittedModel[] models = FittedModel.Sections([Fault.NotNull(fit, "The fit")], dataSet, variable, at);
        if (models.Length == 1)
        {
            return new(BandOf(models, models[0].At, range)) { Label = models[0].Name ?? fit.Tag };
        }

        return new([.. models.Select(model => BandOf([model], model.At, range) with { Part = model.Name })]);
    }

    /// <summary>As <see cref="Fit"/>, for the model average of fits. The band includes their spread.</summary>
    /// <param name="fits">The fits, as for <see cref="ModelAverage"/>.</param>
    /// <param name="variable">The variable on the x axis; if null, the one that <paramref name="at"/> leaves.</param>
    /// <param name="at">The values of the other variables.</param>
    /// <param name="range">The ends of the band; those of all the data if null.</param>
    /// <param name="dataSet">Whose model to use in combined fits, from 0.</param>
    public static Layer Average(
        IReadOnlyList<FitResult> fits,
        string? variable = null,
        IReadOnlyDictionary<string, Obs>? at = null,
        (double Min, double Max)? range = null,
        int dataSet = 0
    )
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxFits, "fits");
        FittedModel[] models = FittedModel.Sections(fits, dataSet, variable, at);
        Dictionary<FitResult, FittedModel> modelOf = new(ReferenceEqualityComparer.Instance);
        Array.ForEach(models, model => modelOf[model.Fit] = model);
        return new(BandOf(models, x => ModelAverage.AverageOf(fits, fit => modelOf[fit].At(x)), range));
    }

    /// <summary>One observable as a horizontal band, such as a plateau; over the whole axis without a range.</summary>
    public static Layer Band(Obs value, (double Min, double Max)? range = null) =>
        new(new Series(SeriesKind.Band, Level(value, range)));

    /// <summary>A horizontal line, grey and dashed unless styled. An error is drawn as a band around it.</summary>
    public static Layer Horizontal(Obs y, (double Min, double Max)? range = null) =>
        new(new Series(SeriesKind.Horizontal, Level(y, range)));

    /// <summary>A vertical line, grey and dashed unless styled. An error is drawn as a band around it.</summary>
    public static Layer Vertical(Obs x)
    {
        Datum[] ends = Curve.Vertical(Fault.NotNull(x).Value).Data;
        return new(new Series(SeriesKind.Vertical, Array.ConvertAll(ends, end => end with { XError = x.Error })));
    }

    private static Datum[] Level(Obs value, (double Min, double Max)? range)
    {
        PlotOptions.CheckRange(range, "The range");
        (double from, double to) = range ?? (double.NegativeInfinity, double.PositiveInfinity);
        return Curve.Horizontal(Fault.NotNull(value).Value, value.Error, from, to).Data;
    }

    private static Series BandOf(FittedModel[] models, Func<double, Obs> model, (double Min, double Max)? range)
    {
        (double from, double to) = range ?? (models.Min(one => one.First), models.Max(one => one.Last));
        PlotOptions.CheckRange((from, to), "The range of a band");
        return new(SeriesKind.Model, ModelCurve.Of(model, from, to).Data)
        {
            Variable = models[0].Variable,
            IsOnSlices = models.All(one => one.Fit.Range is not null),
        };
    }
}
