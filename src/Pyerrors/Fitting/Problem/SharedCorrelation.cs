namespace Pyerrors.Fitting;

/// <summary>The correlation matrix of the slices of a scan, of which each of its fits takes a part.</summary>
internal sealed class SharedCorrelation
{
    private readonly Dictionary<Obs, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly Lazy<double[,]> matrix;

    private SharedCorrelation(Obs[] observables)
    {
        foreach ((int place, Obs obs) in observables.Index())
        {
            places[obs] = place;
        }

        matrix = new(() => Covariance.Normalised(observables));
    }

    /// <summary>Null unless all have one layout: otherwise a correlation may depend on what else is there.</summary>
    public static SharedCorrelation? For(Obs[] observables) =>
        Array.TrueForAll(observables, obs => obs.Layout.Equivalent(observables[0].Layout)) ? new(observables) : null;

    /// <summary>The part for these observables; null if one of them is not here.</summary>
    public double[,]? PartFor(Obs[] observables) =>
        Array.TrueForAll(observables, places.ContainsKey)
            ? matrix.Value.At(Array.ConvertAll(observables, obs => places[obs]))
            : null;
}
