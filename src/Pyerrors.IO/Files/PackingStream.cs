using System.IO.Compression;

namespace Pyerrors.IO;

/// <summary>
/// Writes gzip. Searching for repeats takes most of deflate's time, and gains little on the digits of noisy numbers, so
/// a large file goes without it where a trial on its beginning shows that. Disposing completes the data and leaves the
/// target open.
/// </summary>
internal sealed class PackingStream(Stream target) : Stream
{
    /// <summary>Up to this many bytes the search takes only milliseconds, and is always made.</summary>
    private const int SmallFile = 1 << 18;

    /// <summary>The bytes of the trial: twice deflate's window, taken from beyond the file's header.</summary>
    private const int Trial = 1 << 16;

    /// <summary>How much larger a file may get for the sake of speed.</summary>
    private const double Allowance = 1.1;

    private readonly MemoryStream beginning = new();
    private GZipStream? packer;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private static ZLibCompressionOptions Searching => new() { CompressionLevel = 5 };

    private static ZLibCompressionOptions Fast =>
        new() { CompressionLevel = 2, CompressionStrategy = ZLibCompressionStrategy.HuffmanOnly };

    /// <summary>
    /// Runs <paramref name="write"/> on a stream that packs into the target, or on the target itself.
    /// </summary>
    public static void Write(Stream target, bool pack, Action<Stream> write)
    {
        using PackingStream? packing = pack ? new(target) : null;
        write(packing ?? target);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (packer is not null)
        {
            packer.Write(buffer);
            return;
        }

        beginning.Write(buffer);
        if (beginning.Length > SmallFile)
        {
            ReadOnlySpan<byte> trial = beginning.GetBuffer().AsSpan((int)beginning.Length - Trial, Trial);
            bool searchGainsLittle = PackedLength(trial, Fast) <= Allowance * PackedLength(trial, Searching);
            Start(searchGainsLittle ? Fast : Searching);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        (packer ?? Start(Searching)).Dispose();
        beginning.Dispose();
        base.Dispose(disposing);
    }

    private static long PackedLength(ReadOnlySpan<byte> bytes, ZLibCompressionOptions options)
    {
        using MemoryStream packed = new();
        using (DeflateStream deflate = new(packed, options, leaveOpen: true))
        {
            deflate.Write(bytes);
        }

        return packed.Length;
    }

    private GZipStream Start(ZLibCompressionOptions options)
    {
        packer = new(target, options, leaveOpen: true);
        beginning.WriteTo(packer);
        return packer;
    }
}
