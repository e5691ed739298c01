using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>Takes observables that were written aligned on a larger layout back to their own.</summary>
internal sealed class OwnSources
{
    /// <summary>What restoring may drop, relative to the largest entry. Rounding leaves about 1e-16.</summary>
    private const double Rounding = 1e-9;

    private readonly Embedding embedding;
    private readonly List<PaddedChain> padded = [];

    public OwnSources(Layout own, Layout whole, bool scalesEachReplica)
    {
        Layout = own;
        Written = Layout.Create(
            own.Ensembles.Select(part => whole.Ensembles[whole.FindEnsemble(part.Name)]),
            own.Inputs
        );
        embedding = new(own, Written, scalesEachReplica);

        double[] ones = new double[own.Length];
        double[] covered = new double[Written.Length];
        Array.Fill(ones, 1);
        embedding.Add(1, ones, covered);
        for (int e = 0; e < Written.Ensembles.Length; e++)
        {
            Ensemble ensemble = Written.Ensembles[e];
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                int start = Written.EnsembleStart(e) + ensemble.StartOf(r);
                int count = ensemble.Chains[r].Count;
                int zero = Array.IndexOf(covered, 0, start, count);
                if (zero >= 0)
                {
                    padded.Add(new(start, count, Written.EnsembleStart(e) + ensemble.SampleCount + r, zero));
                }
            }
        }
    }

    /// <summary>The observables' own sources.</summary>
    public Layout Layout { get; }

    /// <summary>The same sources with all the configurations that the file has of them.</summary>
    public Layout Written { get; }

    /// <summary>The vector on <see cref="Layout"/> for one on <see cref="Written"/>, which is overwritten.</summary>
    /// <exception cref="PyerrorsException">It fluctuates on other configurations than its own.</exception>
    public double[] Restore(double[] aligned)
    {
        // Reading took each chain about its mean. That moved the zeros, since fluctuations sum to zero only up to the
        // rounding of the samples.
        foreach (PaddedChain chain in padded)
        {
            double shift = aligned[chain.Zero];
            aligned[chain.Offset] += shift;
            foreach (ref double delta in aligned.AsSpan(chain.Start, chain.Count))
            {
                delta -= shift;
            }
        }

        double largest = Vectors.LargestMagnitude(aligned);
        double[] own = new double[Layout.Length];
        embedding.Extract(aligned, own);
        embedding.Add(-1, own, aligned);
        return Vectors.IsZero(aligned, Rounding * largest) ? own : throw Extension.Mismatch("sources");
    }

    /// <summary>A chain that was filled with zeros: the places of its entries, its offset, and one such zero.</summary>
    private readonly record struct PaddedChain(int Start, int Count, int Offset, int Zero);
}
