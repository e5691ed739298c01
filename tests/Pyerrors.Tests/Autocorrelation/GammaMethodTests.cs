namespace Pyerrors.Tests.Autocorrelation;

[Trait("Category", "Kernels")]
public class GammaMethodTests
{
    [Theory]
    [InlineData("a", 2, 0, 1, 0.02644299706686, 0.00387730447842, 3.554485843427, 0.917613100379, 21)]
    [InlineData("a", 3.5, 0, 1, 0.02484835104566, 0.004339577947854, 3.138705606108, 0.9828148180015, 30)]
    [InlineData("a", 0, 0, 1, 0.009917620860896, 0.0002217647442003, 0.5, 0, 0)]
    [InlineData("slow", 2, 60, 1, 0.07645021555513, 0.008242808211053, 9.331967046351, 3.180685760678, 46)]
    [InlineData("slow", 2, 60, 2, 0.07646229266768, 0.005860723754366, 9.334915687307, 3.024145578063, 23)]
    public void The_analysis_gives_the_numbers_of_pyerrors(
        string key,
        double s,
        double tauExp,
        double nSigma,
        double error,
        double errorOfError,
        double tau,
        double tauError,
        int window
    )
    {
        Obs obs = Stored(key)
            .WithSettings(_ =>
                new()
                {
                    S = s,
                    TauExp = tauExp,
                    NSigma = nSigma,
                }
            );
        Near(error, obs.Error);
        Near(errorOfError, obs.ErrorOfError);
        Near(tau, obs.TauInt);
        Near(tauError, obs.TauIntError);
        Assert.Equal(window, obs.Window);
    }

    [Fact]
    public void A_fixed_window_at_the_automatic_one_changes_nothing() =>
        Near(0.02644299706686, Stored("a").WithSettings(s => s with { Window = 21, S = 7 }).Error);

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Nothing_changes_when_configurations_are_renumbered_by_a_factor(double tauExp) =>
        Assert.All(
            Enumerable.Range(2, 6),
            factor =>
            {
                Obs plain = Stored("e", "A", Holes()).WithSettings(s => s with { TauExp = tauExp }),
                    scaled = Stored("e", "A", Holes(factor)).WithSettings(s => s with { TauExp = tauExp });
                Assert.Equal(
                    (plain.Error, plain.Window, plain.TauIntError),
                    (scaled.Error, scaled.Window, scaled.TauIntError)
                );
            }
        );

