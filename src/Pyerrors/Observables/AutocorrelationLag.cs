namespace Pyerrors;

/// <summary>The autocorrelation at one distance in Monte Carlo time.</summary>
/// <param name="Ensemble">The ensemble's name.</param>
/// <param name="Lag">The distance, in the ensemble's time unit.</param>
/// <param name="Rho">The normalised autocorrelation function.</param>
/// <param name="RhoError">Its error.</param>
/// <param name="TauInt">½ plus the sum of ρ up to this lag, without the bias correction or the tail.</param>
/// <param name="TauIntError">Its error.</param>
/// <param name="InWindow">Whether this lag enters the error.</param>
public sealed record AutocorrelationLag(
    string Ensemble,
    int Lag,
    double Rho,
    double RhoError,
    double TauInt,
    double TauIntError,
    bool InWindow
);
