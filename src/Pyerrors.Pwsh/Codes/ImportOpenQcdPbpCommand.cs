using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads stochastic estimates of the chiral condensate from openQCD's pbp files.</summary>
/// <remarks>
/// <para>Each file is one replica. The output is one observable for each quantity in the file: the product over its
/// factors of the mean over its sources. The configurations are counted from 1, as in pyerrors, unless -Numbering says
/// otherwise.</para>
/// </remarks>
/// <example>
/// <para>The condensate on one replica.</para>
/// <code>Import-OpenQcdPbp openqcd/N1r1.pbp.dat</code>
/// </example>
[Cmdlet(VerbsData.Import, "OpenQcdPbp", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs))]
public sealed class ImportOpenQcdPbpCommand : OpenQcdCmdlet
{
    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(OpenQcd.ReadPbp(paths, Options, Context), enumerateCollection: true);
}
