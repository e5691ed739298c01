namespace Pyerrors;

/// <summary>One Markov chain: its full name, <c>ensemble|replica</c>, and the configurations that were measured.</summary>
internal sealed record Chain(string Name, ConfigurationList Configurations)
{
    public int Count => Configurations.Count;

    public static string EnsembleOf(string replica) =>
        replica.IndexOf('|') is >= 0 and var bar ? replica[..bar] : replica;
}

/// <summary>The chains of one ensemble that an observable was measured on, and the settings for its analysis.</summary>
internal sealed class Ensemble
{
    /// <param name="name">The ensemble's name.</param>
    /// <param name="history">Its chains.</param>
    /// <param name="settings">Checked here against the history, so that computing an error later cannot fail.</param>
    public Ensemble(string name, History history, GammaSettings settings)
    {
        Name = name;
        History = history;
        Settings = settings;
        GammaMethod.CheckFeasible(this);
    }

    public string Name { get; }

    public History History { get; }

    public GammaSettings Settings { get; }

    public Chain[] Chains => History.Chains;

    public int SampleCount => History.SampleCount;

    /// <summary>The entries in an observable's vector: all fluctuations chain by chain, then each chain's mean minus the value.</summary>
    public int Length => SampleCount + Chains.Length;

    /// <summary>Where a chain's fluctuations begin among the ensemble's entries.</summary>
    public int StartOf(int chain) => History.Starts[chain];

    public int IndexOf(string replica) => Array.FindIndex(Chains, chain => chain.Name == replica);

    public Ensemble With(GammaSettings settings) => settings == Settings ? this : new(Name, History, settings);

    /// <summary>The configurations of both and the larger settings; one of the two itself where that is the same.</summary>
    public Ensemble Union(Ensemble other)
    {
        History history = History.Union(other.History);
        GammaSettings settings = Settings.Max(other.Settings);
        return (
            history == other.History && history != History ? other
            : history == History ? this
            : new(Name, history, settings)
        ).With(settings);
    }
}
