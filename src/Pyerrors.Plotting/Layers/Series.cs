namespace Pyerrors.Plotting;

/// <summary>In the order in which they are drawn, so that no band lies over a point.</summary>
internal enum SeriesKind
{
    Band,
    Model,
    Curve,
    Horizontal,
    Vertical,
    Points,
}

/// <summary>The numbers of a layer. A layer has several for a matrix, a complex correlator or a combined fit.</summary>
internal sealed record Series(SeriesKind Kind, Datum[] Data)
{
    /// <summary>What tells it from the others of its layer, such as <c>[0,0]</c>.</summary>
    public string? Part { get; init; }

    /// <summary>The name of what it runs along, if that has one.</summary>
    public string? Variable { get; init; }

    /// <summary>Whether it runs along the time slices of a correlator.</summary>
    public bool IsOnSlices { get; init; }

    /// <summary>Whether the y axis should hold only its <see cref="Signal"/>.</summary>
    public bool EndsInNoise { get; init; }

    /// <summary>Whether it is a line to compare with, and no result.</summary>
    public bool IsReference => Kind is SeriesKind.Horizontal or SeriesKind.Vertical;
}
