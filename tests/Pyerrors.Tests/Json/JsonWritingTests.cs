using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using Pyerrors.IO;

namespace Pyerrors.Tests.Json;

public class JsonWritingTests : FileTests
{
    private static readonly Obs A = Sampled(1).WithTag("a \"τ\"\n\\ \u0001 😀"),
        B = Sampled(2),
        Other = Sampled(3, replica: "B");
    private static readonly Obs[] External = Obs.FromExternal(
        [1, 2],
        new[,]
        {
            { 0.04, 0.005 },
            { 0.005, 0.01 },
        },
        "z"
    );

    /// <summary>No two have the same sources, settings and flag.</summary>
    private static Obs[] Uneven =>
        [
            A,
            Other * External[1],
            2.5,
            External[0],
            Sampled(4, count: 50),
            B.Reweight(Sampled(5)),
            B.WithSettings(_ =>
                new()
                {
                    S = 3,
                    TauExp = 4,
                    NSigma = 2,
                }
            ),
            B.WithSettings(_ => new() { Window = 7 }),
            Obs.FromSamples([1, 2, 4, 8, 9], "A", [1, 2, 4, 7, 300]),
            Obs.Merge([Sampled(6, replica: "B|r2"), Sampled(7, mean: 1.1, replica: "B|r10")]),
        ];

