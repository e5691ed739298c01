using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Writes a table of results to CSV, with the observables in full.</summary>
/// <remarks>
/// <para>Each pipeline object or hashtable is a row. Its properties are numbers, text, nulls, observables, lists of
/// them, matrices or correlators. Import-ObsCsv and pyerrors' load_df read the file. Text that a spreadsheet would run
/// as a formula gets an apostrophe in front, which Import-ObsCsv takes off.</para>
/// <para>A name that ends in .csv gives plain text, one that ends in .gz is gzipped, and any other gets .csv.gz added.
/// A failure never damages an existing file.</para>
/// </remarks>
/// <example>
/// <para>A row for each time, in masses.csv.gz.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// $rows = 4..8 | ForEach-Object { [pscustomobject]@{ t = $_; mass = ($c[$_] / $c[$_ + 1]).Log() } }
/// $rows | Export-ObsCsv masses</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsCsv", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsCsvCommand : WriterCmdlet
{
    private protected override string Complete(string path) =>
        path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? path
            : path + ".csv.gz";

    private protected override object? Accept(object? item) => Rows.From(item);

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite) =>
        ObsCsv.Write(path, Rows.Join(input), overwrite, Context);
}
