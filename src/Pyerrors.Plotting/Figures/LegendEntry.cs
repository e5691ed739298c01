namespace Pyerrors.Plotting;

/// <summary>Where the legend of a panel stands.</summary>
public enum LegendPosition
{
    /// <summary>
    /// Where it covers nothing: within the frame if the y axis can grow to make room, and outside otherwise.
    /// </summary>
    Auto,

    /// <summary>In the upper left corner.</summary>
    TopLeft,

    /// <summary>In the upper right corner.</summary>
    TopRight,

    /// <summary>In the lower left corner.</summary>
    BottomLeft,

    /// <summary>In the lower right corner.</summary>
    BottomRight,

    /// <summary>At the right of a wide panel, and above a narrow one.</summary>
    Outside,

    /// <summary>There is no legend.</summary>
    None,
}

/// <summary>A line of the legend. Its key shows the marks on top of each other, such as points on their band.</summary>
internal sealed record LegendEntry(string Label, IReadOnlyList<Mark> Marks);
