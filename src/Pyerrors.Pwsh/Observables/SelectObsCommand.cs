using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Cuts configurations or replicas from observables, correlators, matrices or fits.</summary>
/// <remarks>
/// <para>A configuration is kept if it meets every condition. The input is not changed, and tags and settings
/// stay.</para>
/// <para>The result is exact for a primary observable: the same as if the cut had been made on import. For a derived
/// one it is right to first order, like its error. If the cut moves the value by many errors, as a long thermalisation
/// does, cut the primary observables and compute again. Do so too if the operands were measured on different
/// configurations; a warning says when that is so.</para>
/// <para>Test-Obs finds a start that is not thermalised, and its advice gives the command that cuts it.</para>
/// </remarks>
/// <example>
/// <para>Without the first 100 measurements.</para>
/// <code>Import-ObsJson decay.json.gz | Select-Obs -Skip 100</code>
/// </example>
/// <example>
/// <para>A range of configuration numbers, without two damaged ones.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -Seed 1 | Select-Obs -First 11 -Last 900 -Exclude 500, 501</code>
/// </example>
/// <example>
/// <para>One replica alone, and then both with the start of one cut.</para>
/// <code>
/// $both = 1, 2 | ForEach-Object { New-PseudoObs 1.5 -Error 0.02 -Ensemble "A|r$_" -Seed $_ } | Merge-Obs
/// $both | Select-Obs -Replica r2
/// $both | Select-Obs -Skip 200 -Ensemble 'A|r1'
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Select, "Obs")]
[OutputType(typeof(Obs), typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(CObs), typeof(ObsMatrix))]
public sealed class SelectObsCommand : GatherCmdlet<Quantity>
{
    /// <summary>The number of measurements to drop from the start of each replica; or one for each replica.</summary>
    [Parameter]
    [ValidateNotNull]
    [Number(Whole = true)]
    public int[] Skip { get; set; } = [];

    /// <summary>The number of the first configuration to keep; or one for each replica, in natural order.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true)]
    public int[] First { get; set; } = [];

    /// <summary>The number of the last configuration to keep; or one for each replica, in natural order.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true)]
    public int[] Last { get; set; } = [];

    /// <summary>The numbers of configurations to drop.</summary>
    [Parameter]
    [ValidateNotNull]
    [Number(Whole = true)]
    public int[] Exclude { get; set; } = [];

    /// <summary>
    /// The replicas to keep, as 'A|r1' or r1. An ensemble that has none of them keeps all of its own.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Replica { get; set; } = [];

    /// <summary>Where to cut: ensembles, or single replicas such as 'A|r1'. Everywhere unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Ensemble { get; set; } = [];

    private protected override void Begin()
    {
        string[] conditions = [nameof(Skip), nameof(First), nameof(Last), nameof(Exclude), nameof(Replica)];
        if (!Array.Exists(conditions, IsBound))
        {
            throw Fault.Argument(
                "NothingToDo",
                $"Say what to cut, with -Skip, -First, -Last, -Exclude or -Replica. -Ensemble only says where."
            );
        }
    }

    private protected override void Gather(object? input, List<Quantity> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<Quantity>(item, "The input")));

    private protected override void End(List<Quantity> gathered)
    {
        ConfigurationCut cut = new()
        {
            Skip = Skip,
            First = First,
            Last = Last,
            Exclude = Exclude,
            Replicas = Replica,
            Ensembles = Ensemble,
        };
        WriteObject(Histories.Cut(gathered, cut, WriteWarning), enumerateCollection: true);
    }
}
