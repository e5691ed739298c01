using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Fits a model to a correlator, on one range or on many.</summary>
/// <remarks>
/// <para>A model is a formula whose other names are the parameters; a script block, whose first parameter is the variable; or
/// Exp, Cosh or Sinh with -States, which have the amplitudes A0, A1, ... and the energies E0 &lt; E1 &lt; .... In a formula t is
/// the time and T the extent. Undefined slices are left out.</para>
/// <para>Errors propagate through the minimum exactly, with all correlations, whether or not the fit is -Correlated; the p-value
/// holds for any weights. A fit that does not converge is an error, never a result.</para>
/// <para>With -Start or -End there is one fit for each range, in order, computed on all cores. A range that fails is a non-
/// terminating error.</para>
/// </remarks>
/// <example>
/// <para>A correlated fit to a formula.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit 'Z^2 * exp(-m*t)' -Range 10, 20 -Correlated</code>
/// </example>
/// <example>
/// <para>Two states, with priors on the second.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -States 2 -Range 4, 20 -Prior @{ A1 = '1.0(5)'; E1 = '0.9(2)' }</code>
/// </example>
/// <example>
/// <para>A scan over the first slice.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Start (6..14) -End 20 -Correlated | Format-Table</code>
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

    /// <summary>The correlators.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public object? InputObject { get; set; }

    /// <summary>Two numbers give the first and the last slice; a longer list gives the slices themselves. Unless given, the
    /// correlator's plateau range, or else all slices.</summary>
    [Parameter(Position = 1, ParameterSetName = nameof(Range))]
    [ValidateNotNull]
    public object? Range { get; set; }

    /// <summary>The first slice of each range of a scan; 0 unless given.</summary>
    [Parameter(ParameterSetName = "Scan")]
    [ValidateNotNull]
    public object? Start { get; set; }

    /// <summary>The last slice of each range of a scan, combined with every start; the last slice unless given.</summary>
    [Parameter(ParameterSetName = "Scan")]
    [ValidateNotNull]
    public new object? End { get; set; }

    private protected override void Begin()
    {
        model = Models.ToModel(Model, States, NumericalDerivative);
        options = ReadOptions();
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Flatten(InputObject))
        {
            Try(item, () => Fit(Arguments.To<Corr>(item, "The input")));
        }
    }

    private void Fit(Corr corr)
    {
        // A script block must run on the pipeline's thread.
        double Cost(int points) =>
            model.Function is null ? MatrixCost(points, corr.Observables.First().SampleCount) : 0;
        if (ParameterSetName == nameof(Range))
        {
            int[]? times = Arguments.ToTimes(Range, corr);
            WriteObject(Compute(Cost(times?.Length ?? corr.T), () => corr.Fit(model, times, options)));
            return;
        }

        SliceRange[] ranges =
        [
            .. Arguments
                .ToIntegers(Start ?? 0, "-Start")
                .SelectMany(
                    _ => Arguments.ToIntegers(End ?? corr.T - 1, "-End"),
                    (first, last) => new SliceRange(first, last)
                ),
        ];
        double cost = Cost(ranges.Select(range => range.Last - range.First + 1).DefaultIfEmpty().Max());
        foreach ((int done, FitAttempt attempt) in ComputeEach(cost, corr.FitRanges(model, ranges, options)).Index())
        {
            Progress($"Range {attempt.Range}", (done + 1.0) / ranges.Length);
            Try(attempt.Range, () => WriteObject(attempt.Fit ?? throw attempt.Failure!));
        }
    }
}
