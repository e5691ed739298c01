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

    /// <summary>
    /// Adds so many states that alternate in sign to a built-in model, with the amplitudes B0, B1, ... and the energies
    /// F0 &lt; F1 &lt; ....
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Oscillating { get; set; }

    /// <summary>Functions that the formulas may call, such as 'E(n) = sum(k, 0, n, dE[k])'.</summary>
    [Parameter]
    public string[]? Define { get; set; }

    /// <summary>Weights by the inverse covariance matrix of the data instead of by their errors alone.</summary>
    [Parameter]
    public SwitchParameter Correlated { get; set; }

    /// <summary>
    /// Follows the convention of lsqfit: Gauss-Newton errors, what -SvdCut adds as a source of error, and the
    /// chi-square tail as the p-value. Implies -Correlated.
    /// </summary>
    [Parameter]
    public SwitchParameter Bayesian { get; set; }

    /// <summary>
    /// Gives errors and a p-value that also hold with slow modes, and with few samples for a correlated fit. Data
    /// from Invoke-GammaMethod -Conservative imply it, and the parameters carry the setting on.
    /// </summary>
    [Parameter]
    public SwitchParameter Conservative { get; set; }

    /// <summary>
    /// Starting values by name, as in @{ m = 0.2 }, or an earlier fit, whose other names are ignored. Those not given
    /// are taken from the priors or found from the data.
    /// </summary>
    [Parameter]
    [EarlierFit]
    public IDictionary? Guess { get; set; }

    /// <summary>
    /// Priors by name: observables, or text such as '0.9(2)', which is a new independent source for each call and each
    /// index. The key a covers every a[n], the key 'a[0]' overrides it, and a list gives a[0], a[1], ....
    /// </summary>
    [Parameter]
    public IDictionary? Prior { get; set; }

    /// <summary>Parameters whose prior is Gaussian in their logarithm, so that they stay positive.</summary>
    [Parameter]
    public string[]? LogNormal { get; set; }

    /// <summary>
    /// The least and the largest value of parameters, as in @{ s = 0, 10 }. One that ends on its bound is held there,
    /// with a warning.
    /// </summary>
    [Parameter]
    public IDictionary? Bound { get; set; }

    /// <summary>Numbers or observables for names that are not fitted. Their errors reach the parameters.</summary>
    [Parameter]
    [Alias("Con", "Cons")]
    public IDictionary? Constant { get; set; }

    /// <summary>
    /// Your own matrix W in chi-square = r'Wr: symmetric and positive definite, as rows or a two-dimensional array.
    /// </summary>
    [Parameter]
    public object? WeightMatrix { get; set; }

    /// <summary>
    /// Keeps this many eigenvalues of the correlation matrix and smooths the others. Implies -Correlated.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Smooth { get; set; }

    /// <summary>
    /// Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies -Correlated.
    /// </summary>
    [Parameter]
    [Number(Optional = true)]
    public double? SvdCut { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    /// <summary>A description of the fit, which tables, model weights and the scan plot show.</summary>
    [Parameter]
    public string? Tag { get; set; }

    /// <summary>A real or a matrix correlator.</summary>
    private protected static ICorrelator ToCorrelator(object? item, string role) =>
        Arguments.Unwrap(item) as MatrixCorr ?? (ICorrelator)Arguments.To<Corr>(item, role);

    private protected Formula ReadModel(object? model)
    {
        Formula formula = Models.ToModel(model, States, NumericalDerivative, Define);
        if (Oscillating is null)
        {
            return formula;
        }

        if (formula.States is not (StateShape shape, int states))
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"-Oscillating goes with the built-in models Exp, Cosh and Sinh. In a formula, write (-1)^t."
            );
        }

        return Formula.FromOscillatingStates(shape, states, Oscillating.Value);
    }

    private protected FitOptions ReadOptions()
    {
        FitResult? earlier = (Guess as EarlierFitAttribute.Table)?.Fit;
        Dictionary<string, object> priors = Models.ToValues(Prior, "-Prior", ToPrior);
        return new()
        {
            Correlated = Correlated,
            Bayesian = Bayesian,
            Conservative = Conservative,
            Guess = earlier is null ? Models.ToValues(Guess, "-Guess", ToGuess) : null,
            GuessFrom = earlier,
            Priors = Only<Obs>(priors),
            TextPriors = Only<string>(priors),
            LogNormal = LogNormal,
            Bounds = Arguments.ToDictionary(Bound, "-Bound", ToBounds),
            Constants = Models.ToValues(Constant, "-Constant", Arguments.ToObs),
            WeightMatrix = WeightMatrix is null
                ? null
                : Arguments.ToMatrix(WeightMatrix, "-WeightMatrix", Arguments.ToNumber),
            Smooth = Smooth,
            SvdCut = SvdCut,
            Tag = Tag,
            Cancellation = Cancellation,
        };
    }

    private protected void WriteFit(FitResult fit)
    {
        foreach (string warning in fit.Warnings)
        {
            WriteWarning(warning);
        }

        WriteObject(fit);
    }

    /// <summary>
    /// Roughly the multiplications of a fit; 0 for a script block, which must run on the pipeline's thread.
    /// </summary>
    private protected static double CostOf(IReadOnlyList<FitData> sets) =>
        sets.Any(set => set.Model.IsNumerical)
            ? 0
            : MatrixCost(
                sets.Sum(set => set.Y.Count),
                sets.SelectMany(set => set.Y).FirstOrDefault()?.SampleCount ?? 0
            );

    private static double ToGuess(object? guess, string role) => Arguments.ToObs(guess, role).Value;

    private static object ToPrior(object? prior, string role)
    {
        if (Arguments.Unwrap(prior) is not string text)
        {
            return Arguments.To<Obs>(prior, role);
        }

        // Text that is no number with an error ends the command here, and not each fit.
        _ = Notation.Parse(text);
        return text;
    }

    private static (double, double) ToBounds(object? bounds, string role)
    {
        double[] numbers = Arguments.ToNumbers(bounds, role);
        if (numbers.Length != 2)
        {
            throw Fault.Argument(
                "WrongInput",
                $"{role} takes the least and the largest value, as in 0, 10 or 0, 'Infinity'."
            );
        }

        return (numbers[0], numbers[1]);
    }

    private static Dictionary<string, T> Only<T>(Dictionary<string, object> table) =>
        table.Where(entry => entry.Value is T).ToDictionary(entry => entry.Key, entry => (T)entry.Value);
}
