namespace Pyerrors.Diagnostics;

/// <summary>The samples of two ensembles that would be on the same configurations, if both were one run.</summary>
internal readonly record struct PairedSamples(ArraySegment<double> First, ArraySegment<double> Second)
{
    /// <summary>
    /// The ways to pair them: by position, since only one file may have had a column of configuration numbers, and by
    /// number where that is another.
    /// </summary>
    public static IEnumerable<PairedSamples> Of(Trace first, Trace second)
    {
        Chain[] mine = first.History.Chains;
        Chain[] theirs = second.History.Chains;
        bool haveSameCounts = mine.Length == theirs.Length;
        bool haveSameNumbers = haveSameCounts;
        for (int r = 0; haveSameCounts && r < mine.Length; r++)
        {
            haveSameCounts = mine[r].Count == theirs[r].Count;
            haveSameNumbers &= mine[r].Configurations.SameAs(theirs[r].Configurations);
        }

        if (haveSameCounts)
        {
            yield return new(first.Deltas, second.Deltas);
        }

        if (!haveSameNumbers)
        {
            PairedSamples common = ByNumber(first, second);
            if (common.First.Count >= Obs.MinimumSamples)
            {
                yield return common;
            }
        }
    }

    private static PairedSamples ByNumber(Trace first, Trace second)
    {
        double[] x = new double[first.Deltas.Count];
        double[] y = new double[first.Deltas.Count];
        int count = 0;
        for (int r = 0; r < first.History.Chains.Length; r++)
        {
            int partner = Partner(first.History.Chains, r, second.History.Chains);
            if (partner < 0)
            {
                continue;
            }

            ConfigurationList theirs = second.History.Chains[partner].Configurations;
            int[] positions = first.History.Chains[r].Configurations.PositionsIn(theirs);
            ReadOnlySpan<double> own = first.OfChain(r);
            ReadOnlySpan<double> other = second.OfChain(partner);
            for (int i = 0; i < positions.Length; i++)
            {
                if (positions[i] >= 0)
                {
                    x[count] = own[i];
                    y[count] = other[positions[i]];
                    count++;
                }
            }
        }

        return new(new(x, 0, count), new(y, 0, count));
    }

    /// <summary>
    /// The chain at the same place where both have as many, and else the one of the same name, or −1.
    /// </summary>
    private static int Partner(Chain[] mine, int index, Chain[] theirs)
    {
        string suffix = Chain.SuffixOf(mine[index].Name);
        return mine.Length == theirs.Length
            ? index
            : Array.FindIndex(theirs, chain => Chain.SuffixOf(chain.Name) == suffix);
    }
}
