namespace Pyerrors;

/// <summary>The chains of an ensemble in Monte Carlo time. Observables on the same configurations share one by reference.</summary>
internal sealed class History
{
    private double[] pairCounts = [];

    public History(IEnumerable<Chain> chains)
    {
        Chains = [.. chains];
        if (Chains.Length > 1)
        {
            Array.Sort(Chains, (a, b) => NaturalOrder.Instance.Compare(a.Name, b.Name));
        }

        Starts = new int[Chains.Length];
        for (int r = 0; r < Chains.Length; r++)
        {
            if (r > 0 && Chains[r].Name == Chains[r - 1].Name)
            {
                throw Fault.Data(
                    "RepeatedReplica",
                    $"The replica '{Chains[r].Name}' occurs twice. Name replicas 'ensemble|r1', 'ensemble|r2' and so on."
                );
            }

            Starts[r] = SampleCount;
            SampleCount = checked(SampleCount + Chains[r].Count);
            TimeUnit = ConfigurationList.Gcd(TimeUnit, Chains[r].Configurations.Step);
        }

        foreach (Chain chain in Chains)
        {
            // An evenly spaced chain extends one of its own steps beyond its last configuration.
            ConfigurationList numbers = chain.Configurations;
            long extent = numbers.IsRegular ? (long)numbers.Count * numbers.Step / TimeUnit : Extent(chain);
            LagLimit = Math.Max(LagLimit, (int)Math.Min(extent / 2, int.MaxValue / 2));
        }
    }

    /// <summary>In natural order of their names.</summary>
    public Chain[] Chains { get; }

    /// <summary>The number of samples before each chain.</summary>
    public int[] Starts { get; }

    public int SampleCount { get; }

    /// <summary>The greatest common divisor of the configuration distances.</summary>
    public int TimeUnit { get; }

    /// <summary>Half the longest chain's extent. Lags run from 0 to one less.</summary>
    public int LagLimit { get; }

    /// <summary>The time from the first configuration to the last, both included.</summary>
    public long Extent(Chain chain) => (((long)chain.Configurations.Last - chain.Configurations.First) / TimeUnit) + 1;

    /// <summary>The number of pairs of samples at each distance, for at least the first <paramref name="lags"/>.</summary>
    public double[] PairCounts(int lags)
    {
        // Threads that race here store equal numbers, and a shorter array only costs a recount.
        double[] known = Volatile.Read(ref pairCounts);
        if (known.Length < lags)
        {
            known = LagSums.CountPairs(this, Math.Min(LagLimit, Math.Max(lags, Math.Max(64, 2 * known.Length))));
            Volatile.Write(ref pairCounts, known);
        }

        return known;
    }

    public bool SameAs(History other)
    {
        if (this == other)
        {
            return true;
        }

        bool same = Chains.Length == other.Chains.Length;
        for (int r = 0; same && r < Chains.Length; r++)
        {
            same =
                Chains[r].Name == other.Chains[r].Name
                && Chains[r].Configurations.SameAs(other.Chains[r].Configurations);
        }

        return same;
    }

    /// <summary>The configurations of both; one of the two itself where it holds the other.</summary>
    public History Union(History other)
    {
        if (SameAs(other))
        {
            return this;
        }

        var chains = Chains.ToDictionary(chain => chain.Name);
        foreach (Chain chain in other.Chains)
        {
            chains[chain.Name] = chains.TryGetValue(chain.Name, out Chain? known)
                ? new(chain.Name, known.Configurations.Union(chain.Configurations, chain.Name))
                : chain;
        }

        History union = new(chains.Values);
        return union.SameAs(this) ? this
            : union.SameAs(other) ? other
            : union;
    }
}
