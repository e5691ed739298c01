using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Something that a fit has to say about its result.</summary>
/// <param name="Kind">A word or two for views. A scan reports each kind once.</param>
/// <param name="Severity">Orders the warnings of one kind.</param>
/// <param name="Message">The finding and its remedy.</param>
internal sealed record FitWarning(string Kind, double Severity, string Message);

/// <summary>Looks for the doubts that a fit raises by itself.</summary>
internal static class FitWarnings
{
    public const string NoisyWeights = "Weights";

    /// <summary>Errors from the two Hessians that differ by more than this factor are reported.</summary>
    private const double LargestHessianRatio = 2;

    /// <summary>
    /// A smaller relative change of a parameter's response cannot make that factor, unless the weights overstate its
    /// error fifty times.
    /// </summary>
    private const double NoticeableCurvature = 0.02;

    /// <summary>A weaker correlation between priors changes a conditional width by under 2%.</summary>
    private const double NoticeableCorrelation = 0.2;

    public static FitWarning[] For(ErrorPropagation propagation, Lazy<Obs[]> parameters, WeightNoise? noise)
    {
        Linearisation linear = propagation.Minimum.Linear;
        FitWarning?[] all =
        [
            FewSamples(linear.Problem, noise),
            OnBounds(linear, parameters),
            HessiansDiffer(propagation, parameters),
            CorrelatedPriors(linear.Problem),
        ];
        return [.. all.OfType<FitWarning>()];
    }

    private static FitWarning? FewSamples(FitProblem problem, WeightNoise? noise) =>
        noise is { IsTolerable: false } && !problem.IsConservative
            ? new(NoisyWeights, noise.Factor, noise.Advice)
            : null;

    private static FitWarning? OnBounds(Linearisation linear, Lazy<Obs[]> parameters)
    {
        if (linear.HeldCount == 0)
        {
            return null;
        }

        IEnumerable<Obs> held = parameters.Value.Where((_, p) => !linear.Qr.Free.Contains(p));
        string list = string.Join(
            ", ",
            held.Select(parameter => Sentence.Of($"{parameter.Tag} = {parameter.Value:G6}"))
        );
        return new(
            "Bound",
            linear.HeldCount,
            $"The fit ends on a bound and is held at {list}. A held parameter has no error, and the errors of the "
                + "others are those with it fixed."
        );
    }

    private static FitWarning? HessiansDiffer(ErrorPropagation propagation, Lazy<Obs[]> parameters)
    {
        Minimum minimum = propagation.Minimum;
        Linearisation linear = minimum.Linear;
        if (linear.Problem.Options.Bayesian || !Array.Exists(linear.Qr.Free, p => FeelsCurvature(minimum, p)))
        {
            return null;
        }

        Obs[] gaussNewton = propagation.Parameters(gaussNewton: true);
        double Factor(int p)
        {
            double ratio = parameters.Value[p].Error / gaussNewton[p].Error;
            return double.IsNaN(ratio) ? 1 : Math.Max(ratio, 1 / ratio);
        }

        int worst = linear.Qr.Free.MaxBy(Factor);
        if (Factor(worst) <= LargestHessianRatio)
        {
            return null;
        }

        string message = Sentence.Of(
            $"The error of '{parameters.Value[worst].Tag}' is {parameters.Value[worst].Error:G2} "
                + $"with the full Hessian, but "
                + $"{gaussNewton[worst].Error:G2} without the curvature of the model (Gauss-Newton), so it is not well "
                + $"determined. -Bayesian gives the latter, with which a prior that the data hardly see "
                + $"keeps its width."
        );
        return new("Hessian", Factor(worst), message);
    }

    /// <summary>A cheap screen, in the metric of the weights, before the errors themselves are compared.</summary>
    private static bool FeelsCurvature(Minimum minimum, int p)
    {
        double[] plain = minimum.Linear.GaussNewtonRow(p);
        double[] full = minimum.Hessian!.Solve(plain);
        if (minimum.Linear.Problem.Options is { Correlated: true, SvdCut: null, Smooth: null })
        {
            // Here that metric gives the errors, up to the noise of the weights.
            double ratio = Householder.Norm(full) / Householder.Norm(plain);
            return Math.Max(ratio, 1 / ratio) > Math.Sqrt(LargestHessianRatio);
        }

        Vectors.AddScaled(-1, plain, full);
        return Householder.Norm(full) > NoticeableCurvature * Householder.Norm(plain);
    }

    private static FitWarning? CorrelatedPriors(FitProblem problem)
    {
        if (problem.Options.UsesCovariance || problem.Options.WeightMatrix is not null)
        {
            return null;
        }

        Obs[] priors = problem.Data[problem.MeasurementCount..];
        foreach (int[] group in Partition.BySources(priors).Groups().Where(group => group.Length > 1))
        {
            double[,] correlation = Covariance.Normalised(priors.At(group));
            var pairs = group.SelectMany((_, i) => Enumerable.Range(0, i).Select(j => (I: i, J: j)));
            (int a, int b) = pairs.MaxBy(pair => Math.Abs(correlation[pair.I, pair.J]));
            if (Math.Abs(correlation[a, b]) > NoticeableCorrelation)
            {
                string NameOf(int k) => problem.Names[problem.MeasuredBy(problem.MeasurementCount + group[k])];
                string message = Sentence.Of(
                    $"The priors for '{NameOf(b)}' and '{NameOf(a)}' have the correlation {correlation[a, b]:G2}, "
                        + $"which an uncorrelated fit leaves out of chi-square. Use -Correlated to weight with it."
                );
                return new("Priors", Math.Abs(correlation[a, b]), message);
            }
        }

        return null;
    }
}
