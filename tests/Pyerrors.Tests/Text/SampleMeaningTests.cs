using Pyerrors.IO;

namespace Pyerrors.Tests;

public sealed class SampleMeaningTests : TextFiles
{
    private static readonly SampleOptions ByConfiguration = new() { ConfigurationColumn = 1 };

    [Fact]
    public void Columns_are_chosen_by_name_in_any_case_or_by_number()
    {
        string text = "cfg, Plaq ,q,Q\n" + Rows("@,@.5,0.@,-@");
        Assert.Equal(
            ["Q", "Plaq", "q", "Plaq"],
            Read(text, new() { Columns = ["Q", " PLAQ", 3, "2"] }).Select(column => column.Tag)
        );
        Refuses("UnknownColumn", () => Read(text, new() { Columns = ["top"] }), "'top'", "'Plaq'");
        Refuses("UnknownColumn", () => Read(text, new() { Columns = [0] }));
        Refuses("AmbiguousColumn", () => Read("a,a\n" + Rows("@,0.@"), new() { Columns = ["a"] }));
    }

    [Fact]
    public void A_row_of_units_does_not_hide_the_names() =>
        HasSamples(
            Read("cfg,mass\nnumber,MeV\n" + Rows("@,0.@"), new() { Columns = ["mass"] })[0],
            0.1,
            0.2,
            0.3,
            0.4,
            0.5,
            0.6
        );

    [Fact]
    public void An_empty_cell_is_a_gap_in_its_own_column_only()
    {
        IReadOnlyList<Quantity> columns = Read(
            "cfg\ta\tb\n" + Rows("@\t0.@\t@") + "7\t\t7\n8\t0.8\tNA\n",
            ByConfiguration with
            {
                MissingValues = ["NA"],
            }
        );
        Assert.Equal([1, 2, 3, 4, 5, 6, 8], ConfigurationsOf(columns[0]));
        HasSamples(columns[1], 1, 2, 3, 4, 5, 6, 7);
        Assert.Contains("line 8, column 'a': 2 empty", Assert.Single(Warnings));
    }

    [Fact]
    public void Rows_are_sorted_by_configuration_before_the_first_are_cut()
    {
        Quantity obs = Read("70 0.7\n" + Rows("@0 0.@"), ByConfiguration with { Skip = [2] })[0];
        Assert.Equal([30, 40, 50, 60, 70], ConfigurationsOf(obs));
        HasSamples(obs, 0.3, 0.4, 0.5, 0.6, 0.7);
        Refuses("TooFewSamples", () => Read(Rows("0.@"), new() { Skip = [2] }), "-Skip cuts 2");
    }

    [Theory]
    [InlineData("6 0.1", "RepeatedConfiguration")]
    [InlineData("2 0.1", "RepeatedConfiguration")]
    [InlineData("7.5 0.1", "NotAnInteger")]
    [InlineData("3000000000 0.1", "NotAnInteger")]
    public void A_bad_configuration_names_its_line(string row, string id) =>
        Refuses(id, () => Read(Rows("@ 0.@") + row + "\n", ByConfiguration), "line 7, column 1");

