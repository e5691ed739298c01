using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The normalised autocorrelation function ρ of a trace, computed as far as it is asked for. Not thread-safe.
/// </summary>
internal sealed class AutocorrelationFunction
{
    /// <summary>A sum of squares within this range has lost nothing to underflow, and no lag sum overflows.</summary>
    private const double SmallestSum = 1e-280;
    private const double LargestSum = 1e280;

    private readonly History history;
    private readonly double variance;
    private Series[] chains;
    private double[] rho = [];

    public AutocorrelationFunction(Trace trace, bool varianceOnly = false)
    {
        history = trace.History;
        chains = Series.Of(trace);
        double[] sums = FirstSums(trace, varianceOnly);
        double unit = 1;
        if (sums[0] is not (> SmallestSum and < LargestSum) && !Vectors.IsZero(trace.Deltas))
        {
            unit = Vectors.LargestMagnitude(trace.Deltas);
            trace = trace with { Deltas = trace.Deltas.Select(delta => delta / unit).ToArray() };
            chains = Series.Of(trace);
            sums = FirstSums(trace, varianceOnly);
        }

        variance = sums[0] / history.SampleCount;
        Deviation = double.IsFinite(unit) ? unit * Math.Sqrt(variance) : double.PositiveInfinity;
        Append(sums);
    }

    /// <summary>√Γ(0); infinite if a fluctuation has overflowed.</summary>
    public double Deviation { get; }

    public int SampleCount => history.SampleCount;

    /// <summary>The number of lags that the history has.</summary>
    public int Count => history.LagLimit;

    /// <summary>The number of lags that have been computed.</summary>
    public int Known => rho.Length;

    /// <summary>The lags that have been computed. Not to be written to.</summary>
    public double[] Values => rho;

    public double this[int lag] => rho[lag];

    /// <summary>Computes at least the first <paramref name="lags"/> values.</summary>
    public void Prepare(int lags)
    {
        if (lags > Known)
        {
            int end = Math.Min(Count, LagSums.RoundUp(chains, Known, lags));
            Append(LagSums.Sum(chains, Known, end - Known));
        }
    }

    private double[] FirstSums(Trace trace, bool varianceOnly) =>
        varianceOnly
            ? [Vectors.Dot(trace.Deltas, trace.Deltas)]
            : LagSums.Sum(chains, 0, Math.Min(Count, LagSums.Batch));

    private void Append(double[] sums)
    {
        int known = Known;
        if (known == 0)
        {
            rho = sums;
        }
        else
        {
            Array.Resize(ref rho, known + sums.Length);
        }

        double[] pairs = rho.Length > 1 ? history.PairCounts(rho.Length) : [history.SampleCount];
        for (int t = known; t < rho.Length; t++)
        {
            rho[t] = variance > 0 && pairs[t] > 0 ? sums[t - known] / pairs[t] / variance : 0;
        }
    }
}
