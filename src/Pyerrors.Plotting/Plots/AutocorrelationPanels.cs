namespace Pyerrors.Plotting;

/// <summary>The Gamma method at work on one ensemble. Lags, windows and τ are in the ensemble's time unit.</summary>
internal sealed class AutocorrelationPanels
{
    /// <summary>More lags than this are drawn as a band.</summary>
    private const int MaxMarkers = 120;

    /// <summary>A band through more points than this would look the same.</summary>
    private const int MaxBandPoints = 2000;

    /// <summary>Even a short window is shown with so many lags, to see that nothing comes after it.</summary>
    private const int LeastLags = 10;

    private readonly Ensemble ensemble;
    private readonly EnsembleError result;
    private readonly AutocorrelationLag[] lags;

    /// <summary>The end of the axis.</summary>
    private readonly int last;

    /// <param name="obs">The observable.</param>
    /// <param name="index">Its ensemble.</param>
    /// <param name="reach">The last lag to show; if null, some way past the window and the tail.</param>
    public AutocorrelationPanels(Obs obs, int index, double? reach)
    {
        ensemble = obs.Layout.Ensembles[index];
        result = obs.Analysis.Ensembles[index];
        double pastWindow = Math.Max(result.Window, 2 * TauExp);
        double wanted = reach ?? Math.Max(LeastLags, result.Window + pastWindow);
        last = (int)Math.Max(1, Math.Min(wanted, ensemble.LagLimit - 1));
        lags = [.. obs.Autocorrelation(Math.Max(last, TailStart), ensemble.Name)];
    }

    private double TauExp => ensemble.Settings.TauExp;

    private int TailStart => result.Window + 1;

    public Panel Rho()
    {
        Datum[] data = [.. lags.Select(lag => new Datum(lag.Lag, lag.Rho, lag.RhoError))];
        return Draw("lag", "ρ", data, Curve.Reference(0), Tail);
    }

    public Panel TauInt()
    {
        Datum[] data = [.. lags.Select(lag => new Datum(lag.Lag, lag.TauInt, lag.TauIntError))];
        Curve band = Curve.Horizontal(result.TauInt, result.TauIntError) with { Ink = Ink.Green, Label = "result" };
        return Draw("window", "τ_{int}", data, band, lag => result.TauInt - (TauExp * Tail(lag)));
    }

    private static Mark Measured(Datum[] data)
    {
        int stride = 1 + (data.Length / MaxBandPoints);
        Mark mark = data.Length > MaxMarkers ? new Curve([.. data.Where((_, k) => k % stride == 0)]) : new Points(data);
        return mark with { Ink = Ink.Blue };
    }

    /// <summary>The tail starts at the lag after the window.</summary>
    private double Tail(double lag) => Math.Abs(lags[TailStart].Rho) * Math.Exp(-(lag - TailStart) / TauExp);

    private Panel Draw(string across, string up, Datum[] data, Curve level, Func<double, double> tail)
    {
        // A conservative error may come from coarser bins, and so may its window.
        string window = Sentence.Of(
            $"window {result.Window}{(ensemble.Settings.Conservative ? ", conservative" : "")}"
        );
        List<Mark> marks = [level, Curve.Vertical(result.Window) with { Label = window }, Measured(data)];
        if (TauExp > 0 && TailStart < lags.Length)
        {
            Curve curve = Curve.Sampled(TailStart, Math.Max(last, TailStart), lag => new(lag, tail(lag)));
            string label = $"tail, TauExp = {Words.Number(TauExp, "G6")}";
            marks.Add(curve with { Ink = Ink.Vermilion, Width = 2, Label = label });
        }

        int unit = ensemble.TimeUnit;
        Axis x = Axis.Around(
            [0, last],
            unit == 1 ? across : Sentence.Of($"{across} / {unit} configurations"),
            margin: 0.03
        );
        return new(x with { IsInteger = true }, Axis.Around(data.Concat(level.Data), up), marks)
        {
            Title = $"τ_{{int}} = {Notation.Format(result.TauInt, result.TauIntError)}",
        };
    }
}
