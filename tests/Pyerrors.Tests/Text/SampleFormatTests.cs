using System.Globalization;
using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Tests;

public sealed class SampleFormatTests : TextFiles
{
    [Theory]
    [InlineData("clean.csv")]
    [InlineData("clean.csv.gz")]
    [InlineData("excel-bom-crlf.csv")]
    [InlineData("export-csv-quoted.csv")]
    [InlineData("fortran.dat")]
    [InlineData("semicolon-decimal-comma.csv")]
    [InlineData("title-latin1.csv")]
    [InlineData("utf16-tabs.txt")]
    public void A_saved_file_gives_the_numbers_of_pyerrors_without_a_warning(string name)
    {
        var plaq = (Obs)ObsSample.Read([Fixture($"text/{name}")], new() { ConfigurationColumn = "cfg" }, Context)[0];
        Near(2.0240408001, plaq.Value);
        Near(0.05268970164169, plaq.Error);
        Assert.Equal("plaq", plaq.Tag, ignoreCase: true);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("a,b\n", "@,@.5")]
    [InlineData("a, b\n", "@, @.5")]
    [InlineData("a,b,\n", "@,@.5,")]
    [InlineData("a,b\n", "@,@.5,")]
    [InlineData("a,b\n", "@,\"@,5\"")]
    [InlineData("a;b\n", "@;@,500")]
    [InlineData("a;b\n", "@.0;@,5")]
    [InlineData("sep=;\na;b\n", "@;@.5")]
    [InlineData("a b\n", "  @   @,5")]
    [InlineData("a\tb\n", "@\t@,5")]
    [InlineData("a\tb\n", "@\t\t@.5")]
    [InlineData("a b\n", "@\t@.5")]
    [InlineData("a\tb\n", "@ \t @.5\t")]
    [InlineData("| a | b |\n|---|---|\n", "| @ | @.5 |")]
    [InlineData("Run 3, beta = 5.3\n\na,b\n", "@,@.5")]
    [InlineData("Run 3,\na,b\n", "@,@.5")]
    [InlineData("Lauf 3\n\na b\n", "@ @.5")]
    [InlineData("A title of some words\na b\n- -\n", "@ @.5")]
    [InlineData("# beta 5.3\n# a b\n#\n", "@ @.5D0")]
    [InlineData("## a, b\n", "@ @5d-01 # note")]
    [InlineData("# columns: a b\n", "@ @.5")]
    [InlineData("% a b\n", "@,@.5\r")]
    [InlineData("a,b\n# step size\n", "@,@.5\n")]
    [InlineData("a,b\n", "@,@.5\na,b")]
    [InlineData("\"a\",\"b\",\"note\"\n", "@,@.5,\"x, \"\"y\"\"\n7,7\"")]
    [InlineData("a,b,date\n", "@,@.5,2024-01-0@ 12:00")]
    [InlineData("a,b,size\n", "@,@.5,5\" disk")]
    public void Every_spelling_of_a_table_gives_the_same_columns(string top, string row)
    {
        IReadOnlyList<Quantity> columns = Read(top + Rows(row));
        Assert.Equal(["a", "b"], columns.Select(column => column.Tag));
        HasSamples(columns[0], 1, 2, 3, 4, 5, 6);
        HasSamples(columns[1], 1.5, 2.5, 3.5, 4.5, 5.5, 6.5);
    }

    [Theory]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-8", false)]
    [InlineData("latin1", false)]
    public void Names_survive_each_encoding_and_old_Mac_line_ends(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        string path = Save("");
        File.WriteAllBytes(
            path,
            [
                .. marked ? encoding.GetPreamble() : [],
                .. encoding.GetBytes(("Größe,µ\n" + Rows("@.5,@")).Replace('\n', '\r')),
            ]
        );
        Assert.Equal(["Größe", "µ"], ObsSample.Read([path]).Select(column => column.Tag));
    }

    [Theory]
    [InlineData("", "@,5", "-DecimalSeparator")]
    [InlineData("a\tb\n", "@\t@,500", "-DecimalSeparator")]
    [InlineData("0,1,2\n", "@.5,@.5,@.5", "-HeaderLine 1")]
    public void A_file_with_two_readings_names_the_parameter(string top, string row, string parameter) =>
        Refuses("AmbiguousFormat", () => Read(top + Rows(row)), parameter);

