using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Checks whether the Monte Carlo history supports the error of observables, correlators or fits.</summary>
/// <remarks>
/// <para>Gives one row for each ensemble and check, with Check, Passed, Figure and Advice. For a correlator, a matrix
/// or a fit the row is that of the slice, entry or parameter that comes off worst, and Part names it.</para>
/// <para>Length fails with fewer than 100 autocorrelation times, or a window that hit its limit. Thermalisation fails
/// if the start of a replica disagrees with its later half, and the advice gives the Select-Obs command that cuts it.
/// Replicas fails if their means disagree, and its figure is Wolff's Q value. Outliers fails if a few configurations
/// carry most of the variance, and names them. Tail fails if the error still grows clearly with a larger S or in bins;
/// Invoke-GammaMethod -Conservative is the remedy.</para>
/// <para>Independence fails if two ensembles of one result have clearly correlated histories, as when two files of one
/// run gave their names to the ensembles; Rename-ObsSource joins them. It also fails if a result combines two
/// averages over the same fits.</para>
/// <para>A fit has two more checks. Weights fails if there are too few samples for the correlations that weight it.
/// PValue fails if slow and fast modes are correlated differently between the points. The remedy for both is to fit
/// with -Conservative.</para>
/// <para>A chain that passes can still hide a mode that is slower than the whole history.</para>
/// </remarks>
/// <example>
/// <para>All checks of a correlator.</para>
/// <code>Import-ObsJson decay.json.gz | Test-Obs</code>
/// </example>
/// <example>
/// <para>One answer for a script. A chain that only drifts does not pass.</para>
/// <code>1..200 | New-Obs -Ensemble A | Test-Obs -Quiet</code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Obs", DefaultParameterSetName = "Rows")]
[OutputType(typeof(ObsCheck), ParameterSetName = ["Rows"])]
[OutputType(typeof(bool), ParameterSetName = [nameof(Quiet)])]
public sealed class TestObsCommand : PyerrorsCmdlet
{
    private bool hadInput;
    private bool failed;

    /// <summary>Observables, matrices, correlators or fits, also in lists and dictionaries.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0)]
    [AllowNull]
    public object? InputObject { get; set; }

    /// <summary>
    /// Gives one Boolean for the whole input: true if there was any, and all of it passed every check.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Quiet))]
    public SwitchParameter Quiet { get; set; }

    private protected override void Process()
    {
        foreach ((string? name, object? item) in NamedItems.Of(InputObject))
        {
            // Beside its results, a dictionary or a table row may hold plain settings and names.
            if (name is not null && item is string or ValueType)
            {
                continue;
            }

            hadInput = true;
            string role = name is null ? "The input" : $"The entry '{name}'";
            Try(item, () => Report(name, Arguments.To<Quantity>(item, role).Check(Cancellation)));
        }
    }

    private protected override void End()
    {
        if (Quiet)
        {
            WriteObject(hadInput && !failed && !HadErrors);
        }
    }

    private void Report(string? name, IReadOnlyList<ObsCheck> rows)
    {
        failed |= rows.Any(row => !row.Passed);
        if (!Quiet)
        {
            WriteObject(rows.Select(row => row with { Tag = name ?? row.Tag }), enumerateCollection: true);
        }
    }
}
