using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class RunAndMesonsTests : MadeFiles
{
    private static readonly int[] Trajectories = Numbers(4, 8, step: 4);

    [Fact]
    public void A_run_gives_four_histories_on_the_numbers_of_its_trajectories()
    {
        string[] files = [Write("Ar1.dat", Run(Trajectories)), Write("Ar2.dat", Run(Numbers(1, 5)))];
        Obs[] all = OpenQcd.ReadRun(files, context: Context);
        Assert.Equal(["Plaquette", "Acceptance", "DeltaH", "ExpMinusDeltaH"], all.Select(obs => obs.Tag));
        Assert.Equal(["A|r1", "A|r2"], all[0].Replicas.Select(replica => replica.Name));
        Assert.Equal(Trajectories, all[0].Replicas[0].Configurations);
        HasSamples(Trajectories.Select(n => 1.7 + (0.001 * n)), all[0]);
        HasSamples([1, 1, 0, 1, 1], all[1], replica: 1);
        HasSamples(Trajectories.Select(n => 0.01 * n), all[2]);
        HasSamples(Trajectories.Select(n => Math.Exp(-0.01 * n)), all[3]);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Trajectories_can_be_thinned_and_numbered_as_configurations()
    {
        OpenQcdOptions options = new() { Spacing = 8, Numbering = OpenQcdNumbering.Unshifted };
        Obs deltaH = OpenQcd.ReadRun([Write("Ar1.dat", Run(Numbers(4, 10, 4)))], ["deltah"], options).Single();
        Assert.Equal(Numbers(1, 5), deltaH.Replicas[0].Configurations);
        HasSamples([0.08, 0.16, 0.24, 0.32, 0.40], deltaH);
    }

    [Fact]
    public void A_wild_first_trajectory_is_named_and_spoils_only_the_exponential()
    {
        byte[] content = Run(Trajectories);
        Doubles(-1200).CopyTo(content, 8);
        string[] file = [Write("Ar1.dat", content)];
        Refuses("NotFinite", () => OpenQcd.ReadRun(file), "Trajectory 4", "-1200", "-First", "-Name");
        Assert.Equal(8, OpenQcd.ReadRun(file, ["Plaquette"])[0].SampleCount);
        Assert.Equal(7, OpenQcd.ReadRun(file, options: new() { Run = new() { First = [8] } })[3].SampleCount);
    }

    [Fact]
    public void The_last_record_of_a_running_job_is_dropped_with_a_warning()
    {
        Assert.Equal(7, OpenQcd.ReadRun([Write("Ar1.dat", Run(Trajectories)[..^3])], context: Context)[0].SampleCount);
        string mesons = Write("Ar1.mesons.dat", MesonsDat(Trajectories)[..^3]);
        Assert.Equal(7, ((Corr)IO.Mesons.Read([mesons], context: Context)[0])[0]!.SampleCount);
        Assert.Equal(2, Warnings.Count(warning => warning.Contains("cut short", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_restart_is_named_and_a_selection_without_repeats_gets_past_it()
    {
        string[] file = [Write("Ar1.dat", Run([.. Numbers(1, 39), .. Numbers(30, 30)]))];
        Obs Read(RunOptions run) => OpenQcd.ReadRun(file, ["DeltaH"], new() { Run = run })[0];

        Refuses("Damaged", () => Read(new()), "30 to 39", "restarted", "-First 40", "-Last 29");
        Refuses("Damaged", () => Read(new() { First = [39] }), "number 39", "-First 40");
        HasSamples(Numbers(45, 15).Select(n => 0.01 * n), Read(new() { First = [45] }));
        HasSamples(Numbers(1, 29).Select(n => 0.01 * n), Read(new() { Last = [29] }));
    }

    [Fact]
    public void One_damaged_number_is_no_restart()
    {
        string[] file = [Write("Ar1.dat", Run([.. Numbers(1, 20), 7, .. Numbers(22, 20)]))];
        Refuses("Damaged", () => OpenQcd.ReadRun(file, options: new() { Run = new() { First = [10] } }), "22 after 7");
    }

    [Fact]
    public void Files_of_other_kinds_are_refused()
    {
        byte[][] others =
        [
            Flow(Trajectories),
            SfFlow(Trajectories),
            Xsf(Trajectories),
            Weights("1.4", [1], [1], Trajectories),
            Weights("1.6", [1], [1], Trajectories),
            Weights("2.0", [1], [1], Trajectories),
            [],
        ];
        foreach (byte[] content in others.Append(MesonsDat(Trajectories)))
        {
            Assert.Throws<ObsFileException>(() => OpenQcd.ReadRun([Write("Ar1.dat", content)]));
        }

        foreach (byte[] content in others.Append(Run(Trajectories)))
        {
            Assert.Throws<ObsFileException>(() => IO.Mesons.Read([Write("Ar1.dat", content)]));
        }

        Refuses("WrongFormat", () => OpenQcd.ReadRun([Write("Ar1.dat", others[0])]), "Import-OpenQcdFlow");
        Refuses("WrongFormat", () => IO.Mesons.Read([Write("a.bdio", Mesons("Ar1", Trajectories))]), "Import-ObsBdio");
    }

    [Theory]
    [InlineData(ComplexPart.Real)]
    [InlineData(ComplexPart.Imaginary)]
    [InlineData(ComplexPart.Complex)]
    public void Mesons_gives_the_slices_and_tags_of_its_BDIO_form(ComplexPart part)
    {
        Quantity[] plain = IO.Mesons.Read([Write("Ar1.mesons.dat", MesonsDat(Trajectories))], part: part);
        Quantity[] bdio = Bdio.ReadMeasurements([Write("a.bdio", Mesons("Ar1", Trajectories))], part: part);
        static Obs[] Slices(Quantity result) =>
            result is ComplexCorr both
                ? [.. Slices(both.Real), .. Slices(both.Imaginary)]
                : [((Corr)result)[0]!, ((Corr)result)[1]!];

        Assert.Equal(bdio.Select(result => result.Tag), plain.Select(result => result.Tag));
        Assert.All(bdio.SelectMany(Slices).Zip(plain.SelectMany(Slices)), pair => Same(pair.First, pair.Second));
    }

    [Fact]
    public void A_meson_is_the_mean_over_its_sources_between_the_boundaries()
    {
        string[] file = [Write("Ar1.mesons.dat", MesonsDat(Trajectories))];
        var corr = (ComplexCorr)IO.Mesons.Read(file, ["G5 G0G5"], ComplexPart.Complex).Single();
        Assert.Equal(("G5 G0G5, x0 1, kappa 0.135 0.136", 2), (corr.Tag, corr.T));

        // x0 = 2 has the places 8 to 11, which are real, imaginary, real and imaginary.
        HasSamples(Trajectories.Select(n => n + 0.09), corr[1]!.Real);
        HasSamples(Trajectories.Select(n => n + 0.10), corr[1]!.Imaginary);
        Refuses("NoMatch", () => IO.Mesons.Read(file, ["G1 G1"]), "'G5 G5', 'G5 G0G5'");
    }

    [Fact]
    public void Replicas_of_mesons_with_other_kappas_are_refused()
    {
        byte[] other = MesonsDat(Trajectories);
        Doubles(0.137).CopyTo(other, 16);
        string[] files = [Write("Ar1.mesons.dat", MesonsDat(Trajectories)), Write("Ar2.mesons.dat", other)];
        Refuses("DifferentParameters", () => IO.Mesons.Read(files), "0.137");
    }
}
