using MathNet.Numerics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Whether p-values look uniform, as those of independent fits with a right model do.</summary>
/// <param name="Count">The number of p-values.</param>
/// <param name="Statistic">The largest distance between their distribution function and the uniform one.</param>
/// <param name="PValue">The probability of a distance at least as large.</param>
public sealed record KolmogorovSmirnov(int Count, double Statistic, double PValue)
{
    /// <summary>Beyond this n·d² the tail is below 0.001, and a sample hardly ever exceeds both sides.</summary>
    private const double FarTail = 4;

    /// <summary>Durbin's matrix has about 2·n·d rows, and is too slow from this n·d on.</summary>
    private const double LargestDurbin = 100;

    /// <summary>Enough for Kolmogorov's series down to z = 0.005, where its sum is 1.</summary>
    private const int SeriesTerms = 1000;

    /// <summary>
    /// The two-sided test. It is exact, except to about four digits in the far tail and for many thousands of values.
    /// </summary>
    public static KolmogorovSmirnov Test(IEnumerable<double> pValues)
    {
        double[] sorted = [.. pValues.Order()];
        int n = sorted.Length;
        if (n == 0 || !Array.TrueForAll(sorted, p => p is >= 0 and <= 1))
        {
            throw Fault.Data(
                "BadPValue",
                $"The test needs at least one p-value, and all from 0 to 1. A fit without a degree of freedom has none."
            );
        }

        double distance = 0;
        for (int i = 0; i < n; i++)
        {
            double below = ((i + 1.0) / n) - sorted[i];
            double above = sorted[i] - ((double)i / n);
            distance = Math.Max(distance, Math.Max(below, above));
        }

        return new(n, distance, Math.Clamp(Tail(n, distance), 0, 1));
    }

    private static double Tail(int n, double d)
    {
        // Both sides cannot be exceeded at once by a half or more.
        if (d >= 0.5 || n * d * d > FarTail)
        {
            return 2 * OneSided(n, d);
        }

        return n * d < LargestDurbin ? 1 - Durbin(n, d) : Limiting(n, d);
    }

    /// <summary>Smirnov's sum for the tail on one side.</summary>
    private static double OneSided(int n, double d)
    {
        double sum = 0;
        for (int j = 0; j < Math.Ceiling(n * (1 - d)); j++)
        {
            double fraction = (double)j / n;
            double logAbove = (n - j) * Math.Log(Math.Max(0, 1 - d - fraction));
            double logBelow = (j - 1) * Math.Log(d + fraction);
            sum += Math.Exp(SpecialFunctions.BinomialLn(n, j) + logAbove + logBelow);
        }

        return d * sum;
    }

    /// <summary>Kolmogorov's series, with the leading corrections for finite n.</summary>
    private static double Limiting(int n, double d)
    {
        double root = Math.Sqrt(n);
        double z = (d * root) + (1 / (6 * root)) + (((d * root) - 1) / (4 * n));
        double sum = 0;
        for (int k = 1; k <= SeriesTerms; k++)
        {
            int sign = k % 2 == 1 ? 1 : -1;
            sum += sign * Math.Exp(-2.0 * k * k * z * z);
        }

        return 2 * sum;
    }

    /// <summary>P(D &lt; d) = n!/nⁿ · (Hⁿ)ₖₖ with Durbin's matrix H.</summary>
    private static double Durbin(int n, double d)
    {
        int k = (int)(n * d) + 1;
        int size = (2 * k) - 1;
        double h = k - (n * d);
        double[,] matrix = Dense.Create(size, size, (i, j) => DurbinEntry(i, j, size, h));
        double[] vector = new double[size];
        vector[k - 1] = 1;

        // The vector is rescaled in each step, so that it stays in the range of a double.
        const double SmallestScale = 1e-300;
        double logScale = 0;
        for (int i = 1; i <= n; i++)
        {
            double[] next = matrix.Times(vector);
            double largest = Math.Max(next.Max(), SmallestScale);
            Vectors.Scale(1 / largest, next, vector);
            logScale += Math.Log(largest * i / n);
        }

        return vector[k - 1] * Math.Exp(logScale);
    }

    private static double DurbinEntry(int i, int j, int size, double h)
    {
        int order = i - j + 1;
        if (order < 0)
        {
            return 0;
        }

        bool isFirstColumn = j == 0;
        bool isLastRow = i == size - 1;
        double entry = 1;
        if (isFirstColumn)
        {
            entry -= Math.Pow(h, i + 1);
        }

        if (isLastRow)
        {
            entry -= Math.Pow(h, size - j);
        }

        if (isFirstColumn && isLastRow)
        {
            entry += Math.Pow(Math.Max(0, (2 * h) - 1), size);
        }

        return entry / SpecialFunctions.Factorial(order);
    }
}
