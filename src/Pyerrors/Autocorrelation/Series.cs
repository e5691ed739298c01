namespace Pyerrors;

/// <summary>The fluctuations of one chain along Monte Carlo time.</summary>
internal sealed class Series
{
    /// <summary>
    /// Up to this many time steps for each sample, filling the holes with zeros is cheaper than looking for pairs.
    /// </summary>
    private const int DenseEnough = 16;

    private readonly ArraySegment<double> samples;
    private readonly ConfigurationList configurations;
    private readonly int unit;
    private double[]? filled;

    public Series(History history, Chain chain, ArraySegment<double> samples)
    {
        this.samples = samples;
        configurations = chain.Configurations;
        unit = history.Step;
        Extent = history.Extent(chain);
    }

    public long Extent { get; }

    public bool IsSparse => Extent > DenseEnough * (long)samples.Count || Extent > Array.MaxLength;

    /// <summary>One number for each time step, zero in the holes. Not for a sparse series.</summary>
    public ArraySegment<double> Filled => Extent == samples.Count ? samples : filled ??= Fill();

    public static Series[] Of(Trace trace)
    {
        var all = new Series[trace.History.Chains.Length];
        for (int r = 0; r < all.Length; r++)
        {
            all[r] = new(trace.History, trace.History.Chains[r], trace.OfChain(r));
        }

        return all;
    }

    /// <summary>
    /// Adds the product of each pair of samples to the sum for its distance, from lag <paramref name="first"/> on.
    /// </summary>
    public void AddPairs(int first, Span<double> sums)
    {
        ReadOnlySpan<double> x = samples;
        long nearest = (long)first * unit;
        long beyond = ((long)first + sums.Length) * unit;
        int start = 0;
        for (int i = 0; i < x.Length; i++)
        {
            long origin = configurations[i];
            while (start < x.Length && configurations[start] - origin < nearest)
            {
                start++;
            }

            for (int j = start; j < x.Length && configurations[j] - origin < beyond; j++)
            {
                sums[(int)((configurations[j] - origin) / unit) - first] += x[i] * x[j];
            }
        }
    }

    private double[] Fill()
    {
        double[] result = new double[Extent];
        ReadOnlySpan<double> x = samples;
        int origin = configurations.First;
        for (int i = 0; i < x.Length; i++)
        {
            // A division costs more than all the rest of this loop.
            int distance = configurations[i] - origin;
            result[unit == 1 ? distance : distance / unit] = x[i];
        }

        return result;
    }
}
