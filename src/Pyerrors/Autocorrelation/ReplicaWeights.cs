using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>The share of each replica in the value of an observable.</summary>
internal static class ReplicaWeights
{
    /// <summary>
    /// Its share of the samples. Where operands were filled up with zeros, the configurations no longer say how many
    /// samples a replica's mean rests on, and its share of the squared fluctuations stands in for that.
    /// </summary>
    public static double[] Of(Ensemble ensemble, ArraySegment<double> entries)
    {
        double[] weights = Array.ConvertAll(ensemble.Chains, chain => (double)chain.Count / ensemble.SampleCount);
        Trace samples = Trace.OfSamples(ensemble, entries);
        double largest = ensemble.IsMixed ? Vectors.LargestMagnitude(samples.Deltas) : 0;
        if (largest == 0 || !double.IsFinite(largest))
        {
            return weights;
        }

        for (int r = 0; r < weights.Length; r++)
        {
            double[] deltas = [.. samples.OfChain(r)];
            Vectors.Divide(deltas, largest);
            weights[r] = Vectors.Dot(deltas, deltas);
        }

        Vectors.Divide(weights, weights.Sum());
        return weights;
    }
}
