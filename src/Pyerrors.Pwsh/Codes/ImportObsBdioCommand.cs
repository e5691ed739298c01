using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// Reads the observables of ADerrors and ALPHA, or the measurements of mesons and dSdm, from BDIO files.
/// </summary>
/// <remarks>
/// <para>A file of observables gives each of them, with its ensembles, replicas and external inputs. Checksums are
/// verified.</para>
/// <para>Files of mesons or dSdm are replicas, and give one tagged result for each correlator, averaged over the noise
/// sources. As in pyerrors, a correlator of mesons leaves out both boundaries, so its slice 0 is x0 = 1. -Name, -Part
/// and the parameters for replicas and configurations apply only to these.</para>
/// </remarks>
/// <example>
/// <para>Write an observable, and read it again.</para>
/// <code>New-Obs 0.52, 0.55, 0.51, 0.54, 0.56 -Ensemble A | Export-ObsBdio plaquette.bdio
/// Import-ObsBdio plaquette.bdio</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsBdio", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs), typeof(Corr), typeof(CObs), typeof(ComplexCorr))]
public sealed class ImportObsBdioCommand : RunReaderCmdlet
{
    /// <summary>
    /// Reads observables only from the records with this user info, for a file that has other binary records too.
    /// </summary>
    [Parameter]
    [ValidateRange(0, 15)]
    [Number(Whole = true, Optional = true)]
    public int? UserInfo { get; set; }

    /// <summary>The names of the correlators of mesons or dSdm; all unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Name { get; set; }

    /// <summary>The part of complex measurements; Real unless given.</summary>
    [Parameter]
    public ComplexPart Part { get; set; }

    private protected override string[] Extensions => [".bdio"];

    private protected override void Read(IReadOnlyList<string> paths)
    {
        if (Bdio.HasMeasurements(paths[0], Context))
        {
            Refuse("the measurements of mesons and dSdm", nameof(UserInfo));
            WriteObject(Bdio.ReadMeasurements(paths, Name, Part, Run, Context), enumerateCollection: true);
            return;
        }

        Refuse(
            "a file of observables",
            nameof(Name),
            nameof(Part),
            nameof(Ensemble),
            nameof(ReplicaName),
            nameof(First),
            nameof(Last),
            nameof(Step),
            nameof(Configuration)
        );
        foreach ((int done, string path) in paths.Index())
        {
            FileContext context = Context.ForFile(done, paths.Count);
            Try(path, () => WriteObject(Bdio.ReadObservables(path, UserInfo, context), enumerateCollection: true));
        }
    }
}
