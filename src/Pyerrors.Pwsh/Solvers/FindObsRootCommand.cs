using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Solves an equation with uncertain parameters.</summary>
/// <remarks>
/// <para>Finds where the formula is zero, near the guess, and propagates the errors through the root exactly. The
/// formula must cross zero: one that only touches it, approaches it, or changes sign at a pole gives an error.</para>
/// </remarks>
/// <example>
/// <para>The root of a cubic.</para>
/// <code>Find-ObsRoot 'x^3 + x - a' -Variable @{ a = New-CovObs '2.00(5)' -Name a } -Guess 1</code>
/// </example>
[Cmdlet(VerbsCommon.Find, "ObsRoot")]
[OutputType(typeof(Obs))]
public sealed class FindObsRootCommand : PyerrorsCmdlet
{
    /// <summary>A formula in x, or in the only name without a value; or a script block, whose first parameter is the
    /// variable.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Formula { get; set; }

    /// <summary>Numbers or observables for the other names in the formula.</summary>
    [Parameter]
    public IDictionary? Variable { get; set; }

    /// <summary>Where to begin; 1 unless given.</summary>
    [Parameter]
    [Number]
    public double Guess { get; set; } = 1;

    /// <summary>Functions of your own for the formula to use, each like 'f(x) = x^2 * exp(-m*x)'.</summary>
    [Parameter]
    public string[]? Define { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    private protected override void Process()
    {
        Formula formula = Models.ToFormula(Formula, NumericalDerivative, Define);
        WriteObject(formula.FindRoot(Models.ToValues(Variable, "-Variable", Arguments.ToObs), Guess));
    }
}
