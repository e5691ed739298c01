using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The error of the autocorrelation function: δρ(t)² = Σ (ρ(m+t) + ρ(|m−t|) − 2ρ(m)ρ(t))² / N over m = 1 … w−t−1.
/// Summed as it stands that costs O(w) for each lag, so for a long history the square is multiplied out into running
/// sums and the lag sums of ρ itself, which FFTs give for all lags. Not thread-safe.
/// </summary>
internal sealed class RhoErrors
{
    /// <summary>Small lags are summed directly: there the multiplied-out terms cancel most, and few lags do not repay an FFT.</summary>
    private const int DirectLags = 32;

    /// <summary>A history with no more lags than this is summed directly throughout.</summary>
    private const int ShortHistory = 1024;

    /// <summary>Up to this lag, the one term that is no plain lag sum is cheaper to correct in O(t) than to tabulate.</summary>
    private const int ShortLags = 1 << 15;

    private readonly double[] rho;
    private readonly int sampleCount;
    private readonly Convolution convolution = new();
    private Tables? tables;
    private double[]? triangle;

    public RhoErrors(AutocorrelationFunction function)
    {
        function.Prepare(function.Count);
        rho = function.Values.ToArray();
        sampleCount = function.SampleCount;
    }

    public double this[int lag] =>
        Math.Sqrt(
            Math.Max(
                0,
                lag <= DirectLags || rho.Length - lag <= DirectLags || rho.Length <= ShortHistory
                    ? Direct(lag)
                    : MultipliedOut(lag)
            ) / sampleCount
        );

    internal double Direct(int t)
    {
        double sum = 0,
            twice = 2 * rho[t];
        for (int m = 1; m < rho.Length - t; m++)
        {
            double term = rho[m + t] + rho[Math.Abs(m - t)] - (twice * rho[m]);
            sum += term * term;
        }

        return sum;
    }

    /// <summary>The three factors are called ahead, ρ(m+t); behind, ρ(|m−t|); and middle, ρ(m).</summary>
    internal double MultipliedOut(int t)
    {
        (double[] squares, double[] products, double[] folded) = tables ??= Tabulate();
        int w = rho.Length,
            last = w - t - 1;
        bool turns = last >= t;
        double ahead = squares[w] - squares[t + 1];
        double behind = turns ? squares[t] - squares[1] + squares[last - t + 1] : squares[t] - squares[t - last];
        double middle = squares[last + 1] - squares[1];
        double aheadBehind =
            ((folded[2 * t] - (rho[t] * rho[t])) / 2) + (turns ? products[2 * t] - (rho[0] * rho[2 * t]) : 0);
        double aheadMiddle = products[t] - (rho[0] * rho[t]);
        double behindMiddle =
            turns && t <= ShortLags
                ? folded[t]
                    - (2 * rho[0] * rho[t])
                    + products[t]
                    - Vectors.Dot(rho.AsSpan(w - (2 * t), t), rho.AsSpan(w - t))
                : (triangle ??= Triangle())[t];
        return ahead + behind + (2 * aheadBehind) + (4 * rho[t] * ((rho[t] * middle) - aheadMiddle - behindMiddle));
    }

    private Tables Tabulate()
    {
        double[] squares = new double[rho.Length + 1],
            products = new double[rho.Length];
        for (int m = 0; m < rho.Length; m++)
        {
            squares[m + 1] = squares[m] + (rho[m] * rho[m]);
        }

        FourierLagSums.Add(rho, 0, products);
        return new(squares, products, convolution.Of(rho, rho).ToArray());
    }

    /// <summary>Σ ρ(m)·ρ(|m−t|) over m ≥ 1 with m + t &lt; w, for every t. That triangle is cut into squares, each of them one convolution.</summary>
    private double[] Triangle()
    {
        double[] sums = new double[rho.Length];
        void Add(int m, int t, int size)
        {
            if (size <= 64)
            {
                for (int j = 0; j < size; j++)
                {
                    for (int i = 0; i + j < size; i++)
                    {
                        sums[t + j] += rho[m + i] * rho[Math.Abs(m + i - t - j)];
                    }
                }

                return;
            }

            int half = (size + 1) / 2;
            double[] distances = new double[(2 * half) - 1];
            for (int k = 0; k < distances.Length; k++)
            {
                distances[k] = rho[Math.Abs(t - m + k - half + 1)];
            }

            Vectors.AddScaled(1, convolution.Of(rho.AsSpan(m, half), distances)[(half - 1)..], sums.AsSpan(t, half));
            Add(m + half, t, size - half);
            Add(m, t + half, size - half);
        }

        Add(1, 0, rho.Length - 1);
        return sums;
    }

    /// <param name="Squares">Σ ρ(m)² over m below the index.</param>
    /// <param name="Products">Σ ρ(m)·ρ(m + index).</param>
    /// <param name="Folded">Σ ρ(m)·ρ(index − m).</param>
    private sealed record Tables(double[] Squares, double[] Products, double[] Folded);
}
