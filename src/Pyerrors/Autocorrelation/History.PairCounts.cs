namespace Pyerrors;

internal sealed partial class History
{
    /// <summary>Counting this many lags costs hardly more than one, and covers most windows.</summary>
    private const int FewestCounted = 64;

    private double[] pairCounts = [];

    /// <summary>The number of pairs of samples at each distance, for at least so many lags.</summary>
    public double[] PairCounts(int lags)
    {
        // Threads that race here store equal numbers, and a shorter array only costs a recount.
        double[] known = Volatile.Read(ref pairCounts);
        if (known.Length < lags)
        {
            int wanted = Math.Max(lags, Math.Max(FewestCounted, 2 * known.Length));
            known = new double[Math.Min(LagLimit, wanted)];
            foreach (Chain chain in Chains)
            {
                AddPairCounts(chain, known);
            }

            Volatile.Write(ref pairCounts, known);
        }

        return known;
    }

    private void AddPairCounts(Chain chain, double[] pairs)
    {
        if (chain.Configurations.IsRegular)
        {
            long stride = chain.Configurations.Step / Step;
            for (int k = 0; k < chain.Count && k * stride < pairs.Length; k++)
            {
                pairs[k * stride] += chain.Count - k;
            }

            return;
        }

        double[] ones = new double[chain.Count];
        Array.Fill(ones, 1);
        Series series = new(this, chain, ones);
        if (series.IsSparse)
        {
            // These sums are exact, and may be millions.
            series.AddPairs(0, pairs);
            return;
        }

        double[] sums = LagSums.Sum([series], 0, pairs.Length);
        for (int t = 0; t < pairs.Length; t++)
        {
            pairs[t] += Math.Round(sums[t]);
        }
    }
}
