using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Pyerrors.Fitting;
using Pyerrors.Numerics;
using static Pyerrors.Tests.Fitting.FitSupport;

namespace Pyerrors.Tests.Fitting;

/// <summary>The short cuts for large fits, against dense algebra.</summary>
public class LargeFitTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(40, 40)]
    [InlineData(40, 7)]
    public void The_spectrum_and_its_carried_vector_agree_with_MathNet(int size, int rank)
    {
        double[] noise = Noise(size, size * rank);
        double[,] root = Dense.Create(size, rank, (i, j) => 1e-40 * noise[(i * rank) + j]);
        double[,] matrix = root.Times(root.Transpose());
        (double[] expected, double[,] vectors) = Dense.SymmetricEigen(matrix);
        double[] carried = Noise(99, size);
        double along = Vectors.Dot(vectors.Column(size - 1), carried);
        double[] values = SymmetricSpectrum.Of(matrix, carried);
        Assert.All(values.Order().Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-13 * expected[^1]));
        Near(Math.Abs(along), Math.Abs(carried[Array.IndexOf(values, values.Max())]));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(9)]
    [InlineData(120)]
    public void Projecting_out_a_large_mode_leaves_the_chi_square_tail(double x)
    {
        double[] variances = [1e4, .. Enumerable.Repeat(1.0, 9)];
        double[] mixed = [0, 0.6, 0.8, .. new double[7]];
        Near(
            SpecialFunctions.GammaUpperRegularized(4, x / 2),
            WeightedChiSquare.Tail(variances, x, Selection.Unit(10, 0), mixed),
            1e-9
        );
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(2, 20)]
    [InlineData(1, 300)]
    [InlineData(15, 300)]
    public void The_quality_of_a_long_fit_is_that_of_the_whole_covariance(int ensembles, int samples)
    {
        const int Count = 150;
        Obs Point(int i) =>
            Chain(i, samples, 1, $"E{i % ensembles}")
            + (0.7 * Chain(500 + (i % ensembles), samples, 1, $"E{i % ensembles}"));
        Obs[] y = [.. Enumerable.Range(0, Count).Select(Point)];
        FitResult fit = FitPoints("c + s*x", Counting(Count), y);

        Matrix<double> design = Dense.Create(Count, 2, (i, j) => Math.Pow(i, j) / y[i].Error).ToMathNet();
        Matrix<double> projector = Matrix<double>.Build.DenseIdentity(Count) - (design * design.PseudoInverse());
        double[] values = Dense
            .SymmetricEigen((projector * Covariance.Correlation(y).ToMathNet() * projector).ToArray())
            .Values;
        Near(values.Sum(), fit.ExpectedChiSquare, 1e-9);
        Near(WeightedChiSquare.Tail(values, fit.ChiSquare), fit.PValue, 1e-7);
    }

    [Fact]
    public void The_model_of_a_fit_over_many_ensembles_is_that_function_of_its_parameters()
    {
        Obs[] x = [.. Enumerable.Range(0, 8).Select(e => e + Chain(e, 2000, 1, $"E{e}"))];
        Obs[] y = [.. Enumerable.Range(0, 8).Select(e => 1 + Math.Exp(-0.3 * e) + Chain(20 + e, 2000, 1, $"E{e}"))];
        FitResult fit = FitPoints("c + A*exp(-m*x)", x, y);
        foreach (Obs at in new[] { 2.5, x[3], Obs.FromExternal(2, 0.1, "at") })
        {
            Obs model = fit.Evaluate(at);
            Same(fit["c"] + (fit["A"] * (-fit["m"] * at).Exp()), model);
        }
    }

    [Fact]
    public void Blocks_allow_for_the_true_x()
    {
        Obs[] x = [.. Enumerable.Range(0, 30).Select(i => (i / 2) + Chain(i / 2, 100, 1, $"E{i / 2}"))];
        Obs[] y =
        [
            .. x.Select((at, i) => 1 + (0.5 * (i / 2)) + (0.3 * (at - at.Value)) + Chain(100 + i, 100, 1, $"E{i / 2}")),
        ];
        Linearisation linear = Fit.Minimise([new(Formula.Parse("c + s*x"), x, y)], new()).Linear;
        ResidualCovariance whole = ResidualCovariance.Of(linear, new(linear));
        ResidualCovariance blocks = ResidualCovariance.InBlocks(
            linear,
            Partition.BySources(linear.Problem.Data).Groups()
        );
        Near(whole.Trace, blocks.Trace);
        Near(whole.Tail(linear.ChiSquare), blocks.Tail(linear.ChiSquare), 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Errors_with_shared_and_own_uncertain_x_are_the_response_of_the_minimum(bool correlated)
    {
        Obs[] spacings = [.. Enumerable.Range(0, 3).Select(k => Obs.FromExternal(0.1 * (k + 1), 0.01, $"a{k}"))];
        Obs[] masses = [.. Enumerable.Range(0, 6).Select(i => Sampled(i, 0.3 + (0.1 * i), 0.2, $"E{i}"))];
        Obs[] y = [.. masses.Select((mass, i) => (mass * mass) + Sampled(10 + i, 1 + (0.05 * (i % 3)), 0.2, $"E{i}"))];
        Obs[] inputs = [.. spacings, .. masses, .. y, Obs.FromExternal(2, 0.1, "power")];
        Obs Slope(Obs[] at)
        {
            var x = Table<IReadOnlyList<Obs>>(("a", [.. at[..3], .. at[..3]]), ("m", at[3..9]));
            FitOptions options = new() { Correlated = correlated, Constants = Table(("p", at[15])) };
            return Fit.LeastSquares([new(Formula.Parse("c * exp(d*a) + k * m^p * (1 + a)"), x, at[9..15])], options)[
                "k"
            ];
        }

        Same(
            ByDifferences(values => Slope([.. inputs.Select((input, k) => input.WithValue(values[k]))]).Value, inputs),
            Slope(inputs),
            1e-5
        );
    }
}
