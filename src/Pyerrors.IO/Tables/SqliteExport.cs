using System.Globalization;
using System.Numerics;
using System.Text;
using Microsoft.Data.Sqlite;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>
/// Writes a table in one transaction. The cells are packed before the lock is taken, so other processes wait only for
/// the insertion.
/// </summary>
internal sealed class SqliteExport
{
    /// <summary>
    /// Gzip of nothing. pyerrors unpacks a column only if its first cell is gzip, so this stands for null among packed
    /// cells.
    /// </summary>
    private static readonly byte[] PackedNull = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly Table table;
    private readonly string name;
    private readonly string quoted;
    private readonly object?[][] columns;

    public SqliteExport(Table table, string name, string path, FileContext context)
    {
        this.table = table;
        this.name = name;
        quoted = Database.Quote(name);
        columns = new object?[table.Names.Length][];
        for (int k = 0; k < columns.Length; k++)
        {
            columns[k] = new object?[table.RowCount];
            for (int row = 0; row < table.RowCount; row++)
            {
                context.Progress?.Invoke(path, (k + ((double)row / table.RowCount)) / columns.Length);
                columns[k][row] = table[k][row] switch
                {
                    DocumentWriter document => document.ToBytes(pack: true),
                    BigInteger => throw Fault.Limit(
                        "TooLarge",
                        $"{table.Place(row, table.Names[k])}: SQLite's whole numbers are limited to 64 bits."
                    ),
                    double.NaN => null,
                    _ => table[k][row],
                };
            }

            if (table[k].Contains(double.NaN))
            {
                context.Warning?.Invoke(
                    $"{path}: SQLite has no NaN, so those in the column '{table.Names[k]}' are stored as null."
                );
            }
        }
    }

    /// <summary>On a failure, closing the connection rolls the transaction back.</summary>
    public int Write(Database database, ExistingTable existing)
    {
        // Looking for the table under the write lock lets several processes create it at once.
        database.Run("BEGIN EXCLUSIVE");
        Dictionary<string, string> types = new(StringComparer.OrdinalIgnoreCase);
        if (existing == ExistingTable.Replace)
        {
            database.Run($"DROP TABLE IF EXISTS {quoted}");
        }

        foreach (object[] column in database.Run("SELECT name, type FROM pragma_table_info($x)", name))
        {
            types[(string)column[0]] = (string)column[1];
        }

        if (types.Count == 0)
        {
            database.Run($"CREATE TABLE {quoted} ({string.Join(", ", table.Names.Select((_, k) => Declaration(k)))})");
        }
        else if (existing == ExistingTable.Refuse)
        {
            throw Fault.Argument(
                "TableExists",
                $"{database.Path}: the table '{name}' already exists. Use -Append to add rows to it, or -Force "
                    + $"to replace it."
            );
        }

        for (int k = 0; k < columns.Length; k++)
        {
            if (types.TryGetValue(table.Names[k], out string? type))
            {
                CheckAffinity(k, type);
            }
            else if (types.Count > 0 && existing == ExistingTable.AppendAndAddColumns)
            {
                database.Run($"ALTER TABLE {quoted} ADD COLUMN {Declaration(k)}");
            }
            else if (types.Count > 0)
            {
                throw Fault.Argument(
                    "UnknownColumn",
                    $"{database.Path}: the table '{name}' has no column '{table.Names[k]}', only "
                        + $"{Fault.List(types.Keys)}. Use -Force with -Append to add it."
                );
            }

            MatchPacking(database, k);
        }

        // A column that the rows lack is null in them, and among packed cells that must be a packed null too.
        string[] absent =
        [
            .. types
                .Keys.Except(table.Names, StringComparer.OrdinalIgnoreCase)
                .Where(column => IsPacked(FirstCell(database, column))),
        ];
        Insert(database, absent);
        database.Run("COMMIT");
        return table.RowCount;
    }

    public static bool IsPacked(object? cell) => cell is byte[] and [0x1f, 0x8b, 8, ..];

    private object? FirstCell(Database database, string column)
    {
        string selected = Database.Quote(column);
        List<object[]> rows = database.Run($"SELECT {selected} FROM {quoted} WHERE {selected} IS NOT NULL LIMIT 1");
        return rows.Count > 0 ? rows[0][0] : null;
    }

    /// <summary>A column of mixed kinds gets no type, so that SQLite converts nothing.</summary>
    private string Declaration(int column)
    {
        object[] kinds = [.. table[column].OfType<object>().DistinctBy(cell => cell.GetType())];
        string type = kinds switch
        {
            [long] => "INTEGER",
            [double] => "REAL",
            [string] => "TEXT",
            [bool] => SqliteRows.Boolean,
            [DocumentWriter or byte[]] => "BLOB",
            _ => "",
        };
        return $"{Database.Quote(table.Names[column])} {type}";
    }

    /// <summary>
    /// SQLite would silently turn a number into text of 15 digits, or a text into a number (sqlite.org/datatype3.html).
    /// </summary>
    private void CheckAffinity(int column, string type)
    {
        bool Has(string word) => type.Contains(word, StringComparison.OrdinalIgnoreCase);
        bool isText = !Has("INT") && (Has("CHAR") || Has("CLOB") || Has("TEXT"));
        bool isNumeric = !isText && (Has("INT") || (type.Length > 0 && !Has("BLOB")));
        bool WouldChange(object? cell) =>
            cell switch
            {
                string text => isNumeric
                    && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _),
                long or double or bool => isText,
                _ => false,
            };

        int row = Array.FindIndex(columns[column], WouldChange);
        if (row >= 0)
        {
            string change = isText ? "number into text" : "text into a number";
            throw Fault.Data(
                "ColumnType",
                $"{table.Place(row, table.Names[column])}: the column is of type {type}, and would turn this "
                    + $"{change}. Convert it first, or write another table."
            );
        }
    }

    /// <summary>pyerrors reads a column only if all its cells are packed, or none.</summary>
    private void MatchPacking(Database database, int column)
    {
        object? first = FirstCell(database, table.Names[column]);
        bool hasDocuments = table[column].Exists(cell => cell is DocumentWriter);
        if (first is null && hasDocuments)
        {
            database.Run($"UPDATE {quoted} SET {Database.Quote(table.Names[column])} = $x", PackedNull);
        }

        for (int row = 0; row < table.RowCount; row++)
        {
            columns[column][row] = table[column][row] switch
            {
                null when IsPacked(first) || (first is null && hasDocuments) => PackedNull,
                DocumentWriter document when first is string => Encoding.UTF8.GetString(document.ToBytes(pack: false)),
                _ => columns[column][row],
            };
        }
    }

    private void Insert(Database database, string[] absent)
    {
        string[] names = [.. table.Names, .. absent];
        string[] slots = [.. names.Select((_, k) => string.Create(CultureInfo.InvariantCulture, $"$p{k}"))];
        string listed = string.Join(", ", names.Select(Database.Quote));
        using SqliteCommand insert = database.Command(
            $"INSERT INTO {quoted} ({listed}) VALUES ({string.Join(", ", slots)})"
        );
        SqliteParameter[] parameters = Array.ConvertAll(
            slots,
            slot => insert.Parameters.AddWithValue(slot, PackedNull)
        );
        for (int row = 0; row < table.RowCount; row++)
        {
            database.Context.Cancellation.ThrowIfCancellationRequested();
            for (int k = 0; k < columns.Length; k++)
            {
                parameters[k].Value = columns[k][row] ?? DBNull.Value;
            }

            insert.ExecuteNonQuery();
        }
    }
}
