using Pyerrors.Fitting;

namespace Pyerrors;

/// <summary>All that a fit found besides its parameters.</summary>
internal sealed record FitSummary(
    IReadOnlyList<FitData> DataSets,
    IReadOnlyDictionary<string, Obs> Constants,
    IReadOnlyDictionary<string, Obs> Priors,
    double ChiSquare,
    int Dof,
    bool IsCorrelated,
    FitQuality Quality
)
{
    public SliceRange? Range { get; init; }

    public bool IsBayesian { get; init; }

    public bool IsConservative { get; init; }

    public double? LogEvidence { get; init; }

    /// <summary>The parameters that ended on a bound.</summary>
    public IReadOnlyList<string> Held { get; init; } = [];

    public WeightNoise? WeightNoise { get; init; }

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    /// <summary>The same numbers, with the data, the constants and the priors replaced.</summary>
    public FitSummary Select(Func<Obs, Obs> replace) =>
        this with
        {
            DataSets = [.. DataSets.Select(set => set.Select(replace))],
            Constants = Constants.SelectValues(replace),
            Priors = Priors.SelectValues(replace),
        };
}
