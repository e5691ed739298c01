using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes observables of numbers from outside the simulation, with Gaussian errors.</summary>
/// <remarks>
/// <para>Give one value with -Error, text such as '0.0877(19)', or several values with -Covariance or with an -Error
/// for each.</para>
/// <para>Text is read as papers print it: '1.2(3)(4)', '0.5 +/- 0.2', '(1.23 +- 0.04)e-5', also with the plus-minus
/// sign or in LaTeX. Several errors are added in quadrature.</para>
/// <para>The name identifies the source: all that is made with one name is the same input, and fully correlated, so
/// give each input its own. The Gradient method of any result gives its derivatives with respect to a named
/// input.</para>
/// </remarks>
/// <example>
/// <para>A lattice spacing from the literature.</para>
/// <code>New-CovObs '0.0877(19)' -Name spacing</code>
/// </example>
/// <example>
/// <para>A result with a statistical and a systematic error.</para>
/// <code>New-CovObs '130.2(8)(6)' -Name 'decay constant'</code>
/// </example>
/// <example>
/// <para>Two correlated inputs, and the gradient of a result.</para>
/// <code>
/// $p, $q = New-CovObs 16.7, -19 -Covariance (3.5, -6), (-6, 10.9) -Name pair
/// ($p * $q).Gradient('pair')
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "CovObs")]
[OutputType(typeof(Obs))]
public sealed class NewCovObsCommand : PyerrorsCmdlet
{
    /// <summary>The values, or text with errors such as '0.0877(19)'.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Value { get; set; }

    /// <summary>The name of the source. It cannot contain '|'.</summary>
    [Parameter(Mandatory = true)]
    public string Name { get; set; } = "";

    /// <summary>The standard error of each value, not its square.</summary>
    [Parameter]
    public object? Error { get; set; }

    /// <summary>The covariance matrix, as rows or a two-dimensional array.</summary>
    [Parameter]
    public object? Covariance { get; set; }

    /// <summary>A description.</summary>
    [Parameter]
    public string? Tag { get; set; }

    private protected override void Process()
    {
        foreach (Obs obs in Uncertain.Read(Value, Error, Covariance, Name))
        {
            WriteObject(obs.WithTag(Tag));
        }
    }
}
