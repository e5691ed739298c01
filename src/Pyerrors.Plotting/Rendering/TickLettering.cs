namespace Pyerrors.Plotting;

/// <summary>How the labels under the x axis are set. Names that do not fit side by side are turned.</summary>
/// <param name="Angle">The degrees by which they rise.</param>
/// <param name="Size">The size of their letters.</param>
/// <param name="Room">A longer one is drawn smaller.</param>
/// <param name="Height">The room that they take under the frame.</param>
internal sealed record TickLettering(float Angle, float Size, float Room, float Height)
{
    /// <summary>Longer names would take more of the page than the frame does.</summary>
    private const float MaxLength = 150;

    /// <summary>Names get no smaller than this for the sake of their length. At 3.4 inches it is 7 points.</summary>
    private const float LeastSize = 11.5f;

    private const float Slanted = 40;
    private const float Upright = 90;

    /// <summary>For numbers.</summary>
    public static TickLettering Level { get; } = new(0, Lettering.Normal, float.PositiveInfinity, Lettering.Normal);

    /// <param name="longest">The length of the longest name at the normal size.</param>
    /// <param name="pitch">The distance between two names.</param>
    public static TickLettering ForNames(float longest, float pitch)
    {
        float SizeWithin(float length) => Lettering.Normal * length / longest;

        float levelSize = Math.Min(Lettering.Normal, SizeWithin(pitch - PanelLayout.TickGap));
        if (levelSize >= LeastSize)
        {
            return Level with { Size = levelSize };
        }

        // Slanted lines of text are closer together than their ticks are.
        float angle = pitch * float.SinPi(Slanted / 180) > Lettering.Small ? Slanted : Upright;
        float size = Math.Min(pitch, Math.Clamp(SizeWithin(MaxLength), LeastSize, Lettering.Small));
        float room = Math.Min(MaxLength, longest * size / Lettering.Normal);
        return new(angle, size, room, (room * float.SinPi(angle / 180)) + PanelLayout.TickGap);
    }
}
