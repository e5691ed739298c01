using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>Finds the minimum of χ²: from the user's guess if that leads to one, else from starts of its own.</summary>
internal sealed class Minimiser(FitProblem problem, Whitening whitening, FitOptions options)
{
    /// <summary>So many of its own starts must end in a minimum before the lowest is taken.</summary>
    private const int Opinions = 3;

    /// <summary>A minimum is no result when χ² is known to be lower by this much elsewhere.</summary>
    private const double Margin = 1;

    /// <summary>The steps from a user's guess, which deserves patience: NIST's hardest take over a thousand.</summary>
    private const int StepsFromGuess = 3000;

    /// <summary>The steps from one of many starts, after which the next start is the better bet.</summary>
    private const int StepsInSearch = 300;

    /// <summary>The same with numerical derivatives, whose steps cost far more.</summary>
    private const int NumericalStepsInSearch = 60;

    /// <summary>The fraction of χ² at which a descent stops and leaves the rest to Newton steps.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>The same for the uncorrelated descent, which only has to reach the right valley.</summary>
    private const double RoughTolerance = 1e-2;

    private Minimum? best;
    private Minimum? lowestFailure;

    private bool HasResult => best is not null && !(lowestFailure?.ChiSquare < best.ChiSquare - Margin);

    public Minimum Find()
    {
        double[] known = KnownStart();
        if (problem.IsLinear)
        {
            Minimum exact = Minimum.Near(problem, whitening, new double[known.Length]);
            if (exact.IsValid)
            {
                return exact;
            }
        }

        if (Array.Exists(known, double.IsNaN))
        {
            Search(known);
        }
        else if (!Attempt(known, StepsFromGuess, Damping.BySensitivity) || !HasResult)
        {
            Attempt(known, StepsFromGuess, Damping.BySize);
        }

        bool hadHints = Array.Exists(known[..problem.Names.Length], double.IsFinite);
        if (!HasResult && hadHints)
        {
            Array.Fill(known, double.NaN, 0, problem.Names.Length);
            Search(known);
        }

        return HasResult ? best! : throw Failure();
    }

    /// <summary>The unknowns as the guesses, the priors and the measured X give them; NaN for the others.</summary>
    private double[] KnownStart()
    {
        double[] known = problem.Measured();
        foreach ((string name, double guess) in NameMatching.Resolve(options.Guess, problem.Names, "a guess"))
        {
            if (!double.IsFinite(guess))
            {
                throw Fault.Argument("NotFinite", $"The guess for '{name}' is {guess}.");
            }

            known[Array.IndexOf(problem.Names, name)] = guess;
        }

        return known;
    }

    private PyerrorsException Failure() =>
        lowestFailure?.Explain()
        ?? Fault.Numerical(
            "FitNotConverged",
            $"The fit did not converge to states with rising energies. Check that the priors have E0 < E1 < …."
        );

    private void Search(double[] known)
    {
        StartingValues starts = new(problem, whitening.Diagonal, known);
        int steps = problem.IsNumerical ? NumericalStepsInSearch : StepsInSearch;
        int found = 0;
        foreach (double[] start in starts.Candidates())
        {
            if (!Attempt(start, steps, Damping.BySensitivity))
            {
                continue;
            }

            found++;
            if (found >= Opinions && HasResult)
            {
                break;
            }
        }

        if (HasResult)
        {
            PreferConventional(starts, steps);
        }
    }

    /// <summary>Moves to the equivalent minimum with positive, rising rates, if there is one.</summary>
    private void PreferConventional(StartingValues starts, int steps)
    {
        double[]? tidy = starts.Conventional(best!.Unknowns);
        Minimum? same = tidy is null ? null : Descend(tidy, steps, Damping.BySensitivity);
        if (same is { IsValid: true } && !best.IsLowerThan(same))
        {
            best = same;
        }
    }

    /// <summary>Descends from a start, and says whether that ends in a minimum.</summary>
    private bool Attempt(double[] start, int steps, Damping damping)
    {
        // Strong correlations make narrow valleys, so the uncorrelated minimum is the way in. It may not exist, though.
        if (!whitening.IsDiagonal)
        {
            LevenbergMarquardt uncorrelated = new(problem, whitening.Diagonal, options.Cancellation);
            double[] entrance = uncorrelated.Descend(start, RoughTolerance, steps, damping);
            if (Keep(Descend(entrance, steps, damping)))
            {
                return true;
            }
        }

        return Keep(Descend(start, steps, damping));
    }

    /// <summary>Null if the states of a built-in model do not stay in order.</summary>
    private Minimum? Descend(double[] start, int steps, Damping damping)
    {
        LevenbergMarquardt descent = new(problem, whitening, options.Cancellation);
        double[] end = descent.Descend(start, Tolerance, steps, damping);
        double[] arranged = StateOrder.Arrange(problem, end);
        if (arranged != end)
        {
            end = descent.Descend(arranged, Tolerance, steps, damping);
        }

        bool isInOrder = StateOrder.Arrange(problem, end) == end;
        return isInOrder ? Minimum.Near(problem, whitening, end) : null;
    }

    /// <summary>Records the end of a descent, and says whether it is a minimum. Of equals the first stays.</summary>
    private bool Keep(Minimum? end)
    {
        if (end is null)
        {
            return false;
        }

        if (end.IsValid)
        {
            if (best is null || end.IsLowerThan(best))
            {
                best = end;
            }

            return true;
        }

        if (IsLowestFailure(end))
        {
            lowestFailure = end;
        }

        return false;
    }

    private bool IsLowestFailure(Minimum end) =>
        lowestFailure is null || end.ChiSquare < lowestFailure.ChiSquare || double.IsNaN(lowestFailure.ChiSquare);
}
