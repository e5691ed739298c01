using Pyerrors.IO;

namespace Pyerrors.Tests.Json;

/// <summary>Gives each test a folder of its own, and collects warnings.</summary>
public abstract class FileTests : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("pyerrors").FullName;

    protected List<string> Warnings { get; } = [];

    protected FileContext Context => new() { Warning = Warnings.Add };

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>The same sources, settings, tag, value and error.</summary>
    protected static void Identical(Obs expected, object? item)
    {
        Obs actual = Assert.IsType<Obs>(item);
        Assert.True(expected.Layout.Equivalent(actual.Layout), "The sources or settings differ.");
        Assert.Equal((expected.Value, expected.Tag), (actual.Value, actual.Tag));
        Near(expected.Error, actual.Error, 1e-9);
        Assert.All(
            expected.Data.Zip(actual.Data),
            pair => Assert.Equal(pair.First, pair.Second, 1e-13 * (1 + Math.Abs(expected.Value)))
        );
    }

    protected static void Fails(string id, Action action, params string[] words) =>
        Refuses(
            id,
            () =>
            {
                action();
                return null;
            },
            words
        );

    protected string Place(string name) => Path.Combine(Folder, name);

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(Place(name), bytes);
        return Place(name);
    }
}
