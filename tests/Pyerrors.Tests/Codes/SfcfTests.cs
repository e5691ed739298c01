using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class SfcfTests : MadeFiles
{
    private static readonly int[] Configurations = [2, 4, 8, 10, 12, 14];

    [Theory]
    [InlineData("appended")]
    [InlineData("compact")]
    [InlineData("flat")]
    [InlineData("separate")]
    [InlineData("0.0")]
    public void Every_layout_gives_the_same_correlators(string layout)
    {
        foreach (string run in new[] { "E_r10", "E_r2" })
        {
            foreach ((string name, int? wf2) in new (string, int?)[] { ("f_A", null), ("f_1", 0) })
            {
                foreach (int n in Configurations)
                {
                    string path = Path.Combine(
                        Folder,
                        layout switch
                        {
                            "appended" => $"{run}.{name}",
                            "compact" => $"{run}/{run}_n{n}",
                            "flat" => $"{run}n{n}",
                            _ => $"{run}/cfg{n}/{name}",
                        }
                    );
                    Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                    File.AppendAllText(
                        path,
                        layout == "0.0"
                            ? $"# {name} : offset 0, wf 0{(wf2 is null ? "" : ", wf_2 0")} : l - l\n"
                                + string.Concat(Numbers(0, wf2 is null ? 3 : 1).Select(t => SfcfPair(n + (0.01 * t))))
                            : (
                                layout == "appended" ? SfcfRun($"{run}n{n}.lex")
                                : File.Exists(path) ? ""
                                : SfcfRun("unity")
                            ) + SfcfCorrelator(name, n, wf2: wf2)
                    );
                }
            }
        }

        Quantity[] results = Read(Folder, new() { Names = ["f_1", "f_A"], Quarks = ["l  l"] });
        Obs boundary = Assert.IsType<Obs>(results[0]);
        Assert.Equal(["E_|r2", "E_|r10"], boundary.Replicas.Select(replica => replica.Name));
        Assert.Equal(Configurations, boundary.Replicas[1].Configurations);
        HasSamples(Configurations.Select(n => (double)n), boundary);
        HasSamples(Configurations.Select(n => n + 0.02), Assert.IsType<Corr>(results[1])[2]!, replica: 1);
        Assert.Equal("f_1, l l, offset 0, wf 0, wf2 0", boundary.Tag);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Lists_give_each_combination_in_their_order()
    {
        string file = Write("Er1.f_A", SfcfAppended(Numbers(1, 5)));
        Quantity[] results = Read(file, new() { Wf = [1, 0], Part = ComplexPart.Imaginary });
        Near(-3.1 / 2, ((Corr)results[0])[0]!.Value);
        Near(-3.0 / 2, ((Corr)results[1])[0]!.Value);
        Assert.Equal(
            ["f_A, l l, offset 0, wf 0", "f_A, l l, offset 0, wf 1"],
            Read(file, new() { All = true }).Select(result => result.Tag)
        );
        Near(
            -1.505,
            Assert.IsType<ComplexCorr>(Read(file, new() { Wf = [0], Part = ComplexPart.Complex })[0])[1]!
                .Imaginary
                .Value
        );
    }

    [Fact]
    public void The_offset_is_zero_unless_given()
    {
        string file = Write(
            "Er1.f_A",
            string.Concat(
                Numbers(1, 5)
                    .Select(n =>
                        SfcfRun($"n{n}")
                        + SfcfCorrelator("f_A", 10 * n).Replace("offset    0", "offset    1", StringComparison.Ordinal)
                        + SfcfCorrelator("f_A", n)
                    )
            )
        );
        Near(3, ((Corr)Assert.Single(Read(file, new())))[0]!.Value);
        Near(30, ((Corr)Assert.Single(Read(file, new() { Offsets = [1] })))[0]!.Value);
    }

    [Fact]
    public void A_selection_of_none_or_several_lists_what_there_is()
    {
        string file = Write(
            "Er1.f_A",
            string.Concat(
                Numbers(1, 5)
                    .Select(n => SfcfRun($"n{n}") + SfcfCorrelator("f_A", n) + SfcfCorrelator("f_A", n, quarks: "l s"))
            )
        );
        Refuses("AmbiguousMatch", () => Read(file, new() { Names = ["f_A"] }), "f_A, l l", "f_A, l s");
        Refuses(
            "NoMatch",
            () =>
                Read(
                    file,
                    new()
                    {
                        Names = ["f_A"],
                        Quarks = ["l s"],
                        Wf = [0, 1],
                    }
                ),
            "wf 1",
            "f_A, l s, offset 0, wf 0"
        );
        Refuses("AmbiguousMatch", () => Read(Write("Fr1.f_A", SfcfAppended(Numbers(1, 5))), new()), "wf 0", "wf 1");
        Refuses("NoMatch", () => Read(file, new() { Names = ["F_A"] }), "'f_A'");
    }

    [Fact]
    public void Wherever_the_last_run_is_cut_it_is_dropped_and_no_number_is_misread()
    {
        string whole = SfcfAppended(Numbers(1, 6));
        for (int length = SfcfAppended(Numbers(1, 5)).Length + 1; length <= whole.Length; length++)
        {
            Warnings.Clear();
            Obs slice = (
                (Corr)Read(Write("Er1.f_A", whole[..length]), new() { Wf = [1], Part = ComplexPart.Imaginary })[0]
            )[2]!;
            bool isComplete = length >= whole.TrimEnd().Length;
            HasSamples(Numbers(1, isComplete ? 6 : 5).Select(n => -(n + 0.12) / 2), slice);
            Assert.Equal(isComplete ? 0 : 1, Warnings.Count);
        }
    }

    [Fact]
    public void Only_the_last_file_of_a_replica_may_be_cut_short()
    {
        Array.ForEach(
            Numbers(1, 7),
            n => Write($"Er1/Er1n{n}", (SfcfRun("unity") + SfcfCorrelator("f_A", n))[..(n == 7 ? 0 : ^0)])
        );
        Assert.Equal(6, ((Corr)Read(Folder, new() { Wf = [0] })[0])[0]!.SampleCount);
        Assert.Contains("Er1n7", Assert.Single(Warnings), StringComparison.Ordinal);
        Write("Er1/Er1n3", (SfcfRun("unity") + SfcfCorrelator("f_A", 3))[..^9]);
        Refuses("Truncated", () => Read(Folder, new() { Wf = [0] }), "Er1n3");
    }

    [Theory]
    [InlineData("+3.0100000000000000e+00", "+3,01", "NotANumber", "line 71")]
    [InlineData("+3.0100000000000000e+00", "-nan", "NotFinite", "Configuration 3")]
    [InlineData("  2 +3.01", "  4 +3.01", "Damaged", "4 follows 1")]
    [InlineData("Er1n4", "Er1n2", "RepeatedConfiguration", "line 29")]
    [InlineData("Er1n4", "unity", "NoConfigurationNumber", "unity")]
    [InlineData("0\ncorr_t\n  1 +3.0", "7\ncorr_t\n  1 +3.0", "MissingCorrelator", "Configuration 3")]
    public void Damage_is_refused_with_its_place(string text, string damage, string id, string place) =>
        Refuses(
            id,
            () =>
                Read(
                    Write("Er1.f_A", SfcfAppended(Numbers(1, 6)).Replace(text, damage, StringComparison.Ordinal)),
                    new() { Wf = [0] }
                ),
            "Er1.f_A",
            place
        );

    [Fact]
    public void Differing_parameter_hashes_give_a_warning_or_an_error_if_one_is_demanded()
    {
        Write("Er1.f_A", SfcfAppended(Numbers(1, 5)));
        Read(Folder, new() { Wf = [0], ParameterHash = "abc" });
        Assert.Empty(Warnings);
        Write("parameters_1", "crs 0\n\n# param_hash 123\n");
        Write(
            "Er2.f_A",
            SfcfAppended(Numbers(1, 5))
                + SfcfRun("n6", hash: "def")
                + SfcfCorrelator("f_A", 6)
                + SfcfCorrelator("f_A", 6, wf: 1)
        );
        Read(Folder, new() { Wf = [0] });
        Assert.Matches("abc in .*def in .*Er2.f_A, line 141.*123 in .*parameters_1", Assert.Single(Warnings));
        Refuses("DifferentParameters", () => Read(Folder, new() { Wf = [0], ParameterHash = "abc" }), "def");
    }

    [Fact]
    public void A_replica_in_another_layout_or_without_the_correlator_is_not_passed_over()
    {
        Write("Er1.f_A", SfcfAppended(Numbers(1, 5)));
        Array.ForEach(Numbers(1, 6), n => Write($"Er2/Er2n{n}", SfcfRun("unity") + SfcfCorrelator("f_A", n)));
        Assert.Equal(11, ((Corr)Read(Folder, new() { Names = ["f_A"], Wf = [0] })[0])[0]!.SampleCount);
        Write("Er3.f_P", SfcfAppended(Numbers(1, 5)).Replace("f_A", "f_P", StringComparison.Ordinal));
        Refuses("MissingCorrelator", () => Read(Folder, new() { Names = ["f_A"], Wf = [0] }), "Er3.f_P");
    }

    [Fact]
    public void A_pattern_finds_the_number_in_an_unusual_gauge_name()
    {
        string file = Write(
            "Er1.f_A",
            string.Concat(Configurations.Reverse().Select(n => SfcfRun($"cfg{n}_v2") + SfcfCorrelator("f_A", n)))
        );
        Assert.Equal(
            Configurations,
            ((Corr)Read(file, new() { ConfigurationPattern = @"cfg(\d+)" })[0])[0]!.Replicas[0].Configurations
        );
    }

    [Theory]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "utf-8")]
    [InlineData(" \t\n", "utf-16")]
    public void Line_ends_and_encodings_make_no_difference(string lineEnd, string encoding)
    {
        Encoding code = Encoding.GetEncoding(encoding);
        string file = Write(
            "Er1.f_A",
            [
                .. code.Preamble,
                .. code.GetBytes(SfcfAppended(Numbers(1, 200)).Replace("\n", lineEnd, StringComparison.Ordinal)),
            ]
        );
        HasSamples(Numbers(1, 200).Select(n => n + 0.01), ((Corr)Read(file, new() { Wf = [0] })[0])[1]!);
    }

    [Fact]
    public void A_file_of_many_buffers_keeps_its_numbers_and_its_line_count()
    {
        string text = SfcfAppended(Numbers(1, 3000));
        Corr corr = (Corr)Read(Write("Er1.f_A", text), new() { Wf = [1] })[0];
        HasSamples(Numbers(1, 3000).Select(n => n + 0.11), corr[1]!);
        Assert.Empty(Warnings);
        string damaged = Write("Er1.f_A", text + "[what]\n");
        Refuses("Damaged", () => Read(damaged, new() { Wf = [0] }), $"line {text.Count('\n') + 1}:");
    }

    [Theory]
    [InlineData("\n\n")]
    [InlineData("\n  \n")]
    public void Blank_lines_in_a_correlator_that_is_passed_over_do_not_hide_a_short_last_run(string blank)
    {
        string whole = SfcfAppended(Numbers(1, 6));
        string cut = whole[..whole.LastIndexOf("  3 +", StringComparison.Ordinal)];
        cut = cut.Replace("\n  2 +6.11", blank + "  2 +6.11", StringComparison.Ordinal);
        Assert.Equal(5, ((Corr)Read(Write("Er1.f_A", cut), new() { Wf = [0] })[0])[0]!.SampleCount);
        Assert.Single(Warnings);
    }

    [Fact]
    public void Hundreds_of_files_arrive_in_the_order_of_their_configurations()
    {
        Array.ForEach(Numbers(1, 300), n => Write($"Er1/cfg{n}/f_A", SfcfRun("unity") + SfcfCorrelator("f_A", n)));
        HasSamples(Numbers(1, 300).Select(n => n + 0.02), ((Corr)Read(Folder, new() { Names = ["f_A"] })[0])[2]!);
    }

    private Quantity[] Read(string path, SfcfSelection selection) =>
        [.. Sfcf.Read([path], selection, context: Context).Values];
}
