using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads a table of results from CSV, as Export-ObsCsv and pyerrors' dump_df write it.</summary>
/// <remarks>
/// <para>Each row is one object, with a property for each column. Numbers come back as numbers, empty cells as null,
/// and observables, lists and correlators as themselves. For columns of measurements use Import-ObsSample.</para>
/// <para>Gzip and the encoding are recognised by content. Where no file has the name itself, the endings .csv.gz, .csv
/// and .gz are tried.</para>
/// </remarks>
/// <example>
/// <para>The rows of a table that meet a condition.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// $rows = 4..8 | ForEach-Object { [pscustomobject]@{ t = $_; mass = ($c[$_] / $c[$_ + 1]).Log() } }
/// $rows | Export-ObsCsv masses
/// Import-ObsCsv masses | Where-Object t -ge 6</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsCsv", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSCustomObject))]
public sealed class ImportObsCsvCommand : ReaderCmdlet
{
    /// <summary>
    /// What separates the cells. Unless given, it is the comma, semicolon or tab that the header has most of.
    /// </summary>
    [Parameter]
    public char? Delimiter { get; set; }

    private protected override string[] Extensions => [".csv.gz", ".csv", ".gz"];

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(ObsCsv.Read(paths[0], Delimiter, Context).Select(Rows.ToObject), enumerateCollection: true);
}
