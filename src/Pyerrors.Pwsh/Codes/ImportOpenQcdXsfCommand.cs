using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads correlators of the chirally rotated Schrödinger functional from ms5_xsf files.</summary>
/// <remarks>
/// <para>Each file is one replica, and its name tells the quark combination, such as ms5_xsf_dd. A correlator from the
/// boundary to the bulk is a complex correlator; g1 and l1 are complex observables. Configurations keep their stored
/// numbers.</para>
/// </remarks>
/// <example>
/// <para>The real part of gA.</para>
/// <code>(Import-OpenQcdXsf openqcd/N1r1.ms5_xsf_dd.dat -Name gA).Real</code>
/// </example>
[Cmdlet(VerbsData.Import, "OpenQcdXsf", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ComplexCorr), typeof(CObs))]
public sealed class ImportOpenQcdXsfCommand : RunReaderCmdlet
{
    /// <summary>The correlators, of gS, gP, gA, gV, gVt, lA, lV, lVt, lT, lTt, g1 and l1.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [ArgumentCompleter(typeof(XsfNameCompleter))]
    public string[] Name { get; set; } = [];

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(
            Array.ConvertAll(Name, name => OpenQcd.ReadXsf(paths, name, Run, Context)),
            enumerateCollection: true
        );
}

internal sealed class XsfNameCompleter() : NameCompleter(OpenQcd.XsfNames);
