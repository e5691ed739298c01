using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the covariance or correlation matrix of observables.</summary>
/// <remarks>
/// <para>Each ensemble contributes its own errors, autocorrelation included, times the correlation at lag 0; external
/// inputs contribute exactly. The diagonal holds the squared errors. The result is a two-dimensional array: index it as
/// $matrix[0, 1].</para>
/// </remarks>
/// <example>
/// <para>The correlation of two slices.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// ($corr[5..8] | Get-ObsCovariance -Correlation)[0, 1]
/// </code>
/// </example>
/// <inherited name="InputObject">Observables. A fit stands for its parameters, and a correlator for its defined
/// slices.</inherited>
[Cmdlet(VerbsCommon.Get, "ObsCovariance")]
[OutputType(typeof(double[,]))]
public sealed class GetObsCovarianceCommand : GatherCmdlet<Obs>
{
    /// <summary>Gives the correlation matrix.</summary>
    [Parameter]
    public SwitchParameter Correlation { get; set; }

    /// <summary>Keeps this many of the largest eigenvalues of the correlation matrix, and raises the others to at least
    /// their mean.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Smooth { get; set; }

    private protected override void Gather(object? input, List<Obs> gathered) =>
        gathered.AddRange(Arguments.ToParts(input));

    private protected override void End(List<Obs> gathered)
    {
        double[,] Matrix() =>
            Correlation ? Covariance.Correlation(gathered, Smooth) : Covariance.Matrix(gathered, Smooth);
        WriteObject(Compute(MatrixCost(gathered.Count, gathered[0].SampleCount), Matrix));
    }
}
