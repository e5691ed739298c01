using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Whether p-values look uniform, as those of independent fits with a right model do.</summary>
/// <param name="Count">The number of p-values.</param>
/// <param name="Statistic">The largest distance between their distribution function and the uniform one.</param>
/// <param name="PValue">The probability of a distance at least as large.</param>
public sealed record KolmogorovSmirnov(int Count, double Statistic, double PValue)
{
    /// <summary>The two-sided test. It is exact, except to about four digits in the far tail and for many thousands of values.</summary>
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

        double d = sorted.Select((p, i) => Math.Max(((i + 1.0) / n) - p, p - ((double)i / n))).Max();
        return new(
            n,
            d,
            Math.Clamp(
                d >= 0.5 || n * d * d > 4 ? 2 * OneSided(n, d)
                    : n * d < 100 ? 1 - Durbin(n, d)
                    : Limiting(n, d),
                0,
                1
            )
        );
    }

    /// <summary>Smirnov's sum. Twice it is the two-sided tail where both sides cannot, or hardly can, be exceeded at once.</summary>
    private static double OneSided(int n, double d) =>
        d
        * Enumerable
            .Range(0, (int)Math.Ceiling(n * (1 - d)))
            .Sum(j =>
                Math.Exp(
                    MathNet.Numerics.SpecialFunctions.BinomialLn(n, j)
                        + ((n - j) * Math.Log(Math.Max(0, 1 - d - ((double)j / n))))
                        + ((j - 1) * Math.Log(d + ((double)j / n)))
                )
            );

    /// <summary>Kolmogorov's series, with the leading corrections for finite n.</summary>
    private static double Limiting(int n, double d)
    {
        double root = Math.Sqrt(n),
            z = (d * root) + (1 / (6 * root)) + (((d * root) - 1) / (4 * n));
        return 2 * Enumerable.Range(1, 1000).Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2.0 * k * k * z * z));
    }

    /// <summary>P(D &lt; d) = n!/nⁿ · (Hⁿ)ₖₖ with Durbin's matrix H.</summary>
    private static double Durbin(int n, double d)
    {
        int k = (int)(n * d) + 1,
            m = (2 * k) - 1;
        double h = k - (n * d);
        double[,] matrix = Dense.Create(
            m,
            m,
            (i, j) =>
                i - j + 1 < 0
                    ? 0
                    : (
                        1
                        - (j == 0 ? Math.Pow(h, i + 1) : 0)
                        - (i == m - 1 ? Math.Pow(h, m - j) : 0)
                        + (i == m - 1 && j == 0 ? Math.Pow(Math.Max(0, (2 * h) - 1), m) : 0)
                    ) / MathNet.Numerics.SpecialFunctions.Factorial(i - j + 1)
        );
        double[] vector = new double[m];
        vector[k - 1] = 1;
        double logScale = 0;
        for (int i = 1; i <= n; i++)
        {
            double[] next = matrix.Times(vector);
            double size = Math.Max(next.Max(), 1e-300);
            Vectors.Scale(1 / size, next, vector);
            logScale += Math.Log(size * i / n);
        }

        return vector[k - 1] * Math.Exp(logScale);
    }
}
