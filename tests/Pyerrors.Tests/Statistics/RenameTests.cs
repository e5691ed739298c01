namespace Pyerrors.Tests;

public class RenameTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(200)]
    [InlineData(120)]
    public void Joining_two_ensembles_gives_the_result_of_one_name_from_the_start(int count)
    {
        static Obs Ratio(string name, int count) => Replicas(1, "one") / Replicas(1, name, count, mean: 2);
        Obs joined = Ratio("two", count).RenameSource("two", "one", warnings.Add);
        Same(Ratio("one", count), joined);
        Near(Ratio("one", count).Replicas[1].Mean, joined.Replicas[1].Mean);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Joining_replicas_restores_their_correlation()
    {
        Obs old = Obs.Merge([Sampled(1, replica: "A|_r0"), Sampled(2, replica: "A|_r1", count: 80)]);
        Obs present = Obs.Merge([Sampled(1, replica: "A|r0"), Sampled(2, replica: "A|r1", count: 80)]);
        Obs difference = (old - present).RenameSource("A|_r0", "A|r0").RenameSource("A|_r1", "A|r1");
        Assert.True((old - present).Error > present.Error);
        Assert.True(difference.Error < 1e-12 * present.Error);
    }

    [Fact]
    public void A_replica_keeps_its_mean_under_a_name_that_sorts_elsewhere()
    {
        Obs obs = Replicas(1, "A").WithSettings(s => s with { S = 3 }).WithTag("plaquette");
        Obs renamed = obs.RenameSource("A|r1", "A|r9");
        Assert.Equal(["A|r2", "A|r9"], renamed.Replicas.Select(replica => replica.Name));
        Assert.Equal(obs.Replicas[0].Mean, renamed.Replicas[1].Mean);
        Assert.Equal("plaquette", renamed.Tag);
        Near(obs.Error, renamed.Error);
    }

    [Fact]
    public void A_replica_that_becomes_an_ensemble_keeps_its_weight_in_the_mean()
    {
        Obs expected = (0.8 * Sampled(1, replica: "A|r1")) + (0.2 * Sampled(2, replica: "B", count: 50));
        Same(expected, Replicas(1, "A").RenameSource("A|r2", "B"));
    }

    [Fact]
    public void An_ensemble_of_one_chain_can_become_a_replica() =>
        Same(Sampled(1, replica: "A|r1"), Sampled(1, replica: "run").RenameSource("run", "A|r1"));

    [Fact]
    public void External_inputs_of_one_error_are_joined()
    {
        Obs sum = Obs.FromExternal(1, 0.1, "z") + (2 * Obs.FromExternal(1, 0.1, "a"));
        Near(0.3, sum.RenameSource("z", "a").Error);
        Assert.Equal([1], sum.RenameSource("z", "Z").Gradient("Z"));
    }

    [Fact]
    public void Joining_ensembles_without_a_common_configuration_warns()
    {
        (Sampled(1, replica: "plaq") / Replicas(1, "A")).RenameSource("plaq", "A", warnings.Add);
        Assert.Contains("restores no correlation", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Sources_that_cannot_be_the_same_are_refused()
    {
        Obs obs = Replicas(1, "A") + Obs.FromExternal(1, 0.1, "z") + Obs.FromExternal(1, 0.2, "a");
        Refuses("NameClash", () => obs.RenameSource("z", "a"), "different errors");
        Refuses("NameClash", () => obs.RenameSource("z", "A"), "an external input");
        Refuses("NameClash", () => obs.RenameSource("A", "z"), "an external input");
        Refuses("NameClash", () => obs.RenameSource("A|r1", "A|r2"), "two replicas of one measurement");
        Refuses("NameClash", () => obs.RenameSource("A", "B|r1"), "one by one");
        Refuses("UnknownSource", () => obs.RenameSource("B", "C"), "'A|r1', 'A|r2', 'a', 'z'");
        Refuses("BadName", () => obs.RenameSource("A", "|r1"));
        Refuses("BadName", () => obs.RenameSource("z", "z|r1"));

        Corr apart = new([Obs.FromExternal(1, 0.1, "z"), Obs.FromExternal(1, 0.2, "a")]);
        Refuses("NameClash", () => apart.RenameSource("z", "a"), "different errors");
    }

    private static Obs Replicas(int seed, string ensemble, int count = 200, double mean = 1) =>
        Obs.Merge([
            Sampled(seed, mean, replica: $"{ensemble}|r1", count: count),
            Sampled(seed + 1, mean, replica: $"{ensemble}|r2", count: 50),
        ]);
}
