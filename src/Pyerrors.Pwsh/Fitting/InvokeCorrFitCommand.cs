using System.Management.Automation;
using Pyerrors.Fitting;

namespace Pyerrors.Pwsh;

/// <summary>Fits a model to a correlator or a matrix of correlators, on one range or on many.</summary>
/// <remarks>
/// <para>A model is a formula whose other names are the parameters; a script block, whose first parameter is the
/// variable; or Exp, Cosh or Sinh with -States, which have the amplitudes A0, A1, ... and the energies
/// E0 &lt; E1 &lt; .... In a formula t is the time and T the extent. Undefined slices are left out.</para>
/// <para>Of a symmetric matrix the upper triangle is fitted. A formula then has row and column as indices, and the
/// built-in models have the overlaps Z[i,n] in place of the amplitudes.</para>
/// <para>Errors propagate through the minimum with all correlations, whether or not the fit is -Correlated. A
/// correlated fit with too few samples for its weights warns, and -Conservative is the remedy. A fit that does not
/// converge is an error, never a result.</para>
/// <para>With -Start or -End there is one fit for each range, in order, computed on all cores. A range that fails is
/// a non-terminating error, and each kind of warning is given once, for the range where it is worst.</para>
/// </remarks>
/// <example>
/// <para>A correlated fit to a formula.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit 'Z^2 * exp(-m*t)' -Range 10, 20 -Correlated</code>
/// </example>
/// <example>
/// <para>Two states, with priors on the second.</para>
/// <code>
/// Import-ObsJson decay.json.gz |
///     Invoke-CorrFit Exp -States 2 -Range 4, 20 -Prior @{ A1 = '1.0(5)'; E1 = '0.9(2)' }
/// </code>
/// </example>
/// <example>
/// <para>A scan over the first slice.</para>
/// <code>
/// Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Start (6..14) -End 20 -Correlated | Format-Table
/// </code>
/// </example>
/// <example>
/// <para>A Bayesian fit of four states with positive amplitudes and gaps, and the first excited energy.</para>
/// <code>
/// $fit = Import-ObsJson decay.json.gz |
///     Invoke-CorrFit 'sum(n, 0, 3, a[n] * exp(-E(n)*t))' -Define 'E(n) = sum(k, 0, n, dE[k])' -Range 1, 20 `
///         -Bayesian -Prior @{ a = '1(1)'; dE = '0.5(5)' } -LogNormal a, dE
/// $fit | Invoke-ObsFormula 'E(1)'
/// </code>
/// </example>
/// <example>
/// <para>Three states of a matrix, with errors that allow for the noise in the weights.</para>
/// <code>
/// Import-ObsJson matrix.json.gz | Convert-Corr -MatrixSymmetric |
///     Invoke-CorrFit Exp -States 3 -Range 1, 8 -Correlated -Conservative
/// </code>
/// </example>
/// <example>
/// <para>A fit that starts from an earlier one, with a bound.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// $one = $corr | Invoke-CorrFit Exp -Range 10, 20
/// $corr | Invoke-CorrFit Exp -States 2 -Range 1, 20 -Guess $one -Bound @{ E1 = 0.5, 2 }
/// </code>
/// </example>
/// <example>
/// <para>A correlator with an oscillating state, as staggered quarks have.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// 0..20 | ForEach-Object { $corr[$_] + [Math]::Pow(-1, $_) * 0.4 * [Math]::Exp(-0.5 * $_) } | New-Corr |
///     Invoke-CorrFit Exp -States 2 -Oscillating 1 -Range 1, 20
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "CorrFit", DefaultParameterSetName = nameof(Range))]
[OutputType(typeof(FitResult))]
public sealed class InvokeCorrFitCommand : FitCmdlet
{
    private Formula model = null!;
    private FitOptions options = null!;

    /// <summary>A formula, a script block, or Exp, Cosh or Sinh.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object? Model { get; set; }

    /// <summary>The correlators: real ones, or symmetric matrices.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public object? InputObject { get; set; }

    /// <summary>
    /// Two numbers give the first and the last slice; a longer list gives the slices themselves. Unless given, the
    /// correlator's plateau range, or else all slices.
    /// </summary>
    [Parameter(Position = 1, ParameterSetName = nameof(Range))]
    [ValidateNotNull]
    public object? Range { get; set; }

    /// <summary>The first slice of each range of a scan; 0 unless given.</summary>
    [Parameter(ParameterSetName = "Scan")]
    [ValidateNotNull]
    public object? Start { get; set; }

    /// <summary>The last slice of each range of a scan, combined with every start; the last one unless given.</summary>
    [Parameter(ParameterSetName = "Scan")]
    [ValidateNotNull]
    public new object? End { get; set; }

    private protected override void Begin()
    {
        model = ReadModel(Model);
        options = ReadOptions();
    }

    private protected override void Process()
    {
        Action<ICorrelator> fit = ParameterSetName == nameof(Range) ? FitOnce : Scan;
        foreach (object? item in Arguments.Flatten(InputObject))
        {
            Try(item, () => fit(ToCorrelator(item, "The input")));
        }
    }

    private void FitOnce(ICorrelator corr)
    {
        int[]? times = Arguments.ToTimes(Range, corr);
        double cost = Cost(corr, times?.Length ?? corr.T);
        WriteFit(Compute(cost, () => CorrFits.FitSlices(corr, model, times, options)));
    }

    private void Scan(ICorrelator corr)
    {
        int[] firsts = Arguments.ToIntegers(Start ?? 0, "-Start");
        int[] lasts = Arguments.ToIntegers(End ?? corr.T - 1, "-End");
        SliceRange[] ranges = [.. firsts.SelectMany(first => lasts.Select(last => new SliceRange(first, last)))];
        double cost = Cost(corr, ranges.Select(range => range.Last - range.First + 1).DefaultIfEmpty().Max());
        List<(SliceRange Range, FitWarning Warning)> doubts = [];
        int done = 0;
        foreach (FitAttempt attempt in ComputeEach(cost, CorrFits.Scan(corr, model, ranges, options)))
        {
            done++;
            Progress($"Range {attempt.Range}", (double)done / ranges.Length);
            Try(attempt.Range, () => WriteObject(attempt.Fit ?? throw attempt.Failure!));
            doubts.AddRange(attempt.Fit?.Summary.Warnings.Select(warning => (attempt.Range, warning)) ?? []);
        }

        foreach (var alike in doubts.GroupBy(doubt => doubt.Warning.Kind))
        {
            (SliceRange range, FitWarning worst) = alike.MaxBy(doubt => doubt.Warning.Severity);
            string others = alike.Count() > 1 ? Sentence.Of($", the worst of {alike.Count()} such fits") : "";
            WriteWarning($"Range {range}{others}: {worst.Message}");
        }
    }

    /// <summary>Zero for a script block, which must run on the pipeline's thread.</summary>
    private double Cost(ICorrelator corr, int slices)
    {
        int size = (corr as MatrixCorr)?.Size ?? 1;
        int samples = ((Quantity)corr).Observables.First().SampleCount;
        return model.IsNumerical ? 0 : MatrixCost(slices * size * (size + 1) / 2, samples);
    }
}
