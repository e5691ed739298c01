namespace Pyerrors.Fitting;

/// <summary>Says why the end of a descent is no result.</summary>
internal static class FitFailure
{
    /// <summary>A failure is blamed on a combination of parameters that acts more weakly than this.</summary>
    private const double Degenerate = 1e-6;

    /// <summary>More parameters than this would bury the message.</summary>
    private const int ShownParameters = 12;

    public static PyerrorsException At(Linearisation end)
    {
        FitProblem problem = end.Problem;
        string place = Describe(end);
        int bad = FirstNotFinite(end);
        if (bad >= 0 || !double.IsFinite(end.ChiSquare))
        {
            string where = bad >= 0 ? $" for {problem.Describe(bad)}" : "";
            return Fault.Numerical(
                "FitNotConverged",
                $"The fit did not converge: the model or its derivative is not finite{where} with {place}. "
                    + $"Give other starting values with -Guess."
            );
        }

        WeakestDirection weakest = new(end);
        string[] involved = weakest.Names();
        if (weakest.Strength < Degenerate && involved.Length > 0)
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
            $"The fit did not converge to a minimum; it stopped at {place} with chi-square {end.ChiSquare:G4}. "
                + $"Try -Guess, -Prior, or fewer parameters."
        );
    }

    public static PyerrorsException StatesOutOfOrder() =>
        Fault.Numerical(
            "FitNotConverged",
            $"The fit did not converge to states with rising energies. "
                + $"Check that the priors, bounds and constants have E0 < E1 < …."
        );

    private static string Describe(Linearisation end)
    {
        FitParameters parameters = end.Problem.Parameters;
        IEnumerable<string> values = parameters
            .Names.Take(ShownParameters)
            .Select((name, p) => Sentence.Of($"{name} = {parameters.ValueOf(p, end.Unknowns):G4}"));
        return string.Join(", ", values) + (parameters.Count > ShownParameters ? ", …" : "");
    }

    /// <summary>The first datum whose prediction or slope is not finite, or −1.</summary>
    private static int FirstNotFinite(Linearisation end)
    {
        double[] sums = end.Problem.Residuals(end.Unknowns);
        foreach (double[] column in end.Slopes.ByParameter.Concat(end.Slopes.ByConstant))
        {
            Numerics.Vectors.AddScaled(1, column, sums);
        }

        for (int x = 0; x < end.Problem.XCount; x++)
        {
            foreach ((int point, double slope) in end.Problem.UsersOfX(x).Zip(end.Slopes.ByX[x]))
            {
                sums[point] += slope;
            }
        }

        return Array.FindIndex(sums, sum => !double.IsFinite(sum));
    }
}
