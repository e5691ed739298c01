namespace Pyerrors;

/// <summary>The outcome of one check on one ensemble.</summary>
/// <param name="Ensemble">The ensemble's name.</param>
/// <param name="Check">
/// Length, Thermalisation, Replicas, Outliers, Tail or Independence; for a fit also Weights or PValue.
/// </param>
/// <param name="Passed">Whether the check found nothing that speaks against the error.</param>
/// <param name="Figure">
/// For Length the number of autocorrelation times; for Thermalisation the distance of the start from the later half, in
/// errors; for Replicas the Q value; for Outliers the share of the variance; for Tail the factor by which the error
/// grows; for Independence the correlation; for Weights the factor by which the errors are too small; for PValue the
/// ratio of the two expected χ². Null where there is nothing to measure.
/// </param>
/// <param name="Advice">What was found and, if the check failed, what to do.</param>
public sealed record ObsCheck(string Ensemble, string Check, bool Passed, double? Figure, string Advice)
{
    /// <summary>The tag of what was checked.</summary>
    public string? Tag { get; init; }

    /// <summary>
    /// The slice, entry or parameter that came off worst, such as <c>t=5</c>; null for a single observable.
    /// </summary>
    public string? Part { get; init; }

    /// <summary>
    /// The replica with the unthermalised start, the furthest mean or the largest outlier; null if the check passed.
    /// </summary>
    public string? Replica { get; init; }

    /// <summary>
    /// How many measurements to drop from the start of <see cref="Replica"/>; null unless Thermalisation failed.
    /// </summary>
    public int? Cut { get; init; }

    /// <summary>
    /// The numbers of the exceptional configurations on <see cref="Replica"/>, the furthest first; empty unless
    /// Outliers failed.
    /// </summary>
    public IReadOnlyList<int> Configurations { get; init; } = [];
}
