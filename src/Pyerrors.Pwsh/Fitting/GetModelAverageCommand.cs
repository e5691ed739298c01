using System.Collections.ObjectModel;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Averages a parameter, or a quantity derived from each fit, over fits weighted by their quality.</summary>
/// <remarks>
/// <para>The weights are exp(-(chi-square - 2 expected chi-square)/2), with 1 taken off the expectation for each
/// prior. For correlated fits that is the Akaike criterion of Jay and Neil (arXiv:2008.01069). The fits may differ in
/// range and model. Their weighted spread enters the result as an independent source with its own row in the error
/// budget. It cannot show a fault that all the fits share, such as a missing excited state.</para>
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
/// <example>
/// <para>An extrapolation to x = 0, averaged over two forms.</para>
/// <code>
/// $y = New-CovObs '1.12(2)', '1.19(2)', '1.31(3)', '1.42(3)' -Name y
/// $line = Invoke-ObsFit (1..4) $y 'c + s*x' -Tag line
/// $parabola = Invoke-ObsFit (1..4) $y 'c + s*x + k*x^2' -Tag parabola
/// $line, $parabola | Get-ModelAverage -Value { $_.Evaluate(0) }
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

    /// <summary>Derives the observable to average from each fit, which is $_. It replaces -Parameter.</summary>
    [Parameter]
    public ScriptBlock? Value { get; set; }

    /// <summary>Lists the fits with their weights instead.</summary>
    [Parameter]
    public SwitchParameter Weights { get; set; }

    /// <summary>The name of the spread in the error budget; one of its own is made unless given.</summary>
    [Parameter]
    public string? Name { get; set; }

    private protected override void Gather(object? input, List<FitResult> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(item => Arguments.To<FitResult>(item, "The input")));

    private protected override void Begin()
    {
        if (Value is not null && Parameter is not null)
        {
            throw Fault.Argument("ConflictingOptions", $"Give -Parameter or -Value, not both.");
        }
    }

    private protected override void End(List<FitResult> gathered)
    {
        if (Weights)
        {
            IReadOnlyList<ModelWeight> weights = Value is null
                ? ModelAverage.Weights(gathered, Parameter)
                : ModelAverage.WeightsOf(gathered, Derive);
            WriteObject(weights, enumerateCollection: true);
        }
        else if (Value is not null)
        {
            WriteObject(ModelAverage.AverageOf(gathered, Derive, Name));
        }
        else if (Parameter is not null)
        {
            WriteObject(ModelAverage.Average(gathered, Parameter, Name));
        }
        else
        {
            string names = Fault.List(gathered[0].Parameters.Keys);
            throw Fault.Argument("UnknownName", $"Give a -Value, or say which -Parameter to average: {names}.");
        }
    }

    private Obs Derive(FitResult fit)
    {
        Collection<PSObject> output = Value!.InvokeWithContext(null, [new("_", fit)], fit);
        if (output.Count != 1)
        {
            throw Fault.Argument(
                "WrongInput",
                $"-Value must give one observable for each fit, but gave {output.Count} objects for: {fit}."
            );
        }

        return Arguments.ToObs(output[0], $"The result of -Value for the fit with {fit}");
    }
}
