using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// χ² to second order about a point: whether the point is a minimum, and how that moves with the data. With the whitened
/// Jacobian A = QR and S = Σᵢ (Wr)ᵢ ∇²fᵢ, half the full Hessian is RᵀKR with K = 1 − R⁻ᵀSR⁻¹. Working with R and K
/// avoids squaring the condition number.
/// </summary>
internal sealed class Minimum
{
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
        (this.problem, this.whitening, Unknowns) = (problem, whitening, unknowns);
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
        double[,] k = ObsMatrix.Complement(
            transposed.Times(Dense.Create(size, size, (i, j) => curvature[i, j])).Times(inverseR)
        );
        response = Dense.InverseCholesky(k, 1e-12) is { } root ? inverseR.Times(root.Transpose().Times(root)) : null;
    }

    public double[] Unknowns { get; }

    public double ChiSquare { get; }

    public Householder Qr { get; }

    /// <summary>Whether the point is a strict minimum in which every parameter is determined.</summary>
    public bool IsValid =>
        response is not null && IsStationary && Weakest().Strength > (problem.IsNumerical ? 1e-7 : 1e-12);

    /// <summary>The fall in χ² that a Gauss-Newton step promises. Unlike the gradient it does not fade when a parameter runs off to infinity.</summary>
    private double Distance { get; }

    private bool IsStationary =>
        Distance
        <= ((problem.IsNumerical ? 1e-8 : 1e-11) * ChiSquare) + (1e5 * whitening.RoundingFloor(problem.Values));

    /// <summary>Finishes a descent with Newton steps, which go on converging where differences of χ² are lost in rounding.</summary>
    public static Minimum Near(FitProblem problem, Whitening whitening, double[] unknowns)
    {
        Minimum best = new(problem, whitening, unknowns);
        double floor = whitening.RoundingFloor(problem.Values);
        for (
            int step = 0;
            step < 8 && best.response is not null && best.Distance > (1e-20 * best.ChiSquare) + floor;
            step++
        )
        {
            double[] moved = best.response.Times(best.target);
            Vectors.AddScaled(1, best.Unknowns, moved);
            Minimum next = new(problem, whitening, moved);
            if (!(next.Distance < best.Distance && next.ChiSquare <= (best.ChiSquare * (1 + 1e-6)) + (1e12 * floor)))
            {
                break;
            }

            best = next;
        }

        return best;
    }

    /// <summary>The derivatives of the parameters with respect to the data and then the uncertain constants.</summary>
    public double[,] Sensitivity()
    {
        int size = Unknowns.Length,
            count = problem.Data.Length;
        double[,] inverseHessian = response!.Times(inverseR.Transpose()),
            derivatives = new double[problem.Names.Length, count + problem.UncertainConstants.Count];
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
            return Fault.Numerical(
                "FitNotConverged",
                $"The fit did not converge: the model or its derivative is not finite{(bad >= 0 ? " for " + problem.Describe(bad) : "")} with {place}. Give other starting values with -Guess."
            );
        }

        (double strength, double[] direction) = Weakest();
        string[] involved = [.. problem.Names.Where((_, p) => Math.Abs(direction[p]) > 0.05 * direction.Max(Math.Abs))];
        return strength < 1e-6 && involved.Length > 0
            ? Fault.Numerical(
                "DegenerateParameters",
                $"The data cannot {(involved.Length == 1 ? "determine" : "tell apart the parameters")} {Fault.List(involved)}, so the fit does not converge; it stopped at {place}. Remove a parameter, or give a prior or a constant."
            )
            : Fault.Numerical(
                "FitNotConverged",
                $"The fit did not converge to a minimum; it stopped at {place} with chi-square {ChiSquare:G4}. Try -Guess, -Prior, or fewer parameters."
            );
    }

    /// <summary>The combination of unknowns on which the model depends least, and how strongly, with every column scaled to length 1.</summary>
    private (double Strength, double[] Direction) Weakest()
    {
        int size = Unknowns.Length;
        double noise = 1e3 * Math.Sqrt(whitening.RoundingFloor(problem.Values));
        double[,] r = Dense.Create(size, size, (i, j) => Qr[i, j]),
            unit = Dense.Identity(size);
        double[][] scaled = new double[size][];
        double[] damping = new double[size],
            direction = [];
        for (int j = 0; j < size; j++)
        {
            double length = Householder.Norm(scaled[j] = r.Column(j));

            // Such as the energy of a state whose amplitude is zero: no sensible change of it rises above rounding.
            if (length * Math.Max(1, Math.Abs(Unknowns[j])) <= noise)
            {
                return (0, unit.Row(j).ToArray());
            }

            Vectors.Scale(1 / length, scaled[j], scaled[j]);
            damping[j] = 1e-17;
        }

        // The longest column of the scaled R⁻¹ is within √size of its norm, and points the same way when that is large.
        Householder regular = new Householder(scaled).Damped(damping);
        for (int j = 0; j < size; j++)
        {
            double[] column = regular.SolveUpper(unit.Row(j));
            direction = Householder.Norm(column) <= Householder.Norm(direction) ? direction : column;
        }

        return (1 / Householder.Norm(direction), direction);
    }
}
