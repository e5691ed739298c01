using Pyerrors.IO;
using Pyerrors.Tests.Json;

namespace Pyerrors.Tests.Files;

/// <summary>In each test <c>run</c> is a link to <c>scratch/run</c>, and both levels have a <c>t.txt</c>.</summary>
public sealed class SystemPathTests : FileTests
{
    public SystemPathTests()
    {
        Directory.CreateDirectory(Place("scratch/run"));
        File.WriteAllText(Place("t.txt"), "unrelated");
        File.WriteAllText(Place("scratch/t.txt"), "old");
    }

    [UnixTheory]
    [InlineData("run/latest.txt")]
    [InlineData("run/../t.txt")]
    [InlineData("run/./../run/../t.txt")]
    [InlineData("again/../t.txt")]
    [InlineData("through.txt")]
    [InlineData("absolute.txt")]
    public void A_write_reaches_the_file_that_the_system_would_open(string path)
    {
        MakeLinks();
        AtomicFile.Write(Place(path), stream => stream.Write("new"u8), overwrite: true, Context);

        Assert.Equal("new", File.ReadAllText(Place("scratch/t.txt")));
        Assert.Equal("unrelated", File.ReadAllText(Place("t.txt")));
        Assert.Equal("../t.txt", new FileInfo(Place("scratch/run/latest.txt")).LinkTarget);
    }

    [UnixTheory]
    [InlineData("run/a.txt", "run/a.txt")]
    [InlineData("run/../a.txt", "scratch/a.txt")]
    [InlineData("run/sub/../a.txt", "run/a.txt")]
    [InlineData("scratch/../a.txt", "a.txt")]
    public void A_full_path_keeps_its_links_unless_it_leads_out_of_them(string path, string expected)
    {
        MakeLinks();
        Assert.Equal(Place(expected), SystemPath.Full(Place(path)));
    }

    [UnixTheory]
    [InlineData("circle.txt", "circle")]
    [InlineData("broken.txt", "does not exist")]
    public void A_link_that_the_system_cannot_follow_is_refused(string path, string cause)
    {
        MakeLinks();
        IOException failure = Assert.ThrowsAny<IOException>(() =>
            AtomicFile.Write(Place(path), stream => stream.Write("new"u8), overwrite: true, Context)
        );

        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
        Assert.Equal("unrelated", File.ReadAllText(Place("t.txt")));
    }

    private void MakeLinks()
    {
        File.CreateSymbolicLink(Place("run"), "scratch/run");
        File.CreateSymbolicLink(Place("again"), "run");
        File.CreateSymbolicLink(Place("scratch/run/latest.txt"), "../t.txt");
        File.CreateSymbolicLink(Place("through.txt"), "run/../t.txt");
        File.CreateSymbolicLink(Place("absolute.txt"), Place("run/latest.txt"));
        File.CreateSymbolicLink(Place("circle.txt"), "circle.txt");
        File.CreateSymbolicLink(Place("broken.txt"), "missing/../t.txt");
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows drops '..' as text." : null;
    }
}
