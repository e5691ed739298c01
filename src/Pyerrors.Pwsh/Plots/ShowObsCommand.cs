using System.Management.Automation;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Draws the history and the autocorrelation function of observables in the terminal.</summary>
/// <remarks>
/// <para>Each ensemble gets both drawings, which together fit the window. They have colours only on a terminal, and
/// never if NO_COLOR is set.</para>
/// </remarks>
/// <example>
/// <para>One slice of a correlator.</para>
/// <code>(Import-ObsJson decay.json.gz)[8] | Show-Obs</code>
/// </example>
[Cmdlet(VerbsCommon.Show, "Obs")]
[OutputType(typeof(string))]
public sealed class ShowObsCommand : ShowCmdlet<Obs>
{
    /// <summary>The ensembles to draw; all unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Ensemble { get; set; } = [];

    private protected override void Gather(object? input, List<Obs> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<Obs>(item, "The input")));

    private protected override void End(List<Obs> gathered) => gathered.ForEach(obs => Try(obs, () => Show(obs)));

    private void Show(Obs obs)
    {
        // An observable without a history still gets one turn, in which the plot says so.
        IEnumerable<string> all = obs.Layout.Ensembles.Select(ensemble => ensemble.Name).DefaultIfEmpty("");
        foreach (string name in Ensemble.Length > 0 ? Ensemble : all)
        {
            Show(ObsPlots.History([obs], null, name), drawings: 2);
            Show(ObsPlots.Rho([obs], null, name), drawings: 2);
        }
    }
}
