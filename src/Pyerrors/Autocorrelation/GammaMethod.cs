namespace Pyerrors;

/// <summary>
/// The error of a trace: the automatic window of Wolff (hep-lat/0306017), and the tail of Schaefer, Sommer and Virotta
/// (arXiv:1009.5228). docs/method.md has the formulas.
/// </summary>
internal static class GammaMethod
{
    /// <summary>The step from 1 to the next double, by which τ is held above ½.</summary>
    private const double Epsilon = 2.220446049250313e-16;

    /// <summary>The largest window that an ensemble allows.</summary>
    public static int LargestWindow(Ensemble ensemble) => LargestWindow(ensemble.LagLimit, ensemble.Settings);

    public static EnsembleError Estimate(Trace trace, GammaSettings settings) =>
        Estimate(new AutocorrelationFunction(trace, varianceOnly: settings.IgnoresAutocorrelation), settings);

    /// <summary>One function can serve several settings, and keeps the lags that it has computed.</summary>
    public static EnsembleError Estimate(AutocorrelationFunction rho, GammaSettings settings)
    {
        if (rho.Deviation == 0 || rho.SampleCount == 1)
        {
            return EnsembleError.None with { Count = rho.SampleCount };
        }

        if (settings.IgnoresAutocorrelation || double.IsInfinity(rho.Deviation))
        {
            return StandardError(rho);
        }

        if (settings.TauExp == 0)
        {
            return Windowed(rho, settings, null);
        }

        EnsembleError withTail = Windowed(rho, settings, new RhoErrors(rho));
        if (settings.MinimumS == 0 || settings.Window is not null)
        {
            return withTail;
        }

        EnsembleError withRaisedS = Windowed(rho, settings with { S = settings.MinimumS, TauExp = 0 }, null);
        int window = Math.Min(withRaisedS.Window, LargestWindow(rho.Count, settings));
        return withRaisedS.Error > withTail.Error ? withRaisedS with { Window = window } : withTail;
    }

    /// <summary>τ(W) from ½ + Σρ, held just above ½.</summary>
    public static double Held(double sum) => sum <= 0.5 ? 0.5 + Epsilon : sum;

    public static double TauError(double sum, int window, double n) =>
        window == 0 ? 0 : 2 * Held(sum) * Math.Sqrt(Math.Abs(window + 0.5 - Held(sum)) / n);

    /// <summary>The tail needs one more lag.</summary>
    private static int LargestWindow(int lags, GammaSettings settings) => lags - (settings.TauExp > 0 ? 2 : 1);

    private static EnsembleError StandardError(AutocorrelationFunction rho)
    {
        double n = rho.SampleCount;
        double error = rho.Deviation / Math.Sqrt(n - 1);
        return new(error, error * Math.Sqrt(0.5 / n), 0.5, 0, 0, false, rho.SampleCount);
    }

    /// <param name="rho">The autocorrelation function.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="rhoErrors">Null for no tail.</param>
    private static EnsembleError Windowed(AutocorrelationFunction rho, GammaSettings settings, RhoErrors? rhoErrors)
    {
        (int window, bool hitLimit) = ChooseWindow(rho, settings, rhoErrors);
        window = settings.Window ?? Math.Max(window, settings.MinimumWindow);
        window = Math.Min(window, LargestWindow(rho.Count, settings));
        rho.Prepare(window + 1);
        double sum = 0.5;
        for (int t = 1; t <= window; t++)
        {
            sum += rho[t];
        }

        double n = rho.SampleCount;
        double tau = Held(sum) * (1 + (((2.0 * window) + 1) / n)) / (1 + (1 / n));
        double tauError = TauError(sum, window, n);
        if (rhoErrors is not null)
        {
            tau += settings.TauExp * Math.Abs(rho[window + 1]);
            tauError = double.Hypot(tauError, settings.TauExp * rhoErrors[window + 1]);
        }

        double error = rho.Deviation * Math.Sqrt(2 * tau * (1 + (1 / n)) / n);
        return new(error, error * Math.Sqrt((window + 0.5) / n), tau, tauError, window, hitLimit, rho.SampleCount);
    }

    private static (int Window, bool HitLimit) ChooseWindow(
        AutocorrelationFunction rho,
        GammaSettings settings,
        RhoErrors? rhoErrors
    )
    {
        if (settings.Window is not null)
        {
            return (settings.Window.Value, false);
        }

        if (rhoErrors is not null)
        {
            return TailWindow(rho, rhoErrors, settings.NSigma);
        }

        return settings.S > 0 ? AutomaticWindow(rho, settings.S) : (0, false);
    }

    private static (int Window, bool HitLimit) AutomaticWindow(AutocorrelationFunction rho, double s)
    {
        double n = rho.SampleCount;
        double sum = 0.5;
        int last = Math.Min(rho.Count - 1, Math.Max(Ensemble.SparseLagLimit, rho.SampleCount));
        for (int window = 1; ; window++)
        {
            if (window == rho.Known)
            {
                rho.Prepare(Math.Min(last + 1, ExpectedWindow(Held(sum), rho[window - 1], window, s, n)));
            }

            sum += rho[window];
            double tau = Held(sum);
            double theta = s / Math.Log(((2 * tau) + 1) / ((2 * tau) - 1));
            bool isMet = Math.Exp(-window / theta) < theta / Math.Sqrt(window * n);
            if (isMet || window >= last)
            {
                return (window, !isMet);
            }
        }
    }

    /// <summary>
    /// How many lags to compute next, if ρ went on falling as one exponential. Only the cost depends on this guess.
    /// </summary>
    private static int ExpectedWindow(double tau, double rho, int known, double s, double n)
    {
        // A ρ that has hardly fallen yet says little, so it may stretch the guess by at most 1 over this.
        const double LeastFall = 0.005;

        // A guess that falls just short costs a whole further pass, so it gets a margin, and always grows by a share.
        const double Margin = 1.05;
        const double LeastGrowth = 1.25;

        double theta = s * tau / Math.Clamp(1 - rho, LeastFall, 1);
        double window = theta * Math.Max(1, Math.Log(Math.Sqrt(4 * n / theta)));
        return (int)Math.Min(int.MaxValue / 2, Math.Max(LeastGrowth * known, Margin * window) + 1);
    }

    private static (int Window, bool HitLimit) TailWindow(AutocorrelationFunction rho, RhoErrors errors, double nSigma)
    {
        int last = (rho.Count / 2) - 2;
        for (int window = 1; ; window++)
        {
            bool isMet = rho[window] < nSigma * errors.UpperBound(window) && rho[window] < nSigma * errors[window];
            if (isMet || window >= last)
            {
                return (window, !isMet);
            }
        }
    }
}
