using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// χ² to second order about a point: whether the point is a minimum, and how that moves with the data. With the
/// whitened Jacobian A = QR and S = Σᵢ (Wr)ᵢ ∇²fᵢ, half the full Hessian is RᵀKR with K = 1 − R⁻ᵀSR⁻¹. Working with R
/// and K avoids squaring the condition number.
/// </summary>
internal sealed class Minimum
{
    /// <summary>A pivot of K that keeps less than this fraction of its diagonal entry is rounding.</summary>
    private const double SmallestPivot = 1e-12;

    /// <summary>Newton steps double the digits, so a few reach rounding.</summary>
    private const int NewtonSteps = 8;

    /// <summary>No Newton step is taken that promises less than this fraction of χ².</summary>
    private const double Polished = 1e-20;

    /// <summary>Two values of χ² are the same within this fraction, or within <see cref="SameFloors"/>.</summary>
    private const double SameFraction = 1e-6;

    /// <summary>In rounding floors, generous for the exact data whose χ² is nothing but rounding.</summary>
    private const double SameFloors = 1e12;

    /// <summary>A model may lose a few digits to cancellation, so a fall in χ² of so many floors is none.</summary>
    private const double StationaryFloors = 1e5;

    /// <summary>A change of the model by fewer than so many roundings is not seen.</summary>
    private const double UnseenRoundings = 1e3;

    /// <summary>A failure is blamed on a combination of parameters that acts more weakly than this.</summary>
    private const double Degenerate = 1e-6;

    /// <summary>A parameter is named if it has this fraction of the largest part in that combination.</summary>
    private const double Involved = 0.05;

    /// <summary>Below rounding; it only keeps an exactly singular R invertible.</summary>
    private const double Regulator = 1e-17;

    private readonly FitProblem problem;
    private readonly Whitening whitening;
    private readonly double[][] jacobian;
    private readonly double[] target;
    private readonly double[,] inverseR;
    private readonly double[,] curvature;

    /// <summary>R⁻¹K⁻¹; null where the Hessian is not positive definite.</summary>
    private readonly double[,]? response;

    private Minimum(FitProblem problem, Whitening whitening, double[] unknowns)
    {
        this.problem = problem;
        this.whitening = whitening;
        Unknowns = unknowns;
        int size = unknowns.Length;
        double[] residuals = whitening.Apply(problem.Residuals(unknowns));
        ChiSquare = Vectors.Dot(residuals, residuals);
        jacobian = problem.Jacobian(unknowns);
        Qr = new([.. jacobian[..size].Select(column => whitening.Apply([.. column]))]);
        target = Qr.Rotate(residuals)[..size];
        Distance = Vectors.Dot(target, target);
        double[,] transposed = Dense.Identity(size);
        for (int j = 0; j < size; j++)
        {
            Qr.SolveUpper(transposed.Row(j)).CopyTo(transposed.Row(j));
        }

        inverseR = transposed.Transpose();
        curvature = problem.Curvature(unknowns, whitening.Transposed(residuals));
        double[,] ofUnknowns = Dense.Create(size, size, (i, j) => curvature[i, j]);
        double[,] bending = transposed.Times(ofUnknowns).Times(inverseR);
        double[,] k = Dense.Create(size, size, (i, j) => (i == j ? 1 : 0) - bending[i, j]);
        if (Dense.InverseCholesky(k, SmallestPivot) is { } root)
        {
            response = inverseR.Times(root.Transpose().Times(root));
        }
    }

    public double[] Unknowns { get; }

    public double ChiSquare { get; }

    public Householder Qr { get; }

    /// <summary>Whether the point is a strict minimum in which every parameter is determined.</summary>
    public bool IsValid => response is not null && IsStationary && Weakest().Strength > LeastStrength;

    /// <summary>
    /// The fall in χ² that a Gauss-Newton step promises. Unlike the gradient it does not fade when a parameter runs
    /// off to infinity.
    /// </summary>
    private double Distance { get; }

    private double Floor => whitening.RoundingFloor(problem.Values);

    /// <summary>A weaker combination of parameters is lost in the error of the derivatives.</summary>
    private double LeastStrength => problem.IsNumerical ? 1e-7 : 1e-12;

    /// <summary>The fraction of χ² that a step may still promise, given the error of the derivatives.</summary>
    private double StationaryFraction => problem.IsNumerical ? 1e-8 : 1e-11;

    private bool IsStationary => Distance <= (StationaryFraction * ChiSquare) + (StationaryFloors * Floor);

    /// <summary>Finishes a descent with Newton steps, which converge where differences of χ² are rounding.</summary>
    public static Minimum Near(FitProblem problem, Whitening whitening, double[] unknowns)
    {
        Minimum best = new(problem, whitening, unknowns);
        for (int step = 0; step < NewtonSteps; step++)
        {
            if (best.response is null || !(best.Distance > (Polished * best.ChiSquare) + best.Floor))
            {
                break;
            }

            double[] moved = best.response.Times(best.target);
            Vectors.AddScaled(1, best.Unknowns, moved);
            Minimum next = new(problem, whitening, moved);
            if (!(next.Distance < best.Distance) || best.IsLowerThan(next))
            {
                break;
            }

            best = next;
        }

        return best;
    }

