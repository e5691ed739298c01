namespace Pyerrors;

/// <summary>
/// The chains of one ensemble that an observable was measured on, with the time unit and the settings for its analysis.
/// </summary>
internal sealed class Ensemble : INamed
{
    /// <summary>The most lags that are held at once for a history with more holes than samples.</summary>
    public const int SparseLagLimit = 1 << 23;

    /// <summary>The lags that the search for the start of a tail needs.</summary>
    public const int LagsForTail = 4;

    /// <summary>As measured: with the median distance between the configurations as the spacing.</summary>
    public Ensemble(string name, History history, GammaSettings settings)
        : this(name, history, settings, history.MedianDistance) { }

    /// <param name="name">The ensemble's name.</param>
    /// <param name="history">Its chains.</param>
    /// <param name="settings">Checked here against the history, so that computing an error later cannot fail.</param>
    /// <param name="spacing">See <see cref="Spacing"/>.</param>
    /// <param name="isMixed">See <see cref="IsMixed"/>.</param>
    public Ensemble(string name, History history, GammaSettings settings, int spacing, bool isMixed = false)
    {
        Spacing = Math.Max(spacing, history.Step);
        if (spacing < 1 || (long)Spacing * settings.BinSize > int.MaxValue)
        {
            throw Fault.Data(
                "BadSetting",
                $"The time unit of '{name}', {settings.BinSize} times {spacing} configurations, is out of range."
            );
        }

        Name = name;
        History = history;
        Settings = settings;
        IsMixed = isMixed;
        Length = history.SampleCount + history.Chains.Length;
        CheckFeasible();
    }

    public string Name { get; }

    public History History { get; }

    /// <summary>Its times are in units of <see cref="TimeUnit"/>.</summary>
    public GammaSettings Settings { get; }

    /// <summary>
    /// The natural time unit in configuration numbers: the median distance between neighbours for a primary
    /// observable, and the largest of the operands' for a derived one.
    /// </summary>
    public int Spacing { get; }

    /// <summary>
    /// Whether it joins operands that were measured on different configurations. Its fluctuations then give the right
    /// error, but are not the samples of anything.
    /// </summary>
    public bool IsMixed { get; }

    /// <summary>The distance in configuration numbers that counts as lag 1.</summary>
    public int TimeUnit => Spacing * Settings.BinSize;

    /// <summary>The cells in which samples are summed for the analysis; null where it takes them as they are.</summary>
    public CellGrid? Cells => TimeUnit == History.Step ? null : History.Cells(TimeUnit);

    /// <summary>Whether the error is the standard error of the samples themselves, whatever their distances.</summary>
    public bool IsUncorrelated => Settings.IgnoresAutocorrelation && Settings.BinSize == 1;

    /// <summary>Half the longest chain's extent in time units. Lags run from 0 to one less.</summary>
    public int LagLimit => (Cells?.History ?? History).LagLimit;

    public Chain[] Chains => History.Chains;

    public int SampleCount => History.SampleCount;

    /// <summary>
    /// The entries in an observable's vector: all fluctuations chain by chain, then each chain's mean minus the value.
    /// </summary>
    public int Length { get; }

    /// <summary>Whether a file must hold more than the configurations for the analysis to come back the same.</summary>
    public bool HasOwnAnalysis => Settings != GammaSettings.Default || Spacing != History.MedianDistance;

    /// <summary>Where a chain's fluctuations begin among the ensemble's entries.</summary>
    public int StartOf(int chain) => History.Starts[chain];

    /// <summary>The index of the chain with this name, or −1.</summary>
    public int IndexOf(string replica) => SortedByName.IndexOf(Chains, replica);

    public Ensemble With(GammaSettings settings) =>
        settings == Settings ? this : new(Name, History, settings, Spacing, IsMixed);

    public Ensemble AsMixed() => IsMixed ? this : new(Name, History, Settings, Spacing, isMixed: true);

    /// <summary>With the analysis that a file holds.</summary>
    /// <param name="settings">The stored settings.</param>
    /// <param name="spacing">The stored spacing. A file that has none gives its times in steps of the history.</param>
    public Ensemble WithStored(GammaSettings settings, int? spacing) =>
        spacing is null
            ? new(Name, History, settings.Converted(History.Step, History.MedianDistance))
            : new(Name, History, settings, spacing.Value, IsMixed);

