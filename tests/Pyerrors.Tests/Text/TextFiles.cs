using Pyerrors.IO;

namespace Pyerrors.Tests;

/// <summary>A temporary folder for each test of a text format, and the warnings of its readers.</summary>
public abstract class TextFiles : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("text").FullName;

    protected List<string> Warnings { get; } = [];

    protected FileContext Context => new() { Warning = Warnings.Add };

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void HasSamples(Quantity? actual, params double[] expected)
    {
        double[] samples =
        [
            .. Assert
                .IsType<Obs>(actual)
                .Replicas.SelectMany(replica => replica.Deltas.Select(delta => delta + replica.Mean)),
        ];
        Assert.Equal(expected, samples, (a, b) => Math.Abs(a - b) <= 1e-13 * expected.Max(Math.Abs));
    }

    protected static int[] ConfigurationsOf(Quantity? obs) =>
        [.. Assert.IsType<Obs>(obs).Replicas.SelectMany(replica => replica.Configurations)];

    /// <summary>A line for each number from 1, with '@' replaced by it.</summary>
    protected static string Rows(string form, int count = 6) =>
        string.Concat(Enumerable.Range(1, count).Select(k => form.Replace("@", $"{k}") + "\n"));

    protected string Save(string text, string name = "run.txt")
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    protected IReadOnlyList<Quantity> Read(string text, SampleOptions? options = null) =>
        ObsSample.Read([Save(text)], options, Context);
}
