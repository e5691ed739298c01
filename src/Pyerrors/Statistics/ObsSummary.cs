namespace Pyerrors;

/// <summary>The sum and the means of some observables.</summary>
/// <param name="Count">Their number.</param>
/// <param name="Sum">Their sum.</param>
/// <param name="Mean">Their arithmetic mean.</param>
/// <param name="WeightedMean">Their mean with weights 1/error²; null if one has no error.</param>
public sealed record ObsSummary(int Count, Obs Sum, Obs Mean, Obs? WeightedMean)
{
    /// <summary>Measures at least one observable.</summary>
    public static ObsSummary Of(IReadOnlyList<Obs> observables) =>
        new(
            observables.Count,
            ObsStatistics.Sum(observables),
            ObsStatistics.Mean(observables),
            observables.All(obs => obs.Error > 0) ? ObsStatistics.WeightedMean(observables) : null
        );
}