    /// <summary>The same analysis on a part of the configurations, or on the same ones under other names.</summary>
    public Ensemble On(History history)
    {
        int spacing = SpacingOn(history);
        int binSize = BinsToCover(Settings.BinSize > 1 ? TimeUnit : 1, spacing);
        string name = Chain.EnsembleOf(history.Chains[0].Name);
        return new(name, history, SettingsIn(spacing, binSize), spacing, IsMixed);
    }

    /// <summary>The same time unit and settings on a part of the configurations; null if they need more.</summary>
    public Ensemble? TryWithin(History part)
    {
        bool needsManyLags = Math.Max(part.LagLimit, Settings.Window ?? Settings.MinimumWindow) > SparseLagLimit;
        bool isTooShort = Settings.TauExp > 0 && part.LagLimit < LagsForTail;
        return part.Step > Spacing || needsManyLags || isTooShort ? null : new(Name, part, Settings, Spacing, IsMixed);
    }

    /// <summary>The configurations of both, the larger time unit and the larger settings.</summary>
    public Ensemble Union(Ensemble other)
    {
        if (this == other)
        {
            return this;
        }

        return History.SameAs(other.History)
            ? Join(other, History)
            : Join(other, History.Union(other.History)).AsMixed();
    }

    /// <summary>The larger time unit and settings of both, on this history; one of the two if it is the same.</summary>
    public Ensemble Join(Ensemble other, History history)
    {
        int spacing = Math.Max(Spacing, other.Spacing);
        int binSize = BinsToCover(Math.Max(TimeUnit, other.TimeUnit), spacing);
        GammaSettings settings = SettingsIn(spacing, binSize).Max(other.SettingsIn(spacing, binSize));
        bool isMixed = IsMixed || other.IsMixed;
        bool Serves(Ensemble one) =>
            one.History == history && one.Spacing == spacing && one.Settings == settings && one.IsMixed == isMixed;
        if (Serves(this))
        {
            return this;
        }

        return Serves(other) ? other : new(Name, history, settings, spacing, isMixed);
    }

    public bool HasSameAnalysis(Ensemble other) =>
        Spacing == other.Spacing && Settings == other.Settings && IsMixed == other.IsMixed;

    /// <summary>Refuses to hold more lags than the limit.</summary>
    public void CheckLags(int lags)
    {
        if (lags > Math.Max(SparseLagLimit, SampleCount))
        {
            throw Fault.Limit(
                "HistoryTooSparse",
                $"'{Name}' has {SampleCount} samples spread so far that {lags} lags would be needed; the limit is "
                    + $"{SparseLagLimit}. Split it into replicas at its long gaps, or use the automatic window."
            );
        }
    }

    private static int BinsToCover(int timeUnit, int spacing) => ((timeUnit - 1) / spacing) + 1;

    /// <summary>A spacing that was only measured is measured again. One that came from an operand must stay.</summary>
    private int SpacingOn(History history)
    {
        if (Spacing == History.MedianDistance)
        {
            return history.MedianDistance;
        }

        bool isOfMergedReplicas = Spacing == History.LargestMedianOfAChain();
        return isOfMergedReplicas ? history.LargestMedianOfAChain() : Math.Max(Spacing, history.MedianDistance);
    }

    private GammaSettings SettingsIn(int spacing, int binSize)
    {
        GammaSettings converted = Settings.Converted(TimeUnit, (long)spacing * binSize);
        return converted.BinSize == binSize ? converted : converted with { BinSize = binSize };
    }

    /// <summary>A property getter must not throw, since PowerShell would hide that. So this is checked early.</summary>
    private void CheckFeasible()
    {
        if (Settings.TauExp == 0)
        {
            CheckLags(Settings.Window ?? Settings.MinimumWindow);
            return;
        }

        if (History.LagLimit < LagsForTail)
        {
            throw Fault.Data(
                "TooFewSamples",
                $"The tail analysis needs a replica of at least {2 * LagsForTail} samples, "
                    + $"which '{Name}' does not have."
            );
        }

        CheckLags(LagLimit);
    }
}