    [Fact]
    public void Parameters_and_headers_decide_what_is_ambiguous()
    {
        HasSamples(Read(Rows("@,5"), new() { DecimalSeparator = ',' })[0], 1.5, 2.5, 3.5, 4.5, 5.5, 6.5);
        HasSamples(Read("plaq\n" + Rows("@,5"))[0], 1.5, 2.5, 3.5, 4.5, 5.5, 6.5);
        HasSamples(Read(Rows("@,5"), new() { Delimiter = ',' })[0], 1, 2, 3, 4, 5, 6);
        HasSamples(Read("a,b\n" + Rows("@,5"))[0], 1, 2, 3, 4, 5, 6);
        HasSamples(Read(Rows("7\t@,500"), new() { DecimalSeparator = '.' })[1], 1500, 2500, 3500, 4500, 5500, 6500);
        HasSamples(Read("0,1\n" + Rows("@.5,@"), new() { HeaderLine = 1 })[1], 1, 2, 3, 4, 5, 6);
        HasSamples(Read("0,1\n" + Rows("@.5,@"), new() { HeaderLine = 0 })[1], 1, 1, 2, 3, 4, 5, 6);
        HasSamples(
            Read(
                "6 2\n" + Rows("'@':1\nc 7"),
                new()
                {
                    SkipLines = 1,
                    Delimiter = ':',
                    Quote = '\'',
                    CommentPrefixes = ["c"],
                }
            )[0],
            1,
            2,
            3,
            4,
            5,
            6
        );
        HasSamples(Read(Rows("@\r 2\r"), new() { LineEnding = LineEnding.CRLF })[0], 1, 2, 3, 4, 5, 6);
        Refuses("WrongCompression", () => Read(Rows("@"), new() { Compression = TextCompression.Gzip }));
    }

    [Theory]
    [InlineData("a,b\n", "7,2.0x1", "NotANumber", "line 8, column 'b': '2.0x1' is not a number.")]
    [InlineData("a,b\n", "7,NaN", "NotFinite", "line 8, column 'b'")]
    [InlineData("a,b\n", "7,-Infinity", "NotFinite", "line 8, column 'b'")]
    [InlineData("a,b\n", "7,1e999", "NotFinite", "line 8, column 'b'")]
    [InlineData("a,b\n", "#N/A,1", "NotANumber", "line 8, column 'a'")]
    [InlineData("a,b\n", "7,\"2,094\"", "NotANumber", "line 8, column 'b'")]
    [InlineData("", "7,******", "NotANumber", "line 7, column 2")]
    [InlineData("", "7", "RaggedRow", "line 7")]
    [InlineData("", "7,1,5", "RaggedRow", "line 7")]
    public void Damage_is_reported_with_its_place(string top, string row, string id, string place) =>
        Refuses(id, () => Read($"{top}{Rows("@,@.5")}{row}\n{Rows("@,@.5")}"), "run.txt", place);

    [Theory]
    [InlineData("1O,0.5\n", "line 1")]
    [InlineData("1,0.5x\n", "line 1")]
    [InlineData("1\n", "line 1")]
    [InlineData("****,****\n", "line 1")]
    [InlineData("a,b\n1,O.5\n", "line 2")]
    [InlineData("a,b\n1;0.5\n", "line 2")]
    [InlineData("a,b\nx,y1.0\n1x,0.5\n", "line 3")]
    [InlineData("a,b\n1,0.51,0.5\n", "line 2")]
    public void A_damaged_first_row_is_not_taken_for_a_header_or_title(string top, string place) =>
        Assert.Contains(place, Assert.Throws<ObsFileException>(() => Read(top + Rows("@,@.5"))).Message);

    [Theory]
    [InlineData("n/a")]
    [InlineData("#DIV/0!")]
    [InlineData("O.593228")]
    public void A_damaged_first_cell_of_a_single_column_is_not_its_name(string cell) =>
        Refuses("NotANumber", () => Read($"plaq\n{cell}\n{Rows("0.@")}"), "line 2, column 'plaq'");

    [Fact]
    public void A_pair_of_quotes_is_a_gap_in_a_single_column() =>
        Assert.Equal([2, 3, 4, 5, 6, 7, 9], ConfigurationsOf(Read($"plaq\n\"\"\n{Rows("0.@")}\"\"\n0.9\n")[0]));

    [Fact]
    public void Decimal_commas_between_commas_are_refused() =>
        Refuses("BadHeader", () => Read("cfg,plaq\n" + Rows("@,2,09")), "2 names", "3 cells");

