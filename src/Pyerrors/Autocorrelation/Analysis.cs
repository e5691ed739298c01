namespace Pyerrors;

/// <summary>The result of the Gamma method on one ensemble.</summary>
/// <param name="Error">The ensemble's part of the error.</param>
/// <param name="ErrorOfError">Its statistical error.</param>
/// <param name="TauInt">The integrated autocorrelation time, with the bias correction and the tail.</param>
/// <param name="TauIntError">Its error.</param>
/// <param name="Window">The last lag that was summed.</param>
/// <param name="HitLimit">Whether the history ended before the criterion for the window was met.</param>
internal sealed record EnsembleError(
    double Error,
    double ErrorOfError,
    double TauInt,
    double TauIntError,
    int Window,
    bool HitLimit
)
{
    public static EnsembleError None { get; } = new(0, 0, 0.5, 0, 0, false);
}

/// <summary>The errors of one observable, source by source and in total.</summary>
internal sealed class Analysis
{
    public Analysis(Obs obs)
    {
        Ensembles = new EnsembleError[obs.Layout.Ensembles.Length];
        Dominant = EnsembleError.None;
        for (int e = 0; e < Ensembles.Length; e++)
        {
            EnsembleError part = Ensembles[e] = GammaMethod.Estimate(obs, e);
            Dominant = e == 0 || part.Error > Dominant.Error ? part : Dominant;
            Error = double.Hypot(Error, part.Error);
        }

        for (int k = 0; k < obs.Layout.Inputs.Length; k++)
        {
            Error = double.Hypot(Error, obs.InputError(k));
        }

        foreach (EnsembleError part in Ensembles)
        {
            ErrorOfError = Error == 0 ? 0 : double.Hypot(ErrorOfError, part.Error / Error * part.ErrorOfError);
        }
    }

    /// <summary>In the order of the layout.</summary>
    public EnsembleError[] Ensembles { get; }

    public EnsembleError Dominant { get; }

    public double Error { get; }

    public double ErrorOfError { get; }
}
