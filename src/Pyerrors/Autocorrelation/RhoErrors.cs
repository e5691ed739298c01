using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The error of the autocorrelation function: δρ(t)² = Σ (ρ(m+t) + ρ(|m−t|) − 2ρ(m)ρ(t))² / N over m = 1 … w−t−1. The
/// three factors are called ahead, behind and middle. Summed as it stands that costs O(w) for each lag, so for many
/// lags of a long history the square is multiplied out into running sums and the lag sums of ρ itself, which FFTs give
/// for all lags. Not thread-safe.
/// </summary>
internal sealed class RhoErrors
{
    /// <summary>The lags at either end are summed directly: there the multiplied-out terms cancel most.</summary>
    private const int EdgeLags = 32;

    /// <summary>
    /// This many direct sums cost about as much as the FFTs. A search for a window seldom needs more.
    /// </summary>
    private const int DirectBudget = 256;

    /// <summary>A history with no more lags than this is summed directly throughout.</summary>
    private const int ShortHistory = 1024;

    /// <summary>
    /// Up to this lag, the term that is no plain lag sum is cheaper to correct in O(t) than to tabulate.
    /// </summary>
    private const int ShortLags = 1 << 15;

    /// <summary>A triangle of this size is cheaper to sum than to transform.</summary>
    private const int SmallTriangle = 64;

    private readonly double[] rho;
    private readonly double sumOfSquares;
    private readonly int sampleCount;
    private readonly Convolution convolution = new();
    private int directCount;
    private Tables? tables;
    private double[]? triangle;

    public RhoErrors(AutocorrelationFunction function)
    {
        function.Prepare(function.Count);
        rho = function.Values;
        sumOfSquares = Vectors.Dot(rho, rho);
        sampleCount = function.SampleCount;
    }

    public double this[int lag]
    {
        get
        {
            bool isAtEdge = lag <= EdgeLags || rho.Length - lag <= EdgeLags;
            bool isDirect = isAtEdge || rho.Length <= ShortHistory || directCount < DirectBudget;
            directCount++;
            double sum = isDirect ? Direct(lag) : MultipliedOut(lag);
            return Math.Sqrt(Math.Max(0, sum) / sampleCount);
        }
    }

    /// <summary>A number above the error at no cost, by the triangle inequality. Behind meets each lag twice.</summary>
    public double UpperBound(int lag) =>
        (1 + Math.Sqrt(2) + (2 * Math.Abs(rho[lag]))) * Math.Sqrt(sumOfSquares / sampleCount);

    internal double Direct(int t)
    {
        double twice = 2 * rho[t];
        int end = rho.Length - t;
        int turn = Math.Max(1, t);
        double sum = 0;
        for (int m = 1; m < Math.Min(turn, end); m++)
        {
            double term = rho[m + t] + rho[t - m] - (twice * rho[m]);
            sum += term * term;
        }

        if (end > turn)
        {
            ReadOnlySpan<double> ahead = rho.AsSpan(turn + t);
            sum += Vectors.SquaredLength(ahead, rho.AsSpan(turn - t), -twice, rho.AsSpan(turn));
        }

        return sum;
    }

    internal double MultipliedOut(int t)
    {
        tables ??= Tabulate();
        (double[] squares, double[] products, double[] folded) = tables;
        int w = rho.Length;
        int last = w - t - 1;

        // Whether m passes t, so that |m − t| falls to zero and rises again.
        bool turns = last >= t;
        double ahead = squares[w] - squares[t + 1];
        double behind = turns ? squares[t] - squares[1] + squares[last - t + 1] : squares[t] - squares[t - last];
        double middle = squares[last + 1] - squares[1];
        double aheadBehind = (folded[2 * t] - (rho[t] * rho[t])) / 2;
        if (turns)
        {
            aheadBehind += products[2 * t] - (rho[0] * rho[2 * t]);
        }

        double aheadMiddle = products[t] - (rho[0] * rho[t]);
        double behindMiddle;
        if (turns && t <= ShortLags)
        {
            double beyondEnd = Vectors.Dot(rho.AsSpan(w - (2 * t), t), rho.AsSpan(w - t));
            behindMiddle = folded[t] - (2 * rho[0] * rho[t]) + products[t] - beyondEnd;
        }
        else
        {
            triangle ??= Triangle();
            behindMiddle = triangle[t];
        }

        return ahead + behind + (2 * aheadBehind) + (4 * rho[t] * ((rho[t] * middle) - aheadMiddle - behindMiddle));
    }

    private Tables Tabulate()
    {
        double[] squares = new double[rho.Length + 1];
        for (int m = 0; m < rho.Length; m++)
        {
            squares[m + 1] = squares[m] + (rho[m] * rho[m]);
        }

        double[] products = new double[rho.Length];
        FourierLagSums.Add(rho, 0, products);
        return new(squares, products, convolution.Of(rho, rho).ToArray());
    }

    /// <summary>Σ ρ(m)·ρ(|m−t|) over m ≥ 1 with m + t &lt; w, for every t.</summary>
    private double[] Triangle()
    {
        double[] sums = new double[rho.Length];
        AddTriangle(sums, 1, 0, rho.Length - 1);
        return sums;
    }

    /// <summary>
    /// The triangle with its corner at (m, t) is a square, which is one convolution, and two triangles.
    /// </summary>
    private void AddTriangle(double[] sums, int m, int t, int size)
    {
        if (size <= SmallTriangle)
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

        Span<double> square = convolution.Of(rho.AsSpan(m, half), distances)[(half - 1)..];
        Vectors.AddScaled(1, square, sums.AsSpan(t, half));
        AddTriangle(sums, m + half, t, size - half);
        AddTriangle(sums, m, t + half, size - half);
    }

    /// <param name="Squares">Σ ρ(m)² over m below the index.</param>
    /// <param name="Products">Σ ρ(m)·ρ(m + index).</param>
    /// <param name="Folded">Σ ρ(m)·ρ(index − m).</param>
    private sealed record Tables(double[] Squares, double[] Products, double[] Folded);
}
