namespace Pyerrors.Fitting;

/// <summary>Finds the minimum of χ²: from the user's guess if that leads to one, else from starts of its own.</summary>
internal sealed class Minimiser(FitProblem problem, Whitening whitening)
{
    /// <summary>So many of its own starts must end in a minimum before the lowest is taken.</summary>
    private const int Opinions = 3;

    /// <summary>And so many while χ² is too large for a right model: a wrong one has many poor minima.</summary>
    private const int OpinionsOnPoorFit = 6;

    /// <summary>With more parameters, starts that ignore the priors cost seconds and hardly ever converge.</summary>
    private const int MostForSecondLook = 30;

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

    private readonly StateTowers? towers = StateTowers.Of(problem);
    private Minimum? best;
    private Minimum? lowestFailure;
    private int mostStarts = int.MaxValue;

    private bool HasResult => best is not null && !(lowestFailure?.ChiSquare < best.ChiSquare - Margin);

    private int SearchSteps => problem.IsNumerical ? NumericalStepsInSearch : StepsInSearch;

    /// <param name="neighbour">In a scan, the minimum of the same model on another range.</param>
    public Minimum Find(Minimum? neighbour)
    {
        KnownValues known = new(problem);
        if (problem.IsLinear && SolveDirectly() is { IsValid: true } exact)
        {
            return exact;
        }

        Minimum? followed = neighbour is null || known.IsComplete || known.HasGuess ? null : Follow(neighbour);
        if (followed is not null && NeedsNoSearch(followed, neighbour!))
        {
            return followed;
        }

        if (!known.IsComplete)
        {
            Search(known.Unknowns);
        }
        else if (!Attempt(known.Unknowns, StepsFromGuess, Damping.BySensitivity) || !HasResult)
        {
            Attempt(known.Unknowns, StepsFromGuess, Damping.BySize);
        }

        if (known.HasHints && !HasResult)
        {
            Search(new KnownValues(problem, withHints: false).Unknowns);
        }
        else if (known.HasHints && MayHaveBeenMisled(known))
        {
            LookElsewhere(new KnownValues(problem, withHints: false).Unknowns);
        }

        if (!HasResult && known.HasGuess)
        {
            Search(known.WithoutParameters());
        }

        Keep(followed);
        if (HasResult)
        {
            return best!;
        }

        throw lowestFailure is null ? FitFailure.StatesOutOfOrder() : FitFailure.At(lowestFailure.Linear);
    }

    /// <summary>
    /// Whether a minimum that was reached from a neighbour can stand for the search. It must be sharp, and its χ² that
    /// of a right model, or else no further above the neighbour's than the added slices explain.
    /// </summary>
    private static bool NeedsNoSearch(Minimum followed, Minimum neighbour)
    {
        SliceRange? own = followed.Linear.Problem.Sets[0].Range;
        SliceRange? other = neighbour.Linear.Problem.Sets[0].Range;
        bool extendsNeighbour = own?.First <= other?.First && own?.Last >= other?.Last;
        int addedDof = followed.Linear.Dof - neighbour.Linear.Dof;
        bool growsAsExpected =
            extendsNeighbour && Minimum.IsPlausibleFor(followed.ChiSquare - neighbour.ChiSquare, addedDof);
        return followed.IsSharp && (followed.IsPlausible || growsAsExpected);
    }

    /// <summary>
    /// A hint must not lead to a worse minimum than having none. A wide prior can lie where the model vanishes, and an
    /// earlier fit with fewer states has absorbed the missing ones.
    /// </summary>
    private bool MayHaveBeenMisled(KnownValues known)
    {
        bool extendsEarlierFit = problem.Options.GuessFrom is not null && !known.IsComplete;
        bool isDoubtful = best!.IsSuspect || (extendsEarlierFit && !best.IsSharp);
        return isDoubtful && problem.Names.Length <= MostForSecondLook;
    }

    /// <summary>A short search that can only improve on the result.</summary>
    private void LookElsewhere(double[] known)
    {
        Minimum? earlierFailure = lowestFailure;
        mostStarts = Opinions;
        Search(known);
        lowestFailure = earlierFailure;
    }

    private Minimum SolveDirectly()
    {
        double[] origin = new double[problem.UnknownCount];
        problem.Parameters.Clamp(origin);
        return Minimum.Near(Linearisation.At(problem, whitening, origin));
    }

    /// <summary>Null unless the descent ends in a minimum.</summary>
    private Minimum? Follow(Minimum neighbour)
    {
        Minimum? end = Descend(neighbour.Unknowns, SearchSteps, Damping.BySensitivity);
        return end is { IsValid: true } ? end : null;
    }

    private void Search(double[] known)
    {
        if (towers is not null && towers.Steady[0].Overlaps.Length > 0)
        {
            AskForOpinions(StartingValues.ForMatrix(problem, whitening.Diagonal, known, towers));
            return;
        }

        StartingValues starts = new(problem, whitening.Diagonal, known, towers);
        if (starts.HasFrequencies)
        {
            SearchWithFrequencies(starts);
        }
        else
        {
            AskForOpinions(starts.Candidates());
        }

        if (HasResult)
        {
            PreferConventional(starts);
        }
    }

    /// <summary>
    /// Evenly spaced points cannot tell a frequency from its aliases. The scan has the lowest of them, so its minimum
    /// stays unless another is clearly lower.
    /// </summary>
    private void SearchWithFrequencies(StartingValues starts)
    {
        AskForOpinions(starts.BetterFrequencies(starts.WithPlainAngles()));
        Minimum? scanned = best;
        AskForOpinions(starts.Candidates().Where(starts.HasResolvableAngles));
        if (scanned?.ChiSquare < best?.ChiSquare + (Margin / 2))
        {
            best = scanned;
        }

        if (best is not { IsSuspect: false } && (best ?? lowestFailure) is { } lowest)
        {
            AskForOpinions(starts.BetterFrequencies(lowest.Unknowns));
        }
    }

    private void AskForOpinions(IEnumerable<double[]> starts)
    {
        int found = 0;
        foreach (double[] start in starts.Take(mostStarts))
        {
            if (!Attempt(start, SearchSteps, Damping.BySensitivity))
            {
                continue;
            }

            found++;
            if (HasResult && found >= (best!.IsPlausible ? Opinions : OpinionsOnPoorFit))
            {
                break;
            }
        }
    }

    /// <summary>Moves to the equivalent minimum with positive, rising rates, if there is one.</summary>
    private void PreferConventional(StartingValues starts)
    {
        double[]? tidy = starts.Conventional(best!.Unknowns);
        Minimum? same = tidy is null ? null : Descend(tidy, SearchSteps, Damping.BySensitivity);
        if (same is { IsValid: true } && !best.IsLowerThan(same) && starts.HaveSameAngles(tidy!, same.Unknowns))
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
            LevenbergMarquardt uncorrelated = new(problem, whitening.Diagonal, problem.Options.Cancellation);
            double[] entrance = uncorrelated.Descend(start, RoughTolerance, steps, damping).Unknowns;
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
        LevenbergMarquardt descent = new(problem, whitening, problem.Options.Cancellation);
        Linearisation end = descent.Descend(start, Tolerance, steps, damping);
        if (towers is null)
        {
            return Minimum.Near(end);
        }

        StateOrder order = new(problem.Parameters, towers);
        if (order.Rearrange(end.Unknowns) is { } arranged)
        {
            end = descent.Descend(arranged, Tolerance, steps, damping);
        }

        return order.Holds(end.Unknowns) ? Minimum.Near(end) : null;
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
