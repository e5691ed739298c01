using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>Figures of correlators.</summary>
public static class CorrPlots
{
    /// <summary>
    /// Correlators with their error bars, and their tags as the legend. A complex one gives its two parts, and a matrix its diagonal.
    /// Unless ranges are given, the axes hold the signal and leave out the noise of late slices.
    /// </summary>
    public static Figure Plot(IReadOnlyList<ICorrelator> correlators, CorrPlotOptions? options = null)
    {
        (options ??= new()).Check();
        Corr[] series = [.. Fault.NotNull(correlators).SelectMany(Series)];
        Figure.CheckCount(series.Length, Figure.MaxSeries, "correlators");
        Figure.CheckCount(
            (int)Math.Min(int.MaxValue, series.Sum(correlator => (long)correlator.T)),
            options.ShowConfigurations ? 4096 : Figure.MaxPoints,
            "slices"
        );
        Datum[][] data = [.. series.Select(correlator => Visible(correlator, options))];
        if (data.All(points => points.Length == 0))
        {
            throw Fault.Argument(
                "OutOfRange",
                $"No slice to draw lies in the x range {options.XRange?.Min} to {options.XRange?.Max}."
            );
        }

        Curve[] bands = [.. Plateaus(series, options), .. Fits(series.Length, options)];
        Curve[] singles = options.ShowConfigurations
            ? [.. series.SelectMany((correlator, k) => SingleConfigurations.Curves(correlator, Ink.Series(k)))]
            : [];

        // Slices under a band were chosen by the user, so they count as signal.
        Datum[] held =
        [
            .. data.SelectMany(
                (points, k) =>
                    InView(points, options.Plateaus.Count == series.Length ? options.Plateaus[k] : null, options.LogY)
                        .Union(points.Where(point => bands.Any(band => Covers(band, point.X))))
            ),
        ];
        Axis x = Times(data.SelectMany(points => points), [.. held, .. bands.SelectMany(band => band.Data)]);
        HashSet<double> times = [.. held.Select(point => point.X)];
        Axis y = Axis.Around(
            held.Concat(bands.SelectMany(band => band.Data))
                .Concat(singles.SelectMany(curve => curve.Data).Where(point => times.Contains(point.X))),
            isLog: options.LogY
        );

        // Series are set a little apart, so that their error bars do not cover each other.
        double shift = Math.Min(0.14, 0.5 / series.Length);
        IEnumerable<Mark> points = data.Select(
            (slices, k) =>
                new Points(
                    [
                        .. slices.Select(point =>
                            point with
                            {
                                X = point.X + (shift * (k - ((series.Length - 1) / 2.0))),
                            }
                        ),
                    ],
                    k
                )
                {
                    Ink = options.ShowConfigurations && series.Length == 1 ? Ink.Black : Ink.Series(k),
                    Label = series[k].Tag,
                }
        );
        return new([new(x, y, [.. singles, .. bands, .. points])], options);
    }

    /// <summary>Whether a correlator falls by so much that only a log axis shows it.</summary>
    internal static bool CallForLog(IEnumerable<ICorrelator> correlators) =>
        correlators.SelectMany(Series).Any(correlator => Signal.CallsForLog(Visible(correlator, new())));

    private static IEnumerable<Corr> Series(ICorrelator correlator) =>
        correlator switch
        {
            ComplexCorr complex =>
            [
                complex.Real.WithTag(Words.Join(" ", "Re", complex.Tag)),
                complex.Imaginary.WithTag(Words.Join(" ", "Im", complex.Tag)),
            ],
            MatrixCorr matrix => Enumerable
                .Range(0, matrix.Size)
                .Select(i => new Corr(
                    matrix.Slices.Select(slice => slice?[i, i]),
                    Words.Join(" ", matrix.Tag, Invariant($"[{i},{i}]")),
                    matrix.PlateauRange
                )),
            _ => [(Corr)Fault.NotNull(correlator, "A correlator")],
        };

