using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Carries the observables of one layout to the same sources under other names. Sources that end with one name are
/// added, just as arithmetic would have added them if they had always had it.
/// </summary>
internal sealed class Relabelling
{
    private readonly Layout before;
    private readonly Layout after;
    private readonly List<Move> moves = [];
    private readonly string[] inputNames;

    /// <param name="layout">The present layout.</param>
    /// <param name="nameOf">The new name of each chain.</param>
    /// <param name="renamedInput">The place and the new name of an external input.</param>
    public Relabelling(Layout layout, Func<Ensemble, Chain, string> nameOf, (int Index, string Name)? renamedInput)
    {
        before = layout;
        foreach ((int e, Ensemble ensemble) in layout.Ensembles.Index())
        {
            foreach ((int r, Chain chain) in ensemble.Chains.Index())
            {
                string name = nameOf(ensemble, chain);
                moves.Add(new(e, r, name == chain.Name ? chain : new(name, chain.Configurations)));
            }
        }

        ExternalInput[] inputs = [.. layout.Inputs];
        if (renamedInput is (int index, string newName))
        {
            inputs[index] = new(newName, inputs[index].Size, inputs[index].Covariance);
        }

        inputNames = Array.ConvertAll(inputs, input => input.Name);
        IEnumerable<Ensemble> ensembles = moves.GroupBy(move => move.NewEnsemble).Select(Join);
        after = Layout.Create(ensembles, inputs.DistinctBy(input => input.Name), layout.IsReweighted);
    }

    public Obs Apply(Obs obs)
    {
        double[] data = new double[after.Length];
        foreach (Move[] together in moves.GroupBy(move => (move.Ensemble, move.NewEnsemble), (_, all) => all.ToArray()))
        {
            AddChains(obs, together, data);
        }

        for (int k = 0; k < inputNames.Length; k++)
        {
            Span<double> gradient = data.AsSpan(
                after.InputStart(after.FindInput(inputNames[k])),
                before.Inputs[k].Size
            );
            Vectors.AddScaled(1, obs.GradientOf(k), gradient);
        }

        return new(obs.Value, after, data, obs.Tag) { Magnitude = obs.Magnitude };
    }

    /// <summary>The ensemble that these chains form under their new names.</summary>
    private Ensemble Join(IEnumerable<Move> arriving)
    {
        Ensemble? joined = null;
        foreach (IGrouping<int, Move> fromOne in arriving.GroupBy(move => move.Ensemble))
        {
            IEnumerable<Chain> chains = fromOne
                .GroupBy(move => move.Chain.Name, move => move.Chain)
                .Select(same => same.Aggregate(History.Join));
            Ensemble part = before.Ensembles[fromOne.Key].On(new(chains));
            joined = joined?.Union(part) ?? part;
        }

        return joined!;
    }

    /// <summary>Adds the chains that go from one ensemble to one ensemble.</summary>
    private void AddChains(Obs obs, Move[] together, double[] data)
    {
        int from = together[0].Ensemble;
        int to = after.FindEnsemble(together[0].NewEnsemble);
        Ensemble source = before.Ensembles[from];
        Ensemble target = after.Ensembles[to];
        Span<double> entries = after.EntriesOf(to, data);

        // A fluctuation counts in the value with 1/N of its ensemble.
        double scale = (double)target.SampleCount / source.SampleCount;

        // Where an ensemble is split, each part has a mean of its own and a share in the value.
        int count = together.Sum(move => move.Chain.Count);
        double share = (double)count / source.SampleCount;
        double mean = share < 1 ? together.Sum(move => obs.Offset(from, move.Replica) * move.Chain.Count) / count : 0;
        foreach (Move move in together)
        {
            int r = target.IndexOf(move.Chain.Name);
            int[] positions = move.Chain.Configurations.PositionsIn(target.Chains[r].Configurations);
            ReadOnlySpan<double> deltas = obs.Deltas(from, move.Replica);
            for (int i = 0; i < deltas.Length; i++)
            {
                entries[target.StartOf(r) + positions[i]] += scale * deltas[i];
            }

            entries[target.SampleCount + r] += share * (obs.Offset(from, move.Replica) - mean);
        }
    }

    /// <summary>A chain's place in the present layout, and the chain under its new name.</summary>
    private sealed record Move(int Ensemble, int Replica, Chain Chain)
    {
        public string NewEnsemble => Chain.EnsembleOf(Chain.Name);
    }
}
