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

    private bool HasResult => best is not null && !(lowestFailure?.ChiSquare < best.ChiSquare - Margin);

    public Minimum Find()
    {
        double[] known = problem.Measured();
        foreach ((string name, double guess) in NameMatching.Resolve(options.Guess, problem.Names, "a guess"))
        {
            known[Array.IndexOf(problem.Names, name)] = double.IsFinite(guess)
                ? guess
                : throw Fault.Argument("NotFinite", $"The guess for '{name}' is {guess}.");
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

        return HasResult
            ? best!
            : throw lowestFailure?.Explain()
                ?? Fault.Numerical(
                    "FitNotConverged",
                    $"The fit did not converge to states with rising energies. Check that the priors have E0 < E1 < …."
                );
    }

    private void Search(double[] known)
    {
        StartingValues starts = new(problem, whitening.Diagonal, known);
        int found = 0,
            steps = problem.IsNumerical ? 60 : 300;
        foreach (double[] start in starts.Candidates())
        {
            if (Attempt(start, steps, relative: false) && ++found >= Opinions && HasResult)
            {
                break;
            }
        }

        if (
            HasResult
            && starts.Conventional(best!.Unknowns) is { } tidy
            && Descend(tidy, steps, relative: false) is { IsValid: true } same
            && !IsLower(best, same)
        )
        {
            best = same;
        }
    }

    /// <summary>Strong correlations make narrow valleys, so the uncorrelated minimum is tried as the way in. It may not exist, though.</summary>
    private bool Attempt(double[] start, int steps, bool relative) =>
        (
            !whitening.IsDiagonal
            && Keep(
                Descend(
                    new LevenbergMarquardt(problem, whitening.Diagonal, options.Cancellation).Descend(
                        start,
                        1e-2,
                        steps,
                        relative
                    ),
                    steps,
                    relative
                )
            )
        ) || Keep(Descend(start, steps, relative));

    /// <summary>Null if the states of a built-in model do not stay in order.</summary>
    private Minimum? Descend(double[] start, int steps, bool relative)
    {
        LevenbergMarquardt descent = new(problem, whitening, options.Cancellation);
        double[] x = descent.Descend(start, 1e-10, steps, relative);
        if (StateOrder.Arrange(problem, x) is var arranged && arranged != x)
        {
            x = descent.Descend(arranged, 1e-10, steps, relative);
        }

        return StateOrder.Arrange(problem, x) == x ? Minimum.Near(problem, whitening, x) : null;
    }

    /// <summary>Records the end of a descent, and says whether it is a minimum. Of equivalent minima the first stays.</summary>
    private bool Keep(Minimum? end)
    {
        if (end is { IsValid: true })
        {
            best = best is null || IsLower(end, best) ? end : best;
            return true;
        }

        lowestFailure =
            end is not null
            && (
                lowestFailure is null
                || end.ChiSquare < lowestFailure.ChiSquare
                || double.IsNaN(lowestFailure.ChiSquare)
            )
                ? end
                : lowestFailure;
        return false;
    }

    private bool IsLower(Minimum a, Minimum b) =>
        a.ChiSquare < (b.ChiSquare * (1 - 1e-6)) - (1e12 * whitening.RoundingFloor(problem.Values));
}
