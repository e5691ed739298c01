namespace Pyerrors;

/// <summary>
/// How the Gamma method treats one ensemble. Times are in the ensemble's time unit: the median distance between its
/// configurations, times <see cref="BinSize"/>.
/// </summary>
public sealed record GammaSettings
{
    /// <summary>The automatic window with S = 2, and no tail.</summary>
    public static GammaSettings Default { get; } = new();

    /// <summary>
    /// Wolff's factor between the integrated and the exponential autocorrelation time. 0 ignores autocorrelation.
    /// </summary>
    public double S
    {
        get;
        init => field = NotNegative(value, nameof(S));
    } = 2;

    /// <summary>
    /// The exponential autocorrelation time of the tail that is attached after the window; 0 for none. With a tail,
    /// S has no effect.
    /// </summary>
    public double TauExp
    {
        get;
        init => field = NotNegative(value, nameof(TauExp));
    }

    /// <summary>The tail is attached where the autocorrelation function is within this many errors of zero.</summary>
    public double NSigma
    {
        get;
        init => field = NotNegative(value, nameof(NSigma));
    } = 1;

    /// <summary>A fixed summation window, in place of the one that S or NSigma would choose; null for none.</summary>
    public int? Window
    {
        get;
        init => field = value is null ? null : (int)NotNegative(value.Value, nameof(Window));
    }

    /// <summary>
    /// The least that a window which is not fixed may be. It is what remains of a fixed window after arithmetic with
    /// an operand that has none.
    /// </summary>
    public int MinimumWindow
    {
        get;
        init => field = (int)NotNegative(value, nameof(MinimumWindow));
    }

    /// <summary>
    /// With a tail, the error is at least that of the automatic window with this S; 0 for no such bound. It is what
    /// remains of a raised S after arithmetic with an operand that has a tail.
    /// </summary>
    public double MinimumS
    {
        get;
        init => field = NotNegative(value, nameof(MinimumS));
    }

    /// <summary>Sums the samples in bins of this many natural time units before the analysis; 1 for none.</summary>
    public int BinSize
    {
        get;
        init =>
            field =
                value >= 1 ? value : throw Fault.Argument("BadSetting", $"BinSize must be at least 1, not {value}.");
    } = 1;

    /// <summary>
    /// Takes the largest error over bins of 1, 2, 4, … time units while 100 bins remain, with the fluctuations about
    /// the mean of all replicas. It is never below the error without this setting.
    /// </summary>
    public bool Conservative { get; init; }

    /// <summary>Both windows in one number, for binary formats: a fixed window, or −1 minus the minimum.</summary>
    internal int PackedWindow
    {
        get => Window ?? -1 - MinimumWindow;
        init
        {
            Window = value >= 0 ? value : null;
            MinimumWindow = value >= 0 ? 0 : -1 - value;
        }
    }

    /// <summary>Whether no lag is summed, so that the error is the standard error.</summary>
    internal bool IgnoresAutocorrelation => this is { S: 0, TauExp: 0, Window: null, MinimumWindow: 0 };

    /// <summary>The S that the user raised and that has an effect, or 0.</summary>
    private double RaisedS
    {
        get
        {
            if (TauExp > 0)
            {
                return MinimumS;
            }

            return Window is null && S > Default.S ? S : 0;
        }
    }

    /// <summary>The settings that differ from the default, such as <c>S=3, TauExp=10</c>; empty if none does.</summary>
    public override string ToString()
    {
        List<string> changed = [];
        void Add(string name, double? value, double? usual)
        {
            if (value != usual)
            {
                changed.Add(Sentence.Of($"{name}={value}"));
            }
        }

        Add(nameof(S), S, Default.S);
        Add(nameof(TauExp), TauExp, Default.TauExp);
        Add(nameof(NSigma), NSigma, Default.NSigma);
        Add(nameof(Window), Window, Default.Window);
        Add(nameof(MinimumWindow), MinimumWindow, Default.MinimumWindow);
        Add(nameof(MinimumS), MinimumS, Default.MinimumS);
        Add(nameof(BinSize), BinSize, Default.BinSize);
        if (Conservative)
        {
            changed.Add(nameof(Conservative));
        }

        return string.Join(", ", changed);
    }

    /// <summary>
    /// The larger of each setting, for two in the same time unit. Between a fixed and an automatic window, or a tail
    /// and a raised S, that is known only when the error is computed.
    /// </summary>
    internal GammaSettings Max(GammaSettings other)
    {
        if (this == other)
        {
            return this;
        }

        bool bothFixed = Window is not null && other.Window is not null;
        int window = Math.Max(Window ?? MinimumWindow, other.Window ?? other.MinimumWindow);
        double tauExp = Math.Max(TauExp, other.TauExp);
        return new()
        {
            S = Math.Max(S, other.S),
            TauExp = tauExp,
            NSigma = Math.Max(NSigma, other.NSigma),
            Window = bothFixed ? window : null,
            MinimumWindow = bothFixed ? 0 : window,
            MinimumS = tauExp > 0 ? Math.Max(RaisedS, other.RaisedS) : 0,
            BinSize = Math.Max(BinSize, other.BinSize),
            Conservative = Conservative || other.Conservative,
        };
    }

    /// <summary>The same lengths in configuration numbers, in another time unit. Windows are rounded up.</summary>
    internal GammaSettings Converted(long fromUnit, long toUnit)
    {
        if (fromUnit == toUnit)
        {
            return this;
        }

        int Lags(int lags) => (int)Math.Min(int.MaxValue, Math.Ceiling((double)lags * fromUnit / toUnit));
        return this with
        {
            TauExp = Math.Min(TauExp * fromUnit / toUnit, double.MaxValue),
            Window = Window is null ? null : Lags(Window.Value),
            MinimumWindow = Lags(MinimumWindow),
        };
    }

    private static double NotNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw Fault.Argument("BadSetting", $"{name} must be finite and not negative, but is {value}.");
}
