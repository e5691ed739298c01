using System.Collections.Specialized;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using Pyerrors.IO;
using Pyerrors.IO.Json;

namespace Pyerrors.Tests.Json;

public class JsonReadingTests : FileTests
{
    private const string Rows = "[[1,-2],[2,-1],[3,0],[4,1],[5,2]]";
    private const string Data = $$"""
        "data":[{"id":"A","replica":[{"name":"A","deltas":{{Rows}}}]}]
        """;

    private const string Document =
        $$"""{"version":"1.1","obsdata":[{"type":"Obs","layout":"1","tag":["é"],"value":[3],{{Data}}}]}""";

    public static TheoryData<string, string, string, string> Damage =>
        new()
        {
            { "[3,0]", "[3,0,1]", "ShapeMismatch", "configuration 3 has more" },
            { "[3,0]", "[3]", "ShapeMismatch", "configuration 3 has fewer" },
            { "[3,0]", "[3,0x1]", "Damaged", "line 1, column 149" },
            { "[3,0]", "[3,1.5.2]", "Damaged", "1.5.2" },
            { "[3,0]", "[3,1e]", "Damaged", "1e" },
            { "[3,0]", "[3,\"0\"]", "NotANumber", "line 1" },
            { "[3,0]", "[3,NaN]", "NotFinite", "structure 1" },
            { "[3,0]", "[3,1e999]", "NotFinite", "structure 1" },
            { "[3,0]", "[2,0]", "RepeatedConfiguration", "Configuration 2" },
            { "[3,0]", "[9,0]", "UnsortedConfigurations", "4 follows 9" },
            { "[3,0]", "[2.5,0]", "BadConfiguration", "2.5" },
            { "[3,0]", "[3000000000,0]", "BadConfiguration", "3000000000" },
            { ",[5,2]", "", "TooFewSamples", "4 samples" },
            { "\"layout\":\"1\"", "\"layout\":\"2000000000, 2000000000\"", "ShapeMismatch", "1 values" },
            { "\"layout\":\"1\"", "\"layout\":\"-1, -1\"", "ShapeMismatch", "-1, -1" },
            { "\"value\":[3],", "", "Damaged", "'value'" },
            { "\"value\":[3],", "\"value\":[3],\"value\":[4],", "Damaged", "twice" },
            {
                "\"value\":[3],",
                "\"value\":[3],\"cdata\":[{\"id\":\"z\",\"cov\":[1],\"grad\":[[1,2]]}],",
                "ShapeMismatch",
                "'grad' of 'z'"
            },
            {
                "\"value\":[3],",
                "\"value\":[3],\"cdata\":[{\"id\":\"z\",\"cov\":[-1],\"grad\":[[1]]}],",
                "BadCovariance",
                "'z'"
            },
            { "\"Obs\"", "\"Fit\"", "UnknownType", "Fit" },
            { "1.1", "2.0", "UnknownVersion", "2.0" },
            { "obsdata", "data", "WrongFormat", "obsdata" },
            { "\"1.1\"", new string('[', 100_000), "TooDeep", "64" },
            { "]}]}]}]}", "]}]}]}]}{}", "Damaged", "the end of the document" },
        };

    [Fact]
    public void A_file_of_pyerrors_gives_its_values_errors_and_tags()
    {
        ObsJsonDocument document = ObsJson.Read(Fixture("json/mixed.json.gz"));
        Assert.Equal(
            ("pyerrors 2.17.0", "1.1", "user", "five structures"),
            (document.Program, document.Version, document.Who, document.Description)
        );
        (var one, var list, var corr) = ((Obs)document.Data[0], (Obs[])document.Data[1], (Corr)document.Data[2]);
        Assert.Equal(("mixed τ", "two slices", new SliceRange(1, 2)), (one.Tag, corr.Tag, corr.PlateauRange));
        Assert.Equal([true, false, false, true], corr.Slices.Select(slice => slice is null));
        Near(0.01515290883918, one.Error);
        Near(0.01023827497243, list[1].Error);
        Near(0.02644299706686, corr[1]!.Error);
        Near(0.08470017382328, ((Obs)document.Data[3]).Error);
        Near(0.03924134960169, ((Obs)document.Data[4]).Error);
    }

