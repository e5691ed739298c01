using System.IO.Compression;
using Pyerrors.IO;
using Pyerrors.Tests.Codes;

namespace Pyerrors.Tests.Arrays;

/// <summary>
/// The fixtures were written by h5py 3.7 with HDF5 1.10, in the oldest and the newest form of that format, and by NumPy
/// 1.24. Their arrays have 10 i + t − 20 on configuration i = 0 to 5 at time t = 0 to 3.
/// </summary>
public sealed class ArrayFormatTests : MadeFiles
{
    public static TheoryData<string> Hdf5Files => ["classic.h5.gz", "newest.h5.gz"];

    [Theory]
    [InlineData("classic.h5.gz")]
    [InlineData("newest.h5.gz")]
    [InlineData("types.npz")]
    public void Numbers_of_every_size_and_byte_order_are_read(string file)
    {
        Assert.Equal(15, Read(file, "real/*").Count(result => HasTable((Corr)result, shift: 0)));
        Assert.Equal(8, Read(file, "unsigned/*").Count(result => HasTable((Corr)result, shift: 200)));
        ComplexCorr[] complex = [.. Read(file, "complex/*").Cast<ComplexCorr>()];
        Assert.Equal(7, complex.Count(result => HasTable(result.Real, 0) && HasTable(result.Imaginary, 0.5)));
    }

    [Theory]
    [InlineData("classic.h5.gz", 14)]
    [InlineData("newest.h5.gz", 14)]
    [InlineData("types.npz", 1)]
    public void Every_way_of_storing_gives_the_same_numbers(string file, int count)
    {
        IReadOnlyList<Quantity> results = Read(file, "stored/*");
        Assert.Equal(count, results.Count);
        Assert.All(results, result => Assert.True(HasTable((Corr)result, 0), result.Tag));
    }

    [Theory]
    [MemberData(nameof(Hdf5Files))]
    public void Long_indexes_of_chunks_and_of_names_are_followed_to_their_end(string file)
    {
        double[] expected = [.. Numbers(0, 1500).Select(i => (double)(i % 100))];
        HasSamples(expected, (Obs)Read(file, "long/fixed")[0]);
        HasSamples(expected, (Obs)Read(file, "long/growing")[0]);
        HasSamples(expected, ((Corr)Read(file, "long/tree")[0])[0]!);
        Assert.Equal(
            Numbers(0, 300).Select(k => $"many/a_rather_long_name_{k}"),
            ObsArray.List(Fixture($"arrays/{file}"), ["many/*"]).Select(array => array.Name)
        );
    }

    [Theory]
    [MemberData(nameof(Hdf5Files))]
    public void What_was_never_written_does_not_pass_for_zeros(string file)
    {
        Refuses("NotWritten", () => Read(file, "bad/unwritten"));
        Refuses("NotWritten", () => Read(file, "bad/unfinished"), "[6, 0]", "-SkipLast");
        ArrayOptions cut = new() { Datasets = ["bad/unfinished"], SkipLast = [2] };
        Assert.True(HasTable((Corr)ObsArray.Read([Fixture($"arrays/{file}")], cut)[0], 0));
        Assert.InRange(AllocatedBy(() => Refuses("NotWritten", () => Read(file, "bad/huge"))), 0, 4 << 20);
    }

