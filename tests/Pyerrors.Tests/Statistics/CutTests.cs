using Pyerrors.IO;
using Pyerrors.IO.Wire;

namespace Pyerrors.Tests;

public class CutTests
{
    private static readonly double[] Short = Noise(1, 300, 2);
    private static readonly double[] Long = Noise(2, 500, 2);

    private readonly List<string> warnings = [];

    private static Obs Both => Obs.Merge([Part(Short, "A|r1"), Part(Long, "A|r2")]);

    [Fact]
    public void Cutting_a_sample_that_blew_up_is_exact_or_refused()
    {
        Obs Without(double faulty) =>
            Obs.FromSamples([.. Long, faulty], "A").Cut(new() { Exclude = [Long.Length + 1] }, warnings.Add);
        Same(Obs.FromSamples(Long, "A"), Without(1e12), 1e-4);
        Refuses("DigitsLost", () => Without(1e17), "imported");
        Assert.Empty(warnings);
        Without(1e30);
        Assert.Contains("digits were lost", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cut_of_a_primary_observable_is_the_observable_of_the_remaining_samples()
    {
        ConfigurationCut cut = new()
        {
            Skip = [10, 100],
            First = [60],
            Last = [1600],
            Exclude = [800, 804],
        };
        static bool Stays(int number) => number is >= 60 and <= 1600 and not (800 or 804);
        Obs expected = Obs.Merge([Part(Short, "A|r1", Stays), Part(Long, "A|r2", n => Stays(n) && n > 400)]);
        Obs actual = Both.Cut(cut, warnings.Add);
        Same(expected, actual);
        Near(expected.Replicas[1].Mean, actual.Replicas[1].Mean);
        Assert.Equal(expected.Replicas[1].Configurations, actual.Replicas[1].Configurations);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("A|r2")]
    [InlineData("r2")]
    public void A_replica_alone_is_what_was_merged(string name) =>
        Same(Part(Long, "A|r2"), Both.Cut(new() { Replicas = [name] }));

    [Fact]
    public void A_cut_applies_only_where_it_is_meant()
    {
        Obs other = Sampled(3, replica: "B") + Obs.FromExternal(1, 0.01, "input");
        Obs cutFirst = Obs.Merge([Part(Short, "A|r1", number => number > 200), Part(Long, "A|r2")]);
        Same(cutFirst + other, (Both + other).Cut(new() { Skip = [50], Ensembles = ["A|r1"] }));
        Same(Part(Long, "A|r2") + other, (Both + other).Cut(new() { Replicas = ["r2"] }));
    }

    [Fact]
    public void A_cut_of_a_derived_observable_is_right_to_first_order()
    {
        ConfigurationCut cut = new() { Skip = [40] };
        Obs a = Sampled(1, mean: 2);
        Obs b = Sampled(2);
        Obs expected = a.Cut(cut) / b.Cut(cut);
        Assert.True(Math.Abs(expected.Value - (a / b).Value) > 0.1 * expected.Error);
        Same(expected, (a / b).Cut(cut), fraction: 0.02);
    }

    [Fact]
    public void Tags_settings_and_undefined_slices_stay()
    {
        Corr corr = new Corr([Both, null, 2 * Both]).WithTag("pion").WithSettings(s => s with { TauExp = 5 });
        Corr cut = corr.Cut(new() { Skip = [20] });
        Assert.Equal("pion", cut.Tag);
        Assert.Null(cut[1]);
        Assert.Equal(760, cut[2].SampleCount);
        Assert.Equal(5, cut[2].ErrorBudget()[0].Settings.TauExp);
    }

    [Fact]
    public void Thinning_changes_the_time_unit_as_an_import_would()
    {
        Obs thinned = Part(Long, "A").Cut(new() { Exclude = [.. Enumerable.Range(1, 250).Select(k => 8 * k)] });
        Assert.Equal(8, thinned.ErrorBudget()[0].Spacing);
        Near(Part(Long, "A", number => number % 8 != 0).Error, thinned.Error);
    }

    [Fact]
    public void A_result_of_operands_on_different_configurations_warns_also_after_storing()
    {
        Obs mixed = Both + Part(Short, "A|r1");
        var stored = (Obs)ObsJson.Parse(ObsJson.Format([mixed])).Data[0];
        Obs[] copies = [mixed, stored, (Obs)ObsWire.Decode(ObsWire.Encode(mixed))];
        foreach (Obs copy in copies)
        {
            copy.Cut(new() { Replicas = ["r1"] }, warnings.Add);
        }

        Assert.Equal(3, warnings.Count(warning => warning.Contains("Cut the operands", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_replica_that_is_cut_away_and_a_number_that_was_not_measured_warn()
    {
        Obs cut = Both.Cut(new() { First = [1300], Exclude = [1301] }, warnings.Add);
        Assert.Equal("A|r2", Assert.Single(cut.Replicas).Name);
        Assert.Collection(
            warnings,
            warning => Assert.Contains("nothing of 'A|r1'", warning, StringComparison.Ordinal),
            warning => Assert.Contains("1301", warning, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_cut_that_cannot_be_meant_is_refused()
    {
        Refuses("TooFewSamples", () => Both.Cut(new() { Skip = [297] }), "3 samples of 'A|r1'");
        Refuses("TooFewSamples", () => Both.Cut(new() { Skip = [500] }), "0 samples");
        Refuses("UnknownSource", () => Both.Cut(new() { Replicas = ["r3"] }), "'r3'", "'A|r1', 'A|r2'");
        Refuses("UnknownSource", () => Both.Cut(new() { Skip = [1], Ensembles = ["B"] }), "'B'");
        Refuses("ShapeMismatch", () => Both.Cut(new() { Skip = [1, 2, 3] }), "3 numbers for 2 replicas");
        Refuses("OutOfRange", () => Both.Cut(new() { Skip = [-1] }), "-1");
        Refuses("NoEnsemble", () => Obs.FromExternal(1, 0.1, "input").Cut(new() { Skip = [1] }));
    }

    /// <summary>The samples on the configurations 4, 8, 12 and so on, as far as they stay.</summary>
    private static Obs Part(double[] samples, string replica, Func<int, bool> stays = null)
    {
        int[] numbers = [.. Enumerable.Range(1, samples.Length).Select(k => 4 * k).Where(stays ?? (_ => true))];
        return Obs.FromSamples([.. numbers.Select(number => 3 + samples[(number / 4) - 1])], replica, numbers);
    }
}
