using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads the correlators that the program mesons writes to run.mesons.dat.</summary>
/// <remarks>
/// <para>Each file is one replica. The output is a correlator for each that the file has, in its order, averaged over
/// the noise sources. Its Tag gives the two Dirac structures, the time of the source and the two kappas.</para>
/// <para>Slices and tags are those that Import-ObsBdio gives for the BDIO form of the same program. Both boundaries are
/// left out, so slice 0 is x0 = 1.</para>
/// </remarks>
/// <example>
/// <para>What a file has.</para>
/// <code>(Import-Mesons openqcd/N1r1.mesons.dat).Tag</code>
/// </example>
/// <example>
/// <para>The effective mass of the pseudoscalar, from configuration 3 on.</para>
/// <code>Import-Mesons openqcd/N1r1.mesons.dat -Name 'G5 G5' -First 3 | Get-EffectiveMass</code>
/// </example>
[Cmdlet(VerbsData.Import, "Mesons", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Corr), typeof(ComplexCorr))]
public sealed class ImportMesonsCommand : RunReaderCmdlet
{
    /// <summary>The pairs of Dirac structures to read, such as 'G5 G0G5'; all unless given.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MesonCompleter))]
    public string[] Name { get; set; } = [];

    /// <summary>The part of the complex numbers; Real unless given.</summary>
    [Parameter]
    public ComplexPart Part { get; set; }

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(Mesons.Read(paths, Name, Part, Run, Context), enumerateCollection: true);
}
