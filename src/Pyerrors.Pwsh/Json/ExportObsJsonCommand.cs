using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Writes observables and correlators to a file in pyerrors' JSON format.</summary>
/// <remarks>
/// <para>Each pipeline object becomes one item of the file: an observable, a list of them, a matrix or a correlator,
/// real or complex, or a fit. One hashtable, nested to any shape, becomes a dictionary file.</para>
/// <para>Import-ObsJson gives everything back whole. pyerrors finds a complex item as two, its real and its imaginary
/// part, and a fit as the list of its parameters.</para>
/// <para>A name that ends in .json gives plain text, one that ends in .gz is gzipped, and any other gets .json.gz
/// added. Tags, plateau ranges and the settings of the Gamma method are kept; pyerrors ignores the settings. A failure
/// never damages an existing file.</para>
/// </remarks>
/// <example>
/// <para>Two observables with a description, in result.json.gz.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// $c[5], ($c[5] / $c[6]).Log() | Export-ObsJson result -Description 'A slice and a mass'</code>
/// </example>
/// <example>
/// <para>Results under names, beside plain values.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// @{ beta = 3.4; pion = @{ corr = $c; mass = ($c[5] / $c[6]).Log() } } | Export-ObsJson run
/// (Import-ObsJson run).pion.mass</code>
/// </example>
/// <example>
/// <para>A fit comes back with its model, its data and its quality.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Range 9, 18 | Export-ObsJson fit
/// (Import-ObsJson fit).Evaluate(20)</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsJson", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsJsonCommand : WriterCmdlet
{
    /// <summary>What the file holds: a text, or hashtables and lists of plain values.</summary>
    [Parameter]
    public object? Description { get; set; }

    private protected override string Complete(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? path
            : path + ".json.gz";

    private protected override object? Accept(object? item) => PlainObjects.From(item);

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite) =>
        ObsJson.Write(path, input, PlainObjects.From(Description), overwrite, Context);
}
