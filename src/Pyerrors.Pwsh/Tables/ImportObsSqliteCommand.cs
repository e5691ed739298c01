using System.Collections;
using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// Reads a table of results from an SQLite database, as Export-ObsSqlite and pyerrors' to_sql write it.
/// </summary>
/// <remarks>
/// <para>Each row is one object, with a property for each column. Numbers come back as numbers, and observables, lists
/// and correlators as themselves. The database is opened read-only, so a query cannot change it.</para>
/// </remarks>
/// <example>
/// <para>The rows that a query selects. Single quotes keep PowerShell from expanding $first.</para>
/// <code>$c = Import-ObsJson decay.json.gz
/// $rows = 4..8 | ForEach-Object { @{ t = $_; mass = ($c[$_] / $c[$_ + 1]).Log() } }
/// $rows | Export-ObsSqlite results.sqlite -Table masses
/// $query = 'select t, mass from masses where t >= $first'
/// Import-ObsSqlite results.sqlite -Query $query -Parameter @{ first = 6 }</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsSqlite", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSCustomObject))]
public sealed class ImportObsSqliteCommand : ReaderCmdlet
{
    /// <summary>The table or view to read whole. It can be left out if the database has only one.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? Table { get; set; }

    /// <summary>An SQL query, in place of -Table. Its parameters are written $name, @name or :name.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Query { get; set; }

    /// <summary>A number, a text or null for each parameter of the query.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Parameter { get; set; }

    private protected override void Begin()
    {
        if (Query is null ? Parameter is not null : Table is not null)
        {
            throw Fault.Argument("ConflictingOptions", $"Give either -Table, or -Query with its -Parameter.");
        }
    }

    private protected override void Read(IReadOnlyList<string> paths)
    {
        var rows = Query is null
            ? ObsSqlite.Read(paths[0], Table, Context)
            : ObsSqlite.Query(paths[0], Query, (IDictionary?)PlainObjects.From(Parameter), Context);
        WriteObject(rows.Select(Rows.ToObject), enumerateCollection: true);
    }
}