    [Fact]
    public void A_dictionary_of_pyerrors_gives_nested_dictionaries()
    {
        var dictionary = (OrderedDictionary)Assert.Single(ObsJson.Read(Fixture("json/dict.json.gz")).Data);
        var run = (OrderedDictionary)dictionary["RUN"]!;
        Assert.Equal(3.4, run["beta"]);
        Near(0.02644299706686, ((Obs)run["mass"]!).Error);
        Near(1.007875152725, ((Obs[])dictionary["fits"]!)[1].Value);
    }

    [Fact]
    public void A_file_of_our_first_release_keeps_its_settings_and_sources()
    {
        IReadOnlyList<object> data = ObsJson.Read(Fixture("json/written-0.1.json.gz")).Data;
        var list = (Obs[])data[1];
        Near(Math.Sqrt(6.0 / 8), ((Obs)data[0]).Error);
        Assert.Equal([8, 5, 0], list.Select(obs => obs.SampleCount));
        Assert.Equal([1, 2, 4, 7, 8], list[1].Replicas[0].Configurations);
        Assert.Equal([-4, -2, 0, 2, 4], list[1].Data[..5].Select(delta => Math.Round(delta, 12)));
        Near(0.1, list[2].Error);
        Assert.Null(((Corr)data[2])[0]);
    }

    [Fact]
    public void Stored_deltas_include_the_offset_of_their_replica()
    {
        Obs obs = One(
            """
            {"obsdata":[{"data":[{"replica":[{"deltas":[[2,8],[4,9],[6,10],[8,11],[10,12]],"name":"Ar10"},
            {"name":"Ar2","deltas":[[1,-2],[2,-1],[3,0],[4,1],[7,2]]}],"id":"A"}],"value":[3],"type":"Obs"}],"version":"0.1"}
            """
        );
        Assert.Equal(3, obs.Value);
        Assert.Equal(
            [("A|r2", 3.0, 7), ("A|r10", 13.0, 10)],
            obs.Replicas.Select(replica => (replica.Name, replica.Mean, replica.Configurations[^1]))
        );
        Assert.Equal([-2, -1, 0, 1, 2], obs.Replicas[1].Deltas);
    }

    [Fact]
    public void Gradients_have_a_column_for_each_observable()
    {
        var list = (Obs[])
            ObsJson
                .Parse(
                    """{"obsdata":[{"type":"List","value":[1,2],"cdata":[{"id":"z","layout":"2, 2","cov":[1,0,0,4],"grad":[[3,5],[2,6]]}]}]}"""
                )
                .Data[0];
        Assert.Equal([5, 13], list.Select(obs => obs.Error));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_line_ends_and_indentation_change_nothing(string name, bool hasMark)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string spaced = Document
            .Replace(",", " ,\r\n" + new string('\t', 700), StringComparison.Ordinal)
            .Replace("[", "[\r\n ", StringComparison.Ordinal)
            .Replace("]", "\r\n]", StringComparison.Ordinal);
        string path = Save("plain.json.gz", [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(spaced)]);
        Identical(Obs.FromSamples([1, 2, 3, 4, 5], "A").WithTag("é"), ObsJson.Read(path, Context).Data[0]);
        Assert.Equal(name == "latin1" ? 1 : 0, Warnings.Count);
    }

    [Theory]
    [MemberData(nameof(Damage))]
    public void Damage_is_refused_with_its_cause_and_place(string part, string replacement, string id, string words) =>
        Refuses(
            id,
            () => ObsJson.Parse(Document.Replace(part, replacement, StringComparison.Ordinal)),
            "JSON text",
            words
        );

