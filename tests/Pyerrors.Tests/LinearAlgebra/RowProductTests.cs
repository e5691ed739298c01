using Pyerrors.Numerics;

namespace Pyerrors.Tests.LinearAlgebra;

public class RowProductTests
{
    [Fact]
    public void The_kernel_agrees_with_plain_sums_for_every_remainder_of_its_blocks()
    {
        for (int length = 0; length < 40; length++)
        {
            int count = 1 + (length % 9);
            double[][] rows = [.. Enumerable.Range(0, 3).Select(k => Noise(k, length))];
            double[][] targets = [.. Enumerable.Range(0, count).Select(i => Noise(10 + i, length))];
            double[,] weights = Dense.Create(count, 3, (i, k) => Math.Sin((3 * i) + k));

            RowProducts.Add(weights, rows, targets);
            for (int i = 0; i < count; i++)
            {
                double Sum(double start, int at) => start + rows.Select((row, k) => weights[i, k] * row[at]).Sum();
                Assert.Equal(Noise(10 + i, length).Select(Sum), targets[i], (x, y) => Math.Abs(x - y) < 1e-13);
            }
        }
    }
}
