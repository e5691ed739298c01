using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class DamageTests : MadeFiles
{
    private const int Trials = 600;
    private const long MaxAllocation = 64 << 20;

    /// <summary>Only the structure of a file can lead a reader astray, so damage goes near the start or to bytes that are not zero more often than by chance.</summary>
    [Theory(Timeout = 300_000)]
    [InlineData("1.4")]
    [InlineData("1.6")]
    [InlineData("2.0")]
    [InlineData("energy")]
    [InlineData("charge")]
    [InlineData("coupling")]
    [InlineData("xsf")]
    [InlineData("sfcf")]
    [InlineData("observables")]
    [InlineData("mesons")]
    [InlineData("pion.100.h5")]
    [InlineData("chunked.h5")]
    public Task A_damaged_file_gives_a_result_or_a_format_error_in_little_memory(string format) =>
        Task.Run(() =>
        {
            (string name, byte[] intact, Action<string> read) = Subject(format);
            read(Write(name, intact));
            int[] used = [.. Enumerable.Range(0, intact.Length).Where(i => intact[i] != 0)];
            Random random = new(7);
            int refused = 0;
            for (int trial = 0; trial < Trials; trial++)
            {
                byte[] content = trial % 6 == 0 ? intact[..random.Next(intact.Length)] : [.. intact];
                int at = Math.Min(
                    intact.Length - 4,
                    (trial % 5) switch
                    {
                        0 => random.Next(64),
                        1 => random.Next(intact.Length),
                        _ => used[random.Next(used.Length)] + random.Next(4),
                    }
                );
                byte[] damage = (trial % 6) switch
                {
                    0 => [],
                    1 => Ints(random.GetItems([0, -1, int.MaxValue, int.MinValue, 1 << 28, 1 << 16], 1)),
                    2 => [(byte)(intact[at] ^ (1 << random.Next(8)))],
                    _ => [(byte)random.Next(256)],
                };
                damage.CopyTo(content, damage.Length == 0 ? 0 : at);
                string path = Write(name, content);
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? fault = Record.Exception(() => read(path));
                long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                Assert.True(
                    fault is null or ObsFileException && allocated < MaxAllocation,
                    $"Trial {trial}, {Convert.ToHexString(damage)} at {at}: {allocated} bytes allocated. {fault}"
                );
                refused += fault is null ? 0 : 1;
            }

            Assert.InRange(refused, Trials / 20, Trials);
        });

    private (string Name, byte[] Content, Action<string> Read) Subject(string format)
    {
        int[] numbers = Numbers(1, 6);
        RunOptions onA = new() { Ensemble = "A" };
        if (format.EndsWith(".h5", StringComparison.Ordinal))
        {
            byte[] content = File.ReadAllBytes(Fixture($"hadrons/{format}"));
            string[] others = [.. Numbers(2, 4).Select(n => Write($"c.{n}.h5", content))];
            return ("c.1.h5", content, path => Hadrons.ReadCorrelator([path, .. others], onA, index: 0));
        }

        byte[] observable = AdErrorsWriter.Encode(
            Sampled(1, count: 6, replica: "A|r1")
                * Obs.FromExternal(
                    [1, 2],
                    new[,]
                    {
                        { 0.04, -0.01 },
                        { -0.01, 0.09 },
                    },
                    "Z"
                )[0]
        );
        return format switch
        {
            "energy" => ("Ar1.dat", Flow(numbers), path => OpenQcd.ReadEnergy([path], 4)),
            "charge" => ("Ar1.dat", Flow(numbers), path => OpenQcd.ReadCharge([path], 0.5, 4)),
            "coupling" => ("Ar1.dat", SfFlow(numbers), path => OpenQcd.ReadCoupling([path])),
            "xsf" => ("Ar1.dat", Xsf(numbers), path => OpenQcd.ReadXsf([path], "lT")),
            "sfcf" => (
                "Ar1.f_A",
                Encoding.ASCII.GetBytes(SfcfAppended(numbers)),
                path => Sfcf.Read([path], new() { All = true })
            ),
            "observables" => (
                "a.bdio",
                [.. BdioHeader(), .. BdioRecord(0, 2, observable), .. BdioRecord(0, 2, observable)],
                path => Bdio.ReadObservables(path)
            ),
            "mesons" => ("a.bdio", Mesons("Ar1", numbers), path => Bdio.ReadMeasurements([path], options: onA)),
            _ => (
                "Ar1.dat",
                Weights(format, format == "1.4" ? [1, 1] : [2, 1], [2, 3], numbers),
                path => OpenQcd.ReadWeights([path])
            ),
        };
    }
}
