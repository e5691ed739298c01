using BenchmarkDotNet.Attributes;

namespace Pyerrors.Benchmarks;

/// <summary>A product and its error. Each call makes a new observable, so no result is reused.</summary>
public class ErrorBenchmarks
{
    private Obs a,
        b;

    [Params(1_000_000, 10_000_000)]
    public int N { get; set; }

    [Params("tau 10", "tau 500", "tail", "holes")]
    public string History { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        int[] holes =
            History == "holes" ? [.. Enumerable.Range(1, 2 * N).Where(n => n % 7 != 0 && n % 13 != 0).Take(N)] : null;
        double tau = History is "tau 500" or "tail" ? 500 : 10;
        a = Inputs
            .Chain(1, N, tau, configurations: holes)
            .WithSettings(s => s with { TauExp = History == "tail" ? 500 : 0 });
        b = Inputs.Chain(2, N, tau, configurations: holes);
    }

    [Benchmark]
    public double ProductAndError() => (a * b).Error;
}
