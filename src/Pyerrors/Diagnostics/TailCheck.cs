using MathNet.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>
/// Whether the error still grows with a larger S or in bins, as when a slow mode lies beyond the window.
/// </summary>
internal static class TailCheck
{
    public const string Name = "Tail";

    /// <summary>A smaller growth does not matter, however significant it is.</summary>
    private const double Tolerated = 1.1;

    /// <summary>
    /// The conservative error may exceed the stated one by this factor. Beyond it, the growth only has to be less
    /// probable than <see cref="SuspiciousInBins"/>, because an error that is so much too small must not slip through.
    /// </summary>
    private const double ToleratedInBins = 1.35;

    private const double SuspiciousInBins = 0.01;

    /// <summary>An S beyond this opens the window to its limit anyway, and its multiples must stay finite.</summary>
    private const double LargestS = 1e6;

    private static readonly double[] Factors = [1, 2, 4, 8];

    public static ObsCheck Run(Subject subject)
    {
        if (subject.Stated.Error == 0)
        {
            return subject.Pass(Name, null, $"Nothing fluctuates within a replica.");
        }

        List<Trial> wider = WithLargerS(subject);
        List<Trial> binned = subject.Ensemble.Settings.Conservative ? [] : InBins(subject);
        Trial? grown = wider.Find(trial => trial.Growth > Tolerated && trial.Probability * wider.Count < subject.Level);
        Trial? grownInBins = binned.Find(trial =>
            trial.Growth > ToleratedInBins && trial.Probability < SuspiciousInBins / subject.PartCount
        );
        if (grownInBins is not null && !(grown?.Growth > grownInBins.Growth))
        {
            return Fail(subject, grownInBins, "with -Conservative", "");
        }

        if (grown is not null)
        {
            return Fail(
                subject,
                grown,
                Sentence.Of($"at S = {grown.Setting}"),
                Sentence.Of($", or -S {grown.Setting}")
            );
        }

        double largest = wider.Concat(binned).Select(trial => trial.Growth).DefaultIfEmpty(1).Max();
        return subject.Pass(Name, largest, $"The error does not grow clearly with a larger S, or in bins.");
    }

    /// <summary>The trials whose window is longer than the stated one, the largest growth first.</summary>
    private static List<Trial> WithLargerS(Subject subject)
    {
        double stated = Math.Clamp(subject.Ensemble.Settings.S, GammaSettings.Default.S, LargestS);
        List<Trial> trials = [];
        foreach (double factor in Factors)
        {
            EnsembleError result = subject.With(new() { S = factor * stated });
            if (result.Window > subject.Stated.Window)
            {
                trials.Add(Compare(subject, factor * stated, result.Error, result.Window));
            }
        }

        return [.. trials.OrderByDescending(trial => trial.Growth)];
    }

    /// <summary>The steps of the conservative error, the largest growth first.</summary>
    private static List<Trial> InBins(Subject subject)
    {
        Ensemble ensemble = subject.Ensemble;
        Trace trace = Trace.Of(ensemble, BinLadder.AboutCommonMean(ensemble, subject.Entries));
        List<Trial> trials = [];
        foreach ((int binSize, EnsembleError result) in BinLadder.Climb(trace, ensemble.Settings))
        {
            // No pair of samples is further apart than a replica is long, which halves the lags of a long window.
            double window = Math.Min(((result.Window + 0.5) * binSize) - 0.5, ensemble.LagLimit);
            trials.Add(Compare(subject, binSize, result.Error, window));
        }

        return [.. trials.OrderByDescending(trial => trial.Growth)];
    }

    /// <summary>
    /// Lags that hold only noise change the squared error by a factor of variance 4·added/N, taken as χ²/ν.
    /// </summary>
    private static Trial Compare(Subject subject, double setting, double error, double window)
    {
        double growth = error / subject.Stated.Error;
        if (growth <= Tolerated)
        {
            return new(setting, growth, 1);
        }

        double added = Math.Max(1, window - subject.Stated.Window);
        double freedom = subject.Evenness * subject.Cautious.Count / (2 * added);
        return new(setting, growth, SpecialFunctions.GammaUpperRegularized(freedom / 2, freedom * growth * growth / 2));
    }

    private static ObsCheck Fail(Subject subject, Trial trial, string where, string alternative)
    {
        GammaSettings settings = subject.Ensemble.Settings;
        string cause = "a slow mode lies beyond the window";
        if (settings is { TauExp: 0, S: 0 } or { Window: not null })
        {
            cause = "the chosen settings leave out autocorrelation";
        }
        else if (subject.Ensemble.Chains.Length > 1)
        {
            cause += " or between the replicas";
        }

        string conservative = settings.Conservative ? "" : "-Conservative, or ";
        string tail = settings.TauExp > 0 ? "a larger -TauExp" : "-TauExp with the slowest autocorrelation time";
        return subject.Fail(
            Name,
            trial.Growth,
            $"The error grows by {100 * (trial.Growth - 1):0}% {where}, so {cause}: "
                + $"give Invoke-GammaMethod {conservative}{tail}{alternative}."
        );
    }

    /// <param name="Setting">S, or the bin size.</param>
    /// <param name="Growth">The error over the stated one.</param>
    /// <param name="Probability">Of such a growth if the added lags hold only noise.</param>
    private sealed record Trial(double Setting, double Growth, double Probability);
}
