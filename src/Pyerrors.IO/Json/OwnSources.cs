using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>Takes observables that were written aligned on a larger layout back to their own.</summary>
internal sealed class OwnSources
{
    /// <summary>What restoring may drop, relative to the observable's largest entry. Rounding leaves about 1e-16.</summary>
    private const double Rounding = 1e-9;

    private readonly Layout own;
    private readonly Embedding embedding;

    /// <summary>For each chain of the larger layout that was filled with zeros: its entries, its offset, and one of those zeros.</summary>
    private readonly List<(int Start, int Count, int Offset, int Zero)> padded = [];

    public OwnSources(Layout own, Layout whole, bool scalesEachReplica)
    {
        this.own = own;
        embedding = new(own, whole, scalesEachReplica);
        double[] ones = new double[own.Length],
            covered = new double[whole.Length];
        Array.Fill(ones, 1);
        embedding.Add(1, ones, covered);
        for (int e = 0; e < whole.Ensembles.Length; e++)
        {
            Ensemble ensemble = whole.Ensembles[e];
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                int start = whole.EnsembleStart(e) + ensemble.StartOf(r),
                    count = ensemble.Chains[r].Count;
                if (Array.IndexOf(covered, 0, start, count) is >= 0 and var zero)
                {
                    padded.Add((start, count, whole.EnsembleStart(e) + ensemble.SampleCount + r, zero));
                }
            }
        }
    }

    /// <summary>Null if the observable fluctuates anywhere outside these sources.</summary>
    public Obs? Restore(Obs aligned)
    {
        // Reading took each chain about its mean. That moved the zeros, since fluctuations sum to zero only up to the rounding of the samples.
        double[] rest = [.. aligned.Data],
            data = new double[own.Length];
        foreach ((int start, int count, int offset, int zero) in padded)
        {
            double shift = rest[zero];
            rest[offset] += shift;
            foreach (ref double delta in rest.AsSpan(start, count))
            {
                delta -= shift;
            }
        }

        double largest = 0;
        foreach (double entry in rest)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        embedding.Extract(rest, data);
        embedding.Add(-1, data, rest);
        return Vectors.IsZero(rest, Rounding * largest) ? new(aligned.Value, own, data, aligned.Tag) : null;
    }
}
