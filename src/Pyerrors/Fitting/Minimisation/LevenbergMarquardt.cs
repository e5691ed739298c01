using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>How the steps of a descent are damped.</summary>
internal enum Damping
{
    /// <summary>Each unknown by the model's sensitivity to it.</summary>
    BySensitivity,

    /// <summary>Each unknown in proportion to its own size, which helps from a guess that is far off.</summary>
    BySize,
}

/// <summary>
/// Walks downhill in χ² by damped Gauss-Newton steps with geodesic acceleration (Transtrum and Sethna,
/// arXiv:1201.5885). The acceleration follows curved valleys, and its size rejects steps that would carry a parameter
/// off to where the model no longer depends on it. Whether the end is a minimum is for <see cref="Minimum"/> to say.
/// </summary>
internal sealed class LevenbergMarquardt(FitProblem problem, Whitening whitening, CancellationToken cancellation)
{
    /// <summary>The largest ratio of acceleration to velocity in a step, as the paper recommends.</summary>
    private const double MaxBend = 0.75;

    /// <summary>The fraction of a step at which the second derivative along it is sampled.</summary>
    private const double Probe = 0.1;

    /// <summary>Marquardt's λ for the first step: nearly Gauss-Newton.</summary>
    private const double FirstLambda = 1e-3;

    /// <summary>Keeps λ from underflowing, so that it can grow again.</summary>
    private const double SmallestLambda = 1e-30;

    /// <summary>With more damping than this no step changes any digit.</summary>
    private const double LargestLambda = 1e40;

    /// <summary>λ falls by this after a step whose gain was as promised, within <see cref="GoodForecast"/>.</summary>
    private const double FastRelief = 10;

    /// <summary>λ falls by this after any other step that gained.</summary>
    private const double SlowRelief = 3;

    private const double GoodForecast = 0.05;

    /// <summary>λ doubles after the first rejected step, and the factor grows by this with each further one.</summary>
    private const double RaiseGrowth = 1.5;

    /// <summary>Forgetting old sensitivities slowly keeps a parameter from running away, without freezing it.</summary>
    private const double Memory = 0.7;

    /// <summary>A smaller fraction of χ² is lost in its last digit.</summary>
    private const double LastDigit = 1e-16;

    /// <summary>For a step that promises fewer rounding floors, the sampled second derivative is noise.</summary>
    private const double ShortStep = 1e8;

    /// <param name="start">Where to begin.</param>
    /// <param name="tolerance">Stops when a full Gauss-Newton step promises less than this fraction of χ².</param>
    /// <param name="steps">Stops after this many steps at the latest.</param>
    /// <param name="damping">How steps are damped.</param>
    public Linearisation Descend(double[] start, double tolerance, int steps, Damping damping)
    {
        Linearisation here = Linearisation.At(problem, whitening, start);
        double[] scales = new double[start.Length];
        double lambda = FirstLambda;
        for (int step = 0; step < steps && double.IsFinite(here.ChiSquare); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < scales.Length; j++)
            {
                bool bySize = damping == Damping.BySize && here.Unknowns[j] != 0;
                scales[j] = bySize
                    ? Math.Sqrt(here.ChiSquare) / Math.Abs(here.Unknowns[j])
                    : Math.Max(Memory * scales[j], here.Sensitivities[j]);
            }

            bool canGain = here.Distance > (tolerance * here.ChiSquare) + whitening.Floor;
            Place? lower = canGain ? FindLower(here, scales, ref lambda) : null;
            if (lower is null)
            {
                break;
            }

            here = new(problem, whitening, lower);
        }

        return here;
    }

    /// <summary>Raises the damping until a step lowers χ². Null if none can.</summary>
    private Place? FindLower(Linearisation here, double[] scales, ref double lambda)
    {
        double[] damping = new double[scales.Length];
        for (double raise = 2; lambda <= LargestLambda; raise *= RaiseGrowth)
        {
            for (int j = 0; j < damping.Length; j++)
            {
                damping[j] = Math.Sqrt(lambda) * (scales[j] > 0 ? scales[j] : 1);
            }

            (double[]? end, double promised) = Step(here, damping);
            bool isNoticeable = promised > (LastDigit * here.ChiSquare) + whitening.Floor;
            if (!isNoticeable && lambda > FirstLambda)
            {
                return null;
            }

            Place? there = end is null ? null : Place.At(problem, whitening, end);
            if (there?.ChiSquare < here.ChiSquare)
            {
                double gain = here.ChiSquare - there.ChiSquare;
                bool isAsPromised = Math.Abs((gain / promised) - 1) < GoodForecast;
                lambda = Math.Max(SmallestLambda, lambda / (isAsPromised ? FastRelief : SlowRelief));
                return there;
            }

            lambda *= raise;
        }

        return null;
    }

    /// <summary>The end of one step, or null if it bends too much, and the fall in χ² that it promises.</summary>
    private (double[]? End, double Promised) Step(Linearisation here, double[] damping)
    {
        double[] target = here.Target;
        int size = target.Length;
        Func<double[], double[]> solveDamped = here.Qr.Damped(damping);
        double[] velocity = solveDamped(target);
        double[] linear = here.Qr.TimesUpper(velocity);
        double promised = 0;
        for (int i = 0; i < size; i++)
        {
            promised += linear[i] * ((2 * target[i]) - linear[i]);
        }

        double[] acceleration = new double[size];
        if (promised > whitening.Allowance(ShortStep))
        {
            acceleration = solveDamped(SecondDerivative(here, velocity, linear));
        }

        double[] end = new double[size];
        double[] bend = new double[size];
        double[] length = new double[size];
        for (int j = 0; j < size; j++)
        {
            bend[j] = damping[j] * acceleration[j];
            length[j] = damping[j] * velocity[j];
            end[j] = here.Unknowns[j] + velocity[j] + (acceleration[j] / 2);
        }

        problem.Parameters.Clamp(end);
        bool isGentle = Householder.Norm(bend) <= MaxBend * Householder.Norm(length);
        return (isGentle ? end : null, promised);
    }

    /// <summary>The second derivative of the residuals along a step, as far as the unknowns can absorb it.</summary>
    private double[] SecondDerivative(Linearisation here, double[] velocity, double[] linear)
    {
        double[] nearby = new double[velocity.Length];
        Vectors.Combine(1, here.Unknowns, Probe, velocity, nearby);
        if (problem.Parameters.Clamp(nearby))
        {
            // The model need not exist beyond a bound.
            return new double[velocity.Length];
        }

        double[] change = Place.At(problem, whitening, nearby).Residuals;
        Vectors.AddScaled(-1, here.Place.Residuals, change);
        double[] second = here.Qr.Absorbed(change);
        for (int i = 0; i < second.Length; i++)
        {
            second[i] = 2 / Probe * ((second[i] / Probe) + linear[i]);
        }

        return second;
    }
}
