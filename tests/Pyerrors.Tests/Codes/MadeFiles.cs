using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

/// <summary>
/// A folder for each test, and files written from the formats' descriptions with numbers that follow simple formulas.
/// </summary>
public abstract class MadeFiles : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("codes").FullName;

    protected List<string> Warnings { get; } = [];

    protected FileContext Context => new() { Warning = Warnings.Add };

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static int[] Numbers(int first, int count, int step = 1) =>
        [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

    protected static byte[] Ints(params int[] numbers) => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();

    protected static byte[] Doubles(params IEnumerable<double> numbers) =>
        MemoryMarshal.AsBytes(numbers.ToArray().AsSpan()).ToArray();

    /// <summary>Asserts the measurement on each configuration of a replica.</summary>
    protected static void HasSamples(IEnumerable<double> expected, Obs obs, int replica = 0) =>
        Assert.Equal(
            expected,
            obs.Replicas[replica].Deltas.Select(delta => delta + obs.Replicas[replica].Mean),
            (a, b) => Math.Abs(a - b) <= 1e-12 * (1 + Math.Abs(a))
        );

    /// <summary>The estimate of source s of factor j of quantity k in record n.</summary>
    protected static double Estimate(int n, int k, int j, int s) => (0.001 * n) + (0.1 * k) + (0.02 * j) - (0.03 * s);

    protected static byte[] Weights(string version, int[] factors, int[] sources, int[] numbers)
    {
        List<byte> file =
        [
            .. Ints(factors.Length * (version == "2.0" ? 2 : 1)),
            .. Ints(version == "1.4" ? [] : factors),
            .. Ints(sources),
            .. Ints(version == "2.0" ? [0] : []),
        ];
        foreach (int n in numbers)
        {
            file.AddRange(Ints(n));
            for (int k = 0; k < factors.Length; k++)
            {
                double[][] estimates =
                [
                    .. Numbers(0, factors[k])
                        .Select(j => Numbers(0, sources[k]).Select(s => Estimate(n, k, j, s)).ToArray()),
                ];
                byte[] Array(Func<double, double> entry) =>
                    [
                        .. Ints(2, factors[k], 2 * sources[k], 8),
                        .. Doubles(estimates.SelectMany(row => row).SelectMany(x => new[] { entry(x), 1e-20 })),
                    ];
                file.AddRange(
                    version == "2.0"
                        ? [.. Array(x => 900 + x), .. Array(x => x)]
                        : Doubles(estimates.SelectMany(row => row.Select(x => 900 + x).Concat(row)))
                );
            }
        }

        return [.. file];
    }

    /// <summary>
    /// An ms.dat with flow times 0, 0.5 and 1 on four slices. An entry's digits are its record, block, flow step and
    /// the square of its slice.
    /// </summary>
    protected static byte[] Flow(int[] numbers) =>
        [
            .. Ints(50, 2, 4),
            .. Doubles(0.01),
            .. numbers.SelectMany(n =>
                Ints(n)
                    .Concat(
                        Doubles(
                            from block in Numbers(0, 3)
                            from step in Numbers(0, 3)
                            from t in Numbers(0, 4)
                            select n + (0.1 * block) + (0.01 * step) + (0.001 * t * t)
                        )
                    )
            ),
        ];

    /// <summary>
    /// A gfms.dat with c = 0, 0.3 and 0.6 for L = T = 4, and both flows. The digits are record, step, observable and
    /// slice.
    /// </summary>
    protected static byte[] SfFlow(int[] numbers) =>
        [
            .. Ints(2, 2, 5, 4, 4, 4),
            .. Doubles(1e-7, 0.6),
            .. numbers.SelectMany(n =>
                Ints(n)
                    .Concat(
                        Doubles(
                            from step in Numbers(0, 3)
                            from k in Numbers(0, 16)
                            from t in Numbers(0, 5)
                            select n + (0.1 * step) + (0.001 * k) + (0.0001 * t)
                        )
                    )
            ),
        ];

    /// <summary>
    /// An ms5_xsf file with three slices. Each number is its record's plus a hundredth of its place there.
    /// </summary>
    protected static byte[] Xsf(int[] numbers, double kappa = 0.125) =>
        [
            .. Doubles(kappa, 1, 0.5, 1),
            .. Ints(3, 0),
            .. numbers.SelectMany(n => Ints(n).Concat(Doubles(Numbers(0, 64).Select(i => n + (0.01 * i))))),
        ];

    /// <summary>The log of a simulation, in which every third trajectory is rejected.</summary>
    protected static byte[] Run(int[] numbers) =>
        [.. numbers.SelectMany(n => Ints(n, n % 3 == 0 ? 0 : 1).Concat(Doubles(0.01 * n, 1.7 + (0.001 * n))))];

    /// <summary>The same measurements as <see cref="Mesons"/>, in the plain form of that program.</summary>
    protected static byte[] MesonsDat(int[] numbers) =>
        [
            .. Ints(2, 2, 4, 0),
            .. Doubles(0.135, 0.135),
            .. Ints(5, 5, 1, 1),
            .. Doubles(0.135, 0.136),
            .. Ints(5, 10, 1, 0),
            .. numbers.SelectMany(n =>
                Ints(n).Concat(Doubles(Numbers(0, 8).Concat(Numbers(0, 16)).Select(i => n + (0.01 * i))))
            ),
        ];

    /// <summary>A .npy file. The numbers are in the order in which they are stored.</summary>
    protected static byte[] Npy(int[] shape, IEnumerable<double> numbers, string type = "<f8", bool isFortran = false)
    {
        string header =
            $"{{'descr': '{type}', 'fortran_order': {isFortran}, 'shape': ({string.Join(", ", shape)},), }}\n";
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            0,
            .. Encoding.ASCII.GetBytes(header),
            .. Doubles(numbers),
        ];
    }

    protected static string SfcfRun(string gauge, string hash = "abc") =>
        $"[run]\n\nversion     2.1\ngauge_name  /cnfg/{gauge}\nparam_hash  {hash}\n\n";

    protected static string SfcfPair(double real) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{real:+0.0000000000000000e+00} {-real / 2:+0.0000000000000000e+00;-0.0000000000000000e+00}\n"
        );

    /// <summary>Slice t has the real part n + wf/10 + t/100, and minus half of that as its imaginary part.</summary>
    protected static string SfcfCorrelator(string name, int n, int wf = 0, int? wf2 = null, string quarks = "l l") =>
        $"[correlator]\n\nname      {name}\nquarks    {quarks}\noffset    0\nwf        {wf}\n"
        + (
            wf2 is null
                ? "corr_t\n"
                    + string.Concat(Numbers(0, 3).Select(t => $"  {t + 1} {SfcfPair(n + (0.1 * wf) + (0.01 * t))}"))
                : $"wf_2      {wf2}\ncorr\n{SfcfPair(n + (0.1 * wf2.Value))}"
        )
        + "\n";

    protected static string SfcfAppended(int[] numbers) =>
        string.Concat(
            numbers.Select(n => SfcfRun($"Er1n{n}") + SfcfCorrelator("f_A", n) + SfcfCorrelator("f_A", n, wf: 1))
        );

    protected static byte[] BdioHeader() => [.. Ints(0x7ffbd07e, (1 << 16) | 20, 0, 0, 0), .. "u\0u\0h\0h\0"u8];

    protected static byte[] BdioRecord(int format, int userInfo, byte[] content) =>
        [.. Ints(1 | (format << 4) | (userInfo << 8) | (content.Length << 12)), .. content];

    protected static byte[] BdioText(int userInfo, params string[] entries) =>
        BdioRecord(10, userInfo, Encoding.ASCII.GetBytes(string.Concat(entries.Select(entry => entry + '\0'))));

    /// <summary>
    /// A real and a complex correlator on four slices with two sources. Each number is its configuration plus a
    /// hundredth of its place.
    /// </summary>
    protected static byte[] Mesons(string run, int[] numbers) =>
        [
            .. BdioHeader(),
            .. BdioText(0, "CREATOR=mesons", $"ENSEMBLE={run}", "L0=4"),
            .. BdioText(1, "CORR_NAME=G5 G5", "NDIM=2", "D0=4", "D1=2", "DATATYPE=real", "PROP0=0", "PROP1=0"),
            .. BdioText(1, "CORR_NAME=G5 G0G5", "NDIM=2", "D0=4", "D1=2", "DATATYPE=complex", "PROP0=0", "PROP1=1"),
            .. BdioText(2, "KAPPA=0.13500", "x0=1"),
            .. BdioText(2, "KAPPA=0.13600", "x0=1"),
            .. numbers.SelectMany(n =>
                BdioText(4, $"CNFG_ID={n}")
                    .Concat(
                        Numbers(1, 2)
                            .SelectMany(parts =>
                                BdioRecord(
                                    9,
                                    5,
                                    Doubles([n, parts, .. Numbers(0, 8 * parts).Select(i => n + (0.01 * i))])
                                )
                            )
                    )
            ),
        ];

    protected string Write(string name, byte[] content)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));
}