    [Theory]
    [MemberData(nameof(Hdf5Files))]
    public void What_cannot_be_read_is_named(string file)
    {
        Refuses("Unsupported", () => Read(file, "bad/scaled"), "scaleoffset", "h5repack");
        Refuses("NotANumber", () => Read(file, "bad/text"), "text");
        ObsArray.List(Fixture($"arrays/{file}"), context: Context);
        Assert.Contains("'bad/outside' is a link to another file", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Pickles_are_refused() =>
        Refuses("Unsupported", () => ObsArray.Read([Fixture("arrays/pickled.npy")]), "pickled");

    [Theory]
    [InlineData("summed.h5")]
    [InlineData("plain.npz")]
    public void A_changed_number_fails_its_checksum(string file)
    {
        byte[] content = File.ReadAllBytes(Fixture($"arrays/{file}"));
        content[content.AsSpan().IndexOf(Doubles(-20, -19))] ^= 1;
        Refuses("Damaged", () => ObsArray.Read([Write(file, content)], new() { Datasets = ["a"] }), "checksum");
    }

    [Theory]
    [InlineData("chunked.h5")]
    [InlineData("newer.h5")]
    public void No_size_of_a_gigabyte_anywhere_in_a_small_file_is_allocated(string file)
    {
        byte[] intact = File.ReadAllBytes(Fixture($"hadrons/{file}"));
        string path = Write(file, intact);
        using FileStream stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        void ReadAll()
        {
            using GridFile grid = new(path, FileContext.Default);
            Array.ForEach(GridEntry.In(grid, "meson"), entry => grid.Require(entry.Group, "corr"));
        }

        // Each byte in turn becomes the top of a size, unless it lies in empty space.
        ReadAll();
        for (int at = 3; at < intact.Length; at++)
        {
            if (intact.AsSpan(at - 3, 4).ContainsAnyExcept((byte)0) && intact[at] == 0)
            {
                RandomAccess.Write(stream.SafeFileHandle, [0x40], at);
                long allocated = AllocatedBy(() => Assert.True(Record.Exception(ReadAll) is null or ObsFileException));
                Assert.True(allocated < 4 << 20, $"{allocated} bytes were allocated for damage at {at}.");
                RandomAccess.Write(stream.SafeFileHandle, [0], at);
            }
        }
    }

    /// <summary>The files have 128 x 16384 x 64 doubles, and take no room on a file system that leaves holes.</summary>
    [Theory]
    [InlineData("hdf5")]
    [InlineData("npy")]
    public void One_source_of_a_gigabyte_is_read_in_little_memory(string format)
    {
        const long SourceSize = 64 * sizeof(double);
        const long ConfigurationSize = 16384 * SourceSize;
        byte[] head =
            format == "npy" ? Npy([128, 16384, 64], []) : File.ReadAllBytes(Fixture("arrays/gigabyte-head.h5"));
        string path = Write("big", head);
        using (FileStream stream = File.OpenWrite(path))
        {
            stream.SetLength(head.Length + (128 * ConfigurationSize));
            foreach (int n in Numbers(0, 128))
            {
                stream.Position = head.Length + (n * ConfigurationSize) + (9000 * SourceSize);
                stream.Write(Doubles(Numbers(0, 64).Select(t => n + (0.01 * t))));
            }
        }

        ArrayOptions options = new() { Axes = [ArrayAxis.Configuration, ArrayAxis.At(9000), ArrayAxis.Time] };
        Corr corr = null;
        Assert.InRange(AllocatedBy(() => corr = (Corr)ObsArray.Read([path], options)[0]), 0, 4 << 20);
        HasSamples(Numbers(0, 128).Select(n => n + 0.63), corr[63]!);
    }

    [Fact]
    public void A_NumPy_file_of_the_wrong_length_is_refused()
    {
        byte[] whole = Npy([6], [1, 2, 3, 4, 5, 6]);
        Refuses("Truncated", () => ObsArray.Read([Write("a.npy", whole[..^1])]), "cut short");
        Refuses("Damaged", () => ObsArray.Read([Write("a.npy", [.. whole, .. whole])]), "several");
    }

    [Theory]
    [InlineData("summed.h5")]
    [InlineData("classic.h5.gz")]
    [InlineData("plain.npz")]
    [InlineData("pickled.npy")]
    [InlineData("summed.h5", 512)]
    [InlineData("summed.h5", 1 << 17)]
    public void Other_readers_point_here(string file, int userBlock = 0)
    {
        byte[] text = [.. Enumerable.Repeat((byte)'M', userBlock)];
        string path = Write("Ar1.dat", [.. text, .. File.ReadAllBytes(Fixture($"arrays/{file}"))]);
        Func<object>[] readers =
        [
            () => ObsSample.Read([path]),
            () => ObsJson.Read(path),
            () => ObsCsv.Read(path),
            () => ObsXml.Read(path),
            () => Bdio.ReadObservables(path),
            () => OpenQcd.ReadWeights([path]),
            () => OpenQcd.ReadRun([path]),
            () => IO.Mesons.Read([path]),
            () => Sfcf.Read([path], new()),
            () => Hadrons.ReadCorrelator([path], new() { Ensemble = "A" }),
        ];
        Assert.All(
            readers,
            read =>
                Assert.Contains(
                    "Import-ObsArray",
                    Assert.Throws<ObsFileException>(read).Message,
                    StringComparison.Ordinal
                )
        );
        Refuses("WrongFormat", () => ObsSqlite.Read(Fixture("arrays/summed.h5")), "Import-ObsArray");
    }

    [Fact]
    public void The_format_is_told_by_content_and_text_is_sent_to_its_reader()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Npy([5], [1, 2, 3, 4, 5]));
        }

        HasSamples([1, 2, 3, 4, 5], (Obs)ObsArray.Read([Write("a.h5", packed.ToArray())])[0]);
        Refuses("WrongFormat", () => ObsArray.Read([Write("a.npy", "1\n2\n")]), "Import-ObsSample");
    }

    private static IReadOnlyList<Quantity> Read(string file, string dataset) =>
        ObsArray.Read([Fixture($"arrays/{file}")], new() { Datasets = [dataset] });

    private static bool HasTable(Corr corr, double shift)
    {
        bool HasSlice(int t) =>
            corr[t]!
                .Replicas[0]
                .Deltas.Select(delta => delta + corr[t]!.Value)
                .SequenceEqual(Numbers(0, 6).Select(i => (10 * i) + t - 20 + shift));

        return corr.T == 4 && Numbers(0, 4).All(HasSlice);
    }

    private static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
