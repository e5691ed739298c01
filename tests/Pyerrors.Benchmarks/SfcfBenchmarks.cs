using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using Pyerrors.IO;

namespace Pyerrors.Benchmarks;

/// <summary>One of four correlators with 24 slices, from a file of sfcf for each configuration.</summary>
public class SfcfBenchmarks
{
    private const string Digits = "+0.0000000000000000e+00;-0.0000000000000000e+00";

    private string folder;

    [Params(2000, 20_000)]
    public int Files { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        folder = Directory.CreateTempSubdirectory("sfcf").FullName;
        Random random = new(1);
        string Number() => (random.NextDouble() - 0.5).ToString(Digits, CultureInfo.InvariantCulture);
        for (int n = 1; n <= Files; n++)
        {
            StringBuilder text = new($"[run]\n\nversion     2.1\ngauge_name  /Ar1n{n}\n");
            for (int wf = 0; wf < 4; wf++)
            {
                string description = $"\n[correlator]\n\nname      f_A\nquarks    l l\noffset    0\nwf        {wf}\n";
                text.Append(description).Append("corr_t\n");
                text.AppendJoin("", Enumerable.Range(1, 24).Select(t => $"{t, 3} {Number()} {Number()}\n"));
            }

            File.WriteAllText($"{Directory.CreateDirectory($"{folder}/Ar1/cfg{n}").FullName}/f_A", text.ToString());
        }
    }

    [GlobalCleanup]
    public void Cleanup() => Directory.Delete(folder, recursive: true);

    [Benchmark]
    public object Read() => Sfcf.Read([folder], new() { Names = ["f_A"], Wf = [2] });
}
