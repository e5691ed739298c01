using Pyerrors.Fitting;

namespace Pyerrors.Diagnostics;

/// <summary>The checks of a fit as a whole, beside those of its parameters.</summary>
internal static class FitChecks
{
    /// <summary>Whether there are enough samples for the correlations that weight the fit.</summary>
    public const string Weights = FitWarnings.NoisyWeights;

    /// <summary>Whether the correlations at lag 0, which the p-value assumes, are those of the means.</summary>
    public const string PValue = "PValue";

    /// <summary>A row for each check that applies to the fit.</summary>
    public static IEnumerable<ObsCheck> Run(FitResult fit)
    {
        if (fit.Summary.WeightNoise is { } noise)
        {
            yield return CheckWeights(noise, fit.Summary.IsConservative);
        }

        if (fit.Summary.Quality.Mismatch is { } mismatch)
        {
            yield return CheckPValue(fit, mismatch);
        }
    }

    private static ObsCheck CheckWeights(WeightNoise noise, bool isConservative)
    {
        if (!noise.IsTolerable && !isConservative)
        {
            return new(noise.Ensemble, Weights, false, noise.Factor, noise.Advice);
        }

        string finding = isConservative
            ? "The conservative errors allow for the noise in the weights."
            : Sentence.Of($"About {noise.Samples:0} independent samples are enough for the weights.");
        return new(noise.Ensemble, Weights, true, noise.Factor, finding);
    }

    private static ObsCheck CheckPValue(FitResult fit, double mismatch)
    {
        IEnumerable<Ensemble> ensembles = fit.Observables.First().Layout.Ensembles;
        string[] names = [.. ensembles.Select(ensemble => ensemble.Name)];
        string where = names.Length == 1 ? names[0] : "all";
        if (!fit.Summary.Quality.IsPValueDoubtful)
        {
            return new(
                where,
                PValue,
                true,
                mismatch,
                "The errors of the residuals agree with the expected chi-square."
            );
        }

        string advice = Sentence.Of(
            $"The errors of the residuals make chi-square {mismatch * fit.ExpectedChiSquare:G3} expected, not "
                + $"{fit.ExpectedChiSquare:G3}, so the p-value is too {(mismatch > 1 ? "small" : "large")}: slow and "
                + $"fast modes are correlated differently between the points. Fit with -Conservative."
        );
        return new(where, PValue, false, mismatch, advice);
    }
}
