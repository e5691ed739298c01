using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads observables from the ALPHA collaboration's XML formats, dobs and pobs.</summary>
/// <remarks>
/// <para>The format and gzip are recognised by content, and the ending .xml.gz or .xml may be left out. Symbols become
/// tags. The replica H101r001 of the ensemble H101 is named 'H101|r001'. A file with a DTD is refused.</para>
/// </remarks>
/// <example>
/// <para>Two observables, written and read again.</para>
/// <code>Import-ObsSample run_r*.csv -ConfigurationColumn cfg | Export-ObsXml run
/// Import-ObsXml run</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsXml", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs))]
public sealed class ImportObsXmlCommand : ReaderCmdlet
{
    /// <summary>
    /// What a replica's own name begins with in its id, such as r. All before it is then the ensemble's name, in place
    /// of the file's enstag.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReplicaPrefix { get; set; }

    private protected override string[] Extensions => [".xml.gz", ".xml", ".gz"];

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(ObsXml.Read(paths[0], ReplicaPrefix, Context), enumerateCollection: true);
}
