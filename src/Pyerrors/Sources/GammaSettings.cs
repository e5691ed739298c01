using System.Globalization;

namespace Pyerrors;

/// <summary>How the Gamma method treats one ensemble. Times are in units of the ensemble's configuration spacing.</summary>
public sealed record GammaSettings
{
    /// <summary>The automatic window with S = 2, and no tail.</summary>
    public static GammaSettings Default { get; } = new();

    /// <summary>Wolff's factor between the integrated and the exponential autocorrelation time. 0 ignores autocorrelation.</summary>
    public double S
    {
        get;
        init => field = NotNegative(value, nameof(S));
    } = 2;

    /// <summary>The exponential autocorrelation time of the tail that is attached after the window; 0 for none. With a tail, S has no effect.</summary>
    public double TauExp
    {
        get;
        init => field = NotNegative(value, nameof(TauExp));
    }

    /// <summary>The tail is attached where the autocorrelation function comes within this many errors of zero.</summary>
    public double NSigma
    {
        get;
        init => field = NotNegative(value, nameof(NSigma));
    } = 1;

    /// <summary>A fixed summation window, in place of the one that S or NSigma would choose; null for none.</summary>
    public int? Window
    {
        get;
        init => field = value is { } window ? (int)NotNegative(window, nameof(Window)) : null;
    }

    /// <summary>The least that a window which is not fixed may be. It is what remains of a fixed window after arithmetic with an operand that has none.</summary>
    public int MinimumWindow
    {
        get;
        init => field = (int)NotNegative(value, nameof(MinimumWindow));
    }

    /// <summary>Both kinds of window in one number, for binary formats: a fixed window itself, or else −1 minus the minimum.</summary>
    internal int PackedWindow
    {
        get => Window ?? -1 - MinimumWindow;
        init => (Window, MinimumWindow) = value >= 0 ? (value, 0) : ((int?)null, -1 - value);
    }

    /// <summary>The settings that differ from the default, such as <c>S=3, TauExp=10</c>; empty if none does.</summary>
    public override string ToString()
    {
        (string Name, double? Value, double? Usual)[] all =
        [
            (nameof(S), S, Default.S),
            (nameof(TauExp), TauExp, Default.TauExp),
            (nameof(NSigma), NSigma, Default.NSigma),
            (nameof(Window), Window, null),
            (nameof(MinimumWindow), MinimumWindow, 0),
        ];
        return string.Join(
            ", ",
            all.Where(item => item.Value != item.Usual)
                .Select(item => string.Create(CultureInfo.InvariantCulture, $"{item.Name}={item.Value}"))
        );
    }

    /// <summary>The larger of each setting. Between a fixed and an automatic window, that is known only when the error is computed.</summary>
    internal GammaSettings Max(GammaSettings other) =>
        this == other
            ? this
            : new()
            {
                S = Math.Max(S, other.S),
                TauExp = Math.Max(TauExp, other.TauExp),
                NSigma = Math.Max(NSigma, other.NSigma),
                Window = Window is { } mine && other.Window is { } theirs ? Math.Max(mine, theirs) : null,
                MinimumWindow =
                    Window is null || other.Window is null
                        ? Math.Max(Window ?? MinimumWindow, other.Window ?? other.MinimumWindow)
                        : 0,
            };

    private static double NotNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw Fault.Argument("BadSetting", $"{name} must be finite and not negative, but is {value}.");
}
