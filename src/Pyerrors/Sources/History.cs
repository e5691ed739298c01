using System.Collections.Concurrent;

namespace Pyerrors;

/// <summary>
/// The chains of an ensemble in Monte Carlo time. Observables on the same configurations share one by reference.
/// </summary>
internal sealed partial class History
{
    private ConcurrentDictionary<int, CellGrid>? grids;
    private int medianDistance;

    public History(IEnumerable<Chain> chains)
    {
        Chains = SortedByName.Sort(chains);
        Starts = new int[Chains.Length];
        for (int r = 0; r < Chains.Length; r++)
        {
            if (r > 0 && Chains[r].Name == Chains[r - 1].Name)
            {
                throw Fault.Data(
                    "RepeatedReplica",
                    $"The replica '{Chains[r].Name}' occurs twice. "
                        + $"Name replicas 'ensemble|r1', 'ensemble|r2' and so on."
                );
            }

            Starts[r] = SampleCount;
            SampleCount = checked(SampleCount + Chains[r].Count);
            Step = ConfigurationList.Gcd(Step, Chains[r].Configurations.Step);
        }

        foreach (Chain chain in Chains)
        {
            // An evenly spaced chain extends one of its own steps beyond its last configuration.
            ConfigurationList numbers = chain.Configurations;
            long extent = numbers.IsRegular ? (long)numbers.Count * numbers.Step / Step : Extent(chain);
            LagLimit = Math.Max(LagLimit, (int)Math.Min(extent / 2, int.MaxValue / 2));
        }
    }

    /// <summary>In natural order of their names.</summary>
    public Chain[] Chains { get; }

    /// <summary>The number of samples before each chain.</summary>
    public int[] Starts { get; }

    public int SampleCount { get; }

    /// <summary>The greatest common divisor of the configuration distances.</summary>
    public int Step { get; }

    /// <summary>The median distance between neighbours, over all chains; of two middle ones the smaller.</summary>
    public int MedianDistance
    {
        get
        {
            if (medianDistance == 0)
            {
                medianDistance = FindMedianDistance();
            }

            return medianDistance;
        }
    }

    /// <summary>Half the longest chain's extent in steps, and at least 2. Lags run from 0 to one less.</summary>
    public int LagLimit { get; } = 2;

    /// <summary>The steps from the first configuration to the last, both included.</summary>
    public long Extent(Chain chain) => (((long)chain.Configurations.Last - chain.Configurations.First) / Step) + 1;

    public int LargestMedianOfAChain() => Chains.Max(chain => new History([chain]).MedianDistance);

    /// <summary>This history cut into cells of so many configuration numbers.</summary>
    public CellGrid Cells(int width)
    {
        grids ??= new(concurrencyLevel: 1, capacity: 2);
        return grids.GetOrAdd(width, static (key, history) => new(history, key), this);
    }

    public bool SameAs(History other)
    {
        if (this == other)
        {
            return true;
        }

        if (Chains.Length != other.Chains.Length)
        {
            return false;
        }

        for (int r = 0; r < Chains.Length; r++)
        {
            Chain theirs = other.Chains[r];
            if (Chains[r].Name != theirs.Name || !Chains[r].Configurations.SameAs(theirs.Configurations))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The configurations of both; one of the two itself where it holds the other.</summary>
    public History Union(History other)
    {
        if (SameAs(other))
        {
            return this;
        }

        History union = new(SortedByName.Merge(Chains, other.Chains, Join));
        if (union.SameAs(this))
        {
            return this;
        }

        return union.SameAs(other) ? other : union;
    }

    /// <summary>Two chains of one name, on the configurations of both.</summary>
    public static Chain Join(Chain a, Chain b) =>
        new(a.Name, a.Configurations.Union(b.Configurations, a.Name)) { StoredName = a.StoredName ?? b.StoredName };

    private int FindMedianDistance()
    {
        if (Chains.Length == 1 && Chains[0].Configurations.IsRegular)
        {
            return Step;
        }

        int middle = (SampleCount - Chains.Length - 1) / 2;
        int shortest = 0;
        List<int> longer = [];
        foreach (Chain chain in Chains)
        {
            ConfigurationList numbers = chain.Configurations;
            for (int i = 1; i < numbers.Count && shortest <= middle; i++)
            {
                int distance = numbers[i] - numbers[i - 1];
                if (distance == Step)
                {
                    shortest++;
                }
                else
                {
                    longer.Add(distance);
                }
            }
        }

        if (shortest > middle || longer.Count == 0)
        {
            return Step;
        }

        longer.Sort();
        return longer[middle - shortest];
    }
}
