using Pyerrors.Plotting;

namespace Pyerrors.Tests;

/// <summary>What the figures show, before it is drawn.</summary>
public class PlotContentTests
{
    /// <summary>A mass of 0.3 whose error grows from 0.001 to about 20.</summary>
    private static readonly Corr Mass = new(
        Enumerable.Range(0, 40).Select(t => Sampled(t, 0.3, 0.014 * Math.Exp(t / 4.0), tau: 0.5)),
        "pion"
    );

    [Fact]
    public void Default_axes_hold_the_signal_and_not_the_noise()
    {
        Panel panel = CorrPlots.Plot([Mass]).Panels[0];
        Assert.InRange(panel.Y.Min, 0.2, 0.295);
        Assert.InRange(panel.Y.Max, 0.305, 0.4);
        Assert.InRange(panel.X.Max, 12, 25);
    }

    [Fact]
    public void Slices_under_a_plateau_are_in_view_however_noisy()
    {
        Panel panel = CorrPlots.Plot([Mass], new() { Plateaus = [Mass[3]!], PlateauRange = new(20, 30) }).Panels[0];
        Assert.All(Enumerable.Range(20, 11), t => Assert.True(panel.X.Holds(t) && panel.Y.Holds(Mass[t]!.Value)));
    }

    [Fact]
    public void A_plateau_brings_the_axis_close_enough_to_see_the_errors()
    {
        Corr mass = new(Enumerable.Range(0, 30).Select(t => Obs.FromExternal(1 + (2 * Math.Exp(-t)), 0.002, $"s{t}")));
        Assert.True(CorrPlots.Plot([mass]).Panels[0].Y.Holds(3));
        Assert.InRange(CorrPlots.Plot([mass], new() { Plateaus = [mass[20]!] }).Panels[0].Y.Max, 1.01, 1.06);
    }

    [Fact]
    public void Noise_is_hidden_from_the_first_slice_compatible_with_zero()
    {
        Corr corr = new(new[] { 0, 9, 8, 1.5, 7 }.Select((value, t) => Obs.FromExternal(value, 1, $"s{t}")));
        Assert.Equal(
            [0, 1, 2],
            Marks<Points>(CorrPlots.Plot([corr], new() { HideSigma = 2 }))[0].Data.Select(point => point.X)
        );
    }

    [Fact]
    public void A_log_axis_keeps_negative_slices_as_open_markers()
    {
        Figure figure = CorrPlots.Plot([new Corr([4, -2, 1])], new() { LogY = true });
        Points[] series = Marks<Points>(figure);
        Assert.Equal([new Datum(1, 2)], series.Where(points => points.IsOpen).SelectMany(points => points.Data));
        Assert.Equal("negative", Assert.Single(figure.Panels[0].Entries()).Label);
    }

    [Fact]
    public void A_complex_matrix_gives_both_parts_of_its_diagonal()
    {
        ComplexMatrixCorr corr = new(
            [
                new CObsMatrix(
                    new CObs[,]
                    {
                        { new(2, 3) },
                    }
                ),
            ],
            "c"
        );
        Assert.Equal(
            [("c Re [0,0]", 2), ("c Im [0,0]", 3)],
            Marks<Points>(CorrPlots.Plot([corr])).Select(points => (points.Label, points.Data[0].Y))
        );
    }

    [Fact]
    public void The_one_exceptional_configuration_among_thousands_is_drawn()
    {
        Corr corr = new(
            Enumerable
                .Range(0, 3)
                .Select(t => Obs.FromSamples([.. Noise(t, 5000).Select((x, i) => i == 1237 ? 500 + t : x)], "A"))
        );
        Figure figure = CorrPlots.Plot([corr], new() { ShowConfigurations = true });
        Assert.InRange(Marks<Curve>(figure).Length, 250, 300);
        Assert.Contains(
            Marks<Curve>(figure),
            curve => curve.Data.Select(point => Math.Round(point.Y)).SequenceEqual([500, 501, 502])
        );
        Assert.True(figure.Panels[0].Y.Holds(502));
    }

    [Fact]
    public void A_long_history_is_thinned_but_keeps_its_spike()
    {
        Datum[] drawn = Marks<Curve>(
            ObsPlots.History([Obs.FromSamples([.. Noise(1, 200_000).Select((x, i) => i == 123_456 ? -30 : x)], "A")])
        )[0].Data;
        Assert.InRange(drawn.Length, 1000, 3002);
        Assert.Equal(123_457, drawn.MinBy(point => point.Y).X);
    }

