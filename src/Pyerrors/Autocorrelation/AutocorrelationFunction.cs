using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>The normalised autocorrelation function ρ of one observable on one ensemble, computed as far as it is asked for. Not thread-safe.</summary>
internal sealed class AutocorrelationFunction
{
    private readonly History history;
    private readonly Series[] chains;
    private readonly double variance;
    private double[] rho = [];

    public AutocorrelationFunction(Obs obs, int ensemble, bool varianceOnly = false)
    {
        history = obs.Layout.Ensembles[ensemble].History;
        ArraySegment<double> deltas = new(obs.Data, obs.Layout.EnsembleStart(ensemble), history.SampleCount);
        double unit = 1;
        double[] sums;
        while (true)
        {
            chains = Series.Of(history, deltas);
            sums = varianceOnly
                ? [Vectors.Dot(deltas, deltas)]
                : LagSums.Sum(chains, 0, Math.Min(Count, LagSums.Batch));
            if (sums[0] is > 1e-280 and < 1e280 || unit != 1 || Vectors.IsZero(deltas))
            {
                break;
            }

            // Squares of very small or large fluctuations leave the range of a double, and the error would come out as 0 or ∞.
            unit = deltas.Max(Math.Abs);
            deltas = deltas.Select(delta => delta / unit).ToArray();
        }

        variance = sums[0] / history.SampleCount;
        Deviation = unit * Math.Sqrt(variance);
        Append(sums);
    }

    /// <summary>√Γ(0).</summary>
    public double Deviation { get; }

    public int SampleCount => history.SampleCount;

    /// <summary>The number of lags that the history has.</summary>
    public int Count => history.LagLimit;

    /// <summary>The number of lags that have been computed.</summary>
    public int Known => rho.Length;

    public ReadOnlySpan<double> Values => rho;

    public double this[int lag] => rho[lag];

    /// <summary>Computes at least the first <paramref name="lags"/> values.</summary>
    public void Prepare(int lags)
    {
        if (lags > Known)
        {
            Append(LagSums.Sum(chains, Known, Math.Min(Count, LagSums.RoundUp(chains, Known, lags)) - Known));
        }
    }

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
