using Pyerrors.Fitting;

namespace Pyerrors;

/// <summary>Least-squares fits. Errors propagate through the minimum with the full Hessian of χ², by default.</summary>
public static class Fit
{
    /// <summary>Fits one data set, or several whose models share parameters by name.</summary>
    /// <exception cref="PyerrorsException">
    /// The minimisation fails, the covariance is singular, or the data do not determine the parameters.
    /// </exception>
    public static FitResult LeastSquares(IEnumerable<FitData> dataSets, FitOptions? options = null)
    {
        FitData[] sets = [.. dataSets.Select(set => Fault.NotNull(set, "A data set"))];
        return ResultAt(Minimise(sets, options ?? new()), range: null);
    }

    /// <param name="sets">The data sets.</param>
    /// <param name="options">How to fit.</param>
    /// <param name="shared">In a scan, the correlations of its slices.</param>
    /// <param name="neighbour">In a scan, the minimum on another range.</param>
    internal static Minimum Minimise(
        IReadOnlyList<FitData> sets,
        FitOptions options,
        SharedCorrelation? shared = null,
        Minimum? neighbour = null
    )
    {
        FitProblem problem = new(sets, options);
        Whitening whitening = new Weights(problem, problem.Data, shared).Make();
        return new Minimiser(problem, whitening).Find(neighbour);
    }

    internal static FitResult ResultAt(Minimum minimum, SliceRange? range)
    {
        Linearisation linear = minimum.Linear;
        FitProblem problem = linear.Problem;
        FitOptions options = problem.Options;
        ErrorPropagation propagation = new(minimum);
        ParameterResponse? response = propagation.Response(gaussNewton: options.Bayesian);
        Lazy<Obs[]> parameters = response is null
            ? new(propagation.Parameters(gaussNewton: options.Bayesian))
            : new(response.Parameters);
        WeightNoise? noise = WeightNoise.Of(linear);
        FitSummary summary = new(
            problem.Sets,
            problem.Scope.Shared,
            problem.Parameters.Priors,
            linear.ChiSquare,
            linear.Dof,
            IsCorrelated: options.UsesCovariance || options.WeightMatrix is not null,
            new FitQuality(propagation)
        )
        {
            Range = range,
            IsBayesian = options.Bayesian,
            IsConservative = problem.IsConservative,
            LogEvidence = LogEvidence(linear),
            Held = [.. problem.Names.Where((_, p) => !linear.Qr.Free.Contains(p))],
            WeightNoise = noise,
            Warnings = FitWarnings.For(propagation, parameters, noise),
        };
        return new(parameters, response, summary, options.Tag);
    }

    /// <summary>
    /// ½(log det C_parameters − log det C_data − log det C_priors − χ² − dof·log 2π). The first term is −log det R,
    /// and the next two are log det L.
    /// </summary>
    private static double? LogEvidence(Linearisation linear)
    {
        FitProblem problem = linear.Problem;
        bool hasAllPriors = problem.Parameters.Priors.Count == problem.Names.Length;
        if (!problem.Options.UsesCovariance || !hasAllPriors || linear.HeldCount > 0)
        {
            return null;
        }

        double volume = linear.Whitening.LogDeterminant - linear.Qr.LogDeterminant;
        return volume - ((linear.ChiSquare + (linear.Dof * Math.Log(2 * Math.PI))) / 2);
    }
}