    [Fact]
    public void A_row_of_means_is_not_a_sample() =>
        Refuses(
            "NotANumber",
            () => Read("a,b\n" + Rows("@,@.5") + "Mean,4.0\n", new() { Columns = ["b"] }),
            "line 8",
            "'Mean'"
        );

    [Theory]
    [InlineData("@,@.50e-03", "7")]
    [InlineData("@,@.50e-03", "7\n")]
    [InlineData("@,@.50e-03", "7,")]
    [InlineData("@,@.50e-03", "7,-")]
    [InlineData("@,@.50e-03", "7,7.5")]
    [InlineData("@,@.50e-03", "7,7.50e")]
    [InlineData("@,@.50e-03", "7,7.50e-0")]
    [InlineData("@ @.500", "7 7.5")]
    [InlineData("@ @.500", "7 7.5\0\0\0")]
    [InlineData("\"@\",\"@.5\"", "\"7\",\"7.5")]
    public void An_incomplete_last_line_is_dropped_with_a_warning(string row, string last)
    {
        HasSamples(Read(Rows(row) + last)[0], 1, 2, 3, 4, 5, 6);
        Assert.Contains("line 7: the last line is incomplete", Assert.Single(Warnings));
    }

    [Fact]
    public void A_whole_last_line_needs_no_line_end()
    {
        HasSamples(Read(Rows("@,@.50") + "7,7.50")[0], 1, 2, 3, 4, 5, 6, 7);
        HasSamples(Read(Rows("@,@.50") + "7,7.5", new() { UnendedLine = UnendedLine.Keep })[0], 1, 2, 3, 4, 5, 6, 7);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("+1.5", 1.5)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5.0)]
    [InlineData("5.e2", 500.0)]
    [InlineData("\u22121.5E+02", -150.0)]
    [InlineData("1.5Q-2", 0.015)]
    [InlineData("0.15-100", 0.15e-100)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1'234", 1234.0)]
    [InlineData("1e", null)]
    [InlineData("1e+", null)]
    [InlineData("e5", null)]
    [InlineData(".", null)]
    [InlineData("-.e1", null)]
    [InlineData("--1", null)]
    [InlineData("+-1", null)]
    [InlineData("1.2.3", null)]
    [InlineData("1,5", null)]
    [InlineData("1,234", null)]
    [InlineData("1.5-2", null)]
    [InlineData("0x10", null)]
    [InlineData("1 234", null)]
    [InlineData("0.1234567\u01388", null)]
    [InlineData("0.12345678901234:678", null)]
    public void A_cell_is_a_number_only_as_a_whole(string cell, double? expected) =>
        Assert.Equal(expected, new NumberReader('.', new()).TryRead(cell, out double number) ? number : null);

    [Fact]
    public void Numbers_are_read_to_the_bit_as_the_framework_reads_them_and_refused_when_damaged()
    {
        Random random = new(7);
        (NumberReader point, NumberReader comma) = (new('.', new()), new(',', new()));
        for (int i = 0; i < 50_000; i++)
        {
            double value = Gaussian(random) * Math.Pow(10, i % 2 == 0 ? random.Next(-310, 300) : random.Next(-5, 5));
            string text = value.ToString($"{"EFG"[i % 3]}{random.Next(1, 30)}", CultureInfo.InvariantCulture);
            double expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.True(point.TryRead(text, out double read) && read == expected, text);
            Assert.True(comma.TryRead(text.Replace('.', ',').Replace('E', 'D'), out read) && read == expected, text);
            string damaged = text.Insert(random.Next(text.Length + 1), $"{"x/:_O\u0131\u3030"[i % 7]}");
            Assert.False(point.TryRead(damaged, out _), damaged);
        }
    }

    [Fact]
    public void Rows_across_buffer_boundaries_keep_their_line_numbers() =>
        Refuses("NotANumber", () => Read(Rows("@,0.5\r", 50_000) + "1,x\r\n2,0.5\r\n"), "line 50001,");

    [Fact]
    public void What_is_not_a_table_is_refused()
    {
        Refuses("NoData", () => Read(""));
        Refuses("NoData", () => Read("a,b\n"));
        Refuses("NotText", () => Read("PK\u0003\u0004 and more"), "workbook");
        Refuses("TooManyColumns", () => Read(string.Join(',', new int[200_000])));
        Refuses("LineTooLong", () => Read(new string('1', 20_000_000)));
    }
}
