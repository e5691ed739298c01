namespace Pyerrors;

/// <summary>Σᵢ xᵢ xᵢ₊ₜ over all chains for a run of lags t, by whichever method is cheapest.</summary>
internal static class LagSums
{
    /// <summary>The lags that are computed together; most windows end within the first batch.</summary>
    public const int Batch = 32;

    /// <summary>Beyond this many lags at once, an FFT beats the direct sums.</summary>
    private const int DirectLimit = 256;

    public static double[] Sum(Series[] chains, int first, int count)
    {
        double[] sums = new double[count];
        foreach (Series chain in chains)
        {
            if (chain.IsSparse)
            {
                chain.AddPairs(first, sums);
            }
            else if (count <= DirectLimit)
            {
                DirectLagSums.Add(chain.Filled, first, sums);
            }
            else
            {
                FourierLagSums.Add(chain.Filled, first, sums);
            }
        }

        return sums;
    }

    /// <summary>The number of lags, at least <paramref name="wanted"/>, that costs hardly more than that.</summary>
    public static int RoundUp(Series[] chains, int known, int wanted) =>
        wanted - known <= DirectLimit || Array.Exists(chains, chain => chain.IsSparse)
            ? known + ((wanted - known + Batch - 1) / Batch * Batch)
            : FourierLagSums.BlockLength(wanted);

    /// <summary>The number of pairs of samples at each distance.</summary>
    public static double[] CountPairs(History history, int lags)
    {
        double[] pairs = new double[lags];
        foreach (Chain chain in history.Chains)
        {
            if (chain.Configurations.IsRegular)
            {
                long stride = chain.Configurations.Step / history.TimeUnit;
                for (int k = 0; k < chain.Count && k * stride < lags; k++)
                {
                    pairs[k * stride] += chain.Count - k;
                }

                continue;
            }

            double[] ones = new double[chain.Count];
            Array.Fill(ones, 1);
            double[] sums = Sum([new(history, chain, ones)], 0, lags);
            for (int t = 0; t < lags; t++)
            {
                pairs[t] += Math.Round(sums[t]);
            }
        }

        return pairs;
    }
}