    [Fact]
    public void Holes_in_an_unused_column_of_configurations_give_a_warning()
    {
        Read("cfg a\n" + Rows("@ 0.@") + "9 0.9\n");
        Assert.Contains("-ConfigurationColumn 1", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("A_r10.csv A_r2.csv", "A|r2 A|r10")]
    [InlineData("H101r010.dat H101r011.dat", "H101|r010 H101|r011")]
    [InlineData("mix_output.1.csv mix_output.2.csv", "mix_output|r1 mix_output|r2")]
    [InlineData("b3.4_rep1_plaq.csv b3.4_rep2_plaq.csv", "b3.4|rep1 b3.4|rep2")]
    [InlineData("run.1 run.2", "run|r1 run|r2")]
    [InlineData("run_alpha.csv run_abel.csv", "run|abel run|alpha")]
    [InlineData("r1/out.dat r2/out.dat", "out|r1 out|r2")]
    [InlineData("E/r1.dat E/r2.dat", "E|r1 E|r2")]
    [InlineData("beta3.4.csv", "beta3.4")]
    public void Replicas_are_named_after_their_files(string files, string names)
    {
        var obs = (Obs)ObsSample.Read(files.Split(' ').Select(name => Save(Rows("0.@"), name)))[0];
        Assert.Equal(names.Split(' '), obs.Replicas.Select(replica => replica.Name));
    }

    [Theory]
    [InlineData("r1/out.dat")]
    [InlineData("E/r1.dat")]
    public void A_replica_that_alone_loses_its_name_gives_a_warning_until_that_is_given(string name)
    {
        string file = Save(Rows("0.@"), name);
        ObsSample.Read([file], new() { Ensemble = "E|r1" }, Context);
        Assert.Empty(Warnings);
        ObsSample.Read([file], new() { Ensemble = "E" }, Context);
        Assert.Contains("the replica 'r1'", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Replicas_are_matched_by_column_name_and_cut_each()
    {
        string[] files = [Save("a,b\n" + Rows("0.@,@", 7), "r1.csv"), Save("B;A\n" + Rows("@0;@,5"), "r2.csv")];
        HasSamples(ObsSample.Read(files, new() { Skip = [2, 1] })[1], 3, 4, 5, 6, 7, 20, 30, 40, 50, 60);
        Refuses(
            "DifferentColumns",
            () => ObsSample.Read([files[0], Save("a,c\n" + Rows("0.@,@"), "r3.csv")]),
            "r3.csv"
        );
        Refuses("RepeatedReplica", () => ObsSample.Read([files[0], files[0]]));
    }

    [Fact]
    public void Each_label_gives_a_correlator_of_its_own_length()
    {
        IReadOnlyList<Quantity> all = Read(
            Rows("pi 0.@ 0.0@ 0.00@") + Rows("3pt.T2 @.5 -@") + Rows("one 0.@"),
            new() { AsCorr = true }
        );
        Assert.Equal([("pi", 3), ("3pt.T2", 2), ("one", 1)], all.Select(corr => (corr.Tag!, ((Corr)corr).T)));
        HasSamples(((Corr)all[1])[1], -1, -2, -3, -4, -5, -6);
        Assert.Equal(
            [3, 2],
            Read(Rows("pi 0.@ 0.0@ 0.00@\nK @.5 -@"), new() { AsCorr = true }).Select(corr => ((Corr)corr).T)
        );
    }

    [Fact]
    public void Configuration_numbers_are_never_taken_for_the_first_slice()
    {
        string text = "cfg,0,1\n" + Rows("@,0.@,0.0@");
        Refuses("AmbiguousFormat", () => Read(text, new() { AsCorr = true }), "-ConfigurationColumn 1");
        HasSamples(((Corr)Read(text, ByConfiguration with { AsCorr = true })[0])[0], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
    }

    [Fact]
    public void Rows_with_a_time_come_in_any_order_and_Skip_counts_configurations()
    {
        SampleOptions options = ByConfiguration with { TimeColumn = "t", Skip = [1] };
        string text = "cfg t re im\n" + Rows("@ 2 0.@ @") + Rows("@ 0 @.5 -@");
        IReadOnlyList<Quantity> all = Read(text, options);
        HasSamples(((Corr)all[0])[2], 0.2, 0.3, 0.4, 0.5, 0.6);
        HasSamples(((Corr)all[1])[0], -2, -3, -4, -5, -6);
        Assert.Null(((Corr)all[0])[1]);
        Refuses("RepeatedConfiguration", () => Read(text + "3 2 1 1\n", options), "line 14", "time 2");
        Refuses("OutOfRange", () => Read(text + "3 -1 1 1\n", options), "line 14, column 't'");
    }

    [Theory]
    [InlineData("# t re\n0 @.5\n1 0.@\n", false)]
    [InlineData("t,re\n0,@.5\n1,0.@", false)]
    [InlineData("@.5\n0.@\n", false)]
    [InlineData("@.5 0.@\n", true)]
    [InlineData("pion @.5 0.@\n", true)]
    public void A_folder_of_configurations_is_numbered_by_the_part_of_the_names_that_varies(string content, bool asCorr)
    {
        foreach (int k in Enumerable.Range(1, 6))
        {
            Save(content.Replace("@", $"{k}"), $"E/pion_b3.4_n{4 * k}.t0.dat");
        }

        var corr = (Corr)
            Assert.Single(
                ObsSample.Read(
                    [Path.Combine(Folder, "E")],
                    new() { FilePerConfiguration = true, AsCorr = asCorr },
                    Context
                )
            );
        HasSamples(corr[1], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
        Assert.Equal([4, 8, 12, 16, 20, 24], ConfigurationsOf(corr[0]));
        Assert.Equal("E", corr[0]!.Replicas[0].Name);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_column_of_times_places_the_rows_whichever_columns_are_read()
    {
        SampleOptions options = new() { FilePerConfiguration = true, Columns = ["re"] };
        string[] shuffled =
        [
            .. Enumerable
                .Range(1, 6)
                .Select(k => Save(k % 2 == 0 ? $"t re\n0 0.{k}\n1 9.5\n" : $"t re\n1 9.5\n0 0.{k}\n", $"a/n{k}.dat")),
        ];
        HasSamples(((Corr)ObsSample.Read(shuffled, options)[0])[0], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);

        string[] fromOne = [.. Enumerable.Range(1, 6).Select(k => Save($"t re\n1 0.{k}\n2 9.5\n", $"b/n{k}.dat"))];
        Refuses("AmbiguousFormat", () => ObsSample.Read(fromOne, options with { Columns = [] }), "-TimeColumn 1");
        ObsSample.Read(fromOne, options, Context);
        Assert.Contains("-TimeColumn 1", Assert.Single(Warnings));
    }

    [Fact]
    public void Unsorted_configuration_numbers_do_not_pass_for_a_time_slice() =>
        Refuses(
            "AmbiguousFormat",
            () =>
                Read(
                    string.Concat(((int[])[1, 10, 11, 2, 3, 4]).Select(n => $"{n} 0.{n} 0.5\n")),
                    new() { AsCorr = true }
                ),
            "-ConfigurationColumn 1"
        );

    [Fact]
    public void An_unused_column_of_configurations_that_starts_later_gives_a_warning()
    {
        Read("cfg,p\n" + Rows("2@,0.@"), new() { Columns = ["p"] });
        Assert.Contains("-ConfigurationColumn 1", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("ens_r#.csv", null, "ens|r1")]
    [InlineData("ens_r#.csv", "A", "A|r1")]
    [InlineData("H101r00#.dat", null, "H101|r001")]
    [InlineData("b3.4-rep#.txt", null, "b3.4|rep1")]
    public void A_replica_has_one_name_alone_and_in_company(string pattern, string? ensemble, string expected)
    {
        string[] files = [.. "12".Select(k => Save(Rows("0.@"), pattern.Replace('#', k)))];
        Assert.All(
            [files, files[..1]],
            some =>
                Assert.Equal(expected, ((Obs)ObsSample.Read(some, new() { Ensemble = ensemble })[0]).Replicas[0].Name)
        );
    }

    [Fact]
    public void Replicas_of_different_runs_are_not_averaged_unasked() =>
        Refuses(
            "DifferentEnsembles",
            () => ObsSample.Read([Save(Rows("0.@"), "b3.4_r1.dat"), Save(Rows("0.@"), "b3.5_r1.dat")]),
            "'b3.4', 'b3.5'"
        );

    [Fact]
    public void A_folder_with_unlike_files_is_refused()
    {
        SampleOptions options = new() { FilePerConfiguration = true };
        string[] files = [.. Enumerable.Range(1, 6).Select(k => Save($"0.{k}\n0.5\n0.1\n", $"s{k % 2}_n{k}.dat"))];
        Refuses("AmbiguousFormat", () => ObsSample.Read(files, options), "-ConfigurationPattern");
        options = options with { ConfigurationPattern = @"n(\d+)" };
        HasSamples(((Corr)ObsSample.Read(files, options)[0])[0], 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
        Refuses("RepeatedConfiguration", () => ObsSample.Read([.. files, Save("1\n", "n06.dat")], options));
        Refuses("DifferentExtents", () => ObsSample.Read([.. files, Save("0.5\n0.1\n", "n7.dat")], options), "n7.dat");
    }
}
