using Pyerrors.Fitting;
using static Pyerrors.Tests.Fitting.FitSupport;

namespace Pyerrors.Tests.Fitting;

public class StateModelTests
{
    private const int Extent = 32;
    private static readonly double[] Energies = [0.2, 0.55, 1.0];
    private static readonly double[][] Overlaps =
    [
        [1.0, 0.5, 0.4],
        [0.6, -0.9, 0.3],
        [0.3, 0.4, -1.1],
    ];

    [Theory]
    [InlineData(StateShape.Exp, 2, 1)]
    [InlineData(StateShape.Cosh, 2, 2)]
    [InlineData(StateShape.Sinh, 1, 1)]
    public void Oscillating_states_are_found_without_a_guess(StateShape shape, int states, int oscillating)
    {
        double[] alternating = [0.4, 0.9];
        double Shape(int t) =>
            Energies[..states].Sum(energy => State(shape, energy, t))
            - (Math.Pow(-1, t) * 0.7 * alternating[..oscillating].Sum(energy => State(shape, energy, t)));
        FitResult fit = Exact(Extent, Shape)
            .Fit(Formula.FromOscillatingStates(shape, states, oscillating), Enumerable.Range(1, 14));
        Near(Energies[states - 1], fit[$"E{states - 1}"].Value, 1e-6);
        Near(alternating[oscillating - 1], fit[$"F{oscillating - 1}"].Value, 1e-6);
        Near(-0.7, fit["B0"].Value, 1e-6);
    }

    [Theory]
    [InlineData(StateShape.Exp, 3, 3, 0)]
    [InlineData(StateShape.Cosh, 3, 3, 0)]
    [InlineData(StateShape.Sinh, 2, 2, 0)]
    [InlineData(StateShape.Exp, 2, 3, 0)]
    [InlineData(StateShape.Cosh, 3, 2, 0)]
    [InlineData(StateShape.Exp, 2, 2, 1)]
    public void A_matrix_gives_its_energies_and_overlaps(StateShape shape, int size, int states, int oscillating)
    {
        Formula model = Formula.FromOscillatingStates(shape, states, oscillating);
        FitResult fit = Matrix(shape, size, states, oscillating).FitMatrix(model, Enumerable.Range(1, 10));
        for (int n = 0; n < states; n++)
        {
            Near(Energies[n], fit[$"E{n}"].Value, 1e-6);
            Assert.All(Enumerable.Range(0, size), i => Near(Overlaps[i][n], fit[$"Z[{i}, {n}]"].Value, 1e-5));
        }

        Assert.Equal("[0,1]", fit.DataSets[1].Name);
        Near(fit.DataSets[1].Y[2].Value, fit.Evaluate(3, dataSet: 1).Value, 1e-7);
    }

    [Fact]
    public void A_matrix_that_is_not_symmetric_is_refused()
    {
        MatrixCorr skew = new(
            Enumerable.Range(0, 4).Select(t => ObsMatrix.Create(2, 2, (i, j) => Sampled((4 * t) + (2 * i) + j)))
        );
        Refuses("NotSymmetric", () => skew.FitMatrix(Formula.FromStates(StateShape.Exp)), "-MatrixSymmetric");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void States_stay_in_order_about_a_constant_energy(int constant)
    {
        Corr corr = Exact(Extent, t => Energies.Sum(energy => Math.Exp(-energy * t)));
        FitOptions options = new() { Constants = Table<Obs>(($"E{constant}", Energies[constant])) };
        FitResult fit = corr.Fit(Formula.FromStates(StateShape.Exp, 3), null, options);
        int next = (constant + 1) % 3;
        Near(Energies[next], fit[$"E{next}"].Value, 1e-6);
    }

    [Fact]
    public void A_constant_energy_never_gets_a_free_one_on_its_wrong_side()
    {
        Corr corr = Exact(Extent, t => Math.Exp(-0.2 * t) + Math.Exp(-0.6 * t));
        FitOptions options = new() { Constants = Table<Obs>(("E0", 0.6)), Guess = Table(("E1", 0.2)) };
        Assert.ThrowsAny<PyerrorsException>(() => corr.Fit(Formula.FromStates(StateShape.Exp, 2), null, options));
    }

    [Fact]
    public void An_earlier_fit_starts_one_with_more_or_fewer_states()
    {
        Corr corr = Noisy(24, t => (1.5 * Math.Exp(-0.3 * t)) + Math.Exp(-0.9 * t));
        FitResult Run(int states, FitResult earlier) =>
            corr.Fit(
                Formula.FromStates(StateShape.Exp, states),
                Enumerable.Range(states == 1 ? 12 : 1, 12),
                new() { GuessFrom = earlier }
            );
        Same(Run(2, null)["E1"], Run(2, Run(1, null))["E1"], 1e-6);
        Same(Run(1, null)["E0"], Run(1, Run(2, null))["E0"], 1e-6);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.5)]
    public void A_scan_is_never_worse_than_its_ranges_fitted_one_by_one(double width)
    {
        Corr corr = Noisy(Extent, t => Energies.Sum(energy => State(StateShape.Cosh, energy, t)), seed: 5, width);
        Formula model = Formula.FromStates(StateShape.Cosh, 2);
        FitOptions options = new() { Correlated = true };
        SliceRange[] ranges = [.. Enumerable.Range(0, 24).Select(k => new SliceRange(k / 4, 13 + (k % 4)))];
        foreach (FitAttempt attempt in corr.FitRanges(model, ranges, options))
        {
            FitResult alone = corr.FitRanges(model, [attempt.Range], options).Single().Fit;
            Assert.True(alone is null || attempt.Fit.ChiSquare <= alone.ChiSquare * (1 + 1e-6), $"{attempt.Range}");
        }
    }

    private static double State(StateShape shape, double energy, int t) => StateModels.Decay(shape, energy, t, Extent);

    private static MatrixCorr Matrix(StateShape shape, int size, int states, int oscillating)
    {
        Obs Entry(int t, int i, int j)
        {
            double value = Enumerable
                .Range(0, states)
                .Sum(n => Overlaps[i][n] * Overlaps[j][n] * State(shape, Energies[n], t));
            value += oscillating * Math.Pow(-1, t) * 0.1 * (1 + i + j) * State(shape, 0.7, t);
            return Sampled((100 * t) + (10 * i) + j, width: 0.01 * Math.Exp(-0.2 * t)).WithValue(value);
        }

        return new(
            Enumerable
                .Range(0, Extent)
                .Select(t => ObsMatrix.Create(size, size, (i, j) => Entry(t, Math.Min(i, j), Math.Max(i, j))))
        );
    }
}
