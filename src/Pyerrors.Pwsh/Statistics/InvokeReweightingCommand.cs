using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Reweights observables or correlators: &lt;w O&gt;/&lt;w&gt;.</summary>
/// <remarks>
/// <para>The input must be primary data on one ensemble, and the weight must have all its configurations. The weight
/// must not join factors that were measured on different configurations: cut those to the common ones with Select-Obs
/// first. The result and all that derives from it have IsReweighted set.</para>
/// </remarks>
/// <example>
/// <para>A correlator with a reweighting factor.</para>
/// <code>
/// $weight = New-PseudoObs 1 -Error 0.002 -Ensemble A -Seed 1
/// Import-ObsJson decay.json.gz | Invoke-Reweighting -Weight $weight
/// </code>
/// </example>
/// <inherited name="InputObject">Observables, matrices or correlators.</inherited>
[Cmdlet(VerbsLifecycle.Invoke, "Reweighting")]
[OutputType(
    typeof(Obs),
    typeof(Corr),
    typeof(MatrixCorr),
    typeof(ComplexCorr),
    typeof(CObs),
    typeof(ObsMatrix),
    typeof(CObsMatrix)
)]
public sealed class InvokeReweightingCommand : ItemCmdlet<Quantity>
{
    /// <summary>The reweighting factor.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Weight { get; set; }

    /// <summary>Takes &lt;w&gt; over all of the weight's configurations instead of the input's.</summary>
    [Parameter]
    public SwitchParameter AllConfigurations { get; set; }

    private protected override void Process(Quantity item)
    {
        if (item.Observables.Any(obs => obs.IsReweighted))
        {
            WriteWarning(
                "The input is reweighted already. For several factors, reweight once with their product: "
                    + "$first.Correlate($second)."
            );
        }

        WriteObject(item.Reweight(Arguments.To<Obs>(Weight, "-Weight"), AllConfigurations));
    }
}
