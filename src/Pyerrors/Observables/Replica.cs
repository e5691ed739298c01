using System.Collections.ObjectModel;

namespace Pyerrors;

/// <summary>An observable on one Monte Carlo chain. Its samples are in <see cref="ReplicaSamples"/>.</summary>
public sealed class Replica
{
    private readonly Obs owner;
    private readonly int ensemble;
    private readonly int chain;

    internal Replica(Obs owner, int ensemble, int chain)
    {
        this.owner = owner;
        this.ensemble = ensemble;
        this.chain = chain;
    }

    /// <summary>The full name, <c>ensemble|replica</c>, or the ensemble's name alone.</summary>
    public string Name => Chain.Name;

    /// <summary>The ensemble's name.</summary>
    public string Ensemble => owner.Layout.Ensembles[ensemble].Name;

    /// <summary>The number of configurations.</summary>
    public int SampleCount => Chain.Count;

    /// <summary>The estimate from this replica alone; for a derived observable, to first order.</summary>
    public double Mean => owner.Value + owner.Offset(ensemble, chain);

    internal Chain Chain => owner.Layout.Ensembles[ensemble].Chains[chain];

    internal ArraySegment<double> Segment =>
        owner.Entries(ensemble).Slice(owner.Layout.Ensembles[ensemble].StartOf(chain), SampleCount);

    /// <summary>The name and a summary of the configurations.</summary>
    public override string ToString() => $"{ControlCharacters.Show(Name)}: {Chain.Configurations}";
}

/// <summary>
/// The long lists of a <see cref="Replica"/>. They are extension properties, so that a serializer that walks properties
/// does not dump them.
/// </summary>
public static class ReplicaSamples
{
    /// <param name="replica">The replica.</param>
    extension(Replica replica)
    {
        /// <summary>The fluctuations about <see cref="Replica.Mean"/>, one for each configuration.</summary>
        public IReadOnlyList<double> Deltas => new ReadOnlyCollection<double>(replica.Segment);

        /// <summary>The configuration numbers, rising.</summary>
        public IReadOnlyList<int> Configurations => replica.Chain.Configurations.Numbers;
    }
}
