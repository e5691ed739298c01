using System.Collections;
using Pyerrors.IO;
using Pyerrors.IO.Tables;
using Pyerrors.Tests.Json;

namespace Pyerrors.Tests.Tables;

public class SqliteTests : FileTests
{
    private string File => Place("a; mode=memory.sqlite");

    [Fact]
    public void An_existing_table_is_refused_appended_to_or_replaced_and_others_stay()
    {
        ObsSqlite.Write(File, "other", [Row(9)]);
        Write(ExistingTable.Refuse, Row(1));
        Fails("TableExists", () => Write(ExistingTable.Refuse, Row(2)), "-Append", "-Force");
        Write(ExistingTable.Append, Row(3));
        Assert.Equal([1L, 3L], Column("n"));
        Write(ExistingTable.Replace, Row(4));
        Assert.Equal([4L], Column("n"));
        Assert.Equal(9L, ObsSqlite.Read(File, "other")[0]["n"]);
        Refuses("UnknownTable", () => ObsSqlite.Read(File), "'other', 't'");
        Refuses("UnknownTable", () => ObsSqlite.Read(File, "u"), "no table 'u'");
    }

    [Fact]
    public void A_new_column_is_added_only_on_request()
    {
        Write(ExistingTable.Refuse, Row(1));
        Fails("UnknownColumn", () => Write(ExistingTable.Append, new Hashtable { ["x"] = 0.5 }), "'x'");
        Write(ExistingTable.AppendAndAddColumns, new Hashtable { ["x"] = 0.5 });
        Assert.Equal([1L, null], Column("n"));
        Assert.Equal([null, 0.5], Column("x"));
    }

    [Fact]
    public void A_failure_in_a_later_row_undoes_the_whole_export()
    {
        Run("CREATE TABLE t (n INTEGER UNIQUE)");
        Write(ExistingTable.Append, Row(1));
        Fails("SqlError", () => Write(ExistingTable.Append, Row(2), Row(1)), "UNIQUE");
        Fails(
            "SqlError",
            () =>
                Write(
                    ExistingTable.Replace,
                    new Hashtable(Enumerable.Range(0, 2001).ToDictionary(k => $"c{k}", k => k))
                ),
            "too many columns"
        );
        Assert.Equal([1L], Column("n"));
    }

    [Fact]
    public void A_value_that_the_column_would_convert_is_refused()
    {
        Write(ExistingTable.Refuse, new Hashtable { ["n"] = 1, ["s"] = "a" });
        Fails("ColumnType", () => Write(ExistingTable.Append, Row("007")), "column 'n'");
        Fails("ColumnType", () => Write(ExistingTable.Append, new Hashtable { ["s"] = 0.1 + 0.2 }), "column 's'");
        Write(ExistingTable.Append, Row(2.5));
        Assert.Equal([1L, 2.5], Column("n"));
    }

    [Fact]
    public void A_column_of_observables_is_packed_in_every_row_as_pyerrors_needs()
    {
        Write(ExistingTable.Refuse, new Hashtable { ["n"] = null, ["k"] = 0 });
        Write(ExistingTable.Append, Row(Sampled(1)), Row(null));
        Write(ExistingTable.Append, new Hashtable { ["k"] = 1 });
        Assert.Equal(Enumerable.Repeat("1F8B0800", 4), Run("SELECT hex(substr(n, 1, 4)) FROM t"));
        Assert.Equal([false, true, false, false], Column("n").Select(cell => cell is not null));
    }

    [Fact]
    public void A_column_of_unpacked_observables_stays_unpacked()
    {
        Write(ExistingTable.Refuse, Row(ObsJson.Format([Sampled(1)])));
        Write(ExistingTable.Append, Row(Sampled(2)));
        Assert.Equal(["text", "text"], Run("SELECT typeof(n) FROM t"));
        Identical(Sampled(1), Column("n")[0]);
        Identical(Sampled(2), Column("n")[1]);
    }

    [Fact]
    public void NaN_becomes_null_with_a_warning()
    {
        Write(ExistingTable.Refuse, Row(double.NaN));
        Assert.Equal([null], Column("n"));
        Assert.Contains("NaN", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_query_takes_parameters_as_values_and_cannot_write()
    {
        Write(ExistingTable.Refuse, Row("a"), Row("b"));
        Assert.Single(ObsSqlite.Query(File, "select n from t where n = :n", new Hashtable { ["n"] = "b" }));
        Assert.Empty(ObsSqlite.Query(File, "select n from t where n = $n", new Hashtable { ["n"] = "b' or 1=1 --" }));
        Refuses("SqlError", () => ObsSqlite.Query(File, "select n from t where n = $n"), "$n", "-Parameter");
        Refuses("SqlError", () => ObsSqlite.Query(File, "select m from t"), "no such column");
        Refuses("SqlError", () => ObsSqlite.Query(File, "delete from t"), "read-only");
        Assert.Equal(["a", "b"], Column("n"));
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_unchanged()
    {
        string text = new('x', 2000);
        System.IO.File.WriteAllText(File, text);
        Refuses("WrongFormat", () => ObsSqlite.Read(File));
        Fails("WrongFormat", () => Write(ExistingTable.Replace, Row(1)));
        Assert.Equal(text, System.IO.File.ReadAllText(File));
    }

    [Fact]
    public void A_writer_waits_for_a_lock_and_can_be_cancelled_meanwhile()
    {
        using CancellationTokenSource cancellation = new();
        FileContext impatient = new()
        {
            Progress = (status, _) =>
                (status.StartsWith("Waiting", StringComparison.Ordinal) ? cancellation : null)?.Cancel(),
            Cancellation = cancellation.Token,
        };
        Database.Use(
            File,
            write: true,
            Context,
            holder =>
            {
                holder.Run("BEGIN EXCLUSIVE");
                return Assert.ThrowsAny<OperationCanceledException>(() =>
                    ObsSqlite.Write(File, "t", [Row(1)], context: impatient)
                );
            }
        );
        Assert.Empty(Run("SELECT name FROM sqlite_master"));
    }

    private static Hashtable Row(object? n) => new() { ["n"] = n };

    private void Write(ExistingTable existing, params IDictionary[] rows) =>
        ObsSqlite.Write(File, "t", rows, existing, Context);

    private object?[] Column(string name) => [.. ObsSqlite.Read(File, "t").Select(row => row[name])];

    private object[] Run(string sql) =>
        Database.Use(File, write: true, Context, database => database.Run(sql).Select(row => row[0]).ToArray());
}
