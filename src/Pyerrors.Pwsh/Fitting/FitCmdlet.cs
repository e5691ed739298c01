using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>The parameters that all fits share.</summary>
public abstract class FitCmdlet : PyerrorsCmdlet
{
    private protected FitCmdlet() { }

    /// <summary>The number of states of the built-in model Exp, Cosh or Sinh; 1 unless given.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? States { get; set; }

    /// <summary>Weights by the inverse covariance matrix of the data instead of by their errors alone.</summary>
    [Parameter]
    public SwitchParameter Correlated { get; set; }

    /// <summary>Starting values by name, as in @{ m = 0.2 }. Those not given are found from the data.</summary>
    [Parameter]
    public IDictionary? Guess { get; set; }

    /// <summary>Priors by name: observables, or text such as '0.9(2)', which is a new independent source for each call.</summary>
    [Parameter]
    public IDictionary? Prior { get; set; }

    /// <summary>Numbers or observables for names that are not to be fitted. Their errors propagate into the parameters.</summary>
    [Parameter]
    public IDictionary? Constant { get; set; }

    /// <summary>Your own matrix W in chi-square = r'Wr: symmetric and positive definite, as rows or a two-dimensional array.</summary>
    [Parameter]
    public object? WeightMatrix { get; set; }

    /// <summary>Keeps this many eigenvalues of the correlation matrix and smooths the others. Implies -Correlated.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Smooth { get; set; }

    /// <summary>Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies -Correlated.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? SvdCut { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    /// <summary>A description of the fit, which tables, model weights and the scan plot show.</summary>
    [Parameter]
    public string? Tag { get; set; }

    private protected FitOptions ReadOptions() =>
        new()
        {
            Correlated = Correlated,
            Guess = Arguments.ToDictionary(Guess, "-Guess", (guess, role) => Arguments.ToObs(guess, role).Value),
            Priors = Arguments
                .ToDictionary(Prior, "-Prior", (prior, _) => Arguments.Unwrap(prior))
                .ToDictionary(
                    entry => entry.Key,
                    entry =>
                        entry.Value is string text
                            ? FitOptions.NewPrior(entry.Key, text)
                            : Arguments.To<Obs>(entry.Value, $"-Prior '{entry.Key}'")
                ),
            Constants = Arguments.ToDictionary(Constant, "-Constant", Arguments.ToObs),
            WeightMatrix = WeightMatrix is null
                ? null
                : Arguments.ToMatrix(WeightMatrix, "-WeightMatrix", Arguments.ToNumber),
            Smooth = Smooth,
            SvdCut = SvdCut,
            Tag = Tag,
            Cancellation = Cancellation,
        };
}
