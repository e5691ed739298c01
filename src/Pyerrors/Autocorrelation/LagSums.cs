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
    public static int RoundUp(Series[] chains, int known, int wanted)
    {
        bool isDirect = wanted - known <= DirectLimit || Array.Exists(chains, chain => chain.IsSparse);
        return isDirect ? known + WholeBatches(wanted - known) : FourierLagSums.BlockLength(wanted);
    }

    /// <summary>Rounds up to a multiple of <see cref="Batch"/>.</summary>
    public static int WholeBatches(int count) => (count + Batch - 1) / Batch * Batch;
}
