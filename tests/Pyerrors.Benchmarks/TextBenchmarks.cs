using System.Globalization;
using BenchmarkDotNet.Attributes;
using Pyerrors.IO;

namespace Pyerrors.Benchmarks;

/// <summary>Reading a table of ten columns with 19 digits each, as NumPy and Fortran write it.</summary>
[MemoryDiagnoser]
public class TextBenchmarks
{
    private readonly string path = Path.GetTempFileName();

    [Params(20_000, 200_000)]
    public int Rows { get; set; }

    [Params(false, true)]
    public bool IsFortran { get; set; }

    [GlobalSetup]
    public void Write()
    {
        Random random = new(1);
        string Cell() =>
            (0.9 + (0.2 * random.NextDouble())).ToString("0.000000000000000000e+00", CultureInfo.InvariantCulture);
        string Row() => string.Join(',', Enumerable.Range(0, 10).Select(_ => Cell()));
        IEnumerable<string> rows = Enumerable.Range(0, Rows).Select(_ => Row());
        File.WriteAllLines(path, IsFortran ? rows.Select(row => row.Replace('e', 'D').Replace(",", "  ")) : rows);
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(path);

    [Benchmark]
    public IReadOnlyList<Quantity> Read() => ObsSample.Read([path], new() { Ensemble = "A" });
}