    [Fact]
    public void Direct_sums_and_the_FFT_agree_with_the_definition()
    {
        Random random = new(5);
        foreach (int length in Enumerable.Range(0, 40).Select(_ => random.Next(1, 700)).Append(70_001).Append(140_000))
        {
            double[] x = Noise(length, length, 3);
            int first = random.Next(40),
                count = random.Next(1, 200);
            double[] direct = new double[count],
                fourier = new double[count];
            DirectLagSums.Add(x, first, direct);
            FourierLagSums.Add(x, first, fourier);
            for (int t = 0; t < count; t++)
            {
                double sum = 0;
                for (int i = 0; i + first + t < length; i++)
                {
                    sum += x[i] * x[i + first + t];
                }

                Assert.Equal(sum, direct[t], 1e-11 * length);
                Assert.Equal(sum, fourier[t], 1e-11 * length);
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void Rho_of_an_irregular_history_is_the_mean_over_pairs_at_each_distance(int largestGap)
    {
        // Most distances are 1, which is the unit. Long gaps take the path that never fills the holes.
        Random random = new(largestGap);
        int number = 0;
        int Distance(int k) => k % 3 == 0 ? random.Next(2, largestGap + 1) : 1;
        int[] numbers = [.. Enumerable.Range(0, 300).Select(k => number += Distance(k))];
        Obs obs = Obs.FromSamples(Noise(1, 300, 4), "A", numbers);
        IReadOnlyList<double> d = obs.Replicas[0].Deltas;
        double Gamma(int t) =>
            Enumerable
                .Range(0, 300)
                .Select(i => (i, j: Array.BinarySearch(numbers, numbers[i] + t)))
                .Where(p => p.j >= 0)
                .Select(p => d[p.i] * d[p.j])
                .DefaultIfEmpty()
                .Average();
        Assert.All(obs.Autocorrelation(320), row => Assert.Equal(Gamma(row.Lag) / Gamma(0), row.Rho, 1e-10));
    }

    [Fact]
    public void The_error_of_rho_is_the_same_multiplied_out_as_summed_directly()
    {
        Obs obs = Sampled(3, count: 5001, tau: 40);
        RhoErrors errors = new(new(Trace.Of(obs.Layout.Ensembles[0], obs.Entries(0))));
        Assert.All(
            [1, 2, 33, 100, 777, 1249, 1250, 1251, 1900, 2460],
            lag => Near(errors.Direct(lag), errors.MultipliedOut(lag), 1e-8)
        );
    }

    [Fact]
    public void A_slow_chain_has_its_true_autocorrelation_time()
    {
        Obs obs = Sampled(9, width: 1, count: 400_000, tau: 150);
        Assert.InRange(obs.TauInt, 150 - (3 * obs.TauIntError), 150 + (3 * obs.TauIntError));
        Near(obs.Error, obs.WithSettings(s => s with { Window = obs.Window }).Error);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_error_scales_where_its_square_is_not_representable(double factor) =>
        Near(0.02644299706686 * factor, (Stored("a") * factor).Error);

    [Fact]
    public void Configurations_far_apart_have_an_error_and_refuse_a_tail()
    {
        Obs obs = Obs.FromSamples([1, 2, 3, 4, 5], "A", [1, 2, 3, 4, 2_000_000_000]);
        Assert.InRange(obs.Error, 0.7, 1.5);
        Refuses("HistoryTooSparse", () => obs.WithSettings(s => s with { TauExp = 5 }), "limit");
    }

    [Fact]
    public void Settings_belong_to_an_ensemble_and_the_larger_wins()
    {
        Obs sum =
            Stored("a").WithSettings(s => s with { S = 3, Window = 9 })
            + Stored("b").WithSettings(s => s with { S = 1, TauExp = 4 })
            + Stored("c", "B");
        Dictionary<string, GammaSettings> settings = sum.WithSettings(s => s with { S = 0 }, "B")
            .ErrorBudget()
            .ToDictionary(row => row.Source, row => row.Settings);
        Assert.Equal(
            new()
            {
                S = 3,
                TauExp = 4,
                MinimumWindow = 9,
            },
            settings["A"]
        );
        Assert.Equal(new() { S = 0 }, settings["B"]);
        Refuses("UnknownSource", () => sum.WithSettings(s => s, "C"), "'C'", "'A'");
        Refuses("WindowTooLarge", () => sum.WithSettings(s => s with { Window = 400 }), "400", "349");
        Refuses("BadSetting", () => sum.WithSettings(s => s with { S = -1 }), "-1");
    }

    [Theory]
    [InlineData(1, 21)]
    [InlineData(50, 50)]
    public void Of_a_fixed_and_an_automatic_window_the_larger_is_taken(int chosen, int expected) =>
        Assert.Equal(expected, (Stored("a") + (0 * Stored("b").WithSettings(s => s with { Window = chosen }))).Window);

    [Fact]
    public void The_budget_has_the_shares_of_pyerrors_the_largest_first()
    {
        IReadOnlyList<ErrorSource> budget = (
            Stored("a") / Stored("c", "B") / Obs.FromExternal("0.0877(19)", "spacing")
        ).ErrorBudget();
        Assert.Equal(["spacing", "A", "B"], budget.Select(row => row.Source));
        Near(0.6039877978219, budget[0].Share);
        Near(0.1699260197107, budget[2].Share);
    }
}