    private static Datum[] Visible(Corr correlator, CorrPlotOptions options)
    {
        Datum[] data =
        [
            .. Enumerable
                .Range(0, correlator.T)
                .Where(t => correlator[t] is not null)
                .Select(t => Datum.Of(t, correlator[t]!)),
        ];
        data = options.XRange is var (min, max) ? Array.FindAll(data, point => point.X >= min && point.X <= max) : data;
        return options.HideSigma is { } sigma ? Signal.UntilNoise(data, sigma) : data;
    }

    private static Datum[] InView(Datum[] points, Obs? plateau, bool isLog) =>
        plateau is null || isLog ? Signal.Of(points, isLog) : Signal.Near(Signal.Of(points, isLog), plateau);

    private static IEnumerable<Curve> Plateaus(Corr[] series, CorrPlotOptions options) =>
        options.Plateaus.Select(
            (plateau, k) =>
            {
                bool isPaired = options.Plateaus.Count == series.Length;
                SliceRange? range = options.PlateauRange is { } given
                    ? Correlator.CheckRange(series.Max(correlator => correlator.T), given)
                    : series[isPaired ? k : 0].PlateauRange;
                Curve band = Curve.Horizontal(
                    Fault.NotNull(plateau, "The plateau").Value,
                    plateau.Error,
                    range?.First - 0.3 ?? double.NegativeInfinity,
                    range?.Last + 0.3 ?? double.PositiveInfinity
                );
                return band with
                {
                    Ink = Ink.Series(isPaired && series.Length > 1 ? k : series.Length + k),
                    Label = Words.Join(" = ", plateau.Tag, plateau.ToString()),
                };
            }
        );

    private static IEnumerable<Curve> Fits(int series, CorrPlotOptions options)
    {
        (FitResult Fit, int Set)[] models =
        [
            .. options.Fits.SelectMany(fit =>
                DataSets(Fault.NotNull(fit, "The fit"), options.FitDataSet).Select(set => (fit, set))
            ),
        ];
        return models.Select(
            (item, k) =>
                new FittedModel(item.Fit, item.Set) is { HasOneVariable: true } model
                    ? model.Band() with
                    {
                        Ink = Ink.Series(
                            models.Length == series && series > 1 ? k : series + options.Plateaus.Count + k
                        ),
                        Label = k > 0 && models[k - 1].Fit == item.Fit ? null : FitLabel(item.Fit),
                    }
                    : throw Fault.Argument(
                        "ShapeMismatch",
                        $"A fit with several variables cannot be drawn against the time alone."
                    )
        );
    }

    private static IEnumerable<int> DataSets(FitResult fit, int? chosen) =>
        chosen is not { } set ? Enumerable.Range(0, fit.DataSets.Count)
        : (uint)set < fit.DataSets.Count ? [set]
        : throw Fault.Argument("OutOfRange", $"The fit has the data sets 0 to {fit.DataSets.Count - 1}, not {set}.");

    private static string FitLabel(FitResult fit) =>
        double.IsNaN(fit.PValue) ? "fit" : $"fit, p = {Words.Number(fit.PValue, "G2")}";

    private static bool Covers(Curve band, double time) =>
        double.IsFinite(band.Data[0].X) && time >= band.Data[0].X && time <= band.Data[^1].X;

    /// <summary>From the first slice to a little past the signal, so that the onset of the noise shows.</summary>
    private static Axis Times(IEnumerable<Datum> all, Datum[] held)
    {
        double[] times = [.. all.Select(point => point.X)],
            kept = [.. held.Select(point => point.X).Where(double.IsFinite)];
        double first = Math.Min(times.Min(), kept.Min()),
            last = Math.Max(kept.Max(), Math.Min(times.Max(), kept.Max() + Math.Max(4, 0.3 * (kept.Max() - first))));
        double margin = Math.Max(0.6, 0.025 * (last - first));
        return new(first - margin, last + margin, "t") { IsInteger = true };
    }
}
