using Pyerrors.Numerics;

namespace Pyerrors.Tests.Correlators;

public class GevpTests
{
    private static readonly double[,] Overlaps =
    {
        { 1, 0.3, -0.2 },
        { 0.2, 0.9, 0.4 },
        { -0.1, 0.5, 1.1 },
    };

    [Theory]
    [InlineData(1)]
    [InlineData(1e-40)]
    public void The_states_have_their_exact_energies(double scale)
    {
        Corr[] states = new Gevp(Matrix((k, t) => Math.Exp(-0.3 * (k + 1) * t)) * scale, 2).Project();
        Assert.All(Enumerable.Range(0, 3), k => Near(Math.Exp(-0.3 * (k + 1) * 4), states[k][6].Value, 1e-9));
        Assert.Null(states[0][2]);
    }

    [Fact]
    public void Sorting_by_eigenvector_follows_a_cycle_of_three_states()
    {
        // After slice 4 the first state falls below both others.
        static double Level(int k, int t) => k == 0 && t > 4 ? 1e-4 : Math.Exp(-0.3 * (k + 1) * t);
        Corr[] states = new Gevp(Matrix(Level), 1, GevpSort.Eigenvector, 3).Project();
        Assert.All(Enumerable.Range(0, 3), k => Near(Level(k, 6) / Level(k, 1), states[k][6].Value, 1e-8));
    }

    [Fact]
    public void Propagated_vectors_respond_to_both_slices()
    {
        MatrixCorr corr = Matrix((k, t) => Math.Exp(-0.3 * (k + 1) * t));
        Obs[] inputs = [.. corr[1].Entries, .. corr[4].Entries];
        Gevp Solve(Obs[] at) => new(new([new(3, 3, at[..9]), new(3, 3, at[9..])]), 0);
        Same(
            ByDifferences(x => Solve([.. x.Select(Obs.FromNumber)]).Vectors([1])[0].Vector[2], inputs),
            Solve(inputs).PropagatedVectors([1])[0].Vector[2],
            1e-5
        );
        Same(
            ByDifferences(x => Solve([.. x.Select(Obs.FromNumber)]).Project([1])[0][1].Value, inputs),
            Solve(inputs).Project([1], propagateVectors: true)[0][1],
            1e-5
        );
    }

    [Fact]
    public void Pruning_keeps_the_lowest_states()
    {
        MatrixCorr pruned = Matrix((k, t) => Math.Exp(-0.3 * (k + 1) * t)).Prune(2);
        Near(Math.Exp(-0.6 * 3), pruned[5][1, 1].Value, 1e-9);
        Assert.Equal(0, pruned[5][0, 1].Value, 1e-12);
    }

    [Fact]
    public void The_assignment_is_the_cheapest_of_all_permutations() =>
        Assert.All(
            Enumerable.Range(0, 30),
            seed =>
            {
                Random random = new(seed);
                double[,] cost = Dense.Create(5, 5, (_, _) => random.NextDouble());
                double Best(int row, int used) =>
                    row == 5
                        ? 0
                        : Enumerable
                            .Range(0, 5)
                            .Where(j => (used >> j & 1) == 0)
                            .Min(j => cost[row, j] + Best(row + 1, used | (1 << j)));
                Near(Best(0, 0), Assignment.Cheapest(cost).Select((j, i) => cost[i, j]).Sum());
            }
        );

    [Fact]
    public void Bad_problems_are_refused()
    {
        MatrixCorr corr = Matrix((k, t) => k == 2 && t == 3 ? -1 : Math.Exp(-0.3 * (k + 1) * t));
        Refuses("NotPositiveDefinite", () => new Gevp(corr, 3), "T0 = 3");
        Refuses("OutOfRange", () => new Gevp(corr, 2, GevpSort.None), "Ts");
        Refuses("OutOfRange", () => new Gevp(corr, 2).Project([3]), "state 3");
        Refuses("UndefinedSlice", () => new Gevp(corr.Pad(1, 0), 0), "T0 = 0");
    }

    private static MatrixCorr Matrix(Func<int, int, double> level) =>
        new(
            Enumerable
                .Range(0, 8)
                .Select(t =>
                    ObsMatrix.Create(
                        3,
                        3,
                        (i, j) =>
                            (Sampled((9 * t) + (3 * i) + j) * 0.01).WithValue(
                                Enumerable.Range(0, 3).Sum(k => Overlaps[i, k] * Overlaps[j, k] * level(k, t))
                            )
                    )
                )
        );
}
