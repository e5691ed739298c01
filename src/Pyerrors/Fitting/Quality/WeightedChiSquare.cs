using System.Numerics;

namespace Pyerrors.Fitting;

/// <summary>The distribution of Σ λᵢzᵢ² for independent standard normal z.</summary>
internal static class WeightedChiSquare
{
    private const double Step = 0.05;

    /// <summary>
    /// The probability of exceeding x, to about ten digits also far in the tail. It is (1/2πi) ∫ M(s) e^(−sx)/s ds with
    /// M = Π(1 − 2λs)^(−½), upwards between the pole at 0 and the first branch point. The path is laid through the saddle
    /// point and bent 60° from the real axis, where the integrand falls off at once instead of oscillating.
    /// </summary>
    public static double Tail(double[] eigenvalues, double x)
    {
        double largest = eigenvalues.Max();
        if (!(largest > 0))
        {
            return double.NaN;
        }

        double[] lambda = [.. eigenvalues.Select(value => value / largest).Where(value => value > 1e-14)];
        x /= largest;
        if (x < 1e-100 || x > 1e6 * lambda.Length)
        {
            return x < 1 ? 1 : 0;
        }

        // Below the mean the saddle on the left of the pole is the gentle one; passing the pole adds 1.
        bool isUpper = x > lambda.Sum();
        double saddle = Saddle(lambda, x, isUpper);
        double curvature = lambda.Sum(l => 2 * Math.Pow(l / (1 - (2 * l * saddle)), 2)) + (1 / (saddle * saddle));
        double width = 1 / Math.Sqrt(curvature);
        double sum = 0;
        for (double u = -30; u < 30; u += Step)
        {
            Complex offset = Complex.FromPolarCoordinates(width * Math.Exp(u), Math.PI / 3);
            Complex s = saddle + offset;
            Complex exponent = -s * x;
            foreach (double l in lambda)
            {
                exponent -= Complex.Log(1 - (2 * l * s)) / 2;
            }

            if (u > 0 && exponent.Real < -745)
            {
                break;
            }

            sum += (Complex.Exp(exponent) * offset / s).Imaginary;
        }

        return Math.Clamp((isUpper ? 0 : 1) + (sum * Step / Math.PI), 0, 1);
    }

    private static double Saddle(double[] lambda, double x, bool isUpper)
    {
        double low = isUpper ? 0 : -(lambda.Length + 2) / x;
        double high = isUpper ? 0.5 : 0;
        double middle = 0;
        for (int halving = 0; halving < 60; halving++)
        {
            middle = (low + high) / 2;
            double slope = lambda.Sum(l => l / (1 - (2 * l * middle))) - x - (1 / middle);
            if (slope < 0)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return middle;
    }
}
