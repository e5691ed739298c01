using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes an observable of jackknife samples.</summary>
/// <remarks>
/// <para>The samples must each leave out one configuration, in the order of the chain. The result has its
/// autocorrelation back. The samples do not carry analysis settings or a time unit: for a result of operands with
/// different spacings, give Invoke-GammaMethod the coarser spacing over the finer one as -BinSize.</para>
/// </remarks>
/// <example>
/// <para>There and back.</para>
/// <code>
/// $obs = New-Obs 5, 1, 4, 2, 3.5, 3 -Ensemble A
/// $obs | ConvertTo-Jackknife | ConvertFrom-Jackknife -Ensemble A
/// </code>
/// </example>
/// <inherited name="InputObject">The central value, then one sample for each configuration.</inherited>
[Cmdlet(VerbsData.ConvertFrom, "Jackknife")]
[OutputType(typeof(Obs))]
public sealed class ConvertFromJackknifeCommand : GatherCmdlet<double>
{
    /// <summary>The ensemble's name, or 'ensemble|replica'.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Ensemble { get; set; } = "";

    /// <summary>A rising number for each configuration; 1, 2, 3 and so on unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Configuration { get; set; }

    private protected override void Gather(object? input, List<double> gathered) =>
        Arguments.AddNumbers(input, gathered, "Jackknife sample");

    private protected override void End(List<double> gathered)
    {
        int[] configurations = Configuration is null ? [] : Arguments.ToIntegers(Configuration, "-Configuration");
        WriteObject(Resampling.FromJackknife([.. gathered], Ensemble, configurations));
    }
}
