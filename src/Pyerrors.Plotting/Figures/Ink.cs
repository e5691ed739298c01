namespace Pyerrors.Plotting;

/// <summary>A colour, as 0xRRGGBB, with its opacity.</summary>
internal readonly record struct Ink(int Rgb, double Opacity = 1)
{
    /// <summary>
    /// The palette of Okabe and Ito, whose colours stay distinct for colour-blind readers. Yellow is last, being faint
    /// on white.
    /// </summary>
    private static readonly int[] Palette =
    [
        0x0072B2,
        0xD55E00,
        0x009E73,
        0xCC79A7,
        0xE69F00,
        0x56B4E9,
        0x000000,
        0xF0E442,
    ];

    public static Ink Black => new(0x000000);

    public static Ink White => new(0xFFFFFF);

    public static Ink Grey => new(0x666666);

    public static Ink Blue => Series(0);

    public static Ink Vermilion => Series(1);

    public static Ink Green => Series(2);

    public byte Red8 => (byte)(Rgb >> 16);

    public byte Green8 => (byte)(Rgb >> 8);

    public byte Blue8 => (byte)Rgb;

    /// <summary>The colour of a series. Yellow is left to areas.</summary>
    public static Ink Series(int index) => new(Palette[index % (Palette.Length - 1)]);

    public static Ink Fill(int index) => new(Palette[index % Palette.Length]);

    /// <summary>From vermilion at −1 through white to blue at 1.</summary>
    public static Ink Diverging(double value)
    {
        Ink end = value < 0 ? Vermilion : Blue;
        int Mix(byte channel) => (int)Math.Round(double.Lerp(255, channel, Math.Min(1, Math.Abs(value))));
        return new((Mix(end.Red8) << 16) | (Mix(end.Green8) << 8) | Mix(end.Blue8));
    }

    public Ink Faded(double opacity) => this with { Opacity = Opacity * opacity };
}
