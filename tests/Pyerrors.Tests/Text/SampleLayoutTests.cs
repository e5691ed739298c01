using System.Globalization;
using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Tests;

/// <summary>Complex cells, stacked correlators, and files that are long enough to be shared between cores.</summary>
public sealed class SampleLayoutTests : TextFiles
{
    [Theory]
    [InlineData("# cfg P\n", "@ (@.5,-0.@)")]
    [InlineData("cfg P\n", "  @  (  @.5D+00 , -@.0D-01 )")]
    [InlineData("cfg,P\n", "@,(@.5,-0.@)")]
    [InlineData("cfg,P\n", "@,\"(@.5,-0.@)\"")]
    [InlineData("cfg,P\n", "@,(@.5-0.@j)")]
    [InlineData("# cfg P\n", "@  (@.5e+00+-@e-01j)")]
    [InlineData("cfg;P\n", "@;@.5-0.@i")]
    public void A_complex_cell_gives_a_complex_observable(string top, string row)
    {
        var found = (CObs)Assert.Single(Read(top + Rows(row), new() { ConfigurationColumn = "cfg" }));
        HasSamples(found.Real, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5);
        HasSamples(found.Imaginary, -0.1, -0.2, -0.3, -0.4, -0.5, -0.6);
        Assert.Equal("P", found.Tag);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Complex_cells_give_complex_correlators()
    {
        var rows = (ComplexCorr)Read(Rows("@.5 (0.@,@) @j"), new() { AsCorr = true })[0];
        Assert.Equal(
            [new(4, 0), new(0.35, 3.5), new(0, 3.5)],
            Enumerable.Range(0, 3).Select(t => rows[t]!.Value),
            Close
        );

        var times = (ComplexCorr)
            Read(Rows("@ 0 (@,1)\n@ 1 (2,-@)"), new() { ConfigurationColumn = 1, TimeColumn = 2 })[0];
        HasSamples(times[1]!.Imaginary, -1, -2, -3, -4, -5, -6);
    }

    [Theory]
    [InlineData("@ 0.@", "7 (1,234.5)\n", "NotANumber")]
    [InlineData("@ (0.@,1)", "7 0.7\n", "NotANumber")]
    [InlineData("@ (0.@,1)", "7 (nan,1)\n", "NotFinite")]
    public void A_cell_of_the_other_kind_is_damage(string row, string last, string id) =>
        Refuses(id, () => Read(Rows(row) + last), "line 7, column 2");

    [Theory]
    [InlineData("@ (0.@,1.5)", "7 (0.7,1")]
    [InlineData("@ ( 0.@, 1.5)", "7 ( 0.7, 1")]
    [InlineData("@ 0.@+1j", "7 0.7")]
    public void A_cut_complex_cell_is_dropped(string row, string last)
    {
        HasSamples(Read(Rows(row) + last)[0], 1, 2, 3, 4, 5, 6);
        Assert.Contains("incomplete", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("1 1 0 @.5 0.\n1 1 1 0.@ 0.1\n2 1 0 @.5 0.\n2 1 1 0.@ 0.1\n", "column 1 goes from 1 to 2")]
    [InlineData("# pion\n0 @.5\n1 0.@\n# rho\n0 @.5\n1 0.@\n", "line 5")]
    [InlineData("# pion\n@.5\n0.@\n# rho\n@.5\n0.@\n", "a block of 2 rows")]
    [InlineData("pion @.5\npion 0.@\nrho @.5\nrho 0.@\n", "'pion', 'rho'")]
    [InlineData("0 1 @.5\n0 6 0.@\n1 1 @.5\n1 6 0.@\n", "2 rows for each")]
    [InlineData(
        "---\ncorrelator_key: PION\n...\n0\t@.5\t0\n1\t0.@\t0\n---\ncorrelator_key: RHO\n...\n0\t@.5\t0\n1\t0.@\t0\n",
        "'PION', 'RHO'"
    )]
    [InlineData("STARTPROP\n0 @.5 0.\n1 0.@ 0.\nENDPROP\nSTARTPROP\n0 @.5 0.\n1 0.@ 0.\nENDPROP\n", "STARTPROP")]
    public void Stacked_correlators_are_refused_with_what_was_found(string content, string words) =>
        Refuses(
            "StackedCorrelators",
            () => ObsSample.Read(Configurations(content), new() { FilePerConfiguration = true }),
            words
        );

    [Fact]
    public void Stacked_correlators_are_read_once_each_row_has_its_name_and_time()
    {
        string[] files = Configurations("pion 0 @.5\npion 1 0.@\nrho 0 -@.5\nrho 1 -0.@\n");
        IReadOnlyList<Quantity> all = ObsSample.Read(files, new() { FilePerConfiguration = true, TimeColumn = 2 });
        Assert.Equal(["pion", "rho"], all.Select(corr => corr.Tag));
        HasSamples(((Corr)all[1])[1], -0.1, -0.2, -0.3, -0.4, -0.5, -0.6);
    }

    [Theory]
    [InlineData(",", "\n")]
    [InlineData("  ", "\r\n")]
    [InlineData("\t", "\r")]
    public void A_long_file_with_restarts_and_rare_spellings_gives_every_sample(string delimiter, string ending)
    {
        const int Count = 40_000;
        Random random = new(5);
        double[] expected = new double[Count];
        StringBuilder text = new($"cfg{delimiter}a{delimiter}b{ending}");
        bool isSwapped = false;
        for (int k = 0; k < Count; k++)
        {
            if (k > 100 && random.Next(3000) == 0)
            {
                isSwapped = !isSwapped;
                text.AppendJoin(delimiter, "cfg", isSwapped ? "b" : "a", isSwapped ? "a" : "b").Append(ending);
            }

            expected[k] = Gaussian(random);
            string cell = expected[k].ToString("e16", CultureInfo.InvariantCulture);
            cell = random.Next(20) switch
            {
                0 => cell.Replace('e', 'D'),
                1 => $"\"{cell}\"",
                2 => cell.Replace('-', '\u2212'),
                _ => cell,
            };
            text.AppendJoin(delimiter, k + 1, isSwapped ? "7" : cell, isSwapped ? cell : "7").Append(ending);
        }

        HasSamples(Read(text.ToString(), new() { ConfigurationColumn = "cfg" })[0], expected);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Of_several_faults_in_a_long_file_the_first_is_reported() =>
        Refuses("NotFinite", () => Read(Rows("0.5,@", 90_000) + "1e999,1\n" + Rows("x,@", 90_000)), "line 90001,");

    [Fact]
    public void A_number_may_mark_a_gap() =>
        HasSamples(
            Read(Rows("0.@") + "-999\n0.8\n", new() { MissingValues = ["-999"] })[0],
            0.1,
            0.2,
            0.3,
            0.4,
            0.5,
            0.6,
            0.8
        );

    private static bool Close(System.Numerics.Complex a, System.Numerics.Complex b) => (a - b).Magnitude < 1e-14;

    private string[] Configurations(string content) =>
        [.. Enumerable.Range(1, 6).Select(k => Save(content.Replace("@", $"{k}"), $"E/n{k}.dat"))];
}
