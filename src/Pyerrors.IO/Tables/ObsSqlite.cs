using System.Collections;
using Pyerrors.IO.Tables;

namespace Pyerrors.IO;

/// <summary>What an export does with a table that is already there.</summary>
public enum ExistingTable
{
    /// <summary>Writes nothing, and throws.</summary>
    Refuse,

    /// <summary>Adds the rows, which must have no column that the table lacks.</summary>
    Append,

    /// <summary>Adds the rows, and the columns that the table lacks.</summary>
    AppendAndAddColumns,

    /// <summary>Drops it, and writes a new one.</summary>
    Replace,
}

/// <summary>
/// Tables of results in SQLite, in the form of pyerrors' <c>to_sql</c> and <c>read_sql</c>. Several processes may use
/// one file at once.
/// </summary>
public static class ObsSqlite
{
    /// <summary>
    /// Reads a table or a view. A cell is null, a long, a double, a bool, a string, bytes, or what <see
    /// cref="ObsJsonDocument.Data"/> holds.
    /// </summary>
    /// <param name="path">The database.</param>
    /// <param name="table">Its name; null if the file has only one.</param>
    /// <param name="context">Limits, callbacks and cancellation.</param>
    public static IReadOnlyList<IReadOnlyDictionary<string, object?>> Read(
        string path,
        string? table = null,
        FileContext? context = null
    ) =>
        Database.Use(
            path,
            write: false,
            context ?? FileContext.Default,
            database => SqliteRows.ReadTable(database, table)
        );

    /// <summary>
    /// Runs a query on a database that is opened read-only. The cells are as from <see cref="Read"/>.
    /// </summary>
    /// <param name="path">The database.</param>
    /// <param name="sql">The query, with parameters as <c>$name</c>, <c>@name</c> or <c>:name</c>.</param>
    /// <param name="parameters">A number, a text or null for each name.</param>
    /// <param name="context">Limits, callbacks and cancellation.</param>
    public static IReadOnlyList<IReadOnlyDictionary<string, object?>> Query(
        string path,
        string sql,
        IDictionary? parameters = null,
        FileContext? context = null
    ) =>
        Database.Use(
            path,
            write: false,
            context ?? FileContext.Default,
            database => SqliteRows.Query(database, sql, parameters)
        );

    /// <summary>
    /// Writes all rows or none. The file is created if need be, and its other tables stay as they are.
    /// </summary>
    /// <param name="path">The database.</param>
    /// <param name="table">Any name; it is quoted.</param>
    /// <param name="rows">Each maps names of columns to numbers, texts, nulls, observables, lists of them, matrices or
    /// correlators.</param>
    /// <param name="existing">What to do if the table is there.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    public static void Write(
        string path,
        string table,
        IEnumerable<IDictionary> rows,
        ExistingTable existing = ExistingTable.Refuse,
        FileContext? context = null
    )
    {
        context ??= FileContext.Default;
        SqliteExport export = new(new Table(rows, path, context), table, path, context);
        Database.Use(path, write: true, context, database => export.Write(database, existing));
    }
}
