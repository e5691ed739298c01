using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Integrates a formula with uncertain parameters and bounds.</summary>
/// <remarks>
/// <para>A bound is a number, an observable, or Infinity or -Infinity. The integrand may be singular at a bound. The
/// result is good to about ten digits; an integral that does not converge is an error. A peak that is very narrow
/// compared with its distance from both bounds can be missed, so split the integral there.</para>
/// </remarks>
/// <example>
/// <para>A decay, integrated to infinity.</para>
/// <code>Get-ObsIntegral 'exp(-m*x)' -Variable @{ m = New-CovObs '0.50(1)' -Name m } -From 0 -To Infinity</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ObsIntegral")]
[OutputType(typeof(Obs))]
public sealed class GetObsIntegralCommand : PyerrorsCmdlet
{
    /// <summary>A formula in x, or in the only name without a value; or a script block, whose first parameter is the
    /// variable.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Formula { get; set; }

    /// <summary>The lower bound.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object? From { get; set; }

    /// <summary>The upper bound.</summary>
    [Parameter(Mandatory = true, Position = 2)]
    public object? To { get; set; }

    /// <summary>Numbers or observables for the other names in the formula.</summary>
    [Parameter]
    public IDictionary? Variable { get; set; }

    /// <summary>Functions of your own for the formula to use, each like 'f(x) = x^2 * exp(-m*x)'.</summary>
    [Parameter]
    public string[]? Define { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    private protected override void Process()
    {
        double from = Position(From, "-From");
        double to = Position(To, "-To");
        Obs? first = double.IsInfinity(from) ? null : Arguments.ToObs(From, "A bound");
        Obs? second = double.IsInfinity(to) ? null : Arguments.ToObs(To, "A bound");
        Formula formula = Models.ToFormula(Formula, NumericalDerivative, Define);
        Dictionary<string, Obs> variables = Models.ToValues(Variable, "-Variable", Arguments.ToObs);
        if (from < to)
        {
            WriteObject(formula.Integrate(first, second, variables, Cancellation));
        }
        else if (from == to && double.IsInfinity(from))
        {
            WriteObject(Obs.FromNumber(0));
        }
        else
        {
            WriteObject(-formula.Integrate(second, first, variables, Cancellation));
        }
    }

    private static double Position(object? bound, string role) =>
        Arguments.TryNumber(bound, out double number) ? number : Arguments.ToObs(bound, role).Value;
}
