namespace Pyerrors.Plotting;

/// <summary>Figures of correlators.</summary>
public static class CorrPlots
{
    /// <summary>The curves of single configurations take room for each slice of each.</summary>
    private const int MaxSlicesWithConfigurations = 4096;

    /// <summary>In slices: about the width of a marker on an axis of 24 slices.</summary>
    private const double MaxSpacing = 0.14;

    /// <summary>All series together take no more of a slice, so that it stays clear which one they belong to.</summary>
    private const double MaxSpread = 0.5;

    /// <summary>
    /// Correlators with their error bars, and their tags as the legend. A complex one gives its two parts, and a matrix
    /// its diagonal. Unless ranges are given, the axes hold the signal and leave out the noise of late slices.
    /// </summary>
    public static Figure Plot(IReadOnlyList<ICorrelator> correlators, CorrPlotOptions? options = null)
    {
        options ??= new();
        options.Check();
        Corr[] series = [.. Fault.NotNull(correlators).SelectMany(Series)];
        Figure.CheckCount(series.Length, Figure.MaxSeries, "correlators");
        int slices = (int)Math.Min(int.MaxValue, series.Sum(correlator => (long)correlator.T));
        Figure.CheckCount(
            slices,
            options.ShowConfigurations ? MaxSlicesWithConfigurations : Figure.MaxPoints,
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

        Curve[] fits = [.. Fits(series, options)];
        Curve[] bands = [.. Plateaus(series, options), .. fits];
        Curve[] singles = options.ShowConfigurations
            ? [.. series.SelectMany((correlator, k) => SingleConfigurations.Curves(correlator, Ink.Series(k)))]
            : [];

        Datum[] held = Held(data, bands, options);
        Datum[] underBands = [.. bands.SelectMany(band => band.Data)];
        HashSet<double> times = [.. held.Select(point => point.X)];
        IEnumerable<Datum> samples = singles.SelectMany(curve => curve.Data).Where(point => times.Contains(point.X));
        Axis x = Times(data.SelectMany(points => points), [.. held, .. underBands]);
        Axis y = Axis.Around(held.Concat(underBands).Concat(samples), isLog: options.LogY);

        // Series are set a little apart, so that their error bars do not cover each other. Beside the curve of a fit
        // they stay in place, since they would seem to miss it.
        double spacing = fits.Length > 0 ? 0 : Math.Min(MaxSpacing, MaxSpread / series.Length);
        List<Mark> marks = [.. singles, .. bands];
        for (int k = 0; k < series.Length; k++)
        {
            double shift = spacing * (k - ((series.Length - 1) / 2.0));
            Ink ink = options.ShowConfigurations && series.Length == 1 ? Ink.Black : Ink.Series(k);
            marks.Add(new Points(data[k], Shape: k) { Ink = ink, Label = series[k].Tag }.Shifted(shift));
        }

        string[] warnings = [.. fits.SelectMany(band => ModelCurve.Gaps(band.Data, "a fit"))];
        return new([new(x, y, marks) { Warnings = warnings }], options);
    }

    /// <summary>Whether a correlator falls by so much that only a log axis shows it.</summary>
    internal static bool CallForLog(IEnumerable<ICorrelator> correlators) =>
        correlators.SelectMany(Series).Any(correlator => Signal.CallsForLog(Visible(correlator, new())));

    private static IEnumerable<Corr> Series(ICorrelator correlator) =>
        CorrParts
            .Of(correlator)
            .Select(part => part.Corr.WithTag(Words.Join(" ", ((Quantity)correlator).Tag, part.Name)));

    private static Datum[] Visible(Corr correlator, CorrPlotOptions options)
    {
        Datum[] data = Datum.Within(CorrParts.Data(correlator), options.XRange);
        return options.HideSigma is { } sigma ? Signal.UntilNoise(data, sigma) : data;
    }

    /// <summary>
    /// The points that the axes must hold. Slices under a band were chosen by the user, so they count as signal.
    /// </summary>
    private static Datum[] Held(Datum[][] data, Curve[] bands, CorrPlotOptions options)
    {
        List<Datum> held = [];
        for (int k = 0; k < data.Length; k++)
        {
            Datum[] signal = Signal.Of(data[k], options.LogY);
            if (options.Plateaus.Count == data.Length && !options.LogY)
            {
                signal = Signal.Near(signal, options.Plateaus[k]);
            }

            held.AddRange(signal.Union(data[k].Where(point => bands.Any(band => Covers(band, point.X)))));
        }

        return [.. held];
    }

    private static IEnumerable<Curve> Plateaus(Corr[] series, CorrPlotOptions options)
    {
        // A band reaches a little past its first and last slice, so that their markers lie inside it.
        const double Overhang = 0.3;
        bool isPaired = options.Plateaus.Count == series.Length;
        for (int k = 0; k < options.Plateaus.Count; k++)
        {
            Obs plateau = Fault.NotNull(options.Plateaus[k], "The plateau");
            SliceRange? range = series[isPaired ? k : 0].PlateauRange;
            if (options.PlateauRange is { } given)
            {
                range = Correlator.CheckRange(series.Max(correlator => correlator.T), given);
            }

            Curve band = range is { } slices
                ? Curve.Horizontal(plateau.Value, plateau.Error, slices.First - Overhang, slices.Last + Overhang)
                : Curve.Horizontal(plateau.Value, plateau.Error);
            Ink ink = Ink.Series(isPaired && series.Length > 1 ? k : series.Length + k);
            yield return band with
            {
                Ink = ink,
                Label = Words.Join(" = ", plateau.Tag, plateau.ToString()),
            };
        }
    }

    private static IEnumerable<Curve> Fits(Corr[] series, CorrPlotOptions options)
    {
        FittedModel[] models = [.. options.Fits.SelectMany(fit => Models(fit, options.FitDataSet))];
        bool isPaired = models.Length == series.Length && series.Length > 1;
        for (int k = 0; k < models.Length; k++)
        {
            FittedModel model = models[k];
            if (!model.HasOneVariable)
            {
                throw Fault.Argument(
                    "ShapeMismatch",
                    $"A fit with several variables cannot be drawn against the time alone."
                );
            }

            bool isFirstOfFit = k == 0 || models[k - 1].Fit != model.Fit;
            string name = string.IsNullOrEmpty(model.Fit.Tag) ? "fit" : model.Fit.Tag;
            yield return ModelCurve.Of(model.At, model.First, model.Last) with
            {
                Ink = Ink.Series(isPaired ? k : series.Length + options.Plateaus.Count + k),
                Label = isFirstOfFit ? Words.Join(", ", name, FitPlots.PValue(model.Fit)) : null,
            };
        }
    }

    private static IEnumerable<FittedModel> Models(FitResult fit, int? chosen) =>
        FittedModel.DataSets(fit, chosen).Select(set => new FittedModel(fit, set));

    private static bool Covers(Curve band, double time) =>
        double.IsFinite(band.Data[0].X) && time >= band.Data[0].X && time <= band.Data[^1].X;

    /// <summary>From the first slice to a little past the signal, so that the onset of the noise shows.</summary>
    private static Axis Times(IEnumerable<Datum> all, Datum[] held)
    {
        double[] times = [.. all.Select(point => point.X)];
        double[] signal = [.. held.Select(point => point.X).Where(double.IsFinite)];
        double first = Math.Min(times.Min(), signal.Min());
        double noisySlices = Math.Max(4, 0.3 * (signal.Max() - first));
        double last = Math.Max(signal.Max(), Math.Min(times.Max(), signal.Max() + noisySlices));
        double margin = Math.Max(0.6, 0.025 * (last - first));
        return new(first - margin, last + margin, "t") { IsInteger = true };
    }
}
