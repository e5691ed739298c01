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
    /// <param name="options">
    /// An x range beyond the data extends the band, as for an extrapolation. <see cref="FitPlotOptions"/> can leave out
    /// the residuals and χ².
    /// </param>
    /// <param name="variable">
    /// The variable on the x axis; the first if null. A model with several is drawn only at the points.
    /// </param>
    public static Figure Fit(IReadOnlyList<FitResult> fits, PlotOptions? options = null, string? variable = null)
    {
        options ??= new();
        options.Check();
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxPanels, "fits");
        return new(fits.Select(fit => FitPanel.Of(Fault.NotNull(fit), options, variable)), options);
    }

    /// <summary>
    /// For each fit, the ordered residuals against the quantiles of a Gaussian. Independent points that the model
    /// describes lie near the diagonal.
    /// </summary>
    public static Figure QQ(IReadOnlyList<FitResult> fits, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxPanels, "fits");
        return new(fits.Select(fit => QQPanel(Fault.NotNull(fit), options)), options);
    }

    /// <summary>
    /// A parameter against the fit range, with the model average as a band, over the weights of the fits.
    /// </summary>
    /// <param name="fits">
    /// The fits that are averaged. Those that are not on ranges of a correlator stand under their tags.
    /// </param>
    /// <param name="parameter">Its name; if null, each parameter that all fits have gets a panel.</param>
    /// <param name="options">Labels and ranges.</param>
    public static Figure Scan(IReadOnlyList<FitResult> fits, string? parameter = null, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxFits, "fits");
        string[] names = parameter is null
            ? [.. fits.Select(fit => Fault.NotNull(fit).Parameters.Keys).Aggregate(Enumerable.Intersect)]
            : [parameter];
        Figure.CheckCount(names.Length, Figure.MaxPanels, "parameters that all fits have");
        return new(names.Select(name => ScanPanel.Of(fits, fit => fit[name])), options);
    }

    /// <summary>As <see cref="Scan"/>, for any quantity derived from each fit, such as an extrapolation.</summary>
    public static Figure ScanOf(IReadOnlyList<FitResult> fits, Func<FitResult, Obs> value, PlotOptions? options = null)
    {
        Figure.CheckCount(Fault.NotNull(fits).Count, Figure.MaxFits, "fits");
        return new([ScanPanel.Of(fits, Fault.NotNull(value, "The function"))], options);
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
        Curve uniform = Diagonal(0, 1) with { Label = "uniform" };
        Curve found = new(steps) { Ink = Ink.Blue, Label = Invariant($"{n} fits") };
        Curve distance = new([furthest, new(furthest.X, furthest.X)], Width: 2)
        {
            Ink = Ink.Vermilion,
            Label = $"distance {Words.Number(test.Statistic, "G2")}",
        };
        Axis unit = Axis.Around([0, 1], margin: 0.02);
        Panel panel = new(
            unit with
            {
                Label = "p-value",
            },
            unit with
            {
                Label = "fraction of the fits",
            },
            [uniform, found, distance]
        )
        {
            Title = $"Kolmogorov–Smirnov test: p = {Words.Number(test.PValue, "G2")}",
        };
        return new([panel], options);
    }

    /// <summary>
    /// Whether these are different ranges of one correlator. An average over fits to different data would mean nothing.
    /// </summary>
    internal static bool AreOneScan(IReadOnlyList<FitResult> fits)
    {
        if (fits.Any(fit => fit.Range is null) || fits.DistinctBy(fit => fit.Range).Count() < 2)
        {
            return false;
        }

        IEnumerable<Datum> points = fits.SelectMany(fit => new FittedModel(fit, 0).Data());
        ILookup<double, double> slices = points.ToLookup(point => point.X, point => point.Y);
        bool overlap = slices.Any(values => values.Count() > 1);
        return overlap && slices.All(values => values.Distinct().Count() == 1);
    }

    /// <summary>
    /// χ² beside what is expected of it, which is the number of degrees of freedom only for a correlated fit.
    /// </summary>
    internal static string Quality(FitResult fit)
    {
        static string Rounded(double chiSquare) => Words.Number(chiSquare, chiSquare < 100 ? "G3" : "0");

        return Words.Join(
            ", ",
            $"χ² = {Rounded(fit.ChiSquare)} ({Rounded(fit.ExpectedChiSquare)} expected)",
            PValue(fit)
        );
    }

    /// <summary>Null without a degree of freedom.</summary>
    internal static string? PValue(FitResult fit) =>
        double.IsNaN(fit.PValue) ? null : $"p = {Words.Number(fit.PValue, "G2")}";

    internal static string Heading(FitResult fit, PlotOptions? options) =>
        Words.Join(": ", fit.Tag, options is FitPlotOptions { ShowChiSquare: false } ? null : Quality(fit));

    private static Curve Diagonal(double from, double to) =>
        Curve.Reference(0) with
        {
            Data = [new(from, from), new(to, to)],
        };

    private static Panel QQPanel(FitResult fit, PlotOptions? options)
    {
        IEnumerable<Datum> residuals = fit.DataSets.SelectMany((_, set) => new FittedModel(fit, set).Pulls());
        double[] pulls = [.. residuals.Select(point => point.Y).Order()];

        // Blom's approximation to the mean of the k-th of so many Gaussian numbers.
        double Quantile(int k) => Normal.InvCDF(0, 1, (k + 0.625) / (pulls.Length + 0.25));

        Points points = new([.. pulls.Select((pull, k) => new Datum(Quantile(k), pull))]) { Ink = Ink.Blue };
        Axis x = Axis.Around([-1, 1, .. points.Data.Select(point => point.X)], "Gaussian quantile");
        Axis y = Axis.Around([x.Min, x.Max, .. pulls], "residual / error");
        return new(x, y, [Diagonal(x.Min, x.Max), points]) { Title = Heading(fit, options) };
    }
}
