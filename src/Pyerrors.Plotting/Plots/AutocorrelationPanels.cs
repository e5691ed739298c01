using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>The Gamma method at work on one ensemble.</summary>
internal static class AutocorrelationPanels
{
    /// <summary>More lags than this are drawn as a band.</summary>
    private const int MaxMarkers = 120;

    public static Panel Rho(Obs obs, int index, double? reach = null)
    {
        View view = new(obs, index, reach);
        Datum[] data = [.. view.Lags.Select(lag => new Datum(lag.Lag, lag.Rho, lag.RhoError))];
        return view.Panel("lag", "ρ", data, [Curve.Reference(0)], t => view.TailHeight * view.Decay(t));
    }

    public static Panel TauInt(Obs obs, int index, double? reach = null)
    {
        View view = new(obs, index, reach);
        Datum[] data = [.. view.Lags.Select(lag => new Datum(lag.Lag, lag.TauInt, lag.TauIntError))];
        Curve result = Curve.Horizontal(view.Result.TauInt, view.Result.TauIntError) with
        {
            Ink = Ink.Green,
            Label = "result",
        };
        return view.Panel(
            "window",
            "τ_{int}",
            data,
            [result],
            t => view.Result.TauInt - (view.TauExp * view.TailHeight * view.Decay(t))
        );
    }

    private sealed class View
    {
        private readonly Ensemble ensemble;
        private readonly int last;

        public View(Obs obs, int index, double? reach)
        {
            ensemble = obs.Layout.Ensembles[index];
            Result = obs.Analysis.Ensembles[index];
            last = (int)
                Math.Clamp(
                    reach ?? Math.Max(10, Math.Max(2.0 * Result.Window, Result.Window + (2 * TauExp))),
                    1,
                    ensemble.LagLimit - 1
                );
            Lags = [.. obs.Autocorrelation(Math.Max(last, Result.Window + 1), ensemble.Name)];
        }

        public EnsembleError Result { get; }

        public AutocorrelationLag[] Lags { get; }

        public double TauExp => ensemble.Settings.TauExp;

        /// <summary>The tail starts at the lag after the window.</summary>
        public double TailHeight => Math.Abs(Lags[Result.Window + 1].Rho);

        public double Decay(double lag) => Math.Exp(-(lag - Result.Window - 1) / TauExp);

        public Panel Panel(string across, string up, Datum[] data, List<Mark> marks, Func<double, double> tail)
        {
            int stride = 1 + (data.Length / 2000),
                unit = ensemble.TimeUnit;
            Axis y = Axis.Around(data.Concat(marks.SelectMany(Plotting.Panel.DataOf)), up);
            marks.Add(Curve.Vertical(Result.Window) with { Label = Invariant($"window {Result.Window}") });
            marks.Add(
                data.Length > MaxMarkers
                    ? new Curve([.. data.Where((_, k) => k % stride == 0)]) { Ink = Ink.Blue }
                    : new Points(data) { Ink = Ink.Blue }
            );
            if (TauExp > 0)
            {
                marks.Add(
                    Curve.Sampled(Result.Window + 1, Math.Max(last, Result.Window + 1), t => new(t, tail(t))) with
                    {
                        Ink = Ink.Vermilion,
                        Width = 2,
                        Label = $"tail, TauExp = {Words.Number(TauExp, "G6")}",
                    }
                );
            }

            Axis x = Axis.Around(
                [0, last],
                unit == 1 ? across : Invariant($"{across} / {unit} configurations"),
                margin: 0.03
            ) with
            {
                IsInteger = true,
            };
            return new(x, y, marks) { Title = $"τ_{{int}} = {Notation.Format(Result.TauInt, Result.TauIntError)}" };
        }
    }
}
