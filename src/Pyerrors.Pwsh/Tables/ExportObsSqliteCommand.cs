using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Writes a table of results to an SQLite database, with the observables in full.</summary>
/// <remarks>
/// <para>Each pipeline object or hashtable is a row. Its properties are numbers, text, nulls, observables, lists of
/// them, matrices or correlators. Import-ObsSqlite and pyerrors' read_sql read the table.</para>
/// <para>An existing table is refused, unless -Append adds rows to it or -Force replaces it. Other tables stay as they
/// are. An export is one transaction, so it writes all rows or none, and several processes may append at once.</para>
/// </remarks>
/// <example>
/// <para>One more row in a table, which is created if need be.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// $row = [pscustomobject]@{ beta = 3.4; mass = ($c[5] / $c[6]).Log() }
/// $row | Export-ObsSqlite results.sqlite -Table masses -Append</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsSqlite", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsSqliteCommand : WriterCmdlet
{
    /// <summary>The name of the table.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Table { get; set; } = "";

    /// <summary>
    /// Adds the rows to the table if it exists. With -Force, columns that it lacks are added too, and nothing is
    /// replaced.
    /// </summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    private protected override object? Accept(object? item) => Rows.From(item);

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        ExistingTable existing = (Append.IsPresent, Force.IsPresent) switch
        {
            (true, true) => ExistingTable.AppendAndAddColumns,
            (true, false) => ExistingTable.Append,
            (false, true) when overwrite => ExistingTable.Replace,
            _ => ExistingTable.Refuse,
        };
        ObsSqlite.Write(path, Table, Rows.Join(input), existing, Context);
    }
}
