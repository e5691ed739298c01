using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Pyerrors.Diagnostics;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

/// <summary>Records laid out as the sources of ADerrors.jl, pyobs and the C library write them.</summary>
[SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
public sealed class BdioPeerTests : MadeFiles
{
    private const int SingleChecksum = 1515784845;
    private const int ChainedChecksum = 1515784846;

    private static readonly double[] Six = [-0.31, 0.17, 0.23, -0.45, 0.59, -0.23];

    [Theory]
    [InlineData(-12347, true)]
    [InlineData(-12347, false)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public void An_external_input_may_have_one_configuration_number_or_two(int nextId, bool hasTwo)
    {
        int[] numbers = hasTwo ? [1, 2] : [1];
        Obs obs = Read(
            new Source(
                1,
                "ZA",
                ["ZA_r0"],
                [
                    [0.25],
                ]
            )
            {
                Numbers = numbers,
            },
            new Source(nextId, "H101", ["H101_r0"], [Six]),
            new Source(
                3,
                "ZV",
                ["ZV_r0"],
                [
                    [0.5],
                ]
            )
            {
                Numbers = numbers,
            }
        );
        Assert.Equal("H101|r0", Assert.Single(obs.Replicas).Name);
        Assert.Equal(Numbers(1, 6), obs.Replicas[0].Configurations);
        Assert.Equal((0.25, 0.5), (obs.Gradient("ZA")[0], obs.Gradient("ZV")[0]));
    }

    [Fact]
    public void Lengths_in_place_of_configuration_numbers_mean_that_they_count_from_one()
    {
        Obs obs = Read(
            new Source(1, "A", ["Ar000", "Ar001"], [Six, Six]) { Numbers = [6, 6] },
            new Source(2, "B", ["Br000"], [Six]) { Numbers = [6] }
        );
        Assert.Equal(["A|r000", "A|r001", "B|r000"], obs.Replicas.Select(replica => replica.Name));
        Assert.All(obs.Replicas, replica => Assert.Equal(Numbers(1, 6), replica.Configurations));
    }

    [Fact]
    public void A_count_of_numbers_that_no_writer_has_is_refused() =>
        Refuses(
            "Damaged",
            () =>
                Read(
                    new Source(
                        1,
                        "Z",
                        ["Z"],
                        [
                            [1],
                        ]
                    )
                    {
                        Numbers = [1, 7, 7],
                    },
                    new Source(5, "A", ["A"], [Six])
                ),
            "replicas of 'A'"
        );

    [Theory]
    [InlineData(4, 1)]
    [InlineData(3, 2)]
    [InlineData(1, 1)]
    public void Zeros_are_configurations_that_were_not_measured(int step, int first)
    {
        // Of three replicas, one is measured to its end, one in part, and one not at all.
        int[] lengths = [800, 400, 100];
        int[][] measured = [Numbers(first, 800 / step, step), Numbers(first, 60, step), []];
        Random random = new(step);
        double[][] samples = Array.ConvertAll(measured, numbers => Array.ConvertAll(numbers, _ => Gaussian(random)));
        Obs truth = Obs.Merge([.. Numbers(0, 2).Select(r => Obs.FromSamples(samples[r], $"A|r{r}", measured[r]))]);
        double[][] stored = Array.ConvertAll(lengths, length => new double[length]);
        for (int r = 0; r < 2; r++)
        {
            foreach ((int number, double sample) in measured[r].Zip(samples[r]))
            {
                stored[r][number - 1] = (sample - truth.Value) * lengths.Sum() / truth.SampleCount;
            }
        }

        Obs obs = Read(new Source(1, "A", ["A_r0", "A_r1", "A_r2"], stored)) - 3 + truth.Value;
        Assert.Equal(truth.SampleCount, obs.SampleCount);
        Same(truth, obs, 1e-12);
        Near(truth.Error, obs.Error);
        Near(truth.Replicas[1].Mean, obs.Replicas[1].Mean);
    }

    [Fact]
    public void A_charge_that_equals_its_mean_is_a_sample_unless_it_is_off_the_grid_of_measurements()
    {
        double[] charges = [0, 1, 0, -1, -2, 0, 2, 0];
        HasSamples(charges.Select(charge => 3 + charge), Read(new Source(1, "A", ["A_r0"], [charges])));

        double[] everyOther = [.. charges.SelectMany(charge => new[] { 2 * charge, 0 })];
        Obs thinned = Read(new Source(1, "A", ["A_r0"], [everyOther]));
        HasSamples(charges.Select(charge => 3 + charge), thinned);
        Assert.Equal(Numbers(1, 8, 2), thinned.Replicas[0].Configurations);
    }

    [Fact]
    public void An_ensemble_of_nothing_but_zeros_and_a_replica_with_too_few_samples_keep_their_zeros()
    {
        Obs obs = Read(
            new Source(1, "A", ["A_r0"], [new double[7]]),
            new Source(2, "B", ["B_r0", "B_r1"], [Six, [0.37, 0, 0, 0, 0, -0.37]])
        );
        Assert.Equal([7, 6, 6], obs.Replicas.Select(replica => replica.SampleCount));
    }

    [Fact]
    public void Zeros_and_underscores_in_our_own_files_come_back_as_they_were()
    {
        Obs obs = Obs.FromSamples([1.25, 2, 2.75, 2, 0.1, 3.9, 2], "A|_r0");
        Obs back = Bdio.ReadObservables(Save(obs))[0];
        Assert.Equal(("A|_r0", 7), (back.Replicas[0].Name, back.SampleCount));
        Same(obs, back);
    }

    [Theory]
    [InlineData("H101_r0", "ZA_r0")]
    [InlineData("r0", "ZA_0")]
    [InlineData("H101r0", "ZA")]
    public void An_export_gives_each_program_its_own_names_back(string replica, string input)
    {
        Obs obs = Read(
            new Source(0, "H101", [replica], [Six]),
            new Source(
                1,
                "ZA",
                [input],
                [
                    [0.25],
                ]
            )
        );
        Assert.Equal("H101|r0", obs.Replicas[0].Name);
        Obs twice = Bdio.ReadObservables(Save(obs * obs))[0];
        byte[] record = AdErrorsWriter.Encode(twice.Exp());
        byte[] forPeers = record[..record.AsSpan().IndexOf(AdErrorsExtension.Mark)];

        // The writer's numbers for the two sources come from their names, and stand behind the sizes.
        int[] ids = [BitConverter.ToInt32(record, 36), BitConverter.ToInt32(record, 40)];
        byte[] expected =
        [
            .. Ints(ids[0]),
            .. Text(replica),
            .. Ints([.. Numbers(1, 6), ids[1]]),
            .. Text(input),
            .. Ints(1),
        ];
        Assert.Equal(expected, forPeers[^expected.Length..]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void An_export_gives_a_source_its_bar_back(int count)
    {
        Obs obs = Read(new Source(1, "X|1", ["first"], [Six[..count]]));
        Obs twice = Bdio.ReadObservables(Save(obs * obs))[0];
        Same(obs * obs, twice);
        Assert.True(AdErrorsWriter.Encode(twice).AsSpan().IndexOf("X|1\0"u8) > 0);
    }

    [Fact]
    public void A_sum_may_leave_out_the_texts_and_still_guards_the_configuration_numbers()
    {
        byte[] record = Record(new Source(1, "A", ["A_r0"], [Six]));
        byte[] summed = [.. record[..record.AsSpan().IndexOf("NO NAME"u8)], .. Ints([1, 1, .. Numbers(1, 6)])];
        byte[] checksum = BdioRecord(0, 7, [.. Ints(SingleChecksum), .. MD5.HashData(summed)]);
        Obs[] Load() =>
            Bdio.ReadObservables(Write("a.bdio", [.. BdioHeader(), .. BdioRecord(0, 2, record), .. checksum]));

        Assert.Equal("A|r0", Assert.Single(Load()).Replicas[0].Name);
        record[^4]++;
        Refuses("BadChecksum", Load);
    }

    [Fact]
    public void A_result_stored_under_the_earlier_name_of_a_replica_fails_the_check_of_independence()
    {
        double[] deltas = [.. Sampled(1).Replicas[0].Deltas];
        Obs earlier = Bdio.ReadObservables(Save(Obs.FromSamples(deltas, "H101|_r0")))[0];
        Obs difference = Read(new Source(1, "H101", ["H101_r0"], [deltas])) - earlier;
        ObsCheck check = Assert.Single(difference.Check(), row => row.Check == "Independence");
        Assert.False(check.Passed);
        Assert.Contains("Rename-ObsSource 'H101|_r0' 'H101|r0'", check.Advice);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_chain_of_checksums_may_start_again(bool hasSecondHeader)
    {
        byte[] record = Record(new Source(1, "A", ["A_r0"], [Six]));
        byte[] first = MD5.HashData([.. new byte[16], .. record]);
        byte[] sitting =
        [
            .. BdioRecord(0, 2, record),
            .. BdioRecord(0, 7, [.. Ints(ChainedChecksum), .. first]),
            .. BdioRecord(0, 2, record),
            .. BdioRecord(0, 7, [.. Ints(ChainedChecksum), .. MD5.HashData([.. first, .. record])]),
        ];
        byte[] file = [.. BdioHeader(), .. sitting, .. hasSecondHeader ? BdioHeader() : [], .. sitting];
        Assert.Equal(4, Bdio.ReadObservables(Write("a.bdio", file)).Length);
        file[^1] ^= 1;
        Refuses("BadChecksum", () => Bdio.ReadObservables(Write("a.bdio", file)));
    }

    [Fact]
    public void No_damage_to_a_checksum_record_makes_an_observable_of_it()
    {
        byte[] whole = File.ReadAllBytes(Save(Obs.FromSamples(Six, "A")));
        byte[] zeroed = [.. whole[..^20], .. new byte[20]];
        Refuses("BadChecksum", () => Bdio.ReadObservables(Write("zeroed.bdio", zeroed)), "MD5 sum is damaged");
        for (int bit = 0; bit < 8 * 24; bit++)
        {
            byte[] damaged = [.. whole];
            damaged[^(24 - (bit / 8))] ^= (byte)(1 << (bit % 8));
            string path = Write("damaged.bdio", damaged);
            Exception? fault = Xunit.Record.Exception(() => Assert.Single(Bdio.ReadObservables(path)));
            Assert.True(fault is null or ObsFileException, $"bit {bit}: {fault}");
        }
    }

    [Fact]
    public void A_plain_number_of_the_length_of_a_checksum_is_read_and_a_checksum_without_a_record_is_not()
    {
        byte[] record = Record();
        byte[] checksum = BdioRecord(0, 7, [.. Ints(SingleChecksum), .. MD5.HashData(record)]);
        string path = Write("a.bdio", [.. BdioHeader(), .. checksum, .. BdioRecord(0, 7, record), .. checksum]);
        Assert.Equal((20, 3), (record.Length, Assert.Single(Bdio.ReadObservables(path)).Value));
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>An observable with the value 3.</summary>
    private static byte[] Record(params Source[] sources) =>
        [
            .. Doubles(3),
            .. Ints(sources.Length),
            .. sources.SelectMany(source => Ints(source.Deltas.Sum(deltas => deltas.Length))),
            .. sources.SelectMany(source => Ints(source.Deltas.Length)),
            .. sources.SelectMany(source => source.Deltas).SelectMany(deltas => Ints(deltas.Length)),
            .. sources.SelectMany(source => Ints(source.Id)),
            .. new byte[20 * sources.Length],
            .. sources.SelectMany(source => source.Deltas).SelectMany(Doubles),
            .. Text("NO NAME"),
            .. sources.SelectMany(source => Ints(source.Id).Concat(Text(source.Name))),
            .. sources.SelectMany(source =>
                Ints(source.Id).Concat(source.Replicas.SelectMany(Text)).Concat(Ints(source.Numbers))
            ),
        ];

    private Obs Read(params Source[] sources) =>
        Assert.Single(
            Bdio.ReadObservables(Write("peer.bdio", [.. BdioHeader(), .. BdioRecord(0, 2, Record(sources))]))
        );

    private string Save(Obs obs)
    {
        string path = Path.Combine(Folder, "saved.bdio");
        Bdio.WriteObservables(path, [obs]);
        return path;
    }

    private sealed record Source(int Id, string Name, string[] Replicas, double[][] Deltas)
    {
        public int[] Numbers { get; init; } = [.. Deltas.SelectMany(deltas => Enumerable.Range(1, deltas.Length))];
    }
}
