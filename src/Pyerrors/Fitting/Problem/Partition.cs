namespace Pyerrors.Fitting;

/// <summary>Splits the numbers 0 to count − 1 into the groups that are linked, directly or through others.</summary>
internal sealed class Partition(int count)
{
    /// <summary>Leads from each member towards the lowest of its group.</summary>
    private readonly int[] links = [.. Enumerable.Range(0, count)];

    /// <summary>Links the observables that share an ensemble or an external input.</summary>
    public static Partition BySources(IReadOnlyList<Obs> observables)
    {
        Partition partition = new(observables.Count);
        Dictionary<string, int> firstUsers = [];
        for (int i = 0; i < observables.Count; i++)
        {
            Layout layout = observables[i].Layout;
            if (i > 0 && layout.Length > 0 && layout == observables[i - 1].Layout)
            {
                partition.Link(i - 1, i);
                continue;
            }

            IEnumerable<string> ensembles = layout.Ensembles.Select(ensemble => ensemble.Name);
            foreach (string source in ensembles.Concat(layout.Inputs.Select(input => input.Name)))
            {
                firstUsers.TryAdd(source, i);
                partition.Link(firstUsers[source], i);
            }
        }

        return partition;
    }

    public void Link(int a, int b)
    {
        int first = LowestWith(a);
        int second = LowestWith(b);
        links[Math.Max(first, second)] = Math.Min(first, second);
    }

    public void LinkAll(int[] members)
    {
        foreach (int member in members)
        {
            Link(members[0], member);
        }
    }

    /// <summary>The lowest member of the group that holds this one.</summary>
    public int LowestWith(int member)
    {
        while (links[member] != member)
        {
            links[member] = links[links[member]];
            member = links[member];
        }

        return member;
    }

    /// <summary>The groups in order of their lowest members, each rising.</summary>
    public int[][] Groups() => [.. Enumerable.Range(0, count).GroupBy(LowestWith).Select(group => group.ToArray())];
}
