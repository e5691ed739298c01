using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Writes observables to a file in the ALPHA collaboration's XML format dobs or pobs.</summary>
/// <remarks>
/// <para>The file holds one flat list of observables; for correlators and matrices use Export-ObsJson. A name that ends
/// in .xml gives plain text, one that ends in .gz is gzipped, and any other gets .xml.gz added. A failure never damages
/// an existing file.</para>
/// </remarks>
/// <example>
/// <para>A derived observable as dobs, in ratio.xml.gz.</para>
/// <code>$plaq, $q = Import-ObsSample run_r*.csv -ConfigurationColumn cfg
/// $q / $plaq | Export-ObsXml ratio</code>
/// </example>
/// <example>
/// <para>The samples of primary observables as pobs.</para>
/// <code>Import-ObsSample run_r*.csv -ConfigurationColumn cfg | Export-ObsXml samples.xml -Format Pobs</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsXml", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsXmlCommand : WriterCmdlet
{
    /// <summary>
    /// Dobs, which holds any observables, unless given. Pobs holds samples on the same configurations of one ensemble.
    /// </summary>
    [Parameter]
    public ObsXmlFormat Format { get; set; }

    /// <summary>The name of the data; that of the file unless given.</summary>
    [Parameter]
    public string? Name { get; set; }

    /// <summary>What the data are, for the element spec.</summary>
    [Parameter]
    public string? Specification { get; set; }

    /// <summary>Where the data come from.</summary>
    [Parameter]
    public string? Origin { get; set; }

    /// <summary>The author; your login name unless given.</summary>
    [Parameter]
    public string? Who { get; set; }

    private protected override string Complete(string path) =>
        path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? path
            : path + ".xml.gz";

    private protected override object? Accept(object? item) =>
        Arguments.Flatten(item).ConvertAll(part => Arguments.ToObs(part, "The input"));

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite) =>
        ObsXml.Write(
            path,
            input.Cast<List<Obs>>().SelectMany(list => list),
            new()
            {
                Format = Format,
                Name = Name,
                Specification = Specification,
                Origin = Origin,
                Who = Who,
            },
            overwrite,
            Context
        );
}
