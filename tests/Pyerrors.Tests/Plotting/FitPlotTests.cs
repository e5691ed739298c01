using Pyerrors.Plotting;

namespace Pyerrors.Tests;

/// <summary>What the plots of combined, oscillating and tagged fits show.</summary>
public class FitPlotTests
{
    private static readonly Corr Level = new(Enumerable.Range(0, 12).Select(t => Obs.FromExternal(1, 0.1, $"y{t}")));

    [Fact]
    public void Data_sets_go_by_their_names_and_each_band_keeps_to_its_own()
    {
        FitResult fit = Fit.LeastSquares([Set(1, 3, "short"), Set(2, 8, null)]);
        Assert.Equal(["short", "set 2"], FitPlots.Fit([fit]).Panels[0].Entries().Select(entry => entry.Label));
        Assert.Equal([(1, 3), (2, 8)], BandEnds(FitPlots.Fit([fit])));
        Assert.Equal([(1, 3), (2, 8)], BandEnds(FitPlots.Fit([fit], new() { XRange = (2, 6) })));
        Assert.Equal([(0, 3), (0, 8)], BandEnds(FitPlots.Fit([fit], new() { XRange = (0, 6) })));
    }

    [Fact]
    public void A_model_with_an_alternating_sign_is_drawn_at_the_slices()
    {
        static double Truth(double t) => 1 + (0.5 * Math.Pow(-1, t));
        Corr corr = new(Enumerable.Range(0, 12).Select(t => Obs.FromExternal(Truth(t), 0.1, $"y{t}")));
        FitResult fit = corr.Fit(Formula.Parse("a + b*(-1)^t"), Enumerable.Range(3, 6));
        Figure[] figures =
        [
            FitPlots.Fit([fit]),
            CorrPlots.Plot([corr], new() { Fits = [fit] }),
            LayerPlots.Plot([Layer.Fit(fit)]),
        ];
        foreach (Figure figure in figures)
        {
            Datum[] band = figure.Panels[0].Marks.OfType<Curve>().Single().Data;
            Assert.Equal([3, 4, 5, 6, 7, 8], band.Select(point => point.X));
            Assert.All(band, point => Near(Truth(point.X), point.Y, 1e-8));
            Assert.Empty(figure.Warnings);
        }
    }

    [Fact]
    public void Beside_a_matrix_correlator_its_fit_has_the_diagonal_in_the_same_colours()
    {
        static ObsMatrix Slice(int t)
        {
            Obs Entry(int size) => Obs.FromExternal(size * Math.Exp(-0.3 * t), 0.01, $"{size} at {t}");
            return new(
                new Obs[,]
                {
                    { Entry(1), Entry(2) },
                    { Entry(2), Entry(4) },
                }
            );
        }

        MatrixCorr corr = new(Enumerable.Range(0, 6).Select(Slice));
        FitResult fit = Fit.LeastSquares(FitData.FromMatrixCorr(Formula.FromStates(StateShape.Exp), corr));
        Figure[] figures =
        [
            CorrPlots.Plot([corr], new() { Fits = [fit] }),
            LayerPlots.Plot([Layer.Correlator(corr), Layer.Fit(fit)]),
        ];
        foreach (IReadOnlyList<Mark> marks in figures.Select(figure => figure.Panels[0].Marks))
        {
            (Ink, double)[] Starts<T>() =>
                [.. marks.Where(mark => mark is T).Select(mark => (mark.Ink, Math.Round(Panel.DataOf(mark)[0].Y, 6)))];
            Assert.Equal([(Ink.Blue, 1), (Ink.Vermilion, 4)], Starts<Curve>());
            Assert.Equal(Starts<Points>(), Starts<Curve>());
            Assert.All(marks, mark => Assert.Equal(0, Panel.DataOf(mark)[0].X));
        }

        Assert.Equal(["[0,0]", "[0,1]", "[1,1]"], FitPlots.Fit([fit]).Panels[0].Entries().Select(entry => entry.Label));
    }

    [Fact]
    public void The_residuals_and_chi_square_can_be_left_out()
    {
        FitResult fit = Fit.LeastSquares([Set(1, 3, null)]).WithTag("flat");
        Panel bare = FitPlots.Fit([fit], new FitPlotOptions { ShowResiduals = false, ShowChiSquare = false }).Panels[0];
        Assert.Equal((null, "flat"), (bare.Below, bare.Title));
        Assert.StartsWith("flat: χ²", FitPlots.Fit([fit]).Panels[0].Title, StringComparison.Ordinal);
    }

    [Fact]
    public void In_a_scan_fits_without_ranges_stand_under_their_tags()
    {
        FitResult fit = Fit.LeastSquares([Set(1, 3, null)]);
        Panel panel = FitPlots.ScanOf([fit.WithTag("line"), fit], one => 2 * one["c"]).Panels[0];
        Assert.Equal([new(0, "line"), new AxisTick(1, "fit 2")], panel.X.FixedTicks!);
        Assert.Equal(
            [(0, 2), (1, 2)],
            panel.Marks.OfType<Points>().Single().Data.Select(point => (point.X, Math.Round(point.Y, 8)))
        );
    }

    [Fact]
    public void In_a_scan_over_ranges_each_tag_is_a_series()
    {
        FitResult From(int first, string tag) =>
            Level.Fit(Formula.Parse("c"), new SliceRange(first, 9).GetTimes()).WithTag(tag);
        Panel panel = FitPlots.Scan([From(1, "one"), From(2, "one"), From(1, "two"), From(2, "two")]).Panels[0];
        Assert.Equal("first slice", panel.X.Label);
        Assert.Equal(["one", "two"], panel.Marks.OfType<Points>().Select(points => points.Label));
    }

    private static FitData Set(int first, int last, string? name)
    {
        int[] times = new SliceRange(first, last).GetTimes();
        return new(Formula.Parse("c"), times.Select(t => (Obs)t), times.Select(t => Level[t]!)) { Name = name };
    }

    private static IEnumerable<(double, double)> BandEnds(Figure figure) =>
        figure.Panels[0].Marks.OfType<Curve>().Select(band => (band.Data[0].X, band.Data[^1].X));
}
