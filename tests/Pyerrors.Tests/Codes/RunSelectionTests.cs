using System.IO.Compression;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class RunSelectionTests : MadeFiles
{
    [Theory]
    [InlineData("H101r002.ms1.dat", "H101|r002")]
    [InlineData("run_r1.ms1.dat", "run_|r1")]
    [InlineData("b3.40r0_id1.rwms.dat", "b3.40|r0_id1")]
    [InlineData("single.ms1.dat", "single")]
    public void A_file_name_splits_into_ensemble_and_replica(string file, string name) =>
        Assert.Equal(name, Read(new(), file).Replicas[0].Name);

    [Fact]
    public void Lists_for_each_replica_follow_the_natural_order()
    {
        Obs obs = Read(
            new()
            {
                First = [2, 5],
                Last = [19],
                Step = 3,
                Ensemble = "B",
            },
            "Ar2.dat",
            "Ar10.dat"
        );
        Assert.Equal(["B|r2", "B|r10"], obs.Replicas.Select(replica => replica.Name));
        Assert.Equal([2, 5, 8, 11, 14, 17], obs.Replicas[0].Configurations);
        HasSamples(Numbers(5, 5, 3).Select(n => Estimate(n, 0, 0, 0)), obs, replica: 1);
    }

    [Fact]
    public void Samples_stay_with_their_file_when_the_names_sort_otherwise() =>
        HasSamples(
            Numbers(9, 12).Select(n => Estimate(n, 0, 0, 0)),
            Read(new() { ReplicaNames = ["A|z", "A|a"], First = [1, 9] }, "Ar1.dat", "Ar2.dat"),
            replica: 0
        );

    [Fact]
    public void A_list_for_files_in_another_order_is_refused() =>
        Refuses("AmbiguousOrder", () => Read(new() { First = [2, 5] }, "Ar10.dat", "Ar2.dat"), "-First");

    [Fact]
    public void Missing_configurations_are_listed() =>
        Refuses(
            "MissingConfiguration",
            () => Read(new() { Configurations = [Numbers(15, 8)] }, "Ar1.dat"),
            "21,22",
            "1 to 20"
        );

    [Fact]
    public void A_last_configuration_beyond_the_file_is_refused() =>
        Refuses("MissingConfiguration", () => Read(new() { Last = [40] }, "Ar1.dat"), "1 to 20");

    [Fact]
    public void Files_of_two_ensembles_are_not_joined() =>
        Refuses("DifferentEnsembles", () => Read(new(), "Ar1.dat", "Br2.dat"), "Ar1.dat", "Br2.dat");

    [Fact]
    public void Two_files_of_one_replica_are_refused() =>
        Refuses("RepeatedReplica", () => Read(new(), "Ar1.ms1.dat", "Ar1.rwms.dat"));

    [Fact]
    public void A_step_that_leaves_out_nothing_gives_a_warning()
    {
        OpenQcd.ReadXsf([Write("Ar1.dat", Xsf(Numbers(10, 12, 10)))], "g1", new() { Step = 2 }, Context);
        Assert.Contains("leaves out nothing", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_compressed_file_reads_like_a_plain_one()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionMode.Compress))
        {
            gzip.Write(Weights("1.6", [1], [1], Numbers(1, 20)));
        }

        Same(Read(new(), "Ar1.dat"), OpenQcd.ReadPbp([Write("Ar1.dat.gz", packed.ToArray())])[0]);
    }

    [Fact]
    public void Progress_covers_all_files_and_cancellation_stops_the_reading()
    {
        string[] files = [.. Numbers(1, 4).Select(r => Write($"Ar{r}.dat", Xsf(Numbers(1, 9))))];
        List<double> done = [];
        OpenQcd.ReadXsf(files, "gA", context: new() { Progress = (_, fraction) => done.Add(fraction) });
        Assert.InRange(done[^1], 0.9, 1);
        Assert.Throws<OperationCanceledException>(() =>
            OpenQcd.ReadXsf(files, "gA", context: new() { Cancellation = new(canceled: true) })
        );
    }

    private Obs Read(RunOptions options, params string[] names) =>
        OpenQcd.ReadPbp(
            [.. names.Select(name => Write(name, Weights("1.6", [1], [1], Numbers(1, 20))))],
            new() { Run = options },
            Context
        )[0];
}
