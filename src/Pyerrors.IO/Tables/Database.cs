using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Pyerrors.IO.Tables;

/// <summary>An open SQLite file: statements, waiting for other processes, and SQLite's errors in our terms.</summary>
internal sealed class Database(SqliteConnection connection, string path, FileContext context)
{
    /// <summary>How long to wait for another process's lock.</summary>
    private const int PatienceSeconds = 600;

    // SQLite's primary result codes.
    private const int Error = 1;
    private const int Busy = 5;
    private const int Locked = 6;
    private const int ReadOnly = 8;
    private const int IOError = 10;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int TooBig = 18;
    private const int Constraint = 19;
    private const int Mismatch = 20;
    private const int NotADatabase = 26;

    /// <summary>
    /// The extended code with which a read-only connection meets the journal of an interrupted write.
    /// </summary>
    private const int RollbackNeeded = ReadOnly | (3 << 8);

    public string Path => path;

    public FileContext Context => context;

    public static T Use<T>(string path, bool write, FileContext context, Func<Database, T> work)
    {
        if (SpecialFile.Exists(path))
        {
            throw new ObsFileException(path, null, "NotAFile", $"This is a pipe or a device, but SQLite needs a file.");
        }

        string full = SystemPath.Real(path);
        if (write && !Directory.Exists(System.IO.Path.GetDirectoryName(full)))
        {
            throw new DirectoryNotFoundException($"{path}: the folder does not exist.");
        }

        if (!write && !File.Exists(full))
        {
            throw new FileNotFoundException($"There is no file '{path}'.", path);
        }

        // The provider looks for this by reflection, which fails where a host loads us from a folder of our own.
        SQLitePCL.Batteries_V2.Init();
        SqliteOpenMode mode = write ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly;
        T Attempt()
        {
            using SqliteConnection connection = Connect(full, mode);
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
            if (!write && failure.SqliteErrorCode == NotADatabase)
            {
                // Opening it names the right reader for a file of arrays.
                InputFile.Open(path, context).Dispose();
            }

            throw Explain(failure, path, write);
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

    /// <summary>
    /// Tries again while another process holds the lock, a second at a time, so that the wait can be cancelled.
    /// </summary>
    public T Patiently<T>(Func<T> attempt)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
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

    private static SqliteConnection Connect(string path, SqliteOpenMode mode)
    {
        SqliteConnectionStringBuilder options = new()
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 1,
        };
        return new(options.ToString());
    }

    private static Exception Explain(SqliteException failure, string path, bool write)
    {
        string outcome = write ? " Nothing was written." : "";
        ObsFileException Ours(string id, FaultKind kind, string cause) =>
            new(path, null, id, $"{cause}{outcome}", kind, failure);

        if (failure.SqliteExtendedErrorCode == RollbackNeeded)
        {
            return new UnauthorizedAccessException(
                $"{path}: a write to it was interrupted. Keep its -journal file, and open it once with the "
                    + $"right to write, which restores it.",
                failure
            );
        }

        if (!write && failure.SqliteExtendedErrorCode == ReadOnly)
        {
            return Ours(
                "SqlError",
                FaultKind.Argument,
                "The database is opened read-only, so a query cannot change it."
            );
        }

        return failure.SqliteErrorCode switch
        {
            NotADatabase => Ours("WrongFormat", FaultKind.Data, "This is not an SQLite database."),
            Corrupt => Ours("Damaged", FaultKind.Data, "The database is damaged or cut short."),
            Busy or Locked => Ours(
                "Locked",
                FaultKind.Limit,
                $"Another process has kept it locked for the limit of {PatienceSeconds} seconds."
            ),
            Error or TooBig or Constraint or Mismatch => Ours("SqlError", FaultKind.Argument, failure.Message),
            _ => new IOException($"{path}: {failure.Message}{outcome}", failure),
        };
    }

    /// <summary>
    /// The first read of a connection that may write undoes an interrupted transaction from its journal.
    /// </summary>
    private static void TryRollBack(string path)
    {
        try
        {
            using SqliteConnection connection = Connect(path, SqliteOpenMode.ReadWrite);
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
