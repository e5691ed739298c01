using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>The matrix L with χ² = |L·r|²: a division by the errors, then for a correlated fit a triangular matrix on all but the priors.</summary>
internal sealed class Whitening
{
    /// <summary>Beyond this norm of the inverse correlation matrix, rounding decides the fit.</summary>
    private const double SingularAbove = 1e13;

    private readonly double[] scales;
    private readonly double[,]? mixing;

    private Whitening(double[] scales, double[,]? mixing) => (this.scales, this.mixing) = (scales, mixing);

    public bool IsDiagonal => mixing is null;

    /// <summary>The same without correlations, whose minimum is easier to find.</summary>
    public Whitening Diagonal => new(scales, null);

    public static Whitening For(FitProblem problem, FitOptions options)
    {
        int count = problem.MeasurementCount;
        double[,]? own = options.WeightMatrix;
        if (own is not null && (options.UsesCovariance || own.Rows() != count || own.Columns() != count))
        {
            throw options.UsesCovariance
                ? Fault.Argument(
                    "ConflictingOptions",
                    $"A weight matrix replaces the covariance, so it cannot go with -Correlated, -Smooth or -SvdCut."
                )
                : Fault.Argument(
                    "ShapeMismatch",
                    $"The weight matrix is {own.Rows()} x {own.Columns()}, but there are {count} data."
                );
        }

        double[] scales = new double[problem.Data.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] =
                own is not null && i < count ? Math.Sqrt(own[i, i])
                : problem.Data[i].Error > 0 ? 1 / problem.Data[i].Error
                : throw Fault.Data(
                    "ZeroError",
                    $"There is no error on {problem.Describe(i)}, so it cannot be weighted. Leave it out of the fit."
                );
        }

        return new(
            scales,
            own is not null ? FromWeights(own, scales)
                : options.UsesCovariance ? FromCovariance(problem.Data[..count], options)
                : null
        );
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
        double sum = 0,
            gain = mixing is null ? 1 : Vectors.Dot(mixing.Flat(), mixing.Flat()) / mixing.Rows();
        for (int i = 0; i < values.Length; i++)
        {
            sum += Math.Pow(2.2e-16 * values[i] * scales[i], 2);
        }

        return sum * gain;
    }

    private static double[,] FromCovariance(Obs[] data, FitOptions options)
    {
        double[,] correlation = Covariance.Correlation(data, options.Smooth);
        if (options.SvdCut is { } cut)
        {
            correlation = cut is >= 0 and <= 1
                ? Covariance.Cut(correlation, cut)
                : throw Fault.Argument("OutOfRange", $"The SVD cut is a fraction from 0 to 1, not {cut}.");
        }

        return
            Dense.InverseCholesky(correlation) is { } inverse
            && Vectors.Dot(inverse.Flat(), inverse.Flat()) < SingularAbove
            ? inverse
            : throw Fault.Numerical(
                "SingularCovariance",
                $"The covariance matrix of {data.Length} points from {data.Max(obs => obs.SampleCount)} samples is singular. Fit fewer points, leave out those that repeat others, fit uncorrelated, or regulate it with -SvdCut."
            );
    }

    private static double[,] FromWeights(double[,] weights, double[] scales)
    {
        double[,] unit = Dense.Create(weights.Rows(), weights.Rows(), (i, j) => weights[i, j] / scales[i] / scales[j]);
        bool isSymmetric = Vectors.IsZero(
            Dense.Create(unit.Rows(), unit.Rows(), (i, j) => unit[i, j] - unit[j, i]).Flat(),
            1e-7
        );

        // With W = G·Gᵀ, L is Gᵀ = G⁻¹·W.
        return isSymmetric && Dense.InverseCholesky(unit) is { } inverse
            ? inverse.Times(unit)
            : throw Fault.Argument(
                "BadWeights",
                $"The weight matrix must be symmetric and positive definite. It is the W of rᵀWr, not a Cholesky factor of it."
            );
    }
}
