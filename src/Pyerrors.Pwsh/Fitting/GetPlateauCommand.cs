using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the constant that describes a range of a correlator.</summary>
/// <remarks>
/// <para>Undefined slices in the range are left out. The error includes the correlations between slices with either
/// method. For the quality of the fit, use Invoke-CorrFit with a constant such as 'm'.</para>
/// <para>A correlated plateau with too few samples for its weights warns, and says by what factor its error is too
/// small. -Conservative is the remedy.</para>
/// </remarks>
/// <example>
/// <para>The mass from a plateau.</para>
/// <code>Import-ObsJson decay.json.gz | Get-EffectiveMass | Get-Plateau -Range 10, 20</code>
/// </example>
/// <example>
/// <para>A correlated plateau whose error allows for the noise in its weights.</para>
/// <code>
/// Import-ObsJson decay.json.gz | Get-EffectiveMass | Get-Plateau -Range 10, 20 -Correlated -Conservative
/// </code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "Plateau")]
[OutputType(typeof(Obs))]
public sealed class GetPlateauCommand : ItemCmdlet<Corr>
{
    /// <summary>
    /// Two numbers give the first and the last slice; a longer list gives the slices themselves. The correlator's
    /// plateau range unless given.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Range { get; set; }

    /// <summary>A fit to a constant, which is the default, or the arithmetic mean.</summary>
    [Parameter]
    public PlateauMethod Method { get; set; }

    /// <summary>Weights the fit by the inverse covariance matrix of the slices.</summary>
    [Parameter]
    [Alias("C", "Co")]
    public SwitchParameter Correlated { get; set; }

    /// <summary>Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies
    /// -Correlated.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? SvdCut { get; set; }

    /// <summary>
    /// Gives an error that also holds with slow modes, and with few samples for a correlated fit. Data from
    /// Invoke-GammaMethod -Conservative imply it, and the result carries the setting on.
    /// </summary>
    [Parameter]
    public SwitchParameter Conservative { get; set; }

    private protected override void Process(Corr item)
    {
        int[]? times = Arguments.ToTimes(Range, item);
        FitOptions options = new()
        {
            Correlated = Correlated,
            Conservative = Conservative,
            SvdCut = SvdCut,
            Cancellation = Cancellation,
        };
        if (Method == PlateauMethod.Average)
        {
            WriteObject(item.Plateau(times, Method, options));
            return;
        }

        double cost = MatrixCost(times?.Length ?? item.T, item.Observables.First().SampleCount);
        FitResult fit = Compute(cost, () => item.FitPlateau(times, options));
        foreach (string warning in fit.Warnings)
        {
            WriteWarning(warning);
        }

        WriteObject(fit[0].WithTag(null));
    }
}
