using System.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The distribution of |Pz|², for independent normal zᵢ with variances λᵢ and a projector P = 1 − QQᵀ. Its generating
/// function is M(s) = det(A)^(−½)·det(QᵀA⁻¹Q)^(−½), with A = diag(1 − 2λᵢs).
/// </summary>
internal sealed class WeightedChiSquare
{
    /// <summary>The step of the trapezoidal rule, whose error is then below 10⁻¹³.</summary>
    private const double Step = 0.05;

    /// <summary>The path's parameter starts where the distance from the saddle is 10⁻¹⁹ of its scale.</summary>
    private const double PathStart = -3.7;

    /// <summary>The integrand has died long before this; it only ends the loop on NaN.</summary>
    private const double PathEnd = 60;

    /// <summary>A term below this fraction of the sum changes no digit.</summary>
    private const double LastDigit = 1e-17;

    /// <summary>Beyond this multiple of the mean, the tail is below the smallest double.</summary>
    private const double FarAbove = 1600;

    /// <summary>Below this fraction of the mean, the tail is 1 to all digits.</summary>
    private const double FarBelow = 1e-100;

    /// <summary>A mean below this fraction of the largest variance is rounding.</summary>
    private const double NoMean = 1e-14;

    /// <summary>Enough to place the saddle much closer than it ever is to a branch point.</summary>
    private const int Halvings = 40;

    /// <summary>The relative imaginary step that gives the derivative of log M on the real axis.</summary>
    private const double ComplexStep = 1e-6;

    private readonly double[] variances;
    private readonly double[][] absorbed;

    private WeightedChiSquare(double[] variances, double[][] absorbed)
    {
        this.variances = variances;
        this.absorbed = absorbed;
    }

    /// <summary>The probability of exceeding x, to about ten digits also far in the tail.</summary>
    /// <param name="variances">The λᵢ.</param>
    /// <param name="x">The threshold.</param>
    /// <param name="absorbed">The orthonormal columns of Q.</param>
    public static double Tail(double[] variances, double x, params double[][] absorbed)
    {
        double mean = variances.Select((variance, i) => variance * (1 - absorbed.Sum(q => q[i] * q[i]))).Sum();
        if (!(mean > NoMean * variances.Max()))
        {
            return double.NaN;
        }

        double threshold = x / mean;
        if (threshold is < FarBelow or > FarAbove)
        {
            return threshold < 1 ? 1 : 0;
        }

        double[] scaled = Array.ConvertAll(variances, variance => Math.Max(0, variance / mean));
        return Math.Clamp(new WeightedChiSquare(scaled, absorbed).Integrate(threshold), 0, 1);
    }

    /// <summary>
    /// For the mean 1: (1/2πi) ∫ M(s) e^(−sx)/s ds, upwards between the pole at 0 and the first branch point. The path
    /// goes through the saddle point and is bent 60° from the real axis, where the integrand falls off at once
    /// instead of oscillating.
    /// </summary>
    private double Integrate(double x)
    {
        // Below the mean the saddle on the left of the pole is the gentle one; passing the pole adds 1.
        bool isUpper = x > 1;
        double saddle = isUpper ? Saddle(x, 0, variances.Length / 2.0) : Saddle(x, -(variances.Length + 2) / x, 0);

        // The saddle is no narrower than this, and a wider one costs only a few more steps.
        double scale = 1 / (x + (2 / Math.Abs(saddle)));
        double sum = 0;
        for (double u = PathStart; u < PathEnd; u += Step)
        {
            double squeeze = Math.Exp(-u);
            Complex offset = Complex.FromPolarCoordinates(scale * Math.Exp(u - squeeze), Math.PI / 3);
            Complex s = saddle + offset;
            Complex term = Complex.Exp(LogGenerating(s) - (s * x)) * offset * (1 + squeeze) / s;
            sum += term.Imaginary;
            if (u > 0 && term.Magnitude <= LastDigit * Math.Abs(sum))
            {
                break;
            }
        }

        return (isUpper ? 0 : 1) + (sum * Step / Math.PI);
    }

    /// <summary>
    /// Bisects for the least integrand on the real axis. Beyond a branch point the slope comes out huge.
    /// </summary>
    private double Saddle(double x, double low, double high)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            double step = ComplexStep * Math.Abs(middle);
            double slope = (LogGenerating(new(middle, step)).Imaginary / step) - x - (1 / middle);
            if (slope < 0)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>log M(s) above the real axis, where no factor crosses the cut of its logarithm.</summary>
    private Complex LogGenerating(Complex s)
    {
        Complex logDeterminant = 0;
        var projected = new Complex[absorbed.Length, absorbed.Length];
        for (int i = 0; i < variances.Length; i++)
        {
            Complex factor = 1 - (2 * variances[i] * s);
            logDeterminant += Complex.Log(factor);
            for (int a = 0; a < absorbed.Length; a++)
            {
                Complex weighted = absorbed[a][i] / factor;
                for (int b = 0; b <= a; b++)
                {
                    projected[a, b] += weighted * absorbed[b][i];
                }
            }
        }

        return -(logDeterminant + SumOfLogPivots(projected)) / 2;
    }

    /// <summary>Eliminates in the lower triangle of a symmetric matrix.</summary>
    private static Complex SumOfLogPivots(Complex[,] matrix)
    {
        Complex sum = 0;
        int size = matrix.GetLength(0);
        for (int k = 0; k < size; k++)
        {
            sum += Complex.Log(matrix[k, k]);
            for (int a = k + 1; a < size; a++)
            {
                Complex multiple = matrix[a, k] / matrix[k, k];
                for (int b = k + 1; b <= a; b++)
                {
                    matrix[a, b] -= multiple * matrix[b, k];
                }
            }
        }

        return sum;
    }
}
