using Pyerrors.Fitting;

namespace Pyerrors;

/// <summary>Least-squares fits. Errors propagate through the minimum with the full Hessian of χ².</summary>
public static class Fit
{
    /// <summary>Fits one data set, or several whose models share parameters by name.</summary>
    /// <exception cref="PyerrorsException">The minimisation fails, the covariance is singular, or the data do not determine the parameters.</exception>
    public static FitResult LeastSquares(IEnumerable<FitData> dataSets, FitOptions? options = null)
    {
        options ??= new();
        FitProblem problem = new([.. dataSets.Select(set => Fault.NotNull(set, "A data set"))], options);
        Whitening whitening = Whitening.For(problem, options);
        Minimum minimum = new Minimiser(problem, whitening, options).Find();
        Obs[] parameters = Propagation.Derive(
            minimum.Unknowns.AsSpan(0, problem.Names.Length),
            minimum.Sensitivity(),
            [.. problem.Data, .. problem.UncertainConstants]
        );
        FitSummary summary = new(
            problem.Sets,
            problem.Constants,
            problem.Priors,
            minimum.ChiSquare,
            problem.Data.Length - problem.UnknownCount,
            !whitening.IsDiagonal,
            new(problem, minimum)
        );
        return new(
            [.. parameters.Zip(problem.Names, (parameter, name) => parameter.WithTag(name))],
            summary,
            options.Tag
        );
    }
}
