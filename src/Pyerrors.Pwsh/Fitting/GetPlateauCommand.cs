using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the constant that describes a range of a correlator.</summary>
/// <remarks>
/// <para>Undefined slices in the range are left out. The error includes the correlations between slices with either method. For
/// the quality of the fit, use Invoke-CorrFit with a constant such as 'm'.</para>
/// </remarks>
/// <example>
/// <para>The mass from a plateau.</para>
/// <code>Import-ObsJson decay.json.gz | Get-EffectiveMass | Get-Plateau -Range 10, 20</code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "Plateau")]
[OutputType(typeof(Obs))]
public sealed class GetPlateauCommand : ItemCmdlet<Corr>
{
    /// <summary>Two numbers give the first and the last slice; a longer list gives the slices themselves. The correlator's plateau
    /// range unless given.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Range { get; set; }

    /// <summary>A fit to a constant, which is the default, or the arithmetic mean.</summary>
    [Parameter]
    public PlateauMethod Method { get; set; }

    /// <summary>Weights the fit by the inverse covariance matrix of the slices.</summary>
    [Parameter]
    public SwitchParameter Correlated { get; set; }

    /// <summary>Raises the eigenvalues of the correlation matrix to at least this fraction of the largest. Implies
    /// -Correlated.</summary>
    [Parameter]
    [Number(Optional = true)]
    public double? SvdCut { get; set; }

    private protected override void Process(Corr item)
    {
        int[]? times = Arguments.ToTimes(Range, item);
        FitOptions options = new()
        {
            Correlated = Correlated,
            SvdCut = SvdCut,
            Cancellation = Cancellation,
        };
        WriteObject(
            Compute(
                MatrixCost(times?.Length ?? item.T, item.Observables.First().SampleCount),
                () => item.Plateau(times, Method, options)
            )
        );
    }
}
