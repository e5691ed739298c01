namespace Pyerrors;

/// <summary>
/// The error on one ensemble: the automatic window of Wolff (hep-lat/0306017), and the tail of Schaefer, Sommer and
/// Virotta (arXiv:1009.5228). docs/method.md has the formulas.
/// </summary>
internal static class GammaMethod
{
    /// <summary>The most lags that are held at once for a history with more holes than samples.</summary>
    public const int SparseLagLimit = 1 << 23;

    /// <summary>The step from 1 to the next double, by which τ is held above ½.</summary>
    private const double Epsilon = 2.220446049250313e-16;

    /// <summary>Refuses settings that the history cannot serve. A property getter must not throw, since PowerShell would hide that.</summary>
    public static void CheckFeasible(Ensemble ensemble)
    {
        (GammaSettings settings, History history) = (ensemble.Settings, ensemble.History);
        if (settings.TauExp > 0 && history.LagLimit < 4)
        {
            throw Fault.Data(
                "TooFewSamples",
                $"The tail analysis needs a replica of at least 8 samples, which '{ensemble.Name}' does not have."
            );
        }

        CheckLags(ensemble, settings.TauExp > 0 ? history.LagLimit : settings.Window ?? settings.MinimumWindow);
    }

    public static void CheckLags(Ensemble ensemble, int lags)
    {
        if (lags > Math.Max(SparseLagLimit, ensemble.SampleCount))
        {
            throw Fault.Limit(
                "HistoryTooSparse",
                $"'{ensemble.Name}' has {ensemble.SampleCount} samples spread so far that {lags} lags would be needed; the limit is {SparseLagLimit}. Split it into replicas at its long gaps, or use the automatic window."
            );
        }
    }

    /// <summary>The largest window that a history allows; the tail needs one more lag.</summary>
    public static int LargestWindow(Ensemble ensemble) =>
        ensemble.History.LagLimit - (ensemble.Settings.TauExp > 0 ? 2 : 1);

    public static EnsembleError Estimate(Obs obs, int index)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        GammaSettings settings = ensemble.Settings;
        double n = ensemble.SampleCount;
        bool isNaive = settings is { S: 0, TauExp: 0, Window: null, MinimumWindow: 0 };
        AutocorrelationFunction rho = new(obs, index, varianceOnly: isNaive);
        if (rho.Deviation == 0)
        {
            return EnsembleError.None;
        }

        if (isNaive)
        {
            double naive = rho.Deviation / Math.Sqrt(n - 1);
            return new(naive, naive * Math.Sqrt(0.5 / n), 0.5, 0, 0, false);
        }

        RhoErrors? rhoErrors = settings.TauExp > 0 ? new(rho) : null;
        (int window, bool hitLimit) =
            settings.Window is { } chosen ? (chosen, false)
            : rhoErrors is not null ? TailWindow(rho, rhoErrors, settings.NSigma)
            : settings.S > 0 ? AutomaticWindow(rho, settings.S, n)
            : (0, false);
        window = Math.Min(settings.Window ?? Math.Max(window, settings.MinimumWindow), LargestWindow(ensemble));
        rho.Prepare(window + 1);
        double sum = 0.5;
        for (int t = 1; t <= window; t++)
        {
            sum += rho[t];
        }

        double tau = Held(sum) * (1 + (((2.0 * window) + 1) / n)) / (1 + (1 / n)),
            tauError = TauError(sum, window, n);
        if (rhoErrors is not null)
        {
            tau += settings.TauExp * Math.Abs(rho[window + 1]);
            tauError = double.Hypot(tauError, settings.TauExp * rhoErrors[window + 1]);
        }

        double error = rho.Deviation * Math.Sqrt(2 * tau * (1 + (1 / n)) / n);
        return new(error, error * Math.Sqrt((window + 0.5) / n), tau, tauError, window, hitLimit);
    }

    /// <summary>τ(W) from ½ + Σρ, held just above ½.</summary>
    public static double Held(double sum) => sum <= 0.5 ? 0.5 + Epsilon : sum;

    public static double TauError(double sum, int window, double n) =>
        window == 0 ? 0 : 2 * Held(sum) * Math.Sqrt(Math.Abs(window + 0.5 - Held(sum)) / n);

    private static (int Window, bool HitLimit) AutomaticWindow(AutocorrelationFunction rho, double s, double n)
    {
        double sum = 0.5;
        int last = Math.Min(rho.Count - 1, Math.Max(SparseLagLimit, (int)n));
        for (int window = 1; ; window++)
        {
            if (window == rho.Known)
            {
                rho.Prepare(Math.Min(last + 1, ExpectedWindow(Held(sum), rho[window - 1], window, s, n)));
            }

            sum += rho[window];
            double tau = Held(sum),
                theta = s / Math.Log(((2 * tau) + 1) / ((2 * tau) - 1));
            bool met = Math.Exp(-window / theta) < theta / Math.Sqrt(window * n);
            if (met || window >= last)
            {
                return (window, !met);
            }
        }
    }

    /// <summary>How many lags to compute next, if ρ went on falling as one exponential. Only the cost depends on this guess.</summary>
    private static int ExpectedWindow(double tau, double rho, int known, double s, double n)
    {
        double theta = s * tau / Math.Clamp(1 - rho, 0.005, 1);
        double window = theta * Math.Max(1, Math.Log(Math.Sqrt(4 * n / theta)));
        return (int)Math.Min(int.MaxValue / 2, Math.Max(1.25 * known, 1.05 * window) + 1);
    }

    private static (int Window, bool HitLimit) TailWindow(AutocorrelationFunction rho, RhoErrors errors, double nSigma)
    {
        for (int window = 1; ; window++)
        {
            bool met = rho[window] < nSigma * errors[window];
            if (met || window >= (rho.Count / 2) - 2)
            {
                return (window, !met);
            }
        }
    }
}
