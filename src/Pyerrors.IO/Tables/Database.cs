using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Pyerrors.IO.Tables;

/// <summary>An open SQLite file: statements, waiting for other processes, and SQLite's errors in our terms.</summary>
internal sealed class Database(SqliteConnection connection, string path, FileContext context)
{
    /// <summary>How long to wait for another process's lock.</summary>
    private const int PatienceSeconds = 600;

    // SQLite's primary result codes.
    private const int Error = 1,
        Busy = 5,
        Locked = 6,
        ReadOnly = 8,
        IOError = 10,
        Corrupt = 11,
        Full = 13,
        TooBig = 18,
        Constraint = 19,
        Mismatch = 20,
        NotADatabase = 26;

    /// <summary>The extended code with which a read-only connection meets the journal of an interrupted write.</summary>
    private const int RollbackNeeded = ReadOnly | (3 << 8);

    public string Path => path;

    public FileContext Context => context;

    public static T Use<T>(string path, bool write, FileContext context, Func<Database, T> work)
    {
        string full = System.IO.Path.GetFullPath(path);
        if (write ? !Directory.Exists(System.IO.Path.GetDirectoryName(full)) : !File.Exists(full))
        {
            throw write
                ? new DirectoryNotFoundException($"{path}: the folder does not exist.")
                : new FileNotFoundException($"There is no file '{path}'.", path);
        }

        // The provider looks for this by reflection, which fails where a host loads us from a folder of our own.
        SQLitePCL.Batteries_V2.Init();
        SqliteConnectionStringBuilder options = new()
        {
            DataSource = full,
            Mode = write ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = 1,
        };
        T Attempt()
        {
            using SqliteConnection connection = new(options.ToString());
            connection.Open();
            using CancellationTokenRegistration stop = context.Cancellation.Register(() =>
                SQLitePCL.raw.sqlite3_interrupt(connection.Handle)
            );
            return work(new(connection, path, context));
        }

        try
        {
            try
            {
                return Attempt();
            }
            catch (SqliteException interrupted) when (interrupted.SqliteExtendedErrorCode == RollbackNeeded)
            {
                TryRollBack(full);
                return Attempt();
            }
        }
        catch (SqliteException failure)
        {
            if (write && failure.SqliteErrorCode is IOError or Full)
            {
                TryRollBack(full);
            }

            context.Cancellation.ThrowIfCancellationRequested();
            string outcome = write ? " Nothing was written." : "";
            throw failure.SqliteErrorCode switch
            {
                NotADatabase => new ObsFileException(
                    path,
                    null,
                    "WrongFormat",
                    $"This is not an SQLite database.{outcome}",
                    inner: failure
                ),
                Corrupt => new ObsFileException(
                    path,
                    null,
                    "Damaged",
                    $"The database is damaged or cut short.{outcome}",
                    inner: failure
                ),
                Busy or Locked => new ObsFileException(
                    path,
                    null,
                    "Locked",
                    $"Another process has kept it locked for the limit of {PatienceSeconds} seconds.{outcome}",
                    FaultKind.Limit,
                    failure
                ),
                ReadOnly when failure.SqliteExtendedErrorCode == RollbackNeeded => new UnauthorizedAccessException(
                    $"{path}: a write to it was interrupted. Keep its -journal file, and open it once with the right to write, which restores it.",
                    failure
                ),
                ReadOnly when !write && failure.SqliteExtendedErrorCode == ReadOnly => new ObsFileException(
                    path,
                    null,
                    "SqlError",
                    $"The database is opened read-only, so a query cannot change it.",
                    FaultKind.Argument,
                    failure
                ),
                Error or TooBig or Constraint or Mismatch => new ObsFileException(
                    path,
                    null,
                    "SqlError",
                    $"{failure.Message}{outcome}",
                    FaultKind.Argument,
                    failure
                ),
                _ => new IOException($"{path}: {failure.Message}{outcome}", failure),
            };
        }
    }

    public static string Quote(string identifier) =>
        identifier.Length > 0 && !identifier.Contains('\0')
            ? CsvText.Quote(identifier)
            : throw Fault.Argument("BadName", $"The name of a table cannot be empty or hold a null character.");

    public SqliteCommand Command(string sql)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    /// <summary>Runs one statement, with <paramref name="argument"/> as <c>$x</c>, and gives its rows.</summary>
    public List<object[]> Run(string sql, object? argument = null) =>
        Patiently(() =>
        {
            using SqliteCommand command = Command(sql);
            command.Parameters.AddWithValue("$x", argument ?? DBNull.Value);
            using SqliteDataReader reader = command.ExecuteReader();
            List<object[]> rows = [];
            while (reader.Read())
            {
                rows.Add(new object[reader.FieldCount]);
                reader.GetValues(rows[^1]);
            }

            return rows;
        });

    /// <summary>Tries again while another process holds the lock, a second at a time, so that the wait can be cancelled.</summary>
    public T Patiently<T>(Func<T> attempt)
    {
        for (long start = Stopwatch.GetTimestamp(); ; )
        {
            context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                return attempt();
            }
            catch (SqliteException busy)
                when (busy.SqliteErrorCode == Busy && Stopwatch.GetElapsedTime(start).TotalSeconds < PatienceSeconds)
            {
                context.Progress?.Invoke($"Waiting for another process to release {path}", 0);
            }
        }
    }

    /// <summary>The first read of a connection that may write undoes an interrupted transaction from its journal.</summary>
    private static void TryRollBack(string path)
    {
        try
        {
            using SqliteConnection connection = new(
                new SqliteConnectionStringBuilder
                {
                    DataSource = path,
                    Mode = SqliteOpenMode.ReadWrite,
                    Pooling = false,
                    DefaultTimeout = 1,
                }.ToString()
            );
            connection.Open();
            using SqliteCommand read = new("PRAGMA schema_version", connection);
            read.ExecuteScalar();
        }
        catch (SqliteException)
        {
            // The journal stays for the next connection, and the caller reports its own failure.
        }
    }
}
