using Pyerrors.IO;
using Pyerrors.IO.Wire;

namespace Pyerrors.Tests;

public class TimeUnitTests
{
    private static readonly double[] Samples = Noise(5, 1000, 6);

    private static Obs Regular => Obs.FromSamples(Samples, "A");

    private static Obs Restarted => Numbered(k => (10 * k) + (k > 400 ? 3 : 0));

    [Fact]
    public void A_restart_that_shifts_the_numbering_leaves_the_whole_analysis_alone()
    {
        Assert.Equal(10, Restarted.ErrorBudget()[0].Spacing);
        Near(Regular.Error, Restarted.Error);
        Assert.Equal(Regular.Window, Restarted.Window);
        Near(Regular.Autocorrelation(3).Last().Rho, Restarted.Autocorrelation(3).Last().Rho);
        Near(Regular.Check()[0].Figure.Value, Restarted.Check()[0].Figure.Value);
    }

    [Fact]
    public void Bins_without_autocorrelation_give_the_standard_error_of_their_means()
    {
        double[] means = [.. Samples.Chunk(20).Select(bin => bin.Average())];
        double mean = means.Average();
        double expected = Math.Sqrt(means.Sum(x => (x - mean) * (x - mean)) / (50 * 49));
        Near(expected, Restarted.WithSettings(s => s with { S = 0, BinSize = 20 }).Error);
    }

    [Fact]
    public void Without_bins_S_zero_is_the_standard_error_of_the_samples_on_any_history()
    {
        static Obs Naive(Obs obs) => obs.WithSettings(s => s with { S = 0 });
        Near(Naive(Regular).Error, Naive(Numbered(k => (10 * k) + (k * k % 7))).Error);
    }

    [Fact]
    public void A_window_and_a_tail_keep_their_length_in_configurations()
    {
        Obs fine = Regular.WithSettings(s => s with { Window = 40, TauExp = 20 });
        GammaSettings binned = fine.WithSettings(s => s with { BinSize = 4 }).ErrorBudget()[0].Settings;
        Assert.Equal((10, 5.0), (binned.Window.Value, binned.TauExp));

        ErrorSource joined = (fine + Numbered(k => 4 * k)).ErrorBudget()[0];
        Assert.Equal((4, 10, 5.0), (joined.Spacing.Value, joined.Settings.MinimumWindow, joined.Settings.TauExp));
    }

    [Fact]
    public void Operands_on_interleaved_configurations_are_correlated_through_their_cells()
    {
        Obs even = Numbered(k => 2 * k);
        Obs odd = Numbered(k => (2 * k) + 1);
        Near(1, Covariance.Correlation([even, odd])[0, 1]);
    }

    [Fact]
    public void Replicas_that_are_filled_unequally_are_scaled_alike()
    {
        static Obs Replicas(int seed, int count) =>
            Obs.Merge([Sampled(seed, replica: "A|r1", count: 1000), Sampled(seed + 1, replica: "A|r2", count: count)])
                .WithSettings(s => s with { S = 0 });
        Near(Replicas(1, 100).Error, (Replicas(1, 100) + (0 * Replicas(3, 1000))).Error, 1e-3);
    }

    [Fact]
    public void A_tail_on_one_operand_does_not_cancel_the_S_of_the_other()
    {
        Obs slow = SeededChains.SlowMode(1, 5000, 0.1, 100);
        Obs wide = slow.WithSettings(s => s with { S = 16 });
        Obs tail = slow.WithSettings(s => s with { TauExp = 1, NSigma = 8 });
        Assert.True(wide.Error > 1.3 * tail.Error);
        Near(wide.Error, (wide + (0 * tail)).Error);
    }

    [Fact]
    public void The_unit_and_the_settings_survive_files_and_jobs()
    {
        Obs wide = Numbered(k => 4 * k).WithSettings(s => s with { S = 3, BinSize = 2, Conservative = true });
        Obs obs = wide + Sampled(1, count: 4000).WithSettings(s => s with { TauExp = 7 });
        Obs[] copies = [(Obs)ObsJson.Parse(ObsJson.Format([obs])).Data[0], (Obs)ObsWire.Decode(ObsWire.Encode(obs))];
        foreach (Obs copy in copies)
        {
            Assert.Equal(8, copy.ErrorBudget()[0].Spacing);
            Assert.Equal(obs.ErrorBudget()[0].Settings, copy.ErrorBudget()[0].Settings);
            Near(obs.Error, copy.Error);
        }
    }

    [Fact]
    public void Bins_that_leave_too_few_are_refused()
    {
        Refuses("BinTooLarge", () => Regular.WithSettings(s => s with { BinSize = 300 }), "4 bins");
        Refuses("BadSetting", () => new GammaSettings { BinSize = 0 });
    }

    private static Obs Numbered(Func<int, int> number) =>
        Obs.FromSamples(Samples, "A", [.. Enumerable.Range(1, Samples.Length).Select(number)]);
}
