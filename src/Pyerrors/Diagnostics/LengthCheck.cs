namespace Pyerrors.Diagnostics;

/// <summary>Whether the history holds enough autocorrelation times to measure them.</summary>
internal static class LengthCheck
{
    public const string Name = "Length";

    /// <summary>With fewer autocorrelation times, errors cover the truth clearly less often than they should.</summary>
    private const int Needed = 100;

    /// <summary>The share of the squared error that the means of the replicas may take: 18% of the error.</summary>
    private const double ToleratedLoss = 1.0 / 3;

    /// <summary>A steady chain spreads its noise over more than this share of the history.</summary>
    private const double Uneven = 0.6;

    public static ObsCheck Run(Subject subject)
    {
        Ensemble ensemble = subject.Ensemble;
        EnsembleError analysis = subject.Cautious;
        if (analysis.Error == 0)
        {
            return subject.Fail(
                Name,
                null,
                $"Each replica is stuck at its own value, so the error of zero means nothing."
            );
        }

        double times = analysis.Count / analysis.TauInt;
        if (times < Needed)
        {
            double wanted = Math.Ceiling(Needed * analysis.TauInt * ensemble.SampleCount / analysis.Count);
            string bins = ensemble.Settings.BinSize > 1 ? ", or take smaller bins" : "";
            return subject.Fail(
                Name,
                times,
                $"The history is only {Math.Floor(times)} autocorrelation times long, so the error is probably too "
                    + $"small: extend it to at least {wanted} measurements{bins}."
            );
        }

        double stretch = times;
        if (ensemble.IsMixed && subject.Evenness < Uneven)
        {
            stretch = Roughness.FineEvenness(subject.Trace.Deltas) * analysis.Count / subject.PeakTau();
        }

        if (stretch < Needed)
        {
            return subject.Fail(
                Name,
                stretch,
                $"Most of the noise comes from an operand that was measured on only about {Math.Floor(stretch)} "
                    + $"autocorrelation times, so the error is probably too small: measure it on more of the history."
            );
        }

        int replicas = ensemble.Chains.Length;
        bool isRemedied = ensemble.Settings.Conservative && replicas > 1;
        if (!isRemedied && analysis.TauInt > 1 && Subject.LostToMeans(replicas, analysis) > ToleratedLoss)
        {
            return subject.Fail(
                Name,
                times,
                $"The replicas are only {Math.Floor(times / replicas)} autocorrelation times long on average, so "
                    + $"subtracting the mean of each makes the error too small: make them longer, or use "
                    + $"Invoke-GammaMethod -Conservative."
            );
        }

        if (!isRemedied && (subject.Stated.HitLimit || analysis.HitLimit))
        {
            string remedy = replicas > 1 ? ", or use Invoke-GammaMethod -Conservative" : "";
            return subject.Fail(
                Name,
                times,
                $"The window reached the limit that the longest replica sets before the autocorrelation died out, so "
                    + $"the error is probably too small: make the replicas longer{remedy}."
            );
        }

        return subject.Pass(Name, times, $"The history is {Math.Floor(times)} autocorrelation times long.");
    }
}
