using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace Pyerrors.Fuzz;

/// <summary>The project's fixtures, and small objects of many kinds for today's writers to store.</summary>
internal static class Originals
{
    /// <summary>Two replicas, an irregular history, correlated external inputs, settings and a tag.</summary>
    public static Obs Mixed
    {
        get
        {
            double[,] covariance =
            {
                { 1, 0.5 },
                { 0.5, 2 },
            };
            Obs replicas = Obs.Merge([Chain(1, "A|r1", 10), Chain(2, "A|r2", 9)]);
            Obs irregular = Obs.FromSamples([1, 2, 4, 3, 5], "B", [2, 4, 10, 12, 30]);
            Obs sum = (replicas * irregular) + Obs.FromExternal([1, 2], covariance, "Z")[1];
            return sum.WithSettings(_ => new() { S = 3, NSigma = 2 }).WithTag("π");
        }
    }

    public static Obs Primary => Chain(3, "A|r1", 12).WithTag("plaq");

    public static Obs WithTail => Chain(4, "A|r1", 16).WithSettings(_ => new() { TauExp = 3, BinSize = 2 });

    /// <summary>One quantity of each kind, by the name of its seed.</summary>
    public static Dictionary<string, object> Quantities()
    {
        Obs[] points = [.. Enumerable.Range(1, 4).Select(t => Chain(t, "A", 8) * Math.Exp(-0.3 * t))];
        Corr decay = new([null, .. points], "decay", new(2, 4));
        ObsMatrix square = new(2, 2, points);
        return new()
        {
            ["obs"] = Mixed,
            ["tail"] = WithTail,
            ["complex"] = new CObs(points[0], points[1]),
            ["matrix"] = square,
            ["corr"] = decay,
            ["matrixcorr"] = new MatrixCorr([square, null], "m"),
            ["complexcorr"] = new ComplexMatrixCorr([null, new(square, -square)], "c"),
            ["fit"] = decay.Fit(Formula.Parse("a * exp(-m * t)")),
        };
    }

    /// <summary>The path of a file, given from the project's root.</summary>
    public static string PathOf(string name) => Path.GetFullPath(Path.Combine(ThisFolder(), "..", "..", "..", name));

    /// <summary>A file of the project, unpacked if its name ends in .gz.</summary>
    public static byte[] Load(string name)
    {
        using Stream file = File.OpenRead(PathOf(name));
        bool isPacked = name.EndsWith(".gz", StringComparison.Ordinal);
        using Stream content = isPacked ? new GZipStream(file, CompressionMode.Decompress) : file;
        using MemoryStream bytes = new();
        content.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>What a writer puts into a file with this name.</summary>
    public static byte[] Written(string name, Action<string> write)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("seed");
        try
        {
            string path = Path.Combine(folder.FullName, name);
            write(path);
            return File.ReadAllBytes(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Obs Chain(int seed, string replica, int count)
    {
        Random random = new(seed);
        return Obs.FromSamples([.. Enumerable.Range(0, count).Select(_ => 1 + (random.Next(8) / 32.0))], replica);
    }

    private static string ThisFolder([CallerFilePath] string here = "") => Path.GetDirectoryName(here)!;
}
