namespace Pyerrors;

/// <summary>One source's part of an error.</summary>
/// <param name="Source">The name of the ensemble or external input.</param>
/// <param name="Error">The error from this source alone.</param>
/// <param name="Share">Its fraction of the squared total error, 0 to 1.</param>
/// <param name="ErrorOfError">The statistical error of <paramref name="Error"/>; 0 for an external input.</param>
/// <param name="TauInt">
/// The integrated autocorrelation time in units of <paramref name="Spacing"/>; null for an external input, as are the
/// rest.
/// </param>
/// <param name="TauIntError">Its error.</param>
/// <param name="Window">The summation window.</param>
/// <param name="Spacing">The time unit, in configuration numbers.</param>
/// <param name="SampleCount">The number of configurations.</param>
/// <param name="Settings">The settings of the Gamma method.</param>
/// <param name="Tag">The tag of the observable.</param>
public sealed record ErrorSource(
    string Source,
    double Error,
    double Share,
    double ErrorOfError,
    double? TauInt,
    double? TauIntError,
    int? Window,
    int? Spacing,
    int? SampleCount,
    GammaSettings? Settings,
    string? Tag
);
