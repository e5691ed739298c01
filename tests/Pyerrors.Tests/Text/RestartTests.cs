using System.Globalization;
using Pyerrors.IO;

namespace Pyerrors.Tests;

/// <summary>Text from runs that were killed and restarted.</summary>
public sealed class RestartTests : TextFiles
{
    private static readonly SampleOptions ByConfiguration = new() { ConfigurationColumn = "cfg" };

    [Theory]
    [InlineData("# cfg plaq Q\n", "@ 0.@ -@", "# cfg Q plaq\n", "1@ -1@ 1.@")]
    [InlineData("# cfg plaq Q\n", "@ 0.@ -@", "#  q   CFG  Plaq\n", "-1@ 1@ 1.@")]
    [InlineData("cfg plaq Q\n", "@ 0.@ -@", " CFG   plaq\tq\n", "1@ 1.@ -1@")]
    [InlineData("cfg plaq Q\n", "@ 0.@ -@", "# plaq Q cfg\n", "1.@ -1@ 1@")]
    [InlineData("cfg,plaq,Q\n", "@,0.@,-@", "\"cfg\", \"Q\", \"plaq\"\n", "1@,-1@,1.@")]
    [InlineData("cfg,plaq,Q,\n", "@,0.@,-@,", "cfg,Q,plaq,\n", "1@,-1@,1.@,")]
    [InlineData("# columns: cfg plaq Q\n", "@ 0.@ -@", "# columns: cfg Q plaq\n", "1@ -1@ 1.@")]
    [InlineData("cfg plaq Q note\n", "@ 0.@ -@ ok", "note cfg Q plaq\n", "ok 1@ -1@ 1.@")]
    [InlineData("HMC\ncfg plaq Q\n- MeV fm\n", "@ 0.@ -@", "HMC\ncfg Q plaq\n- fm MeV\n", "1@ -1@ 1.@")]
    [InlineData("# cfg plaq Q\n", "@ 0.@ -@", "# restarted from cfg 6\n# plaq\n", "1@ 1.@ -1@")]
    public void Columns_below_a_later_header_are_matched_by_name(string top, string row, string again, string later)
    {
        IReadOnlyList<Quantity> columns = Read(top + Rows(row) + again + Rows(later, 2), ByConfiguration);
        HasSamples(columns[0], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 1.1, 1.2);
        HasSamples(columns[1], -1, -2, -3, -4, -5, -6, -11, -12);
        Assert.Equal([1, 2, 3, 4, 5, 6, 11, 12], ConfigurationsOf(columns[0]));
        Assert.DoesNotContain(Warnings, warning => !warning.Contains("holds text", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("# cfg plaq [1] E [GeV]", "# cfg E [GeV] plaq [1]")]
    [InlineData("# cfg | plaq | flow energy", "# cfg | flow energy | plaq")]
    [InlineData("# (1) cfg (2) plaq (3) E", "# (1) cfg (2) E (3) plaq")]
    [InlineData("# 1:cfg 2:plaq 3:E", "# 1:cfg 2:E 3:plaq")]
    [InlineData("# cfg plaq E(t=1, clover)", "# cfg E(t=1, clover) plaq")]
    [InlineData("# cfg plaq E (GeV)\n# Wilson flow data", "# cfg E (GeV) plaq\n# Wilson flow data")]
    public void Columns_follow_a_header_with_units_or_numbers_there_and_back(string top, string again)
    {
        string text = $"{top}\n{Rows("@ 0.@ -@")}{again}\n7 -7 0.7\n# saved it\n8 -8 0.8\n{top}\n9 0.9 -9\n";
        IReadOnlyList<Quantity> columns = Read(text, new() { ConfigurationColumn = 1 });
        HasSamples(columns[0], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
        HasSamples(columns[1], -1, -2, -3, -4, -5, -6, -7, -8, -9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_reordered_comment_that_cannot_be_matched_is_refused_unless_there_is_no_header()
    {
        string text = $"# plaq E\n{Rows("@ 0.@ -@")}# E plaq\n7 0.7 -7\n";
        Refuses("DifferentColumns", () => Read(text), "line 8", "line 1 in another order");
        HasSamples(Read(text, new() { HeaderLine = 0 })[2], -1, -2, -3, -4, -5, -6, -7);
    }

    [Fact]
    public void A_header_that_first_appears_among_the_rows_gives_one_warning()
    {
        Read($"{Rows("@ 0.@ -@")}# cfg E plaq\n7 -7 0.7\n# cfg E plaq\n8 -8 0.8\n");
        Assert.Contains("line 7: this may be a header", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("# cfg E", "6.25123", "# cfg E", 6)]
    [InlineData("# cfg E", "6.25123e-0", "\n\n# restarted", 6)]
    [InlineData("cfg E", "6.25", "cfg E", 6)]
    [InlineData("cfg E", "6.25", "\ncfg E", 3000)]
    public void A_cut_number_above_a_restart_gives_a_warning_each_time(string top, string cut, string again, int count)
    {
        string Run(string last) => $"{Rows("@ 8.00000e-05", count)}0 {last}\n{again}\n";
        Read($"{top}\n{Run(cut)}{Run("6.25123e-05")}{Run(cut)}0 8.00000e-05\n", new() { Columns = ["E"] });
        List<string> found = Warnings.FindAll(warning => warning.Contains("was kept", StringComparison.Ordinal));
        Assert.Equal(2, found.Count);
        Assert.Contains($"line {count + 2}, column 'E': '{cut}'", found[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Names_that_differ_only_in_case_change_places_too() =>
        HasSamples(Read("q Q\n" + Rows("0.@ -@") + "Q q\n-7 0.7\n")[1], -1, -2, -3, -4, -5, -6, -7);

    [Theory]
    [InlineData("# cfg plaq W\n", "1@ 1.@ 5")]
    [InlineData("cfg plaq\n", "1@ 1.@")]
    [InlineData("cfg W plaq Q\n", "1@ 5 1.@ 5")]
    public void Other_columns_after_a_restart_are_refused_unless_common_ones_are_chosen(string again, string later)
    {
        string text = "# cfg plaq Q\n" + Rows("@ 0.@ -@") + again + Rows(later, 9);
        Refuses("DifferentColumns", () => Read(text, ByConfiguration), "line 8", "line 1 has 'cfg', 'plaq', 'Q'");
        var plaq = (Obs)Read(text, ByConfiguration with { Columns = ["plaq"] })[0];
        Near((2.1 + 13.5) / 15, plaq.Value);
    }

    [Fact]
    public void A_chosen_column_that_a_restart_drops_is_refused() =>
        Refuses(
            "DifferentColumns",
            () => Read("# cfg plaq Q\n" + Rows("@ 0.@ -@") + "# cfg plaq W\n7 0.7 1\n", new() { Columns = ["Q"] }),
            "line 8"
        );

    [Theory]
    [InlineData("# cfg rect W")]
    [InlineData("# traj rect W")]
    public void A_comment_that_may_be_another_header_gives_a_warning(string comment)
    {
        Read($"# cfg plaq Q\n{Rows("@ 0.@ -@")}{comment}\n7 0.7 1\n", ByConfiguration);
        Assert.Contains("line 8: taken as a remark", Assert.Single(Warnings));
    }

    [Fact]
    public void Comments_that_a_restart_repeats_or_that_are_sentences_give_no_warning()
    {
        const string Top = "# pure gauge run\n# cfg plaq Q\n";
        Read($"{Top}{Rows("@ 0.@ -@")}# job was killed\n# seed 17 used\n{Top}7 0.7 1\n", ByConfiguration);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("# ", " ", "g6")]
    [InlineData("# ", "\t", "e5")]
    [InlineData("", " ", "f8")]
    [InlineData("", ",", "g6")]
    public void A_kill_at_any_character_and_a_restart_never_give_a_wrong_sample_in_silence(
        string prefix,
        string gap,
        string format
    )
    {
        string A(int n) => Spell(1e-4 * (0.8 + (0.5 * Math.Sin(3.3 * n))), format);
        string B(int n) => Spell(-2 + Math.Sin(7.1 * n), format);
        string Line(params string[] cells) => string.Join(gap, cells) + "\n";
        string top = prefix + Line("cfg", "a", "b");
        string killed = top + string.Concat(Enumerable.Range(1, 9).Select(n => Line($"{n}", B(n), A(n))));
        string restarted =
            prefix
            + Line("cfg", "b", "a")
            + string.Concat(Enumerable.Range(10, 6).Select(n => Line($"{n}", A(n), B(n))));
        for (int length = top.Length + 1; length <= killed.Length; length++)
        {
            Warnings.Clear();
            string text = killed[..length] + restarted;
            bool isBetweenRows = text[length - 1] == '\n';
            IReadOnlyList<Quantity> columns = [];
            Exception? fault = Record.Exception(() =>
                columns = Read(text, ByConfiguration with { Columns = ["a", "b"] })
            );
            Assert.True(fault is null, $"{fault?.Message} in\n{text}");
            Assert.True(isBetweenRows == (Warnings.Count == 0), $"{string.Join('\n', Warnings)} in\n{text}");
            foreach ((Quantity column, Func<int, string> cell) in columns.Zip<Quantity, Func<int, string>>([B, A]))
            {
                HasSamples(
                    column,
                    [.. ConfigurationsOf(column).Select(n => double.Parse(cell(n), CultureInfo.InvariantCulture))]
                );
            }
        }
    }

    [Fact]
    public void Repeated_configurations_name_a_restart_and_are_resolved_on_request()
    {
        string text = "cfg a b\n" + Rows("@ 0.@ @") + "5 1.5 NA\n6 1.6 16\n7 1.7 17\n";
        SampleOptions options = ByConfiguration with { MissingValues = ["NA"] };
        Refuses("RepeatedConfiguration", () => Read(text, options), "line 8", "restart", "-Repeated Last");
        HasSamples(Read(text, options with { Repeated = RepeatedRows.First })[1], 1, 2, 3, 4, 5, 6, 17);
        Assert.Empty(Warnings);

        IReadOnlyList<Quantity> last = Read(text, options with { Repeated = RepeatedRows.Last });
        HasSamples(last[0], 0.1, 0.2, 0.3, 0.4, 1.5, 1.6, 1.7);
        Assert.Equal([1, 2, 3, 4, 6, 7], ConfigurationsOf(last[1]));
        Refuses("BadOption", () => Read(text, new() { Repeated = RepeatedRows.Last }), "-ConfigurationColumn");
    }

    [Fact]
    public void A_restart_of_a_correlator_replaces_each_time_slice()
    {
        string text = "cfg t c\n" + Rows("@ 0 @.5\n@ 1 0.@") + "6 0 9.5\n6 1 0.9\n";
        var corr = (Corr)Read(text, ByConfiguration with { TimeColumn = "t", Repeated = RepeatedRows.Last })[0];
        HasSamples(corr[0], 1.5, 2.5, 3.5, 4.5, 5.5, 9.5);
        HasSamples(corr[1], 0.1, 0.2, 0.3, 0.4, 0.5, 0.9);
        Assert.Empty(Warnings);

        Read(text, ByConfiguration with { Repeated = RepeatedRows.Last });
        Assert.Contains("more than restarts explain", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("iter a\n", "@0 0.@", "50 0.5\n60 0.6\n70 0.7\n", "line 8, column 'iter': 50 follows 60")]
    [InlineData("", "0.@ @", "0.6 6\n0.7 7\n", "line 7, column 2: 6 follows 6")]
    [InlineData("cfg a\n", "@ 0.@", "5 0.5\n", "line 8, column 'cfg': 5 follows 6")]
    public void Repeats_in_an_unused_counter_give_a_warning(string top, string row, string restart, string words)
    {
        Read(top + Rows(row) + restart);
        Assert.Contains(words, Assert.Single(Warnings));
    }

    [Fact]
    public void Iterations_of_a_solver_and_acceptances_are_no_counters()
    {
        Read("iter acc Q\n120 1 0\n118 0 0\n125 1 1\n126 0 1\n120 1 2\n131 0 2\n119 1 3\n120 1 2\n");
        Assert.Empty(Warnings);
    }

    [Fact]
    public void No_cut_of_the_last_number_changes_a_sample_without_a_warning()
    {
        Random random = new(3);
        foreach (string format in (string[])["g6", "e6", "f8", "g10"])
        {
            foreach (double scale in (double[])[1e-4, 1, 1e7])
            {
                string[] cells =
                [
                    .. Enumerable.Range(0, 30).Select(_ => Spell(scale * (0.5 + random.NextDouble()), format)),
                ];
                string text = string.Join('\n', cells.Select(cell => $"0.5 {cell}"));
                for (int cut = 1; cut <= cells[^1].Length; cut++)
                {
                    Warnings.Clear();
                    Read(text[..^cut]);
                    Assert.True(
                        Warnings.Exists(warning => warning.Contains("line 30", StringComparison.Ordinal)),
                        cells[^1][..^cut]
                    );
                }
            }
        }
    }

    [Fact]
    public void A_last_number_that_has_evidently_lost_its_exponent_is_dropped()
    {
        Quantity obs = Read(Rows("@.1e-05\n0.0001@", 3) + "6.25123")[0];
        HasSamples(obs, 1.1e-5, 1.1e-4, 2.1e-5, 1.2e-4, 3.1e-5, 1.3e-4);
        Assert.Contains("line 7: the last line is incomplete", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("# cfg plaq Q", "7 0.7 3.45 # cfg Q plaq")]
    [InlineData("# cfg plaq Q", "7 0.7 3.45# cfg Q plaq")]
    [InlineData("# cfg plaq Q", "7 0.#cfg Q plaq")]
    [InlineData("cfg plaq Q", "7 0.7 3.45cfg Q plaq")]
    [InlineData("cfg plaq Q", "7 0.7 3.45e-  cfg Q plaq")]
    [InlineData("\"cfg\" \"plaq\" \"Q\"", "7 0.7 3\"cfg\" \"Q\" \"plaq\"")]
    public void A_row_with_a_header_behind_it_is_dropped_and_the_header_counts(string header, string glued)
    {
        IReadOnlyList<Quantity> columns = Read($"{header}\n{Rows("@ 0.@ -@")}{glued}\n8 -8 0.8\n", ByConfiguration);
        HasSamples(columns[1], -1, -2, -3, -4, -5, -6, -8);
        Assert.Contains("line 8: a header follows the row", Assert.Single(Warnings));
    }

    [Fact]
    public void A_cut_number_before_another_comment_gives_a_warning()
    {
        Read(Rows("0.@ @.50e-09") + "0.7 3.4 # job 2\n0.8 1.00e-09 # note\n");
        Assert.Contains("line 7, column 2: '3.4' was kept", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("********\n", "0.@", "line 1")]
    [InlineData("plaq\n********\n", "0.@", "line 2")]
    [InlineData("    1********\n", "@ 0.@", "line 1")]
    [InlineData("a b\n****************\n", "@ 0.@", "line 2")]
    public void Stars_in_the_first_row_are_an_error(string top, string row, string place)
    {
        string message = Assert.Throws<ObsFileException>(() => Read(top + Rows(row))).Message;
        Assert.Contains(place, message);
        Assert.Contains("Fortran writes stars", message);
    }

    [Theory]
    [InlineData("# m f\n# generated automatically\n")]
    [InlineData("# m f\n# written by the measurement program\n")]
    [InlineData("# m f\n# [MeV] [1]\n")]
    [InlineData("# m f\n# (GeV) (lattice)\n# beta 5.3\n")]
    [InlineData("# m f\nMeV fm^-1\n")]
    [InlineData("m f\nMeV 1\n")]
    [InlineData("# generated automatically\n# m f\n")]
    [InlineData("*** RESULTS ***\n# m f\n")]
    public void A_remark_or_a_row_of_units_is_no_header(string top) =>
        Assert.Equal(["m", "f"], Read(top + Rows("@.5 0.@")).Select(column => column.Tag));

    [Fact]
    public void Two_comments_that_fit_equally_give_a_warning()
    {
        Read("# m f\n# hot start\n" + Rows("@.5 0.@"));
        Assert.Contains("-HeaderLine", Assert.Single(Warnings));
    }

    [Fact]
    public void An_exponent_without_a_letter_warns_unless_the_column_has_exponents()
    {
        Read(Rows("0.@E-99") + "0.602882-101\n");
        Assert.Empty(Warnings);
        Read(Rows("0.602882-10@"));
        Assert.Contains("line 1, column 1: '0.602882-101'", Assert.Single(Warnings));
    }

    private static string Spell(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
