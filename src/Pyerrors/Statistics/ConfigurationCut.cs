namespace Pyerrors;

/// <summary>
/// Which configurations to keep. One is kept if it meets every condition. A list of limits has one entry for all
/// replicas, or one for each replica that is cut, in natural order.
/// </summary>
public sealed record ConfigurationCut
{
    /// <summary>The number of measurements to drop from the start of each replica.</summary>
    public IReadOnlyList<int> Skip { get; init; } = [];

    /// <summary>The lowest configuration number to keep.</summary>
    public IReadOnlyList<int> First { get; init; } = [];

    /// <summary>The highest configuration number to keep.</summary>
    public IReadOnlyList<int> Last { get; init; } = [];

    /// <summary>Configuration numbers to drop.</summary>
    public IReadOnlyCollection<int> Exclude { get; init; } = [];

    /// <summary>
    /// The replicas to keep, as <c>A|r1</c> or <c>r1</c>. An ensemble that has none of them keeps all of its own.
    /// </summary>
    public IReadOnlyCollection<string> Replicas { get; init; } = [];

    /// <summary>
    /// The ensembles, or single replicas such as <c>A|r1</c>, to which the cut applies; all if empty.
    /// </summary>
    public IReadOnlyCollection<string> Ensembles { get; init; } = [];
}
