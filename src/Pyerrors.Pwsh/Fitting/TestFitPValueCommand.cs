using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Tests whether the p-values of many fits are uniform.</summary>
/// <remarks>
/// <para>This is the two-sided Kolmogorov-Smirnov test. Independent fits with a right model and right errors have
/// uniform p-values, so a small result points at one of those. Fits to the same data, as in a scan, are not
/// independent.</para>
/// </remarks>
/// <example>
/// <para>Twenty fits to independent data.</para>
/// <code>
/// 1..20 | ForEach-Object {
///     $values = 1..4 | ForEach-Object { Get-Random -Minimum 0.83 -Maximum 1.17 }
///     $y = New-PseudoObs $values -Error 0.1, 0.1, 0.1, 0.1 -Ensemble A
///     Invoke-ObsFit -X (1..4) -Y $y -Model c
/// } | Test-FitPValue
/// </code>
/// </example>
/// <inherited name="InputObject">Fits, or their p-values.</inherited>
[Cmdlet(VerbsDiagnostic.Test, "FitPValue")]
[OutputType(typeof(KolmogorovSmirnov))]
public sealed class TestFitPValueCommand : GatherCmdlet<double>
{
    private protected override void Gather(object? input, List<double> gathered) =>
        gathered.AddRange(
            Arguments
                .Flatten(input)
                .Select(item => item is FitResult fit ? fit.PValue : Arguments.ToNumber(item, "A p-value"))
        );

    private protected override void End(List<double> gathered) => WriteObject(KolmogorovSmirnov.Test(gathered));
}
