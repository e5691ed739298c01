namespace Pyerrors.Tests.Publishing;

public class NotationTests
{
    [Theory]
    [InlineData("1.2(3)(4)", 1.2, 0.5)]
    [InlineData(" 1.2 (3) ( 4 )\r\n", 1.2, 0.5)]
    [InlineData("\ufeff1.2\u00a0(3)", 1.2, 0.3)]
    [InlineData("343.1(1.2)(5)", 343.1, 1.3)]
    [InlineData("120(3)(4)e2", 12000, 500)]
    [InlineData("1.2(3)_{stat}(4)_{sys}", 1.2, 0.5)]
    [InlineData(@"$1.2(3)_{\rm stat}(4)_\mathrm{sys}$", 1.2, 0.5)]
    [InlineData(@"1.2(3)_{\text{stat.}}(4)_{\chi}\times10^{3}", 1200, 500)]
    [InlineData("1.2(3)stat(4)syst", 1.2, 0.5)]
    [InlineData("1.2(5)_{tot}", 1.2, 0.5)]
    [InlineData("1.2 ± 0.3 (stat) ± 0.4 (syst.)", 1.2, 0.5)]
    [InlineData("0.5 +- 0.2", 0.5, 0.2)]
    [InlineData("-0.5+/-0.2", -0.5, 0.2)]
    [InlineData("0.5 +/\u2212 0.2", 0.5, 0.2)]
    [InlineData("12.5 ± 2", 12.5, 2)]
    [InlineData(@"$0.5 \pm 0.2$", 0.5, 0.2)]
    [InlineData("\u22120.31(2)", -0.31, 0.02)]
    [InlineData("\u2013 0.31(2)", -0.31, 0.02)]
    [InlineData("(1.23+/-0.04)e-5", 1.23e-5, 4e-7)]
    [InlineData("(1.23 ± 0.03 ± 0.04) x 10^-5", 1.23e-5, 5e-7)]
    [InlineData(@"\left(1.23 \pm 0.04\right)\,\cdot\,10^{-5}", 1.23e-5, 4e-7)]
    [InlineData("1.23e-5 ± 4E-07", 1.23e-5, 4e-7)]
    [InlineData("1.23(4) × 10⁻⁵", 1.23e-5, 4e-7)]
    [InlineData("1.23(4)*10**5", 1.23e5, 4e3)]
    [InlineData("1.23e-5(4)", 1.23e-5, 4e-7)]
    [InlineData("6.674 30(15) × 10\u221211", 6.6743e-11, 1.5e-15)]
    [InlineData("1.602\u2009176\u20096208(98)", 1.6021766208, 9.8e-9)]
    [InlineData("1.0(1)e-200", 1e-200, 1e-201)]
    public void A_result_reads_as_papers_print_it(string text, double value, double error)
    {
        Obs read = Obs.FromExternal(text, "q");
        Assert.Equal(value, read.Value);
        Near(error, read.Error, 1e-14);
    }

    [Theory]
    [InlineData("1.2^{+0.3}_{-0.2}", "upwards")]
    [InlineData("1.2(+3)(-2)", "upwards")]
    [InlineData("1.2 +0.3 -0.2", "upwards")]
    [InlineData("1.2(3)(4)[5]", "total")]
    [InlineData(@"1.2(3)_{stat}(4)_{sys}(5)_{\rm tot}", "total")]
    [InlineData("1.23 ± 0.04 × 10^-5", "parentheses")]
    [InlineData("1.2(3) × 105", "Write it")]
    [InlineData("1.2(3) GeV", "unit")]
    [InlineData("1.2 ± 3%", "Write it")]
    [InlineData("1,2(3)", "Write it")]
    [InlineData("1 2(3)", "Write it")]
    [InlineData("1.2 ± 0.3 4", "Write it")]
    [InlineData("0.5 ± -0.2", "Write it")]
    [InlineData("(0.5 ± 0.2", "Write it")]
    [InlineData("1.0(1)e-400", "size")]
    [InlineData("1.0(1)e400", "size")]
    public void What_could_be_misread_is_refused(string text, string advice) =>
        Refuses("BadNotation", () => Obs.FromExternal(text, "q"), text, advice);

    [Theory]
    [InlineData(0.10638, 0.0008, 0.00125001, "0.1064(8)(13)")]
    [InlineData(343.14, 8.6, 0.31, "343.1(8.6)(0.3)")]
    [InlineData(62865.2, 12, 411, "62865(12)(411)")]
    [InlineData(-1.5, 0.0996, 0.001, "-1.50(10)(0)")]
    [InlineData(1.064e-10, 8e-13, 1.2e-12, "1.064(8)(12)e-10")]
    [InlineData(2.5, 0, 0, "2.5")]
    [InlineData(2.5, 0.1, double.PositiveInfinity, "2.5(inf)")]
    [InlineData(2.5, double.NaN, 0.1, "2.5(nan)")]
    public void The_largest_part_sets_the_digits(double value, double first, double second, string text) =>
        Assert.Equal(text, Notation.Format(value, [first, second], 2));

    [Fact]
    public void An_error_that_overflows_does_not_print_as_an_exact_number()
    {
        Obs wide = Obs.FromExternal(1e-10, 1e140, "q") * 1e200;
        Assert.EndsWith("(inf)", wide.ToString(), StringComparison.Ordinal);
        Assert.Equal(@"$1\times 10^{190}(\infty)$", new ObsFormat { Latex = true }.Format(wide.WithValue(1e190)));
    }

    [Fact]
    public void What_is_written_reads_back()
    {
        Random random = new(11);
        for (int trial = 0; trial < 500; trial++)
        {
            double unit = Math.Pow(10, trial % 2 == 0 ? random.Next(-8, 12) : random.Next(-290, 290));
            double Size() => unit * Math.Pow(10, -3 * random.NextDouble());
            Obs obs = Obs.FromExternal(unit * Gaussian(random), Size(), "a") + Obs.FromExternal(0, Size(), "b");
            ObsFormat format = new()
            {
                Digits = 3,
                Groups = [new("first", "a")],
                Latex = trial % 3 == 0,
            };
            Obs read = Obs.FromExternal(format.Format(obs), "read");
            Assert.Equal(obs.Value, read.Value, 0.006 * obs.Error);
            Near(obs.Error, read.Error, 0.01);
        }
    }

    [Fact]
    public void A_source_goes_to_the_first_group_and_the_rest_to_other()
    {
        Obs one = Sampled(1, replica: "E1");
        Obs two = Sampled(2, replica: "e2|r1");
        Obs prior = Obs.FromExternal(0, 0.02, "prior a[0] #0123456789ab");
        Obs obs = one + two + prior + Obs.FromExternal(0, 0.03, "Z");
        IReadOnlyList<ErrorSource> rows = obs.ErrorBudget([
            new("priors", "prior a[?]"),
            new("statistics", "E*"),
            new("late", "E1"),
        ]);
        Assert.Equal(["priors", "statistics", "late", "other"], rows.Select(row => row.Source));
        double[] errors = [0.02, (one + two).Error, 0, 0.03];
        Assert.All(errors.Zip(rows), pair => Near(pair.First, pair.Second.Error));
        Near((one + two).ErrorOfError, rows[1].ErrorOfError);
        Near(1, rows.Sum(row => row.Share));
        Assert.Equal(400, rows[1].SampleCount);
        Near(obs.Error, Assert.Single(obs.ErrorBudget([new("other", "Z")])).Error);
    }
}
