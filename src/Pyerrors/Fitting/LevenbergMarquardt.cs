using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Walks downhill in χ² by damped Gauss-Newton steps with geodesic acceleration (Transtrum and Sethna, arXiv:1201.5885).
/// The acceleration follows curved valleys, and its size rejects steps that would carry a parameter off to where the model
/// no longer depends on it. Whether the end is a minimum is for <see cref="Minimum"/> to say.
/// </summary>
internal sealed class LevenbergMarquardt(FitProblem problem, Whitening whitening, CancellationToken cancellation)
{
    /// <summary>The largest ratio of acceleration to velocity in a step.</summary>
    private const double MaxBend = 0.75;

    /// <summary>The fraction of a step at which the second derivative along it is sampled.</summary>
    private const double Probe = 0.1;

    private readonly double floor = whitening.RoundingFloor(problem.Values);

    /// <param name="start">Where to begin.</param>
    /// <param name="tolerance">Stops when a full Gauss-Newton step promises less than this fraction of χ².</param>
    /// <param name="steps">Stops after this many steps at the latest.</param>
    /// <param name="relative">Damps each unknown in proportion to its own size, instead of by the model's sensitivity to it.</param>
    public double[] Descend(double[] start, double tolerance, int steps, bool relative)
    {
        int size = start.Length;
        double[] x = start,
            residuals = Residuals(x),
            scales = new double[size],
            damping = new double[size];
        double chiSquare = Vectors.Dot(residuals, residuals),
            lambda = 1e-3;
        for (int step = 0; step < steps && double.IsFinite(chiSquare); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[][] jacobian = problem.Jacobian(x)[..size];
            for (int j = 0; j < size; j++)
            {
                // Forgetting old sensitivities slowly keeps a parameter from running away, without freezing it for good.
                double sensitivity = Householder.Norm(whitening.Apply(jacobian[j]));
                scales[j] =
                    relative && x[j] != 0
                        ? Math.Sqrt(chiSquare) / Math.Abs(x[j])
                        : Math.Max(0.7 * scales[j], sensitivity);
            }

            Householder qr = new(jacobian);
            double[] target = qr.Rotate(residuals)[..size];
            if (!(Vectors.Dot(target, target) > (tolerance * chiSquare) + floor))
            {
                break;
            }

            for (double raise = 2; ; lambda *= raise, raise *= 1.5)
            {
                for (int j = 0; j < size; j++)
                {
                    damping[j] = Math.Sqrt(lambda) * (scales[j] > 0 ? scales[j] : 1);
                }

                (double[]? next, double promised) = Step(x, residuals, qr, target, damping);
                if (!(promised > (1e-16 * chiSquare) + floor) && lambda > 1e-3 || lambda > 1e40)
                {
                    return x;
                }

                if (
                    next is not null
                    && Residuals(next) is var moved
                    && Vectors.Dot(moved, moved) is var lower
                    && lower < chiSquare
                )
                {
                    lambda = Math.Max(1e-30, lambda / (Math.Abs(((chiSquare - lower) / promised) - 1) < 0.05 ? 10 : 3));
                    (x, residuals, chiSquare) = (next, moved, lower);
                    break;
                }
            }
        }

        return x;
    }

    private double[] Residuals(double[] x) => whitening.Apply(problem.Residuals(x));

    /// <summary>The end of one step, or null if it bends too much, and the fall in χ² that the linear model promises.</summary>
    private (double[]? Next, double Promised) Step(
        double[] x,
        double[] residuals,
        Householder qr,
        double[] target,
        double[] damping
    )
    {
        int size = x.Length;
        Householder damped = qr.Damped(damping);
        double[] velocity = damped.Solve(target),
            next = new double[size];
        Vectors.Combine(1, x, Probe, velocity, next);
        double[] change = Residuals(next);
        Vectors.AddScaled(-1, residuals, change);
        double[] second = qr.Rotate(change)[..size];
        double promised = 0;
        for (int i = 0; i < size; i++)
        {
            double linear = 0;
            for (int j = i; j < size; j++)
            {
                linear += qr[i, j] * velocity[j];
            }

            promised += linear * ((2 * target[i]) - linear);
            second[i] = 2 / Probe * ((second[i] / Probe) + linear);
        }

        // For a very short step the sampled second derivative is rounding noise, and is not needed.
        double[] acceleration = promised > 1e8 * floor ? damped.Solve(second) : new double[size];
        double bend = 0,
            length = 0;
        for (int j = 0; j < size; j++)
        {
            bend = double.Hypot(bend, damping[j] * acceleration[j]);
            length = double.Hypot(length, damping[j] * velocity[j]);
            next[j] = x[j] + velocity[j] + (acceleration[j] / 2);
        }

        return (bend <= MaxBend * length ? next : null, promised);
    }
}
