using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

#pragma warning disable CS1572 // A param tag replaces the help of an inherited parameter.

/// <summary>Reads the plaquette, the acceptance and the energy violation that an openQCD simulation logs.</summary>
/// <remarks>
/// <para>Each run.dat file of qcd1, qcd2 or ym1 is one replica. The output is four observables, tagged Plaquette,
/// Acceptance, DeltaH and ExpMinusDeltaH. The last should be 1 within its error. The plaquette is a trace, so it is 3
/// for a unit field.</para>
/// <para>The file begins with the thermalisation. Cut it with -First, which counts in trajectories.</para>
/// </remarks>
/// <param name="Numbering">
/// By default the trajectories keep their numbers. Unshifted divides the numbers by their distance.
/// </param>
/// <example>
/// <para>All four, from trajectory 11 on.</para>
/// <code>Import-OpenQcdRun openqcd/N1r1.dat -First 11</code>
/// </example>
/// <example>
/// <para>Is the algorithm exact?</para>
/// <code>((Import-OpenQcdRun openqcd/N1r1.dat -Name ExpMinusDeltaH) - 1).IsZeroWithinError(2)</code>
/// </example>
[Cmdlet(VerbsData.Import, "OpenQcdRun", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs))]
public sealed class ImportOpenQcdRunCommand : OpenQcdCmdlet
{
    /// <summary>Which to read of Plaquette, Acceptance, DeltaH and ExpMinusDeltaH; all unless given.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(RunNameCompleter))]
    public string[] Name { get; set; } = [];

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(OpenQcd.ReadRun(paths, Name, Options, Context), enumerateCollection: true);
}

internal sealed class RunNameCompleter() : NameCompleter(OpenQcd.RunNames);
