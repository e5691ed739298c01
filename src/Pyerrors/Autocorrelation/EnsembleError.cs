namespace Pyerrors;

/// <summary>The result of the Gamma method on one ensemble.</summary>
/// <param name="Error">The ensemble's part of the error.</param>
/// <param name="ErrorOfError">Its statistical error.</param>
/// <param name="TauInt">The integrated autocorrelation time, with the bias correction and the tail.</param>
/// <param name="TauIntError">Its error.</param>
/// <param name="Window">The last lag that was summed.</param>
/// <param name="HitLimit">Whether the history ended before the criterion for the window was met.</param>
/// <param name="Count">The samples or cells that the method ran on.</param>
internal sealed record EnsembleError(
    double Error,
    double ErrorOfError,
    double TauInt,
    double TauIntError,
    int Window,
    bool HitLimit,
    int Count
)
{
    public static EnsembleError None { get; } = new(0, 0, 0.5, 0, 0, false, 0);

    /// <summary>The number of independent samples that the history is worth, N/2τ.</summary>
    public double IndependentSamples => Count / (2 * TauInt);

    /// <summary>
    /// The larger error of this and of an analysis in other cells. The result stays in this time unit, with the
    /// autocorrelation time that its error implies.
    /// </summary>
    /// <param name="other">The other analysis.</param>
    /// <param name="cellSize">Its time unit over this one.</param>
    public EnsembleError AtLeast(EnsembleError other, double cellSize)
    {
        if (!(other.Error > Error))
        {
            return this;
        }

        double tau = Error > 0 ? TauInt * Math.Pow(other.Error / Error, 2) : other.TauInt * cellSize;
        if (cellSize < 1)
        {
            // What finer cells add is no autocorrelation between the coarse ones.
            tau = TauInt;
        }

        return other with
        {
            TauInt = tau,
            TauIntError = 2 * tau * other.ErrorOfError / other.Error,
            Window = (int)Math.Max(0, ((other.Window + 0.5) * cellSize) - 0.5),
            Count = Math.Max(Count, 1),
        };
    }
}
