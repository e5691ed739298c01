namespace Pyerrors;

/// <summary>Applies a <see cref="ConfigurationCut"/> to histories, and remembers which of its names were met.</summary>
internal sealed class CutRules
{
    private readonly ConfigurationCut cut;
    private readonly Action<string> warn;
    private readonly HashSet<int> excluded;
    private readonly HashSet<int> foundNumbers = [];
    private readonly HashSet<string> foundPlaces = [];
    private readonly HashSet<string> foundReplicas = [];
    private readonly SortedSet<string> allChains = new(NaturalOrder.Instance);

    public CutRules(ConfigurationCut cut, Action<string> warn)
    {
        if (cut.Skip.Any(count => count < 0))
        {
            throw Fault.Argument("OutOfRange", $"The number of measurements to skip cannot be {cut.Skip.Min()}.");
        }

        this.cut = cut;
        this.warn = warn;
        excluded = [.. cut.Exclude];
    }

    /// <summary>For each chain the places of the samples that stay; null if all of the ensemble does.</summary>
    public int[][]? Kept(Ensemble ensemble)
    {
        allChains.UnionWith(ensemble.Chains.Select(chain => chain.Name));
        Chain[] meant = Array.FindAll(ensemble.Chains, chain => IsMeant(ensemble, chain));
        if (meant.Length == 0)
        {
            return null;
        }

        Chain[] chosen = Array.FindAll(ensemble.Chains, IsChosen);
        Chain[] staying = chosen.Length > 0 ? chosen : ensemble.Chains;
        Chain[] toCut = [.. staying.Intersect(meant)];
        int[] PlacesOf(Chain chain)
        {
            int index = Array.IndexOf(toCut, chain);
            if (index >= 0)
            {
                return Places(chain, index, toCut.Length);
            }

            return staying.Contains(chain) ? [.. Enumerable.Range(0, chain.Count)] : [];
        }

        int[][] kept = Array.ConvertAll(ensemble.Chains, PlacesOf);
        int count = kept.Sum(places => places.Length);
        if (count == ensemble.SampleCount)
        {
            return null;
        }

        CheckRemainder(ensemble, kept, toCut);
        return kept;
    }

    /// <summary>A name that matched nothing is most likely mistyped, and would leave the data uncut.</summary>
    public void CheckAllWereFound()
    {
        if (allChains.Count == 0)
        {
            throw Fault.Data("NoEnsemble", $"The input is on no ensemble, so it has no configurations to cut.");
        }

        string? unknown = cut.Ensembles.Except(foundPlaces).Concat(cut.Replicas.Except(foundReplicas)).FirstOrDefault();
        if (unknown is not null)
        {
            throw Fault.Argument(
                "UnknownSource",
                $"There is no '{unknown}' among the replicas to cut. The input has: {Fault.List(allChains)}."
            );
        }

        string[] absent = [.. excluded.Except(foundNumbers).Order().Select(number => Sentence.Of($"{number}"))];
        if (absent.Length > 0)
        {
            warn($"These configurations were to be excluded, but were not measured: {Fault.List(absent)}.");
        }
    }

    private static bool Note(IEnumerable<string> given, HashSet<string> found, params string[] names)
    {
        string[] matches = [.. given.Intersect(names)];
        found.UnionWith(matches);
        return matches.Length > 0;
    }

    private static int Limit(IReadOnlyList<int> limits, string name, int index, int count, int otherwise)
    {
        if (limits.Count <= 1)
        {
            return limits.Count == 1 ? limits[0] : otherwise;
        }

        return limits.Count == count
            ? limits[index]
            : throw Fault.Argument(
                "ShapeMismatch",
                $"{name} has {limits.Count} numbers for {count} replicas. Give one for all, or one for each."
            );
    }

    private bool IsMeant(Ensemble ensemble, Chain chain) =>
        cut.Ensembles.Count == 0 || Note(cut.Ensembles, foundPlaces, ensemble.Name, chain.Name);

    private bool IsChosen(Chain chain) =>
        Note(cut.Replicas, foundReplicas, chain.Name, Chain.SuffixOf(chain.Name).TrimStart('|'));

    private int[] Places(Chain chain, int index, int count)
    {
        int skip = Limit(cut.Skip, nameof(cut.Skip), index, count, otherwise: 0);
        int first = Limit(cut.First, nameof(cut.First), index, count, otherwise: int.MinValue);
        int last = Limit(cut.Last, nameof(cut.Last), index, count, otherwise: int.MaxValue);
        List<int> places = [];
        for (int i = 0; i < chain.Count; i++)
        {
            int number = chain.Configurations[i];
            if (excluded.Contains(number))
            {
                foundNumbers.Add(number);
            }
            else if (i >= skip && number >= first && number <= last)
            {
                places.Add(i);
            }
        }

        return [.. places];
    }

    private void CheckRemainder(Ensemble ensemble, int[][] kept, Chain[] toCut)
    {
        bool isAnyLeft = Array.Exists(kept, places => places.Length > 0);
        foreach ((Chain chain, int[] places) in ensemble.Chains.Zip(kept))
        {
            if (places.Length >= Obs.MinimumSamples || !toCut.Contains(chain))
            {
                continue;
            }

            if (places.Length > 0 || !isAnyLeft)
            {
                throw Fault.Data(
                    "TooFewSamples",
                    $"The cut leaves {places.Length} samples of '{chain.Name}', which has {chain.Configurations}; "
                        + $"at least {Obs.MinimumSamples} are needed."
                );
            }

            warn($"The cut leaves nothing of '{chain.Name}', which has {chain.Configurations}, so it is dropped.");
        }

        if (ensemble.IsMixed)
        {
            warn(
                $"This result joins operands that were measured on different configurations of '{ensemble.Name}'. "
                    + "Its value and error are right only if the cut takes the same share from each of them. "
                    + "Cut the operands instead."
            );
        }
    }
}
