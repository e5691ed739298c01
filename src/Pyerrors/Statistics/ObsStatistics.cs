using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Sums and means of observables, with all their correlations.</summary>
public static class ObsStatistics
{
    /// <summary>The sum.</summary>
    public static Obs Sum(IEnumerable<Obs> observables) => Weighted([.. observables], _ => 1, normalise: false);

    /// <summary>The arithmetic mean.</summary>
    public static Obs Mean(IEnumerable<Obs> observables) => Weighted([.. observables], _ => 1, normalise: true);

    /// <summary>
    /// The mean with weights 1/error². The weights ignore correlations; the error of the result does not.
    /// </summary>
    public static Obs WeightedMean(IEnumerable<Obs> observables)
    {
        Obs[] all = [.. observables];
        double least = all.Select(obs => Fault.NotNull(obs).Error).DefaultIfEmpty(1).Min();
        return least > 0
            ? Weighted(all, obs => Math.Pow(least / obs.Error, 2), normalise: true)
            : throw Fault.Data(
                "ZeroError",
                $"Observable {Array.FindIndex(all, obs => obs.Error == 0) + 1} has no error, "
                    + $"so it cannot be weighted by it."
            );
    }

    /// <summary>Σₖ weights[k]·terms[k].</summary>
    internal static Obs Combination(ReadOnlySpan<double> weights, ReadOnlySpan<Obs> terms)
    {
        double value = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            value += weights[k] * Fault.NotNull(terms[k]).Value;
        }

        return Propagation.Derive(value, weights, terms);
    }

    private static Obs Weighted(Obs[] terms, Func<Obs, double> weight, bool normalise)
    {
        if (terms.Length == 0)
        {
            throw Fault.Argument("NoInput", $"There are no observables to add up.");
        }

        double[] weights = [.. terms.Select(weight)];
        Vectors.Scale(normalise ? 1 / weights.Sum() : 1, weights, weights);
        return Combination(weights, terms);
    }
}
