using System.Collections.Specialized;
using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads observables and correlators from files in pyerrors' JSON format.</summary>
/// <remarks>
/// <para>Each item in a file is one pipeline object: an observable, a list of them as one array, a matrix, a correlator
/// or a fit. A dictionary file gives one ordered dictionary.</para>
/// <para>Gzip and the encoding are recognised by content. Where no file has the name itself, the endings .json.gz,
/// .json and .gz are tried. A damaged file gives an error and nothing else.</para>
/// </remarks>
/// <example>
/// <para>One slice of a stored correlator.</para>
/// <code>(Import-ObsJson decay.json.gz)[5]</code>
/// </example>
/// <example>
/// <para>Who wrote each file, and when.</para>
/// <code>Import-ObsJson *.json.gz -Metadata | Format-Table Source, Who, Date, Description</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsJson", DefaultParameterSetName = nameof(Path))]
[OutputType(
    typeof(Obs),
    typeof(Obs[]),
    typeof(ObsMatrix),
    typeof(Corr),
    typeof(MatrixCorr),
    typeof(CObs),
    typeof(CObsMatrix),
    typeof(ComplexCorr),
    typeof(ComplexMatrixCorr),
    typeof(FitResult),
    typeof(OrderedDictionary),
    typeof(ObsJsonDocument)
)]
public sealed class ImportObsJsonCommand : ReaderCmdlet
{
    /// <summary>
    /// Gives one object for each file, with its Program, Version, Who, Date, Host and Description, and the structures
    /// in Data.
    /// </summary>
    [Parameter]
    public SwitchParameter Metadata { get; set; }

    private protected override string[] Extensions => [".json.gz", ".json", ".gz"];

    private protected override void Read(IReadOnlyList<string> paths)
    {
        ObsJsonDocument document = ObsJson.Read(paths[0], Context);
        WriteObject(Metadata ? document : document.Data.Select(ViewText.Guarded), enumerateCollection: true);
    }
}
