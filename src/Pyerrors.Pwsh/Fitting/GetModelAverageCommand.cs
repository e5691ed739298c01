using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Averages a parameter over fits, weighted by their quality.</summary>
/// <remarks>
/// <para>The weights are exp(-(chi-square - 2 expected chi-square)/2), which for correlated fits is the Akaike criterion of Jay
/// and Neil (arXiv:2008.01069). The fits may differ in range and model. Their weighted spread enters the result as an
/// independent source with its own row in the error budget.</para>
/// </remarks>
/// <example>
/// <para>The mass, averaged over fit ranges.</para>
/// <code>
/// $fits = Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Start (6..14) -End 20 -Correlated
/// $fits | Get-ModelAverage -Parameter E0
/// </code>
/// </example>
/// <example>
/// <para>Which fits count.</para>
/// <code>
/// $fits = Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Start (6..14) -End 20 -Correlated
/// $fits | Get-ModelAverage -Parameter E0 -Weights
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ModelAverage")]
[OutputType(typeof(Obs), typeof(ModelWeight))]
public sealed class GetModelAverageCommand : GatherCmdlet<FitResult>
{
    /// <summary>The fits.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 1)]
    public override object? InputObject { get; set; }

    /// <summary>The name of the parameter. It can be left out with -Weights.</summary>
    [Parameter(Position = 0)]
    public string? Parameter { get; set; }

    /// <summary>Lists the fits with their weights instead.</summary>
    [Parameter]
    public SwitchParameter Weights { get; set; }

    /// <summary>The name of the spread in the error budget; one of its own is made unless given.</summary>
    [Parameter]
    public string? Name { get; set; }

    private protected override void Gather(object? input, List<FitResult> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<FitResult>(item, "The input")));

    private protected override void End(List<FitResult> gathered) =>
        WriteObject(
            Weights
                ? ModelAverage.Weights(gathered, Parameter)
                : ModelAverage.Average(
                    gathered,
                    Parameter
                        ?? throw Fault.Argument(
                            "UnknownName",
                            $"Say which -Parameter to average: {Fault.List(gathered[0].Parameters.Keys)}."
                        ),
                    Name
                ),
            enumerateCollection: true
        );
}
