using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>Finds the minimum of χ², from the user's guess if that leads to one, and otherwise from starting values of its own.</summary>
internal sealed class Minimiser(FitProblem problem, Whitening whitening, FitOptions options)
{
    /// <summary>So many of its own starts must end in a minimum before the lowest is taken.</summary>
    private const int Opinions = 3;

    /// <summary>A minimum is no result when χ² is known to be lower by this much elsewhere.</summary>
    private const double Margin = 1;

    private Minimum? best;
    private Minimum? lowestFailure;
    private bool wasOutOfOrder;

    private bool HasResult => best is not null && !(lowestFailure?.ChiSquare < best.ChiSquare - Margin);

    public Minimum Find()
    {
        double[] known = problem.Measured();
        foreach ((string name, double guess) in NameMatching.Resolve(options.Guess, problem.Names, "a guess"))
        {
            known[Array.IndexOf(problem.Names, name)] = double.IsFinite(guess) ? guess : throw Fault.Argument("NotFinite", $"The guess for '{name}' is {guess}.");
        }

        if (problem.IsLinear && Minimum.Near(problem, whitening, new double[known.Length]) is { IsValid: true } exact)
        {
            return exact;
        }

        if (Array.Exists(known, double.IsNaN))
        {
            Search(known);
        }
        else if (!Attempt(known, 3000, relative: false) || !HasResult)
        {
            Attempt(known, 3000, relative: true);
        }

        if (!HasResult && Array.Exists(known[..problem.Names.Length], double.IsFinite))
        {
            Array.Fill(known, double.NaN, 0, problem.Names.Length);
            Search(known);
        }

        return HasResult ? best!
            : wasOutOfOrder && lowestFailure is null ? throw Fault.Numerical("FitNotConverged", $"The fit did not converge to states with rising energies. Check that the priors have E0 < E1 < ….")
            : throw lowestFailure!.Explain();
    }

    private void Search(double[] known)
    {
        int found = 0;
        foreach (double[] start in new StartingValues(problem, whitening.Diagonal, known).Candidates())
        {
            if (Attempt(start, problem.IsNumerical ? 60 : 300, relative: false) && ++found >= Opinions && HasResult)
            {
                return;
            }
        }
    }

    private bool Attempt(double[] start, int steps, bool relative)
    {
        // Strong correlations make narrow valleys, so the uncorrelated minimum serves as the way in.
        double[] x = whitening.IsDiagonal ? start : new LevenbergMarquardt(problem, whitening.Diagonal, options.Cancellation).Descend(start, 1e-2, steps, relative);
        LevenbergMarquardt descent = new(problem, whitening, options.Cancellation);
        x = descent.Descend(x, 1e-10, steps, relative);
        if (StateOrder.Arrange(problem, x) is var arranged && arranged != x)
        {
            x = descent.Descend(arranged, 1e-10, steps, relative);
            if (StateOrder.Arrange(problem, x) != x)
            {
                wasOutOfOrder = true;
                return false;
            }
        }

        Minimum end = Minimum.Near(problem, whitening, x);
        if (!end.IsValid)
        {
            lowestFailure = lowestFailure is null || end.ChiSquare < lowestFailure.ChiSquare || double.IsNaN(lowestFailure.ChiSquare) ? end : lowestFailure;
            return false;
        }

        // Of equivalent minima, such as Z and −Z, the first stays.
        best = best is null || end.ChiSquare < (best.ChiSquare * (1 - 1e-6)) - (1e12 * whitening.RoundingFloor(problem.Values)) ? end : best;
        return true;
    }
}
