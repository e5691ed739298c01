using Pyerrors.Fitting;

namespace Pyerrors;

/// <summary>
/// How to fit. Keys match a name of the model exactly, or else ignoring case; a key that matches none is an error. The
/// key <c>a</c> covers every index of <c>a[n]</c>, and <c>a[0]</c> overrides it.
/// </summary>
public sealed record FitOptions
{
    /// <summary>Weights by the inverse covariance matrix of the data instead of by their errors alone.</summary>
    public bool Correlated { get; init; }

    /// <summary>
    /// The convention of lsqfit: Gauss-Newton errors, the SVD cut as a source of error, and the χ² tail as the p-value.
    /// Implies <see cref="Correlated"/>.
    /// </summary>
    public bool Bayesian { get; init; }

    /// <summary>
    /// Gives the data and the results <see cref="GammaSettings.Conservative"/>, allows for the noise in estimated
    /// weights, and takes the p-value from the weighted residuals. Data that carry the setting imply it.
    /// </summary>
    public bool Conservative { get; init; }

    /// <summary>Starting values. Those that are missing come from a prior or from the data.</summary>
    public IReadOnlyDictionary<string, double>? Guess { get; init; }

    /// <summary>An earlier fit, whose parameters start those of the same name that have no guess.</summary>
    public FitResult? GuessFrom { get; init; }

    /// <summary>Gaussian priors. A correlated fit weights them with their joint covariance.</summary>
    public IReadOnlyDictionary<string, Obs>? Priors { get; init; }

    /// <summary>
    /// Further priors, written as <c>0.9(2)</c>. Each parameter that one covers gets a new independent source, which
    /// all fits with these options share.
    /// </summary>
    public IReadOnlyDictionary<string, string>? TextPriors
    {
        get;
        init
        {
            field = value;
            PriorSuffix = value is null ? null : SourceNames.NewSuffix();
        }
    }

    /// <summary>Parameters whose Gaussian prior is on their logarithm, so that they stay positive.</summary>
    public IReadOnlyCollection<string>? LogNormal { get; init; }

    /// <summary>The least and the largest value of parameters. One that ends on a bound is held there.</summary>
    public IReadOnlyDictionary<string, (double Lower, double Upper)>? Bounds { get; init; }

    /// <summary>Names that are not fitted. The error of an observable propagates into the parameters.</summary>
    public IReadOnlyDictionary<string, Obs>? Constants { get; init; }

    /// <summary>
    /// The matrix W of χ² = rᵀWr, symmetric and positive definite. Its order is all Y, then every X that has an error.
    /// </summary>
    public double[,]? WeightMatrix { get; init; }

    /// <summary>
    /// Smooths all but this many eigenvalues of the correlation matrix. Implies <see cref="Correlated"/>.
    /// </summary>
    public int? Smooth { get; init; }

    /// <summary>
    /// Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies
    /// <see cref="Correlated"/>.
    /// </summary>
    public double? SvdCut { get; init; }

    /// <summary>A description for the result, which tables, weights and plots show.</summary>
    public string? Tag { get; init; }

    /// <summary>Stops the minimisation.</summary>
    public CancellationToken Cancellation { get; init; }

    internal bool UsesCovariance => Correlated || Bayesian || Smooth is not null || SvdCut is not null;

    /// <summary>Keeps the sources of <see cref="TextPriors"/> apart from those of other options.</summary>
    internal string? PriorSuffix { get; private init; }

    /// <summary>A prior such as <c>0.9(2)</c> as a new source, independent of every other.</summary>
    public static Obs NewPrior(string parameter, string text) =>
        Obs.FromExternal(text, SourceNames.Prior(parameter, SourceNames.NewSuffix()));
}
