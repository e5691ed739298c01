namespace Pyerrors;

/// <summary>One Markov chain: its full name, <c>ensemble|replica</c>, and the measured configurations.</summary>
internal sealed record Chain(string Name, ConfigurationList Configurations) : INamed
{
    /// <summary>The fewest samples of a replica.</summary>
    public const int MinimumSamples = 5;

    /// <summary>
    /// What another program called it, for an export back there. It never decides what is correlated.
    /// </summary>
    public string? StoredName { get; init; }

    public int Count => Configurations.Count;

    /// <summary>The same chain with only the configurations at these rising places.</summary>
    public Chain At(int[] places)
    {
        int[] numbers = Array.ConvertAll(places, place => Configurations[place]);
        return this with { Configurations = ConfigurationList.From(numbers, Name) };
    }

    public static string EnsembleOf(string replica)
    {
        int bar = replica.IndexOf('|');
        return bar < 0 ? replica : replica[..bar];
    }

    /// <summary>What follows the ensemble's name, with the bar; empty for a chain that has only that name.</summary>
    public static string SuffixOf(string replica) => replica[EnsembleOf(replica).Length..];
}
