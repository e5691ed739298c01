using System.Collections;
using System.Collections.Specialized;
using Pyerrors.IO;
using Pyerrors.Tests.Json;

namespace Pyerrors.Tests.Tables;

/// <summary>What holds for both kinds of table.</summary>
public class TableTests : FileTests
{
    private static readonly Obs A = Sampled(1),
        B = Sampled(2, replica: "B");

    [Theory]
    [InlineData("results.csv.gz")]
    [InlineData("results.sqlite")]
    public void A_table_of_pyerrors_gives_its_numbers_texts_and_errors(string name)
    {
        var rows = Read(Fixture($"tables/{name}"));
        Assert.Equal(
            [(3.4, "coarse"), (3.55, "fine")],
            rows.Select(row => ((double)row["beta"]!, (string)row["label"]!))
        );
        Near(0.006682032283483, ((Obs)rows[1]["mass"]!).Error);
    }

    [Theory]
    [InlineData("written-0.1.csv.gz")]
    [InlineData("written-0.1.sqlite")]
    public void A_table_of_our_first_release_still_opens(string name)
    {
        var rows = Read(Fixture($"tables/{name}"));
        Assert.Equal([1L, "=x", null], rows[0].Values);
        Assert.Equal("007", rows[1]["label"]);
        Near(Math.Sqrt(6.0 / 8), ((Obs)rows[1]["mass"]!).Error);
    }

    [Theory]
    [InlineData("t.csv")]
    [InlineData("t.sqlite")]
    public void Plain_values_come_back_as_the_same_kind_and_value(string name)
    {
        object?[] values =
        [
            1L,
            long.MinValue,
            2.0,
            0.1 + 0.2,
            -1e-300,
            double.NegativeInfinity,
            null,
            "",
            " ",
            "007",
            "3.4",
            "True",
            "NaN",
            "a,\"b\"\r\nc;",
            "τ😀",
            "=1+1",
            "'=1+1",
            "''-2",
            "'plain",
            "@x",
            "\t+1",
            "{\"program\": \"other\"}",
            "x'); DROP TABLE t; --",
        ];
        var rows = Again(
            name,
            [
                .. values.Select(value => new OrderedDictionary
                {
                    ["=odd \"name\", 1"] = value,
                    ["# flag"] = value is string,
                }),
            ]
        );
        Assert.Equal(values, rows.Select(row => row["=odd \"name\", 1"]));
        Assert.Equal(values.Select(value => (object)(value is string)), rows.Select(row => row["# flag"]));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("t.csv.gz")]
    [InlineData("t.sqlite")]
    public void Observables_lists_and_correlators_come_back_unchanged(string name)
    {
        Obs tailed = A.WithSettings(_ => new() { TauExp = 5 }),
            shorter = Sampled(3, count: 20);
        var rows = Again(
            name,
            new Hashtable { ["list"] = new[] { A }, ["corr"] = new Corr([null, A], "c") },
            new Hashtable { ["LIST"] = new[] { A, B, shorter }, ["obs"] = tailed },
            new Hashtable { ["list"] = Array.Empty<Obs>() }
        );
        Identical(A, ((Corr)rows[0]["corr"]!)[1]);
        Identical(A, Assert.Single((Obs[])rows[0]["list"]!));
        Identical(shorter, ((Obs[])rows[1]["list"]!)[2]);
        Identical(tailed, rows[1]["obs"]);
        Assert.Empty((Obs[])rows[2]["list"]!);
        Assert.Equal((null, null), (rows[0]["obs"], rows[1]["corr"]));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("t.csv")]
    [InlineData("t.sqlite")]
    public void A_row_of_one_null_is_kept(string name) =>
        Assert.Equal(
            [null, 1L, null],
            Again(name, [.. new object?[] { null, 1, null }.Select(value => new Hashtable { ["n"] = value })])
                .Select(row => row["n"])
        );

    [Theory]
    [InlineData("t.csv")]
    [InlineData("t.sqlite")]
    public void A_cell_that_cannot_be_stored_is_named_and_nothing_is_written(string name)
    {
        Refuses(
            "WrongInput",
            () => Again(name, new Hashtable { ["m"] = A }, new Hashtable { ["m"] = new object() }),
            "row 2, column 'm'",
            "Select-Object"
        );
        Refuses(
            "WrongInput",
            () => Again(name, new Hashtable { ["range"] = new[] { 9, 18 } }),
            "row 1, column 'range'"
        );
        Refuses("RepeatedKey", () => Again(name, new Hashtable { ["t"] = 1, ["T"] = 2 }), "ignoring case");
        Assert.Empty(Directory.GetFiles(Folder));
    }

    private IReadOnlyList<IReadOnlyDictionary<string, object?>> Read(string path) =>
        path.EndsWith(".sqlite", StringComparison.Ordinal)
            ? ObsSqlite.Read(path, context: Context)
            : ObsCsv.Read(path, context: Context);

    private IReadOnlyList<IReadOnlyDictionary<string, object?>> Again(string name, params IDictionary[] rows)
    {
        if (name.EndsWith(".sqlite", StringComparison.Ordinal))
        {
            ObsSqlite.Write(Place(name), "my \"best\"; fits", rows, context: Context);
        }
        else
        {
            ObsCsv.Write(Place(name), rows, context: Context);
        }

        return Read(Place(name));
    }
}
