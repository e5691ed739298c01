using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>The share of each replica in the value of an observable.</summary>
internal static class ReplicaWeights
{
    /// <summary>
    /// Its share of the samples. Where operands were filled up with zeros, the configurations no longer say how many
    /// samples a replica's mean rests on. Its share of the squared fluctuations does, unless it is quieter than the
    /// others, as when it is frozen. So the weights lie between the two, where the offsets of the replicas average to
    /// zero, as they do with the true weights.
    /// </summary>
    public static double[] Of(Ensemble ensemble, ArraySegment<double> entries)
    {
        double[] weights = Array.ConvertAll(ensemble.Chains, chain => (double)chain.Count / ensemble.SampleCount);
        if (!ensemble.IsMixed || SharesOfSquares(Trace.OfSamples(ensemble, entries)) is not { } bySquares)
        {
            return weights;
        }

        ReadOnlySpan<double> offsets = entries.Slice(ensemble.SampleCount);
        double meanByCount = Vectors.Dot(weights, offsets);
        double ratio = meanByCount / (meanByCount - Vectors.Dot(bySquares, offsets));
        double ofSquares = double.IsNaN(ratio) ? 0 : Math.Clamp(ratio, 0, 1);
        Vectors.Combine(1 - ofSquares, weights, ofSquares, bySquares, weights);
        return weights;
    }

    /// <summary>Null if nothing fluctuates.</summary>
    private static double[]? SharesOfSquares(Trace samples)
    {
        double largest = Vectors.LargestMagnitude(samples.Deltas);
        if (largest == 0 || !double.IsFinite(largest))
        {
            return null;
        }

        double[] shares = new double[samples.History.Chains.Length];
        for (int r = 0; r < shares.Length; r++)
        {
            double[] deltas = [.. samples.OfChain(r)];
            Vectors.Divide(deltas, largest);
            shares[r] = Vectors.Dot(deltas, deltas);
        }

        Vectors.Divide(shares, shares.Sum());
        return shares;
    }
}
