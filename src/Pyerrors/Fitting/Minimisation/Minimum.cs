using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>The end of a descent, and whether it is a minimum of χ².</summary>
internal sealed class Minimum
{
    /// <summary>Newton steps double the digits, so a few reach rounding.</summary>
    private const int NewtonSteps = 8;

    /// <summary>No Newton step is taken that promises less than this fraction of χ².</summary>
    private const double Polished = 1e-20;

    /// <summary>Without a Hessian, a point is stationary if a step promises less than this fraction of χ².</summary>
    private const double GaussNewtonStationary = 1e-10;

    /// <summary>Two values of χ² are the same within this fraction, or within rounding.</summary>
    private const double SameFraction = 1e-6;

    /// <summary>In rounding floors, generous for the exact data whose χ² is nothing but rounding.</summary>
    private const double SameFloors = 1e12;

    /// <summary>A model may lose a few digits to cancellation, so a fall in χ² of so many floors is none.</summary>
    private const double StationaryFloors = 1e5;

    /// <summary>A right model has a χ² within so many standard deviations of the degrees of freedom.</summary>
    private const double PlausibleDeviations = 5;

    /// <summary>
    /// A right model exceeds so many in about one fit of twenty, so a second search rarely costs time.
    /// </summary>
    private const double SuspectDeviations = 1.8;

    /// <summary>With errors below this fraction of the values, a model is nearly linear over their range.</summary>
    private const double SharpError = 0.2;

    private bool? isValid;

    private Minimum(Linearisation linear, bool needsHessian)
    {
        Linear = linear;
        if (needsHessian)
        {
            double[] weights = linear.Whitening.Transposed(linear.Place.Residuals);
            Curvature = ExtremeCurvature.IsNeeded(linear)
                ? ExtremeCurvature.At(linear, weights)
                : linear.Problem.CurvatureAt(linear.SlopePoint, weights);
            Hessian = HessianFactor.TryCreate(linear.Qr, Curvature);
        }
    }

    public Linearisation Linear { get; }

    public double[] Unknowns => Linear.Unknowns;

    public double ChiSquare => Linear.ChiSquare;

    /// <summary>Null where a Bayesian fit had no need of it.</summary>
    public Curvature? Curvature { get; }

    /// <summary>Null without a <see cref="Curvature"/>, or where the Hessian is not positive definite.</summary>
    public HessianFactor? Hessian { get; }

    /// <summary>Whether the point is a strict minimum in which every parameter is determined.</summary>
    public bool IsValid => isValid ??= IsBottom && new WeakestDirection(Linear).IsDetermined;

    /// <summary>
    /// Whether every parameter is so well determined that another minimum nearby is out of the question.
    /// </summary>
    public bool IsSharp => Array.TrueForAll(Linear.Qr.Free, p => RelativeError(p) < SharpError);

    /// <summary>Whether χ² is no larger than a right model would give.</summary>
    public bool IsPlausible => IsPlausibleFor(ChiSquare, Linear.Dof);

    /// <summary>Whether χ² is large enough to look for a lower minimum.</summary>
    public bool IsSuspect => !IsBelow(ChiSquare, Linear.Dof, SuspectDeviations);

    /// <summary>Without a curvature, <see cref="Near"/> has found the point stationary already.</summary>
    private bool IsBottom => Curvature is null || (Hessian is not null && IsWithin(Linear, StationaryFraction));

    /// <summary>The fraction of χ² that a step may still promise, given the error of the derivatives.</summary>
    private double StationaryFraction => Linear.Problem.IsNumerical ? 1e-8 : 1e-11;

    public static bool IsPlausibleFor(double chiSquare, int dof) => IsBelow(chiSquare, dof, PlausibleDeviations);

    /// <summary>Finishes a descent with Newton steps, which converge where differences of χ² are rounding.</summary>
    public static Minimum Near(Linearisation end)
    {
        // Only the Hessian can tell a saddle from a minimum, but a saddle does not describe the data.
        FitProblem problem = end.Problem;
        bool mayDoWithout = problem.Options.Bayesian && !problem.IsLinear;
        if (mayDoWithout && IsWithin(end, GaussNewtonStationary) && IsPlausibleFor(end.ChiSquare, end.Dof))
        {
            return new(end, needsHessian: false);
        }

        Minimum best = new(end, needsHessian: true);
        for (int step = 0; step < NewtonSteps; step++)
        {
            Linearisation here = best.Linear;
            if (best.Hessian is null || !(here.Distance > (Polished * here.ChiSquare) + here.Whitening.Floor))
            {
                break;
            }

            double[] moved = here.Qr.SolveUpper(best.Hessian.Solve(here.Target));
            Vectors.AddScaled(1, here.Unknowns, moved);
            problem.Parameters.Clamp(moved);
            Minimum next = new(Linearisation.At(problem, here.Whitening, moved), needsHessian: true);
            if (!(next.Linear.Distance < here.Distance) || best.IsLowerThan(next))
            {
                break;
            }

            best = next;
        }

        return best;
    }

    /// <summary>Whether χ² is lower here by more than equivalent minima differ.</summary>
    public bool IsLowerThan(Minimum other)
    {
        // Rounding of the size of the floor moves χ² by its product with the residuals.
        double rounding = Linear.Whitening.Allowance(SameFloors) + (2 * Math.Sqrt(ChiSquare * Linear.Whitening.Floor));
        return ChiSquare < (other.ChiSquare * (1 - SameFraction)) - rounding;
    }

    private static bool IsBelow(double chiSquare, int dof, double deviations) =>
        chiSquare <= dof + (deviations * Math.Sqrt(2 * Math.Max(1, dof)));

    private static bool IsWithin(Linearisation point, double fraction) =>
        point.Distance <= (fraction * point.ChiSquare) + point.Whitening.Allowance(StationaryFloors);

    private double RelativeError(int p)
    {
        double error = Householder.Norm(Linear.GaussNewtonRow(p));
        return Linear.Problem.Parameters.IsLogarithm(p) ? error : error / Math.Abs(Unknowns[p]);
    }
}
