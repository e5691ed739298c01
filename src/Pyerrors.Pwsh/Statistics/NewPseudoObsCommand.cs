using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes observables of random samples, with given values and errors.</summary>
/// <remarks>
/// <para>The samples are Gaussian autoregressive chains, adjusted so that the values, the errors and the covariance
/// come out exactly as given, autocorrelation included. They serve for tests, and for trying an analysis before there
/// are data.</para>
/// </remarks>
/// <example>
/// <para>One observable.</para>
/// <code>New-PseudoObs 1.5 -Error 0.02 -Ensemble A -Seed 1</code>
/// </example>
/// <example>
/// <para>Two that are correlated and autocorrelated.</para>
/// <code>New-PseudoObs 1, 2 -Covariance (0.01, 0.005), (0.005, 0.04) -TauInt 3, 5 -Ensemble A -Seed 1</code>
/// </example>
[Cmdlet(VerbsCommon.New, "PseudoObs")]
[OutputType(typeof(Obs))]
public sealed class NewPseudoObsCommand : PyerrorsCmdlet
{
    /// <summary>The values, or text with errors such as '1.50(2)'.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Value { get; set; }

    /// <summary>The ensemble's name, or 'ensemble|replica'.</summary>
    [Parameter(Mandatory = true)]
    public string Ensemble { get; set; } = "";

    /// <summary>The error of each value.</summary>
    [Parameter]
    public object? Error { get; set; }

    /// <summary>The covariance matrix, as rows or a two-dimensional array.</summary>
    [Parameter]
    public object? Covariance { get; set; }

    /// <summary>
    /// One integrated autocorrelation time for all, or one for each; 0.5, which is none, unless given.
    /// </summary>
    [Parameter]
    public object? TauInt { get; set; } = 0.5;

    /// <summary>The number of samples; 1000 unless given.</summary>
    [Parameter]
    [ValidateRange(1, 100_000_000)]
    [Alias("Samples")]
    [Number(Whole = true)]
    public int SampleCount { get; set; } = 1000;

    /// <summary>The same seed gives the same samples; a random one unless given.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Seed { get; set; }

    private protected override void Process()
    {
        Obs[] targets = Uncertain.Read(Value, Error, Covariance, Chain.EnsembleOf(Ensemble));
        WriteObject(
            PseudoObs.Imitate(targets, Ensemble, Arguments.ToNumbers(TauInt, "-TauInt"), SampleCount, Seed),
            enumerateCollection: true
        );
    }
}
