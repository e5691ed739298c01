using System.Collections;
using Microsoft.Data.Sqlite;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>Reads the rows of a table or a query.</summary>
internal static class SqliteRows
{
    /// <summary>The declared type by which 0 and 1 come back as bools.</summary>
    public const string Boolean = "BOOLEAN";

    private const string TablesAndViews =
        "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') " + @"AND name NOT LIKE 'sqlite\_%' ESCAPE '\'";

    /// <param name="database">The file.</param>
    /// <param name="table">Null for the only one.</param>
    public static List<OrderedDictionary<string, object?>> ReadTable(Database database, string? table)
    {
        if (table is null || database.Run("SELECT 1 FROM pragma_table_info($x)", table).Count == 0)
        {
            string[] known = [.. database.Run(TablesAndViews).Select(row => (string)row[0])];
            if (table is not null || known.Length != 1)
            {
                string cause = table is null ? "Name a table with -Table" : $"There is no table '{table}'";
                throw new ObsFileException(
                    database.Path,
                    null,
                    "UnknownTable",
                    $"{cause}. It has: {Fault.List(known)}.",
                    FaultKind.Argument
                );
            }

            table = known[0];
        }

        return Query(database, $"SELECT * FROM {Database.Quote(table)}", null);
    }

    public static List<OrderedDictionary<string, object?>> Query(Database database, string sql, IDictionary? parameters)
    {
        using SqliteCommand command = database.Command(sql);
        Bind(command, parameters);
        try
        {
            return database.Patiently(() => ReadAll(command, database));
        }
        catch (InvalidOperationException unbound)
        {
            throw new ObsFileException(
                database.Path,
                null,
                "SqlError",
                $"{unbound.Message}. Give each with -Parameter, in the case that the query has.",
                FaultKind.Argument,
                unbound
            );
        }
    }

    private static void Bind(SqliteCommand command, IDictionary? parameters)
    {
        // The provider names the missing parameters only if it was given at least one.
        command.Parameters.AddWithValue("$ unused", DBNull.Value);
        foreach ((string key, object? value) in parameters is null ? [] : JsonValues.Entries(parameters))
        {
            if (!JsonValues.TryScalar(value, out object? scalar) || scalar is double.NaN or System.Numerics.BigInteger)
            {
                throw Fault.Argument(
                    "WrongInput",
                    $"The parameter '{key}' must be a number that SQLite can hold, a text or null, but is "
                        + $"{JsonValues.Describe(value)}."
                );
            }

            command.Parameters.AddWithValue(key, scalar ?? DBNull.Value);
        }
    }

    private static List<OrderedDictionary<string, object?>> ReadAll(SqliteCommand command, Database database)
    {
        using SqliteDataReader reader = command.ExecuteReader();
        List<OrderedDictionary<string, object?>> rows = [];
        do
        {
            string[] given = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
            string[] names = Table.DistinctNames(given, database.Path, database.Context);
            while (reader.Read())
            {
                database.Context.Cancellation.ThrowIfCancellationRequested();
                rows.Add(Table.Row(names, k => Cell(reader, k, database, rows.Count + 1)));
            }
        } while (reader.NextResult());
        return rows;
    }

    private static object? Cell(SqliteDataReader reader, int column, Database database, int row)
    {
        string Name() => Sentence.Of($"{database.Path}, row {row}, column '{reader.GetName(column)}', in its JSON");
        bool IsBoolean() => reader.GetDataTypeName(column).Equals(Boolean, StringComparison.OrdinalIgnoreCase);

        object cell = reader.GetValue(column);
        return cell switch
        {
            DBNull => null,
            0L or 1L when IsBoolean() => cell is 1L,
            string text when Cells.IsDocument(text) => Cells.Read(text, Name(), database.Context),
            byte[] bytes when SqliteExport.IsPacked(bytes) => Unpack(bytes, Name(), database.Context),
            _ => cell,
        };
    }

    /// <summary>Null for gzip of nothing, what a document holds, or else the bytes as they are.</summary>
    private static object? Unpack(byte[] packed, string name, FileContext context)
    {
        FileContext quiet = context with { Progress = null };
        using InputFile probe = InputFile.Open(packed, name, quiet);
        byte[] start = new byte[Cells.Examined];
        int count = probe.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (count == 0)
        {
            return null;
        }

        if (start.AsSpan(0, count).IndexOf("\"program\""u8) < 0)
        {
            return packed;
        }

        using InputFile document = InputFile.Open(packed, name, quiet);
        return Cells.Read(document, context);
    }
}