    /// <summary>Whether χ² is lower here by more than equivalent minima differ.</summary>
    public bool IsLowerThan(Minimum other) => ChiSquare < (other.ChiSquare * (1 - SameFraction)) - (SameFloors * Floor);

    /// <summary>The derivatives of the parameters with respect to the data and then the uncertain constants.</summary>
    public double[,] Sensitivity()
    {
        int size = Unknowns.Length;
        int count = problem.Data.Length;
        double[,] inverseHessian = response!.Times(inverseR.Transpose());
        double[,] derivatives = new double[problem.Names.Length, count + problem.UncertainConstants.Count];
        double[][] whitened = [.. jacobian[..size].Select(column => whitening.Apply([.. column]))];
        for (int p = 0; p < problem.Names.Length; p++)
        {
            // Row p of H⁻¹JᵀW; for a constant c, H⁻¹(S_c − JᵀW·∂f/∂c).
            double[] row = new double[count];
            Vectors.Combine(inverseHessian.Row(p), whitened, 0, row);
            row = whitening.Transposed(row);
            row.CopyTo(derivatives.Row(p));
            for (int c = 0; c < problem.UncertainConstants.Count; c++)
            {
                derivatives[p, count + c] =
                    Vectors.Dot(inverseHessian.Row(p), curvature.Row(size + c)) - Vectors.Dot(row, jacobian[size + c]);
            }
        }

        return derivatives;
    }

    /// <summary>Qᵀ·L·r without its first entries: the part of a change r of the data that the fit cannot absorb.</summary>
    public double[] Unabsorbed(double[] change) => Qr.Rotate(whitening.Apply(change))[Unknowns.Length..];

    /// <summary>How the residuals change with an uncertain constant.</summary>
    public double[] ConstantColumn(int constant) =>
        Array.ConvertAll(jacobian[Unknowns.Length + constant], slope => -slope);

    /// <summary>Why this is no result.</summary>
    public PyerrorsException Explain()
    {
        string place = string.Join(
            ", ",
            problem.Names.Select((name, p) => FormattableString.Invariant($"{name} = {Unknowns[p]:G4}"))
        );
        double[] residuals = problem.Residuals(Unknowns);
        int bad = Enumerable
            .Range(0, residuals.Length)
            .FirstOrDefault(i => !double.IsFinite(residuals[i] + jacobian.Sum(column => column[i])), -1);
        if (bad >= 0 || !double.IsFinite(ChiSquare))
        {
            string where = bad >= 0 ? $" for {problem.Describe(bad)}" : "";
            return Fault.Numerical(
                "FitNotConverged",
                $"The fit did not converge: the model or its derivative is not finite{where} with {place}. "
                    + $"Give other starting values with -Guess."
            );
        }

        (double strength, double[] direction) = Weakest();
        double threshold = Involved * direction.Max(Math.Abs);
        string[] involved = [.. problem.Names.Where((_, p) => Math.Abs(direction[p]) > threshold)];
        if (strength < Degenerate && involved.Length > 0)
        {
            string verb = involved.Length == 1 ? "determine" : "tell apart the parameters";
            return Fault.Numerical(
                "DegenerateParameters",
                $"The data cannot {verb} {Fault.List(involved)}, so the fit does not converge; it stopped at {place}. "
                    + $"Remove a parameter, or give a prior or a constant."
            );
        }

        return Fault.Numerical(
            "FitNotConverged",
            $"The fit did not converge to a minimum; it stopped at {place} with chi-square {ChiSquare:G4}. "
                + $"Try -Guess, -Prior, or fewer parameters."
        );
    }

    /// <summary>The combination of unknowns that acts least, and how strongly, with columns of length 1.</summary>
    private (double Strength, double[] Direction) Weakest()
    {
        int size = Unknowns.Length;
        double noise = UnseenRoundings * Math.Sqrt(Floor);
        double[,] r = Dense.Create(size, size, (i, j) => Qr[i, j]);
        double[,] unit = Dense.Identity(size);
        double[][] scaled = new double[size][];
        double[] damping = new double[size];
        double[] direction = [];
        for (int j = 0; j < size; j++)
        {
            scaled[j] = r.Column(j);
            double length = Householder.Norm(scaled[j]);

            // Such as the energy of a state whose amplitude is zero: no sensible change of it rises above rounding.
            if (length * Math.Max(1, Math.Abs(Unknowns[j])) <= noise)
            {
                return (0, unit.Row(j).ToArray());
            }

            Vectors.Scale(1 / length, scaled[j], scaled[j]);
            damping[j] = Regulator;
        }

        // The longest column of the scaled R⁻¹ is within √size of its norm, and near its direction.
        Householder regular = new Householder(scaled).Damped(damping);
        for (int j = 0; j < size; j++)
        {
            double[] column = regular.SolveUpper(unit.Row(j));
            if (!(Householder.Norm(column) <= Householder.Norm(direction)))
            {
                direction = column;
            }
        }

        return (1 / Householder.Norm(direction), direction);
    }
}
