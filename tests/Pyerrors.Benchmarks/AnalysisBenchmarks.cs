using BenchmarkDotNet.Attributes;

namespace Pyerrors.Benchmarks;

/// <summary>The steps of a correlator analysis.</summary>
public class AnalysisBenchmarks
{
    private Obs a,
        b;
    private Corr corr;
    private ObsMatrix matrix;
    private MatrixCorr matrixCorr;

    [Params(1000, 10_000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        static double Shape(int t) => Math.Exp(-0.2 * t) + (0.8 * Math.Exp(-0.6 * t));
        (a, b) = (Inputs.Chain(1, N, 4), Inputs.Chain(2, N, 4));
        corr = new(
            Enumerable.Range(0, 96).Select(t => a / 2 * Inputs.Chain(10 + t, N, 2, Shape(t) + Shape(96 - t), 0.02))
        );
        matrix = Inputs.Matrix(1, 12, N);
        matrixCorr = new(Enumerable.Range(0, 32).Select(t => Inputs.Matrix(t + 10, 6, N, t)));
    }

    [Benchmark]
    public double Operations() => Enumerable.Range(0, 100).Aggregate(a, (x, _) => (x / b) + a).Error;

    [Benchmark]
    public double ProductAndError() => (a * b).Error;

    [Benchmark]
    public double CoshPlateau()
    {
        Corr mass = corr.EffectiveMass(MassVariant.Cosh);
        return mass.GetSlices().Sum(slice => slice.Error) + mass.Plateau(new SliceRange(20, 40).GetTimes()).Error;
    }

    [Benchmark]
    public double TwoStateFitWithoutGuess() =>
        (2 * corr)
            .Fit(Formula.FromStates(StateShape.Exp, 2), new SliceRange(1, 24).GetTimes(), new() { Correlated = true })[
                "E0"
            ]
            .Error;

    [Benchmark]
    public double GevpMasses() =>
        new Gevp(matrixCorr, 2).Project().Sum(state => state.EffectiveMass().GetSlices().Sum(slice => slice.Error));

    [Benchmark]
    public ObsMatrix MatrixProduct() => matrix * matrix;

    [Benchmark]
    public ObsMatrix MatrixInverse() => matrix.Inverse();

    [Benchmark]
    public double[,] Covariance96() => Covariance.Matrix((2 * corr).Slices);
}
