using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Evaluates a formula on observables or correlators, with exact error propagation.</summary>
/// <remarks>
/// <para>A formula has + - * /, ^ or ** for powers, pi, and functions such as sqrt, exp, log, cosh, gamma, erf and besselk.
/// Names are case-sensitive. Piped input is x, or the only name without a value. Correlators are treated slice by slice, and a
/// slice without a finite result becomes undefined.</para>
/// <para>A script block may stand for the text. Its first parameter takes the piped input. It may use arithmetic, [Math] calls,
/// local assignments, and numbers and observables from outside.</para>
/// </remarks>
/// <example>
/// <para>A function of piped input.</para>
/// <code>New-CovObs '2.00(3)' -Name a | Invoke-ObsFormula 'log(x^2)'</code>
/// </example>
/// <example>
/// <para>Named variables.</para>
/// <code>Invoke-ObsFormula 'm * besselk(1, m*L)' -Variable @{ m = New-CovObs '0.20(1)' -Name mass; L = 24 }</code>
/// </example>
/// <example>
/// <para>A script block on a correlator.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// $corr | Invoke-ObsFormula { param($c) -[Math]::Log($c) }
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ObsFormula")]
[OutputType(typeof(Obs), typeof(Corr), typeof(MatrixCorr), typeof(ObsMatrix))]
public sealed class InvokeObsFormulaCommand : PyerrorsCmdlet
{
    private Formula formula = null!;
    private Dictionary<string, Quantity> variables = [];

    /// <summary>The formula, as text or a script block.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Formula { get; set; }

    /// <summary>Numbers, observables or correlators for the names in the formula.</summary>
    [Parameter(Position = 1)]
    public IDictionary? Variable { get; set; }

    /// <summary>The value of the variable, usually from the pipeline.</summary>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    private protected override void Begin()
    {
        formula = Models.ToFormula(Formula, NumericalDerivative);
        variables = Arguments.ToDictionary(Variable, "-Variable", Arguments.ToQuantity);
    }

    private protected override void Process()
    {
        if (!IsBound(nameof(InputObject)))
        {
            WriteObject(formula.Evaluate(variables));
            return;
        }

        string name = formula.ChooseVariable(variables.Keys);
        foreach (object? item in Arguments.Flatten(InputObject))
        {
            Try(
                item,
                () =>
                    WriteObject(
                        formula.Names.Contains(name)
                            ? formula.Evaluate(
                                new Dictionary<string, Quantity>(variables)
                                {
                                    [name] = Arguments.ToQuantity(item, "The input"),
                                }
                            )
                            : throw Fault.Argument(
                                "UnknownName",
                                $"The piped input is called '{name}', which '{formula}' does not use. It has: {Fault.List(formula.FreeNames)}."
                            )
                    )
            );
        }
    }
}
