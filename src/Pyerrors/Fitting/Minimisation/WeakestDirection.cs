using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The combination of parameters on which the model depends least, with each column scaled to length 1.
/// </summary>
internal sealed class WeakestDirection
{
    /// <summary>A change of the model by fewer rounding floors is not seen.</summary>
    private const double UnseenFloors = 1e6;

    /// <summary>A parameter is named if it has this fraction of the largest part in the combination.</summary>
    private const double Involvement = 0.05;

    /// <summary>Below rounding; it only keeps an exactly singular R invertible.</summary>
    private const double Regulator = 1e-17;

    /// <summary>
    /// A step of one error changes the whitened model by 1. Beyond this factor it is not linear at all.
    /// </summary>
    private const double Nonlinear = 2;

    private readonly Linearisation point;

    /// <summary>Over the free parameters.</summary>
    private readonly double[] direction = [];

    public WeakestDirection(Linearisation point)
    {
        this.point = point;
        int[] free = point.Qr.Free;
        int unseen = Array.FindIndex(free, IsUnseen);
        if (unseen >= 0)
        {
            direction = Selection.Unit(free.Length, unseen);
            return;
        }

        double[][] scaled = new double[free.Length][];
        for (int j = 0; j < free.Length; j++)
        {
            scaled[j] = new double[2 * free.Length];
            scaled[j][free.Length + j] = Regulator;
            for (int i = 0; i <= j; i++)
            {
                scaled[j][i] = point.Qr.OfParameters[i, j] / point.Sensitivities[free[j]];
            }
        }

        // The longest column of the scaled R⁻¹ is within √size of its norm, and near its direction.
        Householder regular = new(scaled);
        for (int j = 0; j < free.Length; j++)
        {
            double[] column = regular.SolveUpper(Selection.Unit(free.Length, j));
            if (!(Householder.Norm(column) <= Householder.Norm(direction)))
            {
                direction = column;
            }
        }

        Strength = 1 / Householder.Norm(direction);
    }

    /// <summary>How strongly the model depends on the combination, from 0 to about 1.</summary>
    public double Strength { get; }

    public bool IsDetermined => Strength > LeastStrength;

    /// <summary>A weaker combination is lost in the error of the derivatives.</summary>
    private double LeastStrength => point.Problem.IsNumerical ? 1e-7 : 1e-12;

    /// <summary>The parameters that take part.</summary>
    public string[] Names()
    {
        double threshold = Involvement * direction.Select(Math.Abs).DefaultIfEmpty().Max();
        return [.. point.Problem.Names.At(point.Qr.Free).Where((_, k) => Math.Abs(direction[k]) > threshold)];
    }

    /// <summary>Such as the energy of a state whose amplitude is zero: no change of it rises above rounding.</summary>
    private bool IsUnseen(int p)
    {
        double sensitivity = point.Sensitivities[p];
        double noise = Math.Sqrt(point.Whitening.Allowance(UnseenFloors));
        if (sensitivity * Math.Abs(point.Unknowns[p]) > noise || double.IsNaN(sensitivity))
        {
            return false;
        }

        if (sensitivity == 0)
        {
            return true;
        }

        // The parameter may merely be near zero. Then a step of one error does what its slope promises.
        double[] moved = [.. point.Unknowns];
        moved[p] += 1 / sensitivity;
        double[] change = Place.At(point.Problem, point.Whitening, moved).Residuals;
        Vectors.AddScaled(-1, point.Place.Residuals, change);
        bool isLinear = Householder.Norm(change) is > 1 / Nonlinear and < Nonlinear;
        return !isLinear && !HasPrior(p) && sensitivity * LargestInverseScale() <= noise;
    }

    private bool HasPrior(int p) => point.Problem.Parameters.Priors.ContainsKey(point.Problem.Names[p]);

    /// <summary>
    /// A nonlinear parameter at zero has no size of its own: 1, or a rate over the reach of X, stands in.
    /// </summary>
    private double LargestInverseScale()
    {
        double reach = point.Problem.Sets.Max(set => DataScales.Of(set).Reach);
        return reach > 0 ? Math.Max(1, 1 / reach) : 1;
    }
}
