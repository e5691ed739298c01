using System.Collections;
using System.Globalization;
using System.Text;
using Microsoft.Data.Sqlite;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>Reads the rows of a table or a query.</summary>
internal static class SqliteRows
{
    /// <summary>The declared type by which 0 and 1 come back as bools.</summary>
    public const string Boolean = "BOOLEAN";

    /// <param name="database">The file.</param>
    /// <param name="table">Null for the only one.</param>
    public static List<OrderedDictionary<string, object?>> ReadTable(Database database, string? table)
    {
        if (table is null || database.Run("SELECT 1 FROM pragma_table_info($x)", table).Count == 0)
        {
            string[] known =
            [
                .. database
                    .Run(
                        @"SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite\_%' ESCAPE '\'"
                    )
                    .Select(row => (string)row[0]),
            ];
            table =
                table is null && known.Length == 1
                    ? known[0]
                    : throw new ObsFileException(
                        database.Path,
                        null,
                        "UnknownTable",
                        $"{(table is null ? "Name a table with -Table" : $"There is no table '{table}'")}. It has: {Fault.List(known)}.",
                        FaultKind.Argument
                    );
        }

        return Query(database, $"SELECT * FROM {Database.Quote(table)}", null);
    }

    public static List<OrderedDictionary<string, object?>> Query(
        Database database,
        string sql,
        IDictionary? parameters
    ) =>
        database.Patiently(() =>
        {
            using SqliteCommand command = database.Command(sql);

            // The provider names the missing parameters only if it was given at least one.
            command.Parameters.AddWithValue("$ unused", DBNull.Value);
            foreach ((string key, object? value) in parameters is null ? [] : JsonValues.Entries(parameters))
            {
                command.Parameters.AddWithValue(
                    key,
                    JsonValues.TryScalar(value, out object? scalar)
                    && scalar is not (double.NaN or System.Numerics.BigInteger)
                        ? scalar ?? DBNull.Value
                        : throw Fault.Argument(
                            "WrongInput",
                            $"The parameter '{key}' must be a number that SQLite can hold, a text or null, but is {JsonValues.Describe(value)}."
                        )
                );
            }

            try
            {
                using SqliteDataReader reader = command.ExecuteReader();
                List<OrderedDictionary<string, object?>> rows = [];
                do
                {
                    string[] names = Table.DistinctNames(
                        [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)],
                        database.Path,
                        database.Context
                    );
                    while (reader.Read())
                    {
                        database.Context.Cancellation.ThrowIfCancellationRequested();
                        rows.Add(Table.Row(names, k => Cell(reader, k, database, rows.Count + 1)));
                    }
                } while (reader.NextResult());
                return rows;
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
        });

    /// <summary>The text in a gzipped cell, up to a length.</summary>
    private static string Unpack(byte[] cell, string name, FileContext context, int length)
    {
        using InputFile file = InputFile.Open(cell, name, context with { Progress = null });
        byte[] start = new byte[length];
        return Encoding.UTF8.GetString(start, 0, file.ReadAtLeast(start, length, throwOnEndOfStream: false));
    }

    private static object? Cell(SqliteDataReader reader, int column, Database database, int row)
    {
        const int Examined = 20;
        string Name() =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{database.Path}, row {row}, column '{reader.GetName(column)}', in its JSON"
            );
        switch (reader.GetValue(column))
        {
            case DBNull:
                return null;
            case long number
            and (0 or 1) when reader.GetDataTypeName(column).Equals(Boolean, StringComparison.OrdinalIgnoreCase):
                return number == 1;
            case string text when Cells.IsDocument(text):
                return Cells.Read(text, Name(), database.Context);
            case byte[] packed and [0x1f, 0x8b, 8, ..]:
                string start = Unpack(packed, Name(), database.Context, Examined);
                using (InputFile file = InputFile.Open(packed, Name(), database.Context with { Progress = null }))
                {
                    return start.Length == 0 ? null
                        : start.Contains("\"program\"", StringComparison.Ordinal) ? Cells.Read(file, database.Context)
                        : packed;
                }

            case var plain:
                return plain;
        }
    }
}