    [Fact]
    public void Single_observables_come_back_unchanged_and_without_a_warning()
    {
        Assert.All(Uneven.Zip(Again(Uneven)), pair => Identical(pair.First, pair.Second));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Observables_with_different_sources_come_back_unchanged_from_one_list()
    {
        Assert.All(Uneven.Zip((Obs[])Again([Uneven]).Single()), pair => Identical(pair.First, pair.Second));
        Assert.Contains("different configurations of 'A', 'B'", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Fluctuations_that_sum_to_zero_only_roughly_survive_aligning()
    {
        Obs large = Sampled(1, mean: 1e9, width: 1e-4, count: 50);
        Assert.Equal(
            large.Deltas(0).ToArray(),
            ((Obs[])Again([new[] { large, B }])[0])[0].Deltas(0).ToArray(),
            (x, y) => Math.Abs(x - y) < 1e-16
        );
    }

    [Fact]
    public void A_reader_that_ignores_our_key_finds_the_same_errors_for_different_ensembles()
    {
        Obs[] list = [A, Other, External[0]];
        string text = ObsJson
            .Format([list], context: Context)
            .Replace("pyerrors_pwsh", "ignored", StringComparison.Ordinal);
        Assert.All(list.Zip((Obs[])ObsJson.Parse(text).Data[0]), pair => Near(pair.First.Error, pair.Second.Error));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Sources_that_would_drop_fluctuations_are_refused() =>
        Refuses(
            "Damaged",
            () =>
                ObsJson.Parse(
                    ObsJson
                        .Format([new[] { A, Other }])
                        .Replace("\"members\":[0,1]", "\"members\":[1,1]", StringComparison.Ordinal)
                ),
            "pyerrors_pwsh"
        );

    [Fact]
    public void Matrices_arrays_and_correlators_keep_their_shape_tags_and_undefined_slices()
    {
        ObsMatrix square = new(2, 2, [A, B, Other, 1]);
        IReadOnlyList<object> back = Again([
            new ObsMatrix(1, 2, [A, B], "row"),
            new Obs[,,]
            {
                {
                    { A, B },
                },
                {
                    { Other, 1 },
                },
            },
            new Corr([null, A, Other], "None", new(1, 2)),
            new MatrixCorr([square, null], "m"),
            new MatrixCorr([new ObsMatrix(1, 1, [A])]),
        ]);
        (var matrix, var corr, var matrices) = ((ObsMatrix)back[0], (Corr)back[2], (MatrixCorr)back[3]);
        Assert.Equal((1, 2, "row"), (matrix.Rows, matrix.Columns, matrix.Tag));
        Identical(Other, ((Obs[,,])back[1])[1, 0, 0]);
        Assert.Equal(("None", new SliceRange(1, 2), null), (corr.Tag, corr.PlateauRange, corr[0]));
        Identical(A, corr[1]);
        Identical(Other, matrices[0]![1, 0]);
        Assert.Equal(("m", null, 1), (matrices.Tag, matrices[1], ((MatrixCorr)back[4]).Size));
    }

    [Fact]
    public void The_text_is_what_the_format_prescribes()
    {
        Obs obs = Obs.Merge([
            Obs.FromSamples([1, 2, 3, 4, 5], "A|1"),
            Obs.FromSamples([3, 4, 5, 6, 7], "A|2", [2, 3, 4, 5, 6]),
        ]);
        string text = ObsJson.Format([new Corr([obs, null])], compact: true);
        Assert.StartsWith("{\"program\":", text, StringComparison.Ordinal);
        Assert.EndsWith(
            """
            "obsdata":[{"type":"Corr","layout":"2, 1","tag":{"tag":["None"]},"value":[4.0,NaN],"data":[{"id":"A","replica":[
            {"name":"A|1","deltas":[[1,-3,NaN],[2,-2,NaN],[3,-1,NaN],[4,0,NaN],[5,1,NaN]]},
            {"name":"A|2","deltas":[[2,-1,NaN],[3,0,NaN],[4,1,NaN],[5,2,NaN],[6,3,NaN]]}]}]}]}
            """.ReplaceLineEndings(""),
            text,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("{\"k\":[1,2.0]}", JsonValueKind.Object)]
    [InlineData("[1,\"a\"]", JsonValueKind.Array)]
    [InlineData("[1, 2]", JsonValueKind.String)]
    [InlineData("[t=5]", JsonValueKind.String)]
    [InlineData("42", JsonValueKind.String)]
    public void A_tag_that_is_exactly_a_json_object_or_list_is_written_as_one(string tag, JsonValueKind kind)
    {
        string text = ObsJson.Format([A.WithTag(tag)]);
        Assert.Equal(kind, JsonElement.Parse(text).GetProperty("obsdata")[0].GetProperty("tag")[0].ValueKind);
        Identical(A.WithTag(tag), ObsJson.Parse(text).Data[0]);
    }

    [Fact]
    public void A_description_keeps_its_shape_and_kinds_in_any_culture()
    {
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat = new() { NumberDecimalSeparator = ",", NegativeSign = "−" },
        };
        Hashtable description = new()
        {
            ["x"] = 2.0,
            ["list"] = new object?[] { -1, -0.5f, "a", null, true },
            ["X"] = DayOfWeek.Monday,
        };
        var back = (OrderedDictionary)ObsJson.Parse(ObsJson.Format([A], description)).Description!;
        Assert.Equal((2.0, "Monday"), (back["x"], back["X"]));
        Assert.Equal([-1L, -0.5, "a", null, true], (object?[])back["list"]!);
    }

    [Fact]
    public void A_dictionary_comes_back_with_its_structures_and_plain_values()
    {
        OrderedDictionary given = new()
        {
            ["z"] = "DICTOBS0",
            ["run"] = new Hashtable
            {
                ["masses"] = Uneven,
                ["mixed"] = new object[] { A, 1, "x" },
                ["none"] = Array.Empty<Obs>(),
            },
        };
        ObsJsonDocument document = ObsJson.Parse(ObsJson.Format([given], "note", context: Context));
        var back = (OrderedDictionary)document.Data.Single();
        var run = (OrderedDictionary)back["run"]!;
        Assert.Equal(("note", "DICTOBS0"), (document.Description, back[0]));
        Assert.All(Uneven.Zip((Obs[])run["masses"]!), pair => Identical(pair.First, pair.Second));
        Assert.Equal([1L, "x"], ((object[])run["mixed"]!)[1..]);
        Assert.Empty((object[])run["none"]!);
        Assert.Contains("reps='DICTOBSX'", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_the_format_cannot_hold_is_refused_with_advice_and_the_old_file_stays()
    {
        string path = Save("old.json", [1, 2, 3]);
        Hashtable circular = [];
        circular["self"] = circular;
        Fails("WrongInput", () => ObsJson.Write(path, [A, "text"]), "Item 2", "a text");
        Fails("WrongInput", () => ObsJson.Write(path, [1.5]), "plain number");
        Fails("WrongInput", () => ObsJson.Write(path, [A, new Hashtable()]), "only thing");
        Fails("WrongInput", () => ObsJson.Write(path, [A], new Hashtable { ["m"] = A }), "description, key 'm'");
        Fails("NullOperand", () => ObsJson.Write(path, [new[] { A, null }]), "undefined slice");
        Fails("TooDeep", () => ObsJson.Write(path, [circular]));
        Fails("NameClash", () => ObsJson.Write(path, [new[] { External[0], Obs.FromExternal(1, 1, "z") }]), "'z'");
        Assert.Equal([1, 2, 3], File.ReadAllBytes(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Theory]
    [InlineData(1, 150_000, false)]
    [InlineData(300, 500, false)]
    [InlineData(300, 500, true)]
    public void A_large_file_is_valid_json_in_order_and_packed_nearly_as_well_as_gzip_can(
        int width,
        int count,
        bool repeats
    )
    {
        Obs[] list = [.. Enumerable.Range(0, width).Select(k => Sampled(repeats ? k / 4 : k, count: count))];
        ObsJson.Write(Place("large.json.gz"), [list]);
        using MemoryStream text = new(),
            best = new();
        using (GZipStream file = new(File.OpenRead(Place("large.json.gz")), CompressionMode.Decompress))
        {
            file.CopyTo(text);
        }

        using (GZipStream packer = new(best, CompressionLevel.Optimal, leaveOpen: true))
        {
            text.WriteTo(packer);
        }

        JsonElement rows = JsonElement
            .Parse(text.ToArray())
            .GetProperty("obsdata")[0]
            .GetProperty("data")[0]
            .GetProperty("replica")[0]
            .GetProperty("deltas");
        Assert.Equal(
            list[^1].Data[..count].Select((delta, i) => (i + 1, delta)),
            rows.EnumerateArray().Select(row => (row[0].GetInt32(), row[width].GetDouble()))
        );
        Assert.InRange(new FileInfo(Place("large.json.gz")).Length, 1, 1.15 * best.Length);
        Assert.All(
            list.Zip((Obs[])ObsJson.Read(Place("large.json.gz")).Data[0]),
            pair => Same(pair.First, pair.Second)
        );
    }

    private IReadOnlyList<object> Again(IEnumerable<object> items)
    {
        ObsJson.Write(Place("again.json.gz"), items, context: Context);
        return ObsJson.Read(Place("again.json.gz"), Context).Data;
    }
}
