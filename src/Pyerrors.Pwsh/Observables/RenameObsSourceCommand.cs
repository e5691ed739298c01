using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Renames an ensemble, a replica or an external input.</summary>
/// <remarks>
/// <para>Names decide what is correlated. Renaming onto a source that is already there joins the two, and gives the
/// error that the result would have had if the names had agreed from the start. That restores a correlation that was
/// lost, for instance because two files of one run each gave their name to an ensemble.</para>
/// <para>It is refused where the two cannot be the same: an ensemble and an external input, external inputs with
/// different errors, or two replicas of one measurement.</para>
/// <para>Input without the source passes unchanged, but at least one item must have it. A fit keeps the weights and the
/// chi-square that it was made with; rename its data and fit again for new ones.</para>
/// </remarks>
/// <example>
/// <para>Two measurements on one run that were given different names. The ratio has the right error again.</para>
/// <code>
/// $plaquette = New-Obs 0.52, 0.55, 0.51, 0.54, 0.56, 0.53 -Ensemble plaq
/// $rectangle = New-Obs 0.31, 0.33, 0.30, 0.33, 0.34, 0.32 -Ensemble rect
/// $rectangle / $plaquette | Rename-ObsSource rect plaq
/// </code>
/// </example>
/// <example>
/// <para>An ensemble becomes a replica of another.</para>
/// <code>(New-PseudoObs 1.5 -Error 0.02 -Ensemble run1 -Seed 1 | Rename-ObsSource run1 'A|r1').Replicas</code>
/// </example>
[Cmdlet(VerbsCommon.Rename, "ObsSource")]
[OutputType(typeof(Obs), typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(CObs), typeof(FitResult))]
public sealed class RenameObsSourceCommand : GatherCmdlet<Quantity>
{
    /// <summary>The present name of an ensemble, a replica such as 'A|r1', or an external input.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Name { get; set; } = "";

    /// <summary>The new name. The replicas of a renamed ensemble keep what follows their bar.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string NewName { get; set; } = "";

    /// <summary>Observables, matrices, correlators or fits, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 2)]
    [AllowNull]
    [AllowEmptyCollection]
    public override object? InputObject { get; set; }

    private protected override void Gather(object? input, List<Quantity> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<Quantity>(item, "The input")));

    private protected override void End(List<Quantity> gathered) =>
        WriteObject(Histories.RenameSource(gathered, Name, NewName, WriteWarning), enumerateCollection: true);
}
