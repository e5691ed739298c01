namespace Pyerrors.Tests.Observables;

public class DeferredSumTests
{
    [Fact]
    public void A_loop_of_sums_and_differences_is_exactly_the_combination_made_at_once()
    {
        Random random = new(1);
        Obs[] terms = [.. Enumerable.Range(0, 60).Select(Term)];
        random.Shuffle(terms);
        double[] signs = new double[terms.Length];
        Obs sum = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            bool turnsAll = random.Next(3) == 0;
            sum = turnsAll ? terms[k] - sum : sum + terms[k];
            signs = [.. signs.Select(sign => turnsAll ? -sign : sign)];
            signs[k] = 1;
            if (k == 40)
            {
                Assert.True(sum.Error > 0);
            }
        }

        Assert.IsType<DeferredSum>(sum.Content);
        Obs atOnce = Propagation.Derive(sum.Value, signs, terms);
        Assert.Equal(atOnce.FirstFluctuation, sum.FirstFluctuation);
        Assert.Equal(atOnce, sum);
    }

    [Fact]
    public void A_long_loop_over_external_inputs_adds_their_errors_in_quadrature()
    {
        Obs sum = 0;
        for (int k = 0; k < 4900; k++)
        {
            sum += Obs.FromExternal(1, 0.1, $"z{k}");
        }

        Near(7, sum.Error);
    }

    private static Obs Term(int k) => k % 5 == 0 ? Obs.FromExternal(k, 0.1, $"z{k}") : Sampled(k, replica: $"E{k}");
}
