using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives energy levels from correlators by the matrix pencil method.</summary>
/// <remarks>
/// <para>The method needs no starting values. Several correlators are analysed together, as having the same states. The
/// energies come by rising size. The slices must be consecutive; undefined ones at the ends are left out.</para>
/// <para>A signal that oscillates, or noise where too many states are asked for, gives a complex pair. Both energies
/// are then its rate of decay, and there is a warning.</para>
/// </remarks>
/// <example>
/// <para>Two states of one correlator.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-MatrixPencil -States 2</code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsLifecycle.Invoke, "MatrixPencil")]
[OutputType(typeof(Obs))]
public sealed class InvokeMatrixPencilCommand : GatherCmdlet<Corr>
{
    /// <summary>The number of levels; 1 unless given.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int States { get; set; } = 1;

    /// <summary>
    /// The number of columns of the Hankel matrices, which filters noise; half the slices unless given.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Pencil { get; set; }

    /// <summary>The first and the last slice to use; all unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Range { get; set; }

    private protected override void Gather(object? input, List<Corr> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<Corr>(item, "The input")));

    private protected override void End(List<Corr> gathered)
    {
        SliceRange? range = Range is null ? null : Arguments.ToRange(Range, "-Range");
        double cost = gathered.Sum(corr => MatrixCost(corr.T, corr.Observables.First().SampleCount));
        List<string> warnings = [];
        Obs[] energies = Compute(cost, () => MatrixPencil.Energies(gathered, States, Pencil, range, warnings.Add));
        warnings.ForEach(WriteWarning);
        WriteObject(energies, enumerateCollection: true);
    }
}
