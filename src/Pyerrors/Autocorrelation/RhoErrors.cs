using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The error of the autocorrelation function: δρ(t)² = Σ (ρ(m+t) + ρ(|m−t|) − 2ρ(m)ρ(t))² / N over m = 1 … w−t−1.
/// Summed as it stands that costs O(w) for each lag, so for a long history the square is multiplied out into running
/// sums and the lag sums of ρ itself, which one FFT gives for all lags. Not thread-safe.
/// </summary>
internal sealed class RhoErrors
{
    /// <summary>Small lags are summed directly: there the multiplied-out terms cancel most, and few lags do not repay an FFT.</summary>
    private const int DirectLags = 32;

    private readonly double[] rho;
    private readonly int sampleCount;
    private Tables? tables;

    public RhoErrors(AutocorrelationFunction function)
    {
        function.Prepare(function.Count);
        rho = function.Values.ToArray();
        sampleCount = function.SampleCount;
    }

    public double this[int lag] => Math.Sqrt(Math.Max(0, lag <= DirectLags || 2 * lag >= rho.Length ? Direct(lag) : MultipliedOut(lag)) / sampleCount);

    internal double Direct(int t)
    {
        double sum = 0, twice = 2 * rho[t];
        for (int m = 1; m < rho.Length - t; m++)
        {
            double term = rho[m + t] + rho[Math.Abs(m - t)] - (twice * rho[m]);
            sum += term * term;
        }

        return sum;
    }

    internal double MultipliedOut(int t)
    {
        (double[] squares, double[] products, double[] reversed) = tables ??= Tabulate();
        int w = rho.Length;

        // Σ ρ(m + shift)·ρ(t − m) over m = 1 … t − 1, the part before |m − t| turns round.
        double Folded(int shift) => Vectors.Dot(rho.AsSpan(1 + shift, t - 1), reversed.AsSpan(w - t));
        double ahead = squares[w] - squares[t + 1];
        double behind = squares[t] - squares[1] + squares[w - (2 * t)];
        double middle = squares[w - t] - squares[1];
        double aheadBehind = Folded(t) + products[2 * t];
        double aheadMiddle = products[t] - (rho[0] * rho[t]);
        double behindMiddle = Folded(0) + products[t] - Vectors.Dot(rho.AsSpan(w - (2 * t), t), rho.AsSpan(w - t));
        return ahead + behind + (2 * aheadBehind) + (4 * rho[t] * ((rho[t] * middle) - aheadMiddle - behindMiddle));
    }

    private Tables Tabulate()
    {
        double[] squares = new double[rho.Length + 1], products = new double[rho.Length], reversed = [.. rho];
        for (int m = 0; m < rho.Length; m++)
        {
            squares[m + 1] = squares[m] + (rho[m] * rho[m]);
        }

        FourierLagSums.Add(rho, 0, products);
        Array.Reverse(reversed);
        return new(squares, products, reversed);
    }

    /// <param name="Squares">Σ ρ(m)² over m below the index.</param>
    /// <param name="Products">Σ ρ(m)·ρ(m + index).</param>
    /// <param name="Reversed">ρ from its last lag to its first.</param>
    private sealed record Tables(double[] Squares, double[] Products, double[] Reversed);
}
