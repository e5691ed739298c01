using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The Gamma method on bins of 1, 2, 4, … time units. Binning averages fast noise away, so the window no longer closes
/// before a slow mode that lay under it.
/// </summary>
internal static class BinLadder
{
    /// <summary>With fewer bins an error is so noisy that the largest of several would be clearly too large.</summary>
    private const int FewestBins = 100;

    /// <summary>The analysis for each bin size, from 1, with the automatic window and at least the default S.</summary>
    public static IEnumerable<(int BinSize, EnsembleError Result)> Climb(Trace trace, GammaSettings settings)
    {
        GammaSettings automatic = new() { S = Math.Max(settings.S, GammaSettings.Default.S) };
        for (int binSize = 1; binSize > 0; binSize *= 2)
        {
            yield return (binSize, GammaMethod.Estimate(trace, automatic));

            bool isOneBinEach = trace.History.SampleCount == trace.History.Chains.Length;
            trace = trace.InCells(2 * trace.History.Step);
            int occupied = trace.Deltas.Count - trace.Deltas.AsSpan().Count(0.0);
            if (occupied < FewestBins || isOneBinEach)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// The entries with the fluctuations about the mean of all replicas. Subtracting each replica's own mean removes
    /// the slow part of the variance from replicas that are only a few autocorrelation times long.
    /// </summary>
    public static ArraySegment<double> AboutCommonMean(Ensemble ensemble, ArraySegment<double> entries)
    {
        Chain[] chains = ensemble.Chains;
        if (chains.Length == 1)
        {
            return entries;
        }

        ReadOnlySpan<double> offsets = entries.Slice(ensemble.SampleCount);
        double[] weights = ReplicaWeights.Of(ensemble, entries);
        double mean = Vectors.Dot(weights, offsets);
        double[] centred = [.. entries];
        for (int r = 0; r < chains.Length; r++)
        {
            double density = weights[r] * ensemble.SampleCount / chains[r].Count;
            Vectors.Subtract(centred.AsSpan(ensemble.StartOf(r), chains[r].Count), density * (mean - offsets[r]));
        }

        return centred;
    }
}
