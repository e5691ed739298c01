using Pyerrors.Formulas;

namespace Pyerrors.Tests.Formulas;

/// <summary>The evaluator of single points, which finite differences confirm, is the reference here.</summary>
public class BatchTests
{
    [Theory]
    [InlineData("sum(n, 0, 2, a[n]^2 * exp(-sum(k, 0, n, dE[k]) * t))")]
    [InlineData("a / (b + t) - cosh(a*t)^b + besselk(1, a + t) * log(b)")]
    [InlineData("a * (-1)^t + sqrt(b*t) + t^a")]
    [InlineData("a*a*a - b/b + 0*c")]
    [InlineData("a")]
    [InlineData("t + 1")]
    public void All_points_at_once_give_what_each_gives_alone(string text)
    {
        Formula formula = Formula.Parse(text);
        const int Count = 11;
        double[] times = [.. Enumerable.Range(0, Count).Select(t => (double)t)];
        bool[] active = [.. formula.Names.Select(name => name != "t")];
        double[][] inputs = [.. active.Select(isActive => isActive ? new double[1] : times)];
        BatchEvaluator rows = formula.CreateBatch(inputs, active, Count);
        PointwiseBatch points = new(formula.CreateEvaluator(active), inputs, active, Count);
        Assert.IsType<TapeBatch>(rows);

        Random random = new(3);
        for (int trial = 0; trial < 3; trial++)
        {
            foreach (double[] parameter in inputs.Where(input => input != times))
            {
                parameter[0] = 0.2 + random.NextDouble();
            }

            foreach ((double expected, double actual) in Results(points, active).Zip(Results(rows, active)))
            {
                Assert.Equal(expected, actual, 1e-11 * (1 + Math.Abs(expected)));
            }
        }
    }

    /// <summary>The values, then the first and the second derivatives.</summary>
    private static List<double> Results(BatchEvaluator batch, bool[] active)
    {
        double[] values = new double[batch.Count];
        batch.Jacobian(values);
        List<double> results = [.. values];
        for (int name = 0; name < active.Length; name++)
        {
            results.AddRange(batch.Derivative(name));
        }

        double[] second = new double[active.Length * active.Length * batch.Count];
        batch.Hessian((name, other, row) => row.CopyTo(second.AsSpan(((name * active.Length) + other) * batch.Count)));
        return [.. results, .. second];
    }
}
