using BenchmarkDotNet.Attributes;
using Pyerrors.IO;

namespace Pyerrors.Benchmarks;

/// <summary>A 6 x 6 matrix correlator of 32 slices as json.gz: 26 MB of text for N = 1000.</summary>
public class JsonBenchmarks
{
    private readonly string path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.json.gz");
    private MatrixCorr corr;

    [Params(1000, 10_000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        corr = new(Enumerable.Range(0, 32).Select(t => Inputs.Matrix(t, 6, N, t)));
        Write();
    }

    [GlobalCleanup]
    public void Cleanup() => File.Delete(path);

    [Benchmark]
    public void Write() => ObsJson.Write(path, [corr]);

    [Benchmark]
    public ObsJsonDocument Read() => ObsJson.Read(path);
}
