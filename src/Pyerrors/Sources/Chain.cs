namespace Pyerrors;

/// <summary>One Markov chain: its full name, <c>ensemble|replica</c>, and the measured configurations.</summary>
internal sealed record Chain(string Name, ConfigurationList Configurations) : INamed
{
    /// <summary>
    /// What another program called it, for an export back there. It never decides what is correlated.
    /// </summary>
    public string? StoredName { get; init; }

    public int Count => Configurations.Count;

    public static string EnsembleOf(string replica)
    {
        int bar = replica.IndexOf('|');
        return bar < 0 ? replica : replica[..bar];
    }

    /// <summary>What follows the ensemble's name, with the bar; empty for a chain that has only that name.</summary>
    public static string SuffixOf(string replica) => replica[EnsembleOf(replica).Length..];
}
