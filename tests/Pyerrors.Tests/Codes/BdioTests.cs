using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class BdioTests : MadeFiles
{
    [Fact]
    public void An_observable_comes_back_whole_and_stays_correlated_with_the_original()
    {
        Obs[] inputs = Obs.FromExternal(
            [1, 2],
            new[,]
            {
                { 0.04, -0.01 },
                { -0.01, 0.09 },
            },
            "Z"
        );
        Obs irregular = Obs.FromSamples([1, 2, 4, 3, 1, 2], "B", [2, 4, 8, 10, 12, 20]);
        Obs obs = (
            Obs.Merge([Sampled(1, replica: "A|r10"), Sampled(2, mean: 1.1, replica: "A|r2")])
                .Reweight(Obs.Merge([Sampled(3, replica: "A|r10"), Sampled(4, replica: "A|r2")]))
            * irregular
            * inputs[0]
            / inputs[1]
        )
            .WithSettings(_ => new() { S = 1.5 })
            .WithTag("f_π");
        Obs[] back = Bdio.ReadObservables(Save(obs, 2.5));
        Same(obs, back[0], 1e-12);
        Near(obs.Error, back[0].Error);
        Assert.Equal(
            obs.Replicas.Select(replica => replica.ToString()),
            back[0].Replicas.Select(replica => replica.ToString())
        );
        Near(obs.Replicas[1].Mean, back[0].Replicas[1].Mean);
        Assert.Equal(("f_π", true, 2.5, null), (back[0].Tag, back[0].IsReweighted, back[1].Value, back[1].Tag));
    }

    [Fact]
    public void Other_readers_see_correlated_inputs_as_independent_shares_with_the_same_covariance()
    {
        Obs[] inputs = Obs.FromExternal(
            [1, 2],
            new[,]
            {
                { 0.04, -0.01 },
                { -0.01, 0.09 },
            },
            "Z"
        );
        Obs[] plain = Bdio.ReadObservables(
            Write(
                "plain.bdio",
                [
                    .. BdioHeader(),
                    .. inputs
                        .Select(AdErrorsWriter.Encode)
                        .SelectMany(record =>
                            BdioRecord(0, 2, record[..record.AsSpan().IndexOf(AdErrorsExtension.Mark)])
                        ),
                ]
            )
        );
        Near(0.2, plain[0].Error);
        Near(Math.Sqrt(0.04 + 0.09 - 0.02), (plain[0] + plain[1]).Error);
        Assert.Single(plain[0].Gradient("Z_1"));
    }

    [Fact]
    public void A_record_beyond_a_megabyte_has_a_long_header() =>
        Same(Sampled(1, count: 100_000), Bdio.ReadObservables(Save(Sampled(1, count: 100_000), 1))[0]);

    [Fact]
    public void A_file_that_pyerrors_wrote_gives_its_numbers()
    {
        Obs obs = Assert.Single(Bdio.ReadObservables(Fixture("bdio/pyerrors.bdio")));
        Near(0.9984117357151222, obs.Value);
        Near(0.012516873568919687, obs.Error);
        Assert.Equal(["12|r000", "12|r001"], obs.Replicas.Select(replica => replica.Name));
    }

    [Fact]
    public void A_file_of_the_first_release_is_read()
    {
        Obs obs = Assert.Single(Bdio.ReadObservables(Fixture("bdio/written.bdio")));
        Same(Obs.FromSamples([1, 2, 4, 3, 1, 2], "A|r1", [2, 4, 8, 10, 12, 20]) * Obs.FromExternal(2, 0.1, "Z"), obs);
        Assert.Equal("product", obs.Tag);
    }

    [Fact]
    public void The_names_of_ALPHA_become_replicas_and_a_single_measurement_an_external_input()
    {
        byte[] record =
        [
            .. Doubles(3),
            .. Ints(2, 5, 1, 1, 1, 5, 1, -9, -9, 2, 1),
            .. Doubles(0, 0, 4, 4),
            .. Doubles(-2, -1, 0, 1, 2, 0.25),
            .. "mass\n\0"u8,
            .. Ints(-9),
            .. "H1\0"u8,
            .. Ints(-9),
            .. "ZA\0"u8,
            .. Ints(-9),
            .. "H1r00\0"u8,
            .. Ints(141, 142, 143, 144, 145, -9),
            .. "ZA\0"u8,
            .. Ints(1),
        ];
        string file = Write(
            "a.bdio",
            [
                .. BdioHeader(),
                .. BdioText(1, "notes"),
                .. BdioRecord(0, 8, [1, 2, 3]),
                .. BdioHeader(),
                .. BdioRecord(0, 2, record),
            ]
        );
        Obs obs = Assert.Single(Bdio.ReadObservables(file, userInfo: 2));
        HasSamples([1, 2, 3, 4, 5], obs);
        Assert.Equal(
            ("mass", "H1|r00", 141, 0.25),
            (obs.Tag, obs.Replicas[0].Name, obs.Replicas[0].Configurations[0], obs.Gradient("ZA")[0])
        );
        Refuses("Damaged", () => Bdio.ReadObservables(file), "user info 8", "-UserInfo");
    }

    [Fact]
    public void A_changed_bit_fails_the_checksum_and_a_cut_record_is_dropped()
    {
        byte[] content = File.ReadAllBytes(Save(Sampled(1), Sampled(2)));
        Same(Sampled(1), Assert.Single(Bdio.ReadObservables(Write("cut.bdio", content[..^100]), context: Context)));
        Assert.Contains("cut short", Assert.Single(Warnings), StringComparison.Ordinal);
        content[1000] ^= 1;
        Refuses("BadChecksum", () => Bdio.ReadObservables(Write("bad.bdio", content)), "bad.bdio, offset");
    }

    [Fact]
    public void Mesons_are_averaged_over_sources_and_leave_out_the_boundaries()
    {
        string[] files =
        [
            Write("b.bdio", Mesons("Er2", Numbers(1, 7))[..^5]),
            Write("a.bdio", Mesons("Er1", Numbers(2, 5, 2))),
        ];
        Corr[] results = [.. Bdio.ReadMeasurements(files, context: Context).Cast<Corr>()];
        Assert.Equal(
            (2, "G5 G0G5, x0 1, kappa 0.135 0.136", "E|r2"),
            (results[0].T, results[1].Tag, results[0][0]!.Replicas[1].Name)
        );
        HasSamples(Numbers(2, 5, 2).Select(n => n + 0.025), results[0][0]!);
        HasSamples(Numbers(1, 6).Select(n => n + 0.09), results[1][1]!, replica: 1);
        Assert.Contains(Warnings, warning => warning.Contains("configuration 7", StringComparison.Ordinal));
        HasSamples(
            Numbers(2, 5, 2).Select(n => n + 0.06),
            ((Corr)Assert.Single(Bdio.ReadMeasurements(files, ["G5 G0G5"], ComplexPart.Imaginary)))[0]!
        );
        Refuses("NoMatch", () => Bdio.ReadMeasurements(files, ["G5"]), "'G5 G5'");
    }

    [Fact]
    public void DSdm_gives_the_mean_over_sources_in_either_byte_order()
    {
        static byte[] Measurement(int n) =>
            [
                .. BdioText(4, $"CNFG_ID={n}"),
                .. BdioRecord(8, 5, [.. Doubles(n, 0, n, n + 1, n + 5).Chunk(8).SelectMany(bytes => bytes.Reverse())]),
            ];
        string file = Write(
            "d.bdio",
            [
                .. BdioHeader(),
                .. BdioText(0, "ENSEMBLE=E"),
                .. BdioText(1, "CORR_NAME=tr", "NDIM=1", "D0=3", "DATATYPE=real", "PROP0=0"),
                .. BdioText(2, "KAPPA=0.135"),
                .. Numbers(1, 5).SelectMany(Measurement),
            ]
        );
        Assert.True(Bdio.HasMeasurements(file));
        HasSamples([3, 4, 5, 6, 7], (Obs)Assert.Single(Bdio.ReadMeasurements([file])));
    }

    private string Save(params Obs[] observables)
    {
        string path = Path.Combine(Folder, "saved.bdio");
        Bdio.WriteObservables(path, observables);
        return path;
    }
}
