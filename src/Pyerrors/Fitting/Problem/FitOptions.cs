namespace Pyerrors;

/// <summary>How to fit. Keys match a name of the model exactly, or else ignoring case; a key that matches none is an error.</summary>
public sealed record FitOptions
{
    /// <summary>Weights by the inverse covariance matrix of the data instead of by their errors alone.</summary>
    public bool Correlated { get; init; }

    /// <summary>Starting values. Those that are missing come from a prior or from the data.</summary>
    public IReadOnlyDictionary<string, double>? Guess { get; init; }

    /// <summary>Gaussian priors. Each adds its own term to chi-square, also in a correlated fit.</summary>
    public IReadOnlyDictionary<string, Obs>? Priors { get; init; }

    /// <summary>Names that are not fitted. The error of an observable propagates into the parameters.</summary>
    public IReadOnlyDictionary<string, Obs>? Constants { get; init; }

    /// <summary>The matrix W of χ² = rᵀWr, symmetric and positive definite. Its order is all Y, then every X that has an error.</summary>
    public double[,]? WeightMatrix { get; init; }

    /// <summary>Smooths all but this many eigenvalues of the correlation matrix. Implies <see cref="Correlated"/>.</summary>
    public int? Smooth { get; init; }

    /// <summary>Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies <see cref="Correlated"/>.</summary>
    public double? SvdCut { get; init; }

    /// <summary>A description for the result, which tables, weights and plots show.</summary>
    public string? Tag { get; init; }

    /// <summary>Stops the minimisation.</summary>
    public CancellationToken Cancellation { get; init; }

    internal bool UsesCovariance => Correlated || Smooth is not null || SvdCut is not null;

    /// <summary>A prior such as <c>0.9(2)</c> as a new source, independent of every other.</summary>
    public static Obs NewPrior(string parameter, string text) =>
        Obs.FromExternal(text, $"prior {parameter} #{Guid.NewGuid().ToString("N")[^12..]}");
}
