using System.Collections;
using System.Text;
using Pyerrors.IO;
using Pyerrors.Tests.Json;

namespace Pyerrors.Tests.Tables;

public class CsvTests : FileTests
{
    [Theory]
    [InlineData("beta,n,label\n3.4,2,fine\n")]
    [InlineData("\ufeffbeta,n,label\r\n\r\n3.4,2,fine")]
    [InlineData("beta,n,label\r3.4,2,fine\r")]
    [InlineData("sep=;\nbeta;n;label\n3,4;2;fine\n")]
    [InlineData("beta\tn\tlabel\n3.4\t2\tfine\n")]
    [InlineData("#TYPE Object\n\"beta\",\"n\",\"label\"\n\"3.4\",\"2\",\"fine\"\n")]
    [InlineData("# made today\nResults,,\n,,\nbeta, n, label\n3.4, 2, fine\n")]
    [InlineData("beta,n,label,\n3.4,2,fine,\n")]
    public void A_table_as_other_programs_save_it_reads_like_a_clean_one(string text)
    {
        Assert.Equal([new("beta", 3.4), new("n", 2L), new("label", "fine")], Assert.Single(Read(text)).ToArray());
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Text_that_a_spreadsheet_would_run_is_written_behind_an_apostrophe()
    {
        ObsCsv.Write(
            Place("t.csv"),
            new object[] { "=SUM(A1)", "+1", " -1", "@x", "a=b", -1 }.Select(cell => new Hashtable { ["=h"] = cell })
        );
        Assert.Equal(
            ["\"'=h\"", "\"'=SUM(A1)\"", "\"'+1\"", "\"' -1\"", "\"'@x\"", "\"a=b\"", "-1"],
            File.ReadAllLines(Place("t.csv"))
        );
    }

    [Fact]
    public void Text_that_is_a_document_stays_text()
    {
        string text = ObsJson.Format([Sampled(1)]);
        ObsCsv.Write(Place("t.csv"), [new Hashtable { ["text"] = text }]);
        Assert.Equal(text, ObsCsv.Read(Place("t.csv"))[0]["text"]);
    }

    [Fact]
    public void One_bare_word_makes_a_column_of_numbers_text_with_a_warning()
    {
        Assert.Equal(["1", "2", "3a"], Read("id\n1\n2\n3a\n").Select(row => row["id"]));
        Assert.Contains("line 4, column 'id'", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_that_differ_only_in_case_are_both_kept()
    {
        Assert.Equal([new("t", 1L), new("T_2", 24L), new("Column_3", 0L)], Read("t,T,\n1,24,0\n")[0].ToArray());
        Assert.Equal(2, Warnings.Count);
    }

    [Theory]
    [InlineData("a,b\n1,\"x\ny\"\n1,2,3\n", "ShapeMismatch", "line 4")]
    [InlineData("a,b\n1,2\n1", "ShapeMismatch", "line 3")]
    [InlineData("a,b\n1,\"x\n", "Truncated", "line 2")]
    [InlineData("a,b\n1,\"x\"y\n", "Damaged", "line 2")]
    [InlineData("a;b\n3,4;1.200\n", "AmbiguousNumber", "line 2, column 'b'")]
    [InlineData("a,b\n1,\"{\"\"program\"\":1,\"\"obsdata\"\":[{\"\n", "Truncated", "line 2, column 'b'")]
    [InlineData("{\"program\":1}", "WrongFormat", "Import-ObsJson")]
    [InlineData("", "WrongFormat", "header")]
    public void Damage_is_refused_with_its_cause_and_place(string text, string id, string words) =>
        Refuses(id, () => Read(text), "t.csv", words);

    [Fact]
    public void Text_that_is_not_UTF8_is_read_as_Latin1_with_a_warning()
    {
        string path = Save("t.csv", Encoding.Latin1.GetBytes("name,n\nGröße,2\n"));
        Assert.Equal("Größe", ObsCsv.Read(path, context: Context)[0]["name"]);
        Assert.Contains("not UTF-8", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("m,n\nMeV,\n3.4,2\n")]
    [InlineData("m,n\n[GeV],1\n3.4,2\n")]
    [InlineData("m;n\nkg;count\n3,4;2\n")]
    [InlineData("\"m\",\"n\"\n\"MeV\",\"\"\n\"3.4\",\"2\"\n")]
    public void A_row_of_units_is_left_out_with_a_warning(string text)
    {
        Assert.Equal([new("m", 3.4), new("n", 2L)], Assert.Single(Read(text)).ToArray());
        Assert.Contains("line 2: taken as a row of units", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_first_row_of_missing_values_is_no_row_of_units() =>
        Assert.Equal(["A", "B"], Read("e,m,f\nA,NA,n/a\nB,1.5,2.5\n").Select(row => row["e"]));

    [Theory]
    [InlineData("m,f,n\n1.5,2.5,1\nm,f,n\n3.5,4.5,2\n")]
    [InlineData("m,f,n\n1.5,2.5,1\nF, n, m\n4.5,2,3.5\n")]
    public void Tables_that_were_joined_with_their_headers_are_matched_by_name(string text)
    {
        Assert.Equal([1.5, 2.5, 1L, 3.5, 4.5, 2L], Read(text).SelectMany(row => row.Values));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("a,b\n\"b\",\"a\"\n")]
    [InlineData("1,2\n2,1\n")]
    public void A_row_that_an_export_spells_like_the_header_is_a_row(string text) => Assert.Single(Read(text));

    [Theory]
    [InlineData("L,n\n800,1\n\"1,600\",2\n")]
    [InlineData("L;n\n1\u00a0800;1\n1\u00a0600,5;2\n")]
    public void Grouped_thousands_are_text_with_a_warning(string text)
    {
        Assert.IsType<string>(Read(text)[1]["L"]);
        Assert.Contains("between thousands", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Whatever_is_written_comes_back()
    {
        string[] pieces =
        [
            "",
            " ",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            ",",
            ";",
            "#",
            "# ",
            "#TYPE ",
            "sep=;",
            "{",
            "=",
            "-",
            "a",
            "MeV",
            "007",
            "3.4",
            "1,5",
            "True",
            "NaN",
            "\0",
            "\u0001",
            "PK\u0003\u0004",
            "\ufeff",
            "\u00a0",
            "ö",
            "\U0001d70b",
        ];
        object?[] others =
        [
            null,
            1L,
            long.MinValue,
            2.0,
            -0.0,
            1e-320,
            1e300,
            double.NaN,
            double.NegativeInfinity,
            true,
        ];
        Random random = new(11);
        string Text() => string.Concat(random.GetItems(pieces, random.Next(1, 4)));
        for (int round = 0; round < 300; round++)
        {
            IEnumerable<string> proposed = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Text());
            string[] names =
            [
                .. proposed
                    .Where(name => !string.IsNullOrWhiteSpace(name) && !name.Contains('\0'))
                    .DefaultIfEmpty("x")
                    .Distinct(),
            ];
            Dictionary<string, object?> Row() =>
                names.ToDictionary(
                    name => name,
                    _ => random.Next(2) == 0 ? Text() : others[random.Next(others.Length)]
                );
            Dictionary<string, object?>[] rows = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Row())];
            ObsCsv.Write(Place("t.csv"), rows);
            Assert.Equal(
                rows.SelectMany(row => row),
                ObsCsv.Read(Place("t.csv"), context: Context).SelectMany(row => row)
            );
            Assert.Empty(Warnings);
        }
    }

    private IReadOnlyList<IReadOnlyDictionary<string, object?>> Read(string text) =>
        ObsCsv.Read(Save("t.csv", Encoding.UTF8.GetBytes(text)), context: Context);
}
