using System.Management.Automation;
using System.Runtime.InteropServices;

namespace Pyerrors.Pwsh;

/// <summary>Makes an observable from the samples of a Monte Carlo chain.</summary>
/// <remarks>
/// <para>The samples are numbers in the order of the chain, at least five of them. A null, an empty text or a number
/// that is not finite is an error, never a zero. For several replicas, make one observable for each and join them with
/// Merge-Obs.</para>
/// <para>Observables with the same ensemble name are correlated, configuration by configuration.</para>
/// </remarks>
/// <example>
/// <para>The mean of six measurements, with its error.</para>
/// <code>0.52, 0.55, 0.51, 0.54, 0.56, 0.53 | New-Obs -Ensemble A -Tag plaquette</code>
/// </example>
/// <example>
/// <para>One replica with holes in its history.</para>
/// <code>New-Obs 0.52, 0.55, 0.51, 0.54, 0.56 -Ensemble 'A|r1' -Configuration 4, 8, 12, 20, 24</code>
/// </example>
[Cmdlet(VerbsCommon.New, "Obs")]
[OutputType(typeof(Obs))]
public sealed class NewObsCommand : GatherCmdlet<double>
{
    /// <summary>The ensemble's name, or 'ensemble|replica'.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Ensemble { get; set; } = "";

    /// <summary>A rising configuration number for each sample; 1, 2, 3 and so on unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Configuration { get; set; }

    /// <summary>A description.</summary>
    [Parameter]
    public string? Tag { get; set; }

    private protected override void Gather(object? input, List<double> gathered) =>
        Arguments.AddNumbers(input, gathered, "Sample");

    private protected override void End(List<double> gathered)
    {
        int[]? configurations = Configuration is null ? null : Arguments.ToIntegers(Configuration, "-Configuration");
        if (configurations is [])
        {
            throw Fault.Argument("ShapeMismatch", $"-Configuration is empty, but there are {gathered.Count} samples.");
        }

        WriteObject(Obs.FromSamples(CollectionsMarshal.AsSpan(gathered), Ensemble, configurations).WithTag(Tag));
    }
}
