using BenchmarkDotNet.Attributes;

namespace Pyerrors.Benchmarks;

/// <summary>
/// Complex 12 x 12 matrices, as in the amputation of a vertex, and a Hermitian 6 x 6 GEVP of 32 slices.
/// </summary>
public class ComplexMatrixBenchmarks
{
    private CObsMatrix matrix;
    private ComplexMatrixCorr corr;

    [Params(500, 5000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        matrix = new(Inputs.Matrix(1, 12, N), Inputs.Matrix(2, 12, N));
        CObsMatrix Slice(int t) => new(Inputs.Matrix(t + 10, 6, N, t), Inputs.Matrix(t + 50, 6, N, t) * 0.01);
        corr = new(Enumerable.Range(0, 32).Select(Slice));
    }

    [Benchmark]
    public CObsMatrix Product() => matrix * matrix;

    [Benchmark]
    public CObsMatrix Inverse() => matrix.Inverse();

    [Benchmark]
    public Corr[] HermitianStates() => new HermitianGevp(corr, 2).Project();
}
