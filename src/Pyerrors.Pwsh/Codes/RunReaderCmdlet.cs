using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// A reader of what a lattice code wrote. All its files make one result, and all readers choose configurations alike.
/// </summary>
public abstract class RunReaderCmdlet : ReaderCmdlet
{
    private protected RunReaderCmdlet() { }

    /// <summary>The ensemble's name. Unless it is given, a run named H101r002 is the replica 'H101|r002'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Ensemble { get; set; }

    /// <summary>
    /// A name for each replica, in natural order of the files: 'ensemble|replica', or only the second part beside
    /// -Ensemble.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] ReplicaName { get; set; } = [];

    /// <summary>
    /// The number of the first configuration to read: one for all replicas, or one for each in natural order.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("Fi")]
    public object? First { get; set; }

    /// <summary>
    /// The number of the last configuration to read: one for all replicas, or one for each in natural order.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Last { get; set; }

    /// <summary>Keeps the configurations whose number is the first one's plus a multiple of this.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true)]
    public int Step { get; set; } = 1;

    /// <summary>
    /// The only configurations to read: one list, or a list for each replica. Any that are missing are named in an
    /// error.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Configuration { get; set; }

    private protected sealed override bool JoinsFiles => true;

    private protected RunOptions Run =>
        new()
        {
            Ensemble = Ensemble,
            ReplicaNames = ReplicaName,
            First = First is null ? [] : Arguments.ToIntegers(First, "-First"),
            Last = Last is null ? [] : Arguments.ToIntegers(Last, "-Last"),
            Step = Step,
            Configurations = ConfigurationLists(),
        };

    /// <summary>Refuses a parameter that would be ignored.</summary>
    private protected void Refuse(string subject, params string[] parameters)
    {
        if (Array.Find(parameters, IsBound) is { } given)
        {
            throw Fault.Argument("NotApplicable", $"-{given} does not apply to {subject}.");
        }
    }

    private int[][] ConfigurationLists()
    {
        if (Configuration is null)
        {
            return [];
        }

        List<object?> items = Arguments.Items(Configuration);
        List<object?> lists = items.TrueForAll(Arguments.IsList) ? items : [Configuration];
        return [.. lists.Select(list => Arguments.ToIntegers(list, "-Configuration"))];
    }
}
