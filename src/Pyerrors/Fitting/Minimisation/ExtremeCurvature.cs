using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The second derivative by an unknown of the size 10¹⁷⁰ is beyond a double, although the first is not. Such a fit
/// takes its curvature from differences of the exact slopes, in units of each unknown's error.
/// </summary>
internal sealed class ExtremeCurvature
{
    /// <summary>Within this size and its inverse, two errors and a datum can be multiplied.</summary>
    private const double LargestPlain = 1e100;

    /// <summary>In errors. The curvature then has eight digits or more.</summary>
    private const double Step = 1e-4;

    /// <summary>A step is at least this fraction of its unknown, so that rounding does not swallow it.</summary>
    private const double LeastRelativeStep = 1e-9;

    private readonly FitProblem problem;
    private readonly double[] weights;
    private readonly double[] units;

    private ExtremeCurvature(Linearisation linear, double[] weights)
    {
        problem = linear.Problem;
        this.weights = weights;
        IEnumerable<double> ofUnknowns = linear.Sensitivities.Select(sensitivity => 1 / sensitivity);
        units = [.. ofUnknowns.Concat(problem.UncertainConstants.Select(constant => constant.Error)).Select(AsUnit)];
    }

    /// <summary>The size itself, or 1 where it is zero or not finite.</summary>
    public static double AsUnit(double size) => double.IsNormal(size) ? size : 1;

    public static bool IsNeeded(Linearisation linear) =>
        !linear.Problem.IsLinear && Array.Exists(linear.Sensitivities, IsExtreme);

    public static bool IsExtreme(double size) => AsUnit(size) is > LargestPlain or < 1 / LargestPlain;

    /// <summary>As <see cref="FitProblem.CurvatureAt"/>, without the terms between two constants.</summary>
    public static Curvature At(Linearisation linear, double[] weights)
    {
        ExtremeCurvature scaled = new(linear, weights);
        Curvature curvature = new(scaled.units.Length) { Units = scaled.units };
        foreach (int a in linear.Qr.Free.Concat(linear.Qr.Groups.SelectMany(group => group.Unknowns)))
        {
            linear.Problem.Options.Cancellation.ThrowIfCancellationRequested();
            double[] column = scaled.Column(linear.Unknowns, a);
            for (int b = a; b < column.Length; b++)
            {
                curvature.Add(a, b, column[b]);
            }
        }

        return curvature;
    }

    private double[] Column(double[] unknowns, int a)
    {
        double step = Math.Max(Step * units[a], LeastRelativeStep * Math.Abs(unknowns[a]));
        double[] above = [.. unknowns];
        double[] below = [.. unknowns];
        above[a] += step;
        below[a] -= step;
        double factor = units[a] / (above[a] - below[a]);
        double[] column = WeightedSlopes(above);
        Vectors.Combine(factor, column, -factor, WeightedSlopes(below), column);
        return column;
    }

    /// <summary>Σᵢ wᵢ∇fᵢ over the points, in the units.</summary>
    private double[] WeightedSlopes(double[] unknowns)
    {
        Slopes slopes = problem.SlopesAt(unknowns);
        double OverPoints(double[] column) => Vectors.Dot(weights.AsSpan(0, problem.PointCount), column);
        double OverUsers(double[] entries, int x) => Vectors.Dot(weights.At([.. problem.UsersOfX(x)]), entries);
        double[] sums =
        [
            .. slopes.ByParameter.Select(OverPoints),
            .. slopes.ByX.Select(OverUsers),
            .. slopes.ByConstant.Select(OverPoints),
        ];
        return [.. sums.Zip(units, (sum, unit) => sum * unit)];
    }
}
