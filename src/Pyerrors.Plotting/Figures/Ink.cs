using System.Globalization;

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

    /// <summary>The everyday names of the palette's colours.</summary>
    private static readonly string[] Names = ["blue", "red", "green", "purple", "orange", "skyblue", "black", "yellow"];

    /// <summary>The number of colours for series. Yellow is left to areas.</summary>
    public static int SeriesCount => Palette.Length - 1;

    public static Ink Black => new(0x000000);

    public static Ink White => new(0xFFFFFF);

    public static Ink Grey => new(0x666666);

    public static Ink Blue => Series(0);

    public static Ink Vermilion => Series(1);

    public static Ink Green => Series(2);

    public byte Red8 => (byte)(Rgb >> 16);

    public byte Green8 => (byte)(Rgb >> 8);

    public byte Blue8 => (byte)Rgb;

    public static Ink Series(int index) => new(Palette[index % SeriesCount]);

    /// <summary>A name of the palette or else of CSS, a place in the palette from 1, or #RRGGBB.</summary>
    public static Ink Parse(string text)
    {
        int named = Array.FindIndex(Names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return Fill(named);
        }

        if (int.TryParse(text, CultureInfo.InvariantCulture, out int place) && place is >= 1 and <= Figure.MaxSeries)
        {
            return Series(place - 1);
        }

        if (text is ['#', _, _, _, _, _, _] && text[1..].All(char.IsAsciiHexDigit))
        {
            return new(Convert.ToInt32(text[1..], 16));
        }

        var css = System.Drawing.Color.FromName(text.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase));
        if (css is { IsKnownColor: true, IsSystemColor: false, A: byte.MaxValue })
        {
            return css == System.Drawing.Color.Gray ? Grey : new(css.ToArgb() & White.Rgb);
        }

        throw Fault.Argument(
            "BadPlotOption",
            $"'{text}' is not a colour. Give one of {string.Join(", ", Names)} and grey, another name of CSS, a number "
                + $"from 1, or a code such as '#0072B2' in quotes."
        );
    }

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
