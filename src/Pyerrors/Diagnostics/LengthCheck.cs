namespace Pyerrors.Diagnostics;

/// <summary>Whether the history holds enough autocorrelation times to measure them.</summary>
internal static class LengthCheck
{
    public const string Name = "Length";

    private const int Needed = 100;

    public static ObsCheck Run(Subject subject)
    {
        double tau = subject.Cautious.TauInt,
            times = subject.Ensemble.SampleCount / tau;
        if (subject.Cautious.Error == 0)
        {
            return subject.Fail(
                Name,
                null,
                $"Each replica is stuck at its own value, so the error of zero means nothing."
            );
        }

        if (times < Needed)
        {
            return subject.Fail(
                Name,
                times,
                $"The history is only {Math.Floor(times)} autocorrelation times long, so the error is probably too small: extend it to at least {Math.Ceiling(Needed * tau)} measurements."
            );
        }

        if (
            Subject.LostToMeans(subject.Ensemble.Chains.Length, subject.Cautious.Window, subject.Ensemble.SampleCount)
                > 1.0 / 3
            && tau > 1
        )
        {
            return subject.Fail(
                Name,
                times,
                $"The replicas are only {Math.Floor(times / subject.Ensemble.Chains.Length)} autocorrelation times long on average, so subtracting the mean of each makes the error too small: make them longer."
            );
        }

        return subject.Stated.HitLimit || subject.Cautious.HitLimit
            ? subject.Fail(
                Name,
                times,
                $"The window reached the limit that the longest replica sets before the autocorrelation died out, so the error is probably too small: make the replicas longer."
            )
            : subject.Pass(Name, times, $"The history is {Math.Floor(times)} autocorrelation times long.");
    }
}
