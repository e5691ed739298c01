using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>Figures of fits.</summary>
public static class FitPlots
{
    /// <summary>
    /// For each fit, the data with their errors on either axis and the model with its band, over the residuals in units
    /// of the errors.
    /// </summary>
    /// <param name="fits">One for each panel, 24 at most.</param>
    /// <param name="options">An x range extends the band, as for an extrapolation.</param>
    /// <param name="variable">
    /// The variable on the x axis; the first if null. A model with several is drawn only at the points.
    /// </param>
    public static Figure Fit(IReadOnlyList<FitResult> fits, PlotOptions? options = null, string? variable = null)
    {
        (options ??= new()).Check();
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxPanels, "fits");
        return new(fits.Select(fit => FitPanel(Fault.NotNull(fit), options, variable)), options);
    }

    /// <summary>
    /// For each fit, the ordered residuals against the quantiles of a Gaussian. Independent points that the model
    /// describes lie near the diagonal.
    /// </summary>
    public static Figure QQ(IReadOnlyList<FitResult> fits, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxPanels, "fits");
        return new(
            fits.Select(fit =>
            {
                double[] pulls =
                [
                    .. Fault
                        .NotNull(fit)
                        .DataSets.SelectMany((_, set) => new FittedModel(fit, set).Pulls())
                        .Where(double.IsFinite)
                        .Order(),
                ];
                Datum[] data =
                [
                    .. pulls.Select(
                        (pull, k) => new Datum(Normal.InvCDF(0, 1, (k + 0.625) / (pulls.Length + 0.25)), pull)
                    ),
                ];
                Axis x = Axis.Around([-1, 1, .. data.Select(point => point.X)], "Gaussian quantile");
                return new Panel(
                    x,
                    Axis.Around([x.Min, x.Max, .. pulls], "residual / error"),
                    [Diagonal(x.Min, x.Max), new Points(data) { Ink = Ink.Blue }]
                )
                {
                    Title = Heading(fit),
                };
            }),
            options
        );
    }

    /// <summary>
    /// A parameter against the fit range, with the model average as a band, over the weights of the fits.
    /// </summary>
    /// <param name="fits">
    /// The fits that are averaged. Those that are not on ranges of a correlator are numbered.
    /// </param>
    /// <param name="parameter">Its name; if null, each parameter that all fits have gets a panel.</param>
    /// <param name="options">Labels and ranges.</param>
    public static Figure Scan(IReadOnlyList<FitResult> fits, string? parameter = null, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, 10_000, "fits");
        string[] names = parameter is null
            ? [.. fits.Select(fit => Fault.NotNull(fit).Parameters.Keys).Aggregate(Enumerable.Intersect)]
            : [parameter];
        Figure.CheckCount(names.Length, Figure.MaxPanels, "parameters that all fits have");
        return new(names.Select(name => ScanPanel.Of(fits, name)), options);
    }

    /// <summary>
    /// The distribution of the fits' p-values against the uniform one, with the Kolmogorov–Smirnov test, which holds
    /// for independent fits.
    /// </summary>
    public static Figure PValues(IReadOnlyList<FitResult> fits, PlotOptions? options = null)
    {
        double[] sorted = [.. Fault.NotNull(fits).Select(fit => Fault.NotNull(fit).PValue).Order()];
        KolmogorovSmirnov test = KolmogorovSmirnov.Test(sorted);
        double n = sorted.Length;
        Datum[] steps =
        [
            new(0, 0),
            .. sorted.SelectMany((p, k) => new Datum[] { new(p, k / n), new(p, (k + 1) / n) }),
            new(1, 1),
        ];
        Datum furthest = steps.MaxBy(step => Math.Abs(step.Y - step.X));
        Mark[] marks =
        [
            Diagonal(0, 1) with
            {
                Label = "uniform",
            },
            new Curve(steps) { Ink = Ink.Blue, Label = Invariant($"{n} fits") },
            new Curve([furthest, new(furthest.X, furthest.X)], 2)
            {
                Ink = Ink.Vermilion,
                Label = $"distance {Words.Number(test.Statistic, "G2")}",
            },
        ];
        return new(
            [
                new(new(-0.02, 1.02, "p-value"), new(-0.02, 1.02, "fraction of the fits"), marks)
                {
                    Title = $"Kolmogorov–Smirnov test: p = {Words.Number(test.PValue, "G2")}",
                },
            ],
            options
        );
    }

    /// <summary>
    /// Whether these are different ranges of one correlator. An average over fits to different data would mean nothing.
    /// </summary>
    internal static bool AreOneScan(IReadOnlyList<FitResult> fits) =>
        fits.Count > 1
        && fits.All(fit => fit.Range is not null)
        && fits.DistinctBy(fit => fit.Range).Count() > 1
        && fits.SelectMany(fit =>
                fit.DataSets[0].X.Values.First().Zip(fit.DataSets[0].Y, (t, y) => (Time: t.Value, y.Value))
            )
            .GroupBy(point => point.Time, point => point.Value)
            .ToList()
            is var slices
        && slices.Exists(slice => slice.Count() > 1)
        && slices.TrueForAll(slice => slice.Distinct().Count() == 1);

    /// <summary>
    /// χ² beside what is expected of it, which is the number of degrees of freedom only for a correlated fit.
    /// </summary>
    internal static string Quality(FitResult fit) =>
        Words.Join(
            ", ",
            $"χ² = {Words.Number(fit.ChiSquare, fit.ChiSquare < 100 ? "G3" : "0")} ({Words.Number(fit.ExpectedChiSquare, fit.ExpectedChiSquare < 100 ? "G3" : "0")} expected)",
            double.IsNaN(fit.PValue) ? null : $"p = {Words.Number(fit.PValue, "G2")}"
        );

    private static string Heading(FitResult fit) => Words.Join(": ", fit.Tag, Quality(fit));

    private static Curve Diagonal(double from, double to) =>
        Curve.Reference(0) with
        {
            Data = [new(from, from), new(to, to)],
        };

    private static Panel FitPanel(FitResult fit, PlotOptions options, string? variable)
    {
        FittedModel[] models = [.. fit.DataSets.Select((_, set) => new FittedModel(fit, set, variable))];
        Datum[][] data = [.. models.Select(model => model.Data())];
        Axis x = Axis.Around(
            data.SelectMany(points => points)
                .SelectMany(point => new[] { point.X - point.XError, point.X + point.XError }),
            models[0].Variable
        ) with
        {
            IsInteger = fit.Range is not null,
        };
        (double from, double to) = options.XRange ?? (x.Min, x.Max);
        List<Mark> curves = [],
            points = [],
            pulls = [];
        for (int k = 0; k < models.Length; k++)
        {
            string? name = models.Length > 1 ? Invariant($"set {k + 1}") : null;
            Mark model = models[k].HasOneVariable
                ? models[k].Band(from, to)
                : new Points(models[k].AtPoints(), k, IsOpen: true) { Label = k == 0 ? "model" : null };
            curves.Add(model with { Ink = models.Length > 1 ? Ink.Series(k) : Ink.Vermilion });
            points.Add(new Points(data[k], k) { Ink = Ink.Series(k), Label = name });
            pulls.Add(
                new Points(
                    [
                        .. data[k]
                            .Zip(models[k].Pulls(), (point, pull) => new Datum(point.X, pull))
                            .Where(point => double.IsFinite(point.Y)),
                    ],
                    k
                )
                {
                    Ink = Ink.Series(k),
                }
            );
        }

        // The band is held too where it was asked for, but not in the margins, where a model may run away.
        IEnumerable<Datum> held = data.SelectMany(set => set)
            .Where(point => point.X >= from && point.X <= to)
            .Concat(curves.Where(curve => options.XRange is not null || curve is Points).SelectMany(Panel.DataOf));
        double reach = Math.Max(
            2.4,
            1.2 * pulls.SelectMany(Panel.DataOf).Select(point => Math.Abs(point.Y)).DefaultIfEmpty().Max()
        );
        return new(x, Axis.Around(held, isLog: options.LogY), [.. curves, .. points])
        {
            Title = Heading(fit),
            Below = new(
                x,
                new(-reach, reach, "residual / σ"),
                [Curve.Horizontal(0, 1) with { Ink = Ink.Grey, Width = 1 }, .. pulls]
            ),
        };
    }
}
