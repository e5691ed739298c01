using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives bootstrap samples of an observable.</summary>
/// <remarks>
/// <para>The result is one array: the value, then the samples. Without -Draw, the draws are seeded from the ensemble's
/// name and are those of pyerrors, so observables on the same configurations stay correlated. The observable must be on
/// one ensemble, without external inputs. The spread of the samples ignores autocorrelation.</para>
/// </remarks>
/// <example>
/// <para>Ten samples.</para>
/// <code>
/// $obs = New-Obs 5, 1, 4, 2, 3.5, 3 -Ensemble A
/// $obs | ConvertTo-Bootstrap -Count 10
/// </code>
/// </example>
/// <inherited name="InputObject">The observables.</inherited>
[Cmdlet(VerbsData.ConvertTo, "Bootstrap", DefaultParameterSetName = nameof(Count))]
[OutputType(typeof(double[]))]
public sealed class ConvertToBootstrapCommand : ItemCmdlet<Obs>
{
    /// <summary>The number of samples; 500 unless given.</summary>
    [Parameter(ParameterSetName = nameof(Count))]
    [ValidateRange(1, 100_000_000)]
    [Alias("Samples")]
    [Number(Whole = true)]
    public int Count { get; set; } = 500;

    /// <summary>For each bootstrap sample, a list of positions from 0, as many as there are configurations.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Draw))]
    public object? Draw { get; set; }

    private protected override void Process(Obs item)
    {
        IEnumerable<int[]> draws = Draw is null ? item.DefaultDraws(Count) : Arguments.ToIntegerRows(Draw, "-Draw");
        WriteObject(item.ToBootstrap(draws.Select(UnlessStopped)));
    }

    private int[] UnlessStopped(int[] draw)
    {
        Cancellation.ThrowIfCancellationRequested();
        return draw;
    }
}
