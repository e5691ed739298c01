using MathNet.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>Whether the error still grows with a larger S, as it does when a slow mode lies beyond the window.</summary>
internal static class TailCheck
{
    public const string Name = "Tail";

    /// <summary>A smaller growth does not matter, however significant it is.</summary>
    private const double Tolerated = 1.1;

    private static readonly double[] Factors = [1, 2, 4, 8];

    public static ObsCheck Run(Subject subject)
    {
        (EnsembleError stated, GammaSettings settings) = (subject.Stated, subject.Ensemble.Settings);
        if (stated.Error == 0)
        {
            return subject.Pass(Name, null, $"Nothing fluctuates within a replica.");
        }

        var trials = Factors
            .Select(factor => factor * Math.Clamp(settings.S, GammaSettings.Default.S, 1e6))
            .Select(s => (S: s, Result: subject.With(new() { S = s })))
            .Where(trial => trial.Result.Window > stated.Window)
            .Select(trial =>
                (trial.S, Growth: trial.Result.Error / stated.Error, Added: trial.Result.Window - stated.Window)
            )
            .OrderByDescending(trial => trial.Growth)
            .ToList();
        foreach ((double s, double growth, int added) in trials.Where(trial => trial.Growth > Tolerated))
        {
            // Lags that hold only noise change the squared error by a factor of variance 4·added/N, here taken as χ²/ν.
            double freedom = subject.Ensemble.SampleCount / (2.0 * added);
            if (
                trials.Count * SpecialFunctions.GammaUpperRegularized(freedom / 2, freedom * growth * growth / 2)
                < subject.Level
            )
            {
                string cause = settings is { TauExp: 0, S: 0 } or { Window: not null }
                    ? "the chosen settings leave out autocorrelation"
                    : "a slow mode lies beyond the window";
                return subject.Fail(
                    Name,
                    growth,
                    $"The error grows by {100 * (growth - 1):0}% at S = {s}, so {cause}: give Invoke-GammaMethod {(settings.TauExp > 0 ? "a larger -TauExp" : "-TauExp, the slowest autocorrelation time of the ensemble")}, or -S {s}."
                );
            }
        }

        return subject.Pass(
            Name,
            trials.Count > 0 ? trials[0].Growth : 1,
            $"The error does not grow clearly with a larger S."
        );
    }
}