    [Fact]
    public void The_tail_starts_after_the_window_and_decays_with_TauExp()
    {
        Obs obs = Sampled(1, count: 2000, tau: 5).WithSettings(_ => new() { TauExp = 20 });
        Curve[] curves = Marks<Curve>(ObsPlots.Rho([obs]));
        Datum[] tail = curves[^1].Data;
        Assert.Contains(curves, curve => curve.Data.All(point => point.X == obs.Window));
        Assert.Equal(new Datum(obs.Window + 1, Math.Abs(obs.Autocorrelation().ElementAt(obs.Window + 1).Rho)), tail[0]);
        Near(Math.Exp(-(tail[^1].X - tail[0].X) / 20), tail[^1].Y / tail[0].Y);
    }

    [Theory]
    [InlineData(1, "lag / 10 configurations")]
    [InlineData(4, "lag / 40 configurations")]
    public void Lags_are_in_the_time_unit_also_after_an_odd_first_configuration(int binSize, string label)
    {
        const double Tau = 8;
        int[] numbers = [1, .. Enumerable.Range(1, 19_999).Select(k => 10 * k)];
        Obs obs = Obs.FromSamples(Noise(1, numbers.Length, Tau), "A", numbers)
            .WithSettings(_ => new() { BinSize = binSize });
        Panel panel = ObsPlots.Rho([obs]).Panels[0];
        Datum[] rho = Panel.DataOf(panel.Marks[^1]);
        Assert.Equal(label, panel.X.Label);

        // Binned or not, the function falls by this factor from lag 1 to lag 2.
        Near(Math.Pow(((2 * Tau) - 1) / ((2 * Tau) + 1), binSize), rho[2].Y / rho[1].Y, 0.05);
    }

    [Fact]
    public void The_autocorrelation_draws_with_any_setting_on_a_short_history()
    {
        GammaSettings[] settings =
        [
            new() { BinSize = 8 },
            new() { BinSize = 5, TauExp = 30 },
            new() { Conservative = true, TauExp = 3 },
            new() { Window = 19 },
            new() { S = 0 },
        ];
        foreach (Obs obs in settings.Select(chosen => Sampled(1, count: 40, tau: 9).WithSettings(_ => chosen)))
        {
            Figure[] figures = [ObsPlots.Rho([obs]), ObsPlots.TauInt([obs])];
            Assert.All(figures, figure => Assert.True(figure.Panels[0].X.Holds(obs.Window)));
        }
    }

    [Fact]
    public void The_histogram_counts_every_sample() =>
        Assert.Equal(777, Marks<Area>(ObsPlots.Histogram([Sampled(1, count: 777)])).Sum(bar => bar.Corners[2].Y));

    [Theory]
    [InlineData("a", false)]
    [InlineData("Z[0,1]", true)]
    public void Names_under_a_correlation_matrix_are_turned_if_they_are_long(string name, bool isTurned)
    {
        Figure figure = ObsPlots.Correlation([.. Enumerable.Range(0, 12).Select(k => Sampled(k).WithTag(name))]);
        Assert.Equal(
            Enumerable.Repeat(isTurned, 12),
            Marks<Note>(figure).Where(note => note.Y < 0).Select(note => note.IsTurned)
        );
    }

    [Fact]
    public void The_pie_shows_shares_of_the_squared_error() =>
        Assert.Equal(
            ["b  64.0%", "a  36.0%"],
            Marks<Area>(ObsPlots.Budget([Obs.FromExternal(1, 3, "a") + Obs.FromExternal(1, 4, "b")]))
                .Select(slice => slice.Label)
        );

    [Fact]
    public void The_band_and_the_residuals_of_a_constant_are_those_of_the_mean()
    {
        Obs[] y = [.. new[] { 1.0, 2, 3, 6 }.Select((value, k) => Obs.FromExternal(value, 2, $"y{k}"))];
        Figure figure = FitPlots.Fit(
            [Fit.LeastSquares([new(Formula.Parse("c"), [1, 2, 3, 4], y)])],
            new() { XRange = (0, 10) }
        );
        Datum[] band = Marks<Curve>(figure)[0].Data;
        Assert.Equal((0, 10), (band[0].X, band[^1].X));
        Assert.All(band, point => Assert.Equal((3, 1), (Math.Round(point.Y, 6), Math.Round(point.YError, 6))));
        Assert.Equal(
            [-1, -0.5, 0, 1.5],
            figure.Panels[0].Below!.Marks.OfType<Points>().Single().Data.Select(point => Math.Round(point.Y, 6))
        );
    }

