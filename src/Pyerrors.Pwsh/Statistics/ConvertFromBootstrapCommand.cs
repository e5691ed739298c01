using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes an observable of bootstrap samples and their draws.</summary>
/// <remarks>
/// <para>The samples of the chain are found by least squares, so there must be at least as many bootstrap samples as
/// configurations. Give the draws, or the number of configurations if the draws were seeded from the ensemble's
/// name.</para>
/// </remarks>
/// <example>
/// <para>There and back, with seeded draws.</para>
/// <code>
/// $obs = New-Obs 5, 1, 4, 2, 3.5, 3 -Ensemble A
/// $obs | ConvertTo-Bootstrap | ConvertFrom-Bootstrap -Ensemble A -SampleCount 6
/// </code>
/// </example>
/// <inherited name="InputObject">The central value, then one sample for each draw.</inherited>
[Cmdlet(VerbsData.ConvertFrom, "Bootstrap", DefaultParameterSetName = nameof(Draw))]
[OutputType(typeof(Obs))]
public sealed class ConvertFromBootstrapCommand : GatherCmdlet<double>
{
    /// <summary>The ensemble's name, or 'ensemble|replica'.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Ensemble { get; set; } = "";

    /// <summary>For each bootstrap sample, a list of positions from 0, as many as there are configurations.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Draw))]
    public object? Draw { get; set; }

    /// <summary>The number of configurations, where the draws were seeded from the ensemble's name.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(SampleCount))]
    [ValidateRange(1, 100_000)]
    [Number(Whole = true)]
    public int SampleCount { get; set; }

    /// <summary>A rising number for each configuration; 1, 2, 3 and so on unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Configuration { get; set; }

    private protected override void Gather(object? input, List<double> gathered) =>
        Arguments.AddNumbers(input, gathered, "Bootstrap sample");

    private protected override void End(List<double> gathered)
    {
        IEnumerable<int[]> draws = Draw is null
            ? Resampling.Draws(Ensemble, SampleCount, gathered.Count - 1)
            : Arguments.ToIntegerRows(Draw, "-Draw");
        int[] configurations = Configuration is null ? [] : Arguments.ToIntegers(Configuration, "-Configuration");
        Obs Solve() => Resampling.FromBootstrap([.. gathered], draws, Ensemble, configurations);
        WriteObject(Compute(MatrixCost(gathered.Count, 0), Solve));
    }
}
