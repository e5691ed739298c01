using static Pyerrors.Tests.Formulas.LanguageTests;

namespace Pyerrors.Tests.Formulas;

public class PerSampleTests
{
    [Fact]
    public void The_result_is_the_observable_of_the_transformed_samples()
    {
        // One replica is longer than the stretch that is evaluated at a time.
        double[][] p = [Noise(1, 5000, 3), Noise(2, 70)];
        double[][] q = [Noise(3, 5000), Noise(4, 70)];
        Obs Joined(Func<int, IEnumerable<double>> samples) =>
            Obs.Merge(p.Select((_, r) => Obs.FromSamples([.. samples(r)], $"A|r{r}")));

        Obs actual = Formula
            .Parse("p^2 * cos(k*q)")
            .EvaluatePerSample(Values(("p", Joined(r => p[r])), ("q", Joined(r => q[r])), ("k", 2)));
        Same(Joined(r => p[r].Zip(q[r], (x, y) => x * x * Math.Cos(2 * y))), actual);
    }

    [Fact]
    public void An_external_input_enters_through_the_mean_derivative()
    {
        double[] samples = Noise(5, 300);
        Obs beta = Obs.FromExternal(0.3, 0.01, "beta");
        Obs mean = Formula
            .Parse("exp(b*x)")
            .EvaluatePerSample(Values(("x", Obs.FromSamples(samples, "A")), ("b", beta)));
        Near(samples.Average(x => Math.Exp(0.3 * x)), mean.Value);
        Near(samples.Average(x => x * Math.Exp(0.3 * x)), mean.Gradient("beta")[0]);
    }

    [Fact]
    public void A_sample_that_was_zero_stays_zero()
    {
        double[] samples = [0, 0.1, 0.7, 0, 1.3, 0.2, 0];
        Obs roots = Formula.Parse("sqrt(x)").EvaluatePerSample(Values(("x", Obs.FromSamples(samples, "A"))));
        Near(samples.Average(Math.Sqrt), roots.Value);
    }

    [Fact]
    public void A_correlator_is_treated_slice_by_slice()
    {
        double[][] samples = [Noise(1, 50), Noise(2, 50)];
        Corr corr = new([.. samples.Select(slice => Obs.FromSamples(slice, "A"))]);
        var squares = (Corr)Formula.Parse("x^2").EvaluatePerSample(new Dictionary<string, Quantity> { ["x"] = corr });
        Same(Obs.FromSamples([.. samples[1].Select(x => x * x)], "A"), squares[1]!);
    }

    [Fact]
    public void Operands_without_common_samples_are_refused()
    {
        Obs Product(Obs p, Obs q) => Formula.Parse("p * q").EvaluatePerSample(Values(("p", p), ("q", q)));
        Refuses("DifferentConfigurations", () => Product(Sampled(1), Sampled(2, count: 100)), "'p'", "'q'");
        Refuses("DifferentConfigurations", () => Product(Sampled(1), Sampled(2, replica: "B")), "'p'", "'q'");
        Refuses("DifferentConfigurations", () => Product(Sampled(1) - Sampled(2, count: 100), 2), "'p'", "joins");
        Refuses("NotOneEnsemble", () => Product(Sampled(1) + Sampled(2, replica: "B"), 2), "'p'");
    }

    [Fact]
    public void A_sample_outside_the_domain_is_named()
    {
        Obs x = Obs.FromSamples([1, 2, -3, 4, 5], "A", [10, 20, 30, 40, 50]);
        Refuses("NotFinite", () => Formula.Parse("log(x)").EvaluatePerSample(Values(("x", x))), "30", "x = -3");
    }
}