    [Fact]
    public void Squared_residuals_with_errors_in_x_add_up_to_chi_square_for_a_line()
    {
        Obs[] x = [.. Enumerable.Range(1, 5).Select(k => Obs.FromExternal(k, 0.2, $"x{k}"))];
        Obs[] y = [.. new[] { 2.1, 4.5, 5.6, 8.4, 9.7 }.Select((value, k) => Obs.FromExternal(value, 0.1, $"y{k}"))];
        FitResult fit = Fit.LeastSquares([new(Formula.Parse("a + b*x"), x, y)]);
        Near(fit.ChiSquare, Marks<Points>(FitPlots.QQ([fit]))[0].Data.Sum(point => point.Y * point.Y), 1e-6);
    }

    [Fact]
    public void A_band_breaks_where_the_model_is_undefined()
    {
        FitResult fit = Fit.LeastSquares([
            new(Formula.Parse("a*sqrt(x)"), [1, 4, 9], [Sampled(1, 1), Sampled(2, 2), Sampled(3, 3)]),
        ]);
        Assert.All(
            Marks<Curve>(FitPlots.Fit([fit], new() { XRange = (-1, 10) }))[0].Data,
            point => Assert.Equal(point.X < 0, double.IsNaN(point.Y))
        );
    }

    [Fact]
    public void A_scan_runs_along_the_end_that_varies_and_its_weights_add_up_to_one()
    {
        FitResult[] fits =
        [
            .. Enumerable.Range(5, 4).Select(last => Mass.Fit(Formula.Parse("m"), new SliceRange(1, last).GetTimes())),
        ];
        Figure figure = FitPlots.Scan(fits);
        Assert.Equal([5, 6, 7, 8], Marks<Points>(figure)[0].Data.Select(point => point.X));
        Near(1, figure.Panels[0].Below!.Marks.OfType<Area>().Sum(bar => bar.Corners[2].Y));
        Assert.True(FitPlots.AreOneScan(fits));
        Assert.False(FitPlots.AreOneScan([fits[0], (2 * Mass).Fit(Formula.Parse("m"), [1, 2, 3])]));
    }

    [Theory]
    [InlineData(0.2599, 0.2631, false, "0.260 0.261 0.262 0.263")]
    [InlineData(-2.1e-20, 4.1e-20, false, "−2×10⁻²⁰ 0 2×10⁻²⁰ 4×10⁻²⁰")]
    [InlineData(0.9e-3, 11, true, "10⁻³ 10⁻² 10⁻¹ 10⁰ 10¹")]
    [InlineData(0.15, 6, true, "0.2 0.5 1 2 5")]
    public void Ticks_are_round_numbers(double min, double max, bool isLog, string labels) =>
        Assert.Equal(labels, Words.Join(" ", new Axis(min, max, "", isLog).Ticks(4).Select(tick => tick.Label)));

    [Fact]
    public void Even_a_low_panel_has_two_labels() =>
        Assert.All(
            Enumerable.Range(1, 200),
            reach => Assert.InRange(new Axis(-reach, reach).Ticks(1).Count(tick => tick.Label is not null), 2, 7)
        );

    [Fact]
    public void What_cannot_be_drawn_is_refused_by_name()
    {
        Refuses("NoEnsemble", () => ObsPlots.Rho([Obs.FromExternal(1, 1, "Z")]));
        Refuses("UnknownSource", () => ObsPlots.History([Sampled(1)], null, "B"), "'B'", "'A'");
        Refuses("PlotTooLarge", () => ObsPlots.Rho([.. Enumerable.Repeat(Sampled(1), 25)]), "24");
        Refuses("ShapeMismatch", () => ObsPlots.Values([1, 2], [1]));
        Refuses("ZeroError", () => ObsPlots.Budget([1]));
        Refuses("BadPlotOption", () => CorrPlots.Plot([Mass], new() { YRange = (2, 1) }), "y range");
        Refuses("BadPlotOption", () => CorrPlots.Plot([Mass], new() { LogY = true, References = [0] }), "log");
        Refuses("OutOfRange", () => CorrPlots.Plot([Mass], new() { XRange = (50, 60) }));
    }

    private static T[] Marks<T>(Figure figure) => [.. figure.Panels[0].Marks.OfType<T>()];
}
