using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The matrix L with χ² = |L·r|²: a division by the errors, then for a correlated fit a triangular matrix on all but
/// the priors.
/// </summary>
internal sealed class Whitening
{
    /// <summary>Beyond this norm of the inverse correlation matrix, rounding decides the fit.</summary>
    private const double SingularAbove = 1e13;

    /// <summary>The relative rounding error of a double.</summary>
    private const double Epsilon = 2.2e-16;

    /// <summary>The asymmetry that inverting a covariance may leave in a user's weight matrix.</summary>
    private const double Asymmetry = 1e-7;

    private readonly double[] scales;
    private readonly double[,]? mixing;

    private Whitening(double[] scales, double[,]? mixing)
    {
        this.scales = scales;
        this.mixing = mixing;
    }

    public bool IsDiagonal => mixing is null;

    /// <summary>The same without correlations, whose minimum is easier to find.</summary>
    public Whitening Diagonal => new(scales, null);

    public static Whitening For(FitProblem problem, FitOptions options)
    {
        int count = problem.MeasurementCount;
        double[,]? own = options.WeightMatrix;
        if (own is not null)
        {
            CheckWeights(own, count, options);
        }

        double[] scales = new double[problem.Data.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = own is not null && i < count ? Math.Sqrt(own[i, i]) : InverseError(problem, i);
        }

        if (own is not null)
        {
            return new(scales, FromWeights(own, scales));
        }

        return new(scales, options.UsesCovariance ? FromCovariance(problem.Data[..count], options) : null);
    }

    /// <summary>Replaces r by L·r, and returns it.</summary>
    public double[] Apply(double[] r)
    {
        for (int i = 0; i < r.Length; i++)
        {
            r[i] *= scales[i];
        }

        mixing?.Times(r).CopyTo(r, 0);
        return r;
    }

    /// <summary>Lᵀ·r.</summary>
    public double[] Transposed(double[] r)
    {
        double[] result = [.. r];
        if (mixing is not null)
        {
            Span<double> head = result.AsSpan(0, mixing.Rows());
            head.Clear();
            for (int i = 0; i < head.Length; i++)
            {
                Vectors.AddScaled(r[i], mixing.Row(i), head);
            }
        }

        for (int i = 0; i < result.Length; i++)
        {
            result[i] *= scales[i];
        }

        return result;
    }

    /// <summary>The χ² that rounding alone causes in residuals of data with these values.</summary>
    public double RoundingFloor(double[] values)
    {
        double sum = 0;
        double gain = mixing is null ? 1 : Vectors.Dot(mixing.Flat(), mixing.Flat()) / mixing.Rows();
        for (int i = 0; i < values.Length; i++)
        {
            sum += Math.Pow(Epsilon * values[i] * scales[i], 2);
        }

        return sum * gain;
    }

    private static void CheckWeights(double[,] weights, int count, FitOptions options)
    {
        if (options.UsesCovariance)
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"A weight matrix replaces the covariance, so it cannot go with -Correlated, -Smooth or -SvdCut."
            );
        }

        if (weights.Rows() != count || weights.Columns() != count)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"The weight matrix is {weights.Rows()} x {weights.Columns()}, but there are {count} data."
            );
        }
    }

    private static double InverseError(FitProblem problem, int datum)
    {
        double error = problem.Data[datum].Error;
        if (!(error > 0))
        {
            throw Fault.Data(
                "ZeroError",
                $"There is no error on {problem.Describe(datum)}, so it cannot be weighted. Leave it out of the fit."
            );
        }

        return 1 / error;
    }

    private static double[,] FromCovariance(Obs[] data, FitOptions options)
    {
        double[,] correlation = Covariance.Correlation(data, options.Smooth);
        if (options.SvdCut is { } cut)
        {
            if (cut is not (>= 0 and <= 1))
            {
                throw Fault.Argument("OutOfRange", $"The SVD cut is a fraction from 0 to 1, not {cut}.");
            }

            correlation = Covariance.Cut(correlation, cut);
        }

        double[,]? inverse = Dense.InverseCholesky(correlation);
        if (inverse is null || !(Vectors.Dot(inverse.Flat(), inverse.Flat()) < SingularAbove))
        {
            int samples = data.Max(obs => obs.SampleCount);
            throw Fault.Numerical(
                "SingularCovariance",
                $"The covariance matrix of {data.Length} points from {samples} samples is singular. Fit fewer points, "
                    + $"leave out those that repeat others, fit uncorrelated, or regulate it with -SvdCut."
            );
        }

        return inverse;
    }

    private static double[,] FromWeights(double[,] weights, double[] scales)
    {
        int size = weights.Rows();
        double[,] unit = Dense.Create(size, size, (i, j) => weights[i, j] / scales[i] / scales[j]);
        double[,] skew = Dense.Create(size, size, (i, j) => unit[i, j] - unit[j, i]);
        double[,]? inverse = Vectors.IsZero(skew.Flat(), Asymmetry) ? Dense.InverseCholesky(unit) : null;
        if (inverse is null)
        {
            throw Fault.Argument(
                "BadWeights",
                $"The weight matrix must be symmetric and positive definite. "
                    + $"It is the W of rᵀWr, not a Cholesky factor of it."
            );
        }

        // With W = G·Gᵀ, L is Gᵀ = G⁻¹·W.
        return inverse.Times(unit);
    }
}