    [Fact]
    public void Every_beginning_of_a_document_is_refused_as_cut_short()
    {
        for (int length = 1; length < Document.Length; length++)
        {
            Refuses("Truncated", () => ObsJson.Parse(Document[..length]));
        }
    }

    [Fact]
    public void Any_changed_character_gives_a_result_or_a_file_error()
    {
        Obs a = Sampled(1, count: 8),
            part = Obs.FromSamples([1, 2, 4, 8, 9], "A", [1, 2, 4, 7, 8]).WithSettings(_ => new() { Window = 1 });
        string text = ObsJson.Format([new Corr([a, null, part * Obs.FromExternal(1, 0.1, "z")], "c", new(0, 2))]);
        Random random = new(1);
        for (int k = 0; k < 5000; k++)
        {
            int at = random.Next(text.Length);
            string changed = text.Remove(at, random.Next(2))
                .Insert(at, new[] { "", "0", "9", "-", "\"", ",", "[", "]", "null", "1e99", "\\" }[random.Next(11)]);
            Assert.True(Record.Exception(() => ObsJson.Parse(changed)) is null or ObsFileException, changed);
        }
    }

    [Fact]
    public void Numbers_are_parsed_as_the_runtime_parses_them_wherever_the_buffer_ends()
    {
        Random random = new(2);
        string[] texts =
        [
            .. Enumerable
                .Range(0, 50_000)
                .Select(k =>
                    k % 2 == 0 ? BitConverter.Int64BitsToDouble(random.NextInt64(0x7ff0L << 48)) : Gaussian(random)
                )
                .Select(
                    (number, k) =>
                        number.ToString(new[] { "R", "e15", "e30", "G17", "G5" }[k % 5], CultureInfo.InvariantCulture)
                ),
            "5e-324",
            "9007199254740993",
            "-0.0",
        ];
        JsonScanner scanner = new(
            new MemoryStream(Encoding.ASCII.GetBytes($",{string.Join(',', texts)}]")),
            "",
            null,
            bufferSize: 1
        );
        double[] read = new double[texts.Length];
        Assert.Equal(texts.Length, scanner.ReadNumbers(read));
        Assert.Equal(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)), read);
    }

    [Fact]
    public void A_slice_with_a_delta_that_is_not_finite_is_undefined_with_a_warning()
    {
        const string Text =
            """{"obsdata":[{"type":"Corr","layout":"2","tag":["old"],"value":[1,2],"data":[{"id":"A","replica":[{"name":"A","deltas":[[1,1,1],[2,0,NaN],[3,0,0],[4,0,0],[5,-1,0]]}]}]}]}""";
        var corr = (Corr)ObsJson.Parse(Text, Context).Data[0];
        Assert.Equal(("old", 1.0, null), (corr.Tag, corr[0]!.Value, corr[1]));
        Assert.Contains("'1'", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_file_that_is_cut_oversized_or_cancelled_is_refused_from_the_unpacking_thread_too()
    {
        string path = Place("large.json.gz");
        ObsJson.Write(path, [Sampled(1, count: 100_000)]);
        Refuses("TooLarge", () => ObsJson.Read(path, new() { MaxDecompressedSize = 1_000_000 }), "1000000");
        Refuses("Truncated", () => ObsJson.Read(Save("cut.json.gz", File.ReadAllBytes(path)[..^4])), "cut.json.gz");
        using CancellationTokenSource cancellation = new();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ObsJson.Read(path, new() { Progress = (_, _) => cancellation.Cancel(), Cancellation = cancellation.Token })
        );
    }

    [Fact]
    public void An_endless_text_is_refused_at_its_limit()
    {
        using (GZipStream packed = new(File.Create(Place("text.gz")), CompressionLevel.Fastest))
        {
            packed.Write("{\"description\":\""u8);
            packed.Write(new byte[JsonScanner.MaxStringLength + 1]);
        }

        Refuses("TooLarge", () => ObsJson.Read(Place("text.gz")), "text is longer");
    }

    private static Obs One(string text) => (Obs)Assert.Single(ObsJson.Parse(text).Data);
}
