using BenchmarkDotNet.Attributes;

namespace Pyerrors.Benchmarks;

/// <summary>Many sources or many results, each of 500 samples.</summary>
public class SourceBenchmarks
{
    /// <summary>External inputs are so small that it takes many more of them to be felt.</summary>
    private const int InputsForAnEnsemble = 5;

    private Obs[] ensembles;
    private Obs[] inputs;

    [Params(200, 2000)]
    public int Count { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        ensembles = [.. Enumerable.Range(0, Count).Select(k => Inputs.Chain(k, 500, 2, ensemble: $"E{k}"))];
        inputs = [.. Enumerable.Range(0, InputsForAnEnsemble * Count).Select(k => Obs.FromExternal(1, 0.1, $"z{k}"))];
    }

    [Benchmark]
    public double SumOverEnsembles() => ensembles.Aggregate((sum, next) => sum + next).Error;

    [Benchmark]
    public double SumOverInputs() => inputs.Aggregate((sum, next) => sum + next).Error;

    [Benchmark]
    public int CheckEach() => ensembles.Sum(obs => (2 * obs).Check().Count);

    [Benchmark]
    public double ConservativeErrors() =>
        ensembles.Sum(obs => obs.WithSettings(s => s with { Conservative = true }).Error);
}
