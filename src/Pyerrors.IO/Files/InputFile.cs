using System.IO.Compression;

namespace Pyerrors.IO;

/// <summary>
/// The one way to read a file from start to end. It unpacks gzip, recognised by content; refuses a truncated or oversized
/// archive; reports progress; and stops on cancellation.
/// </summary>
internal sealed class InputFile : ForwardStream
{
    private readonly Stream source;
    private readonly MarkedEnd? compressed;
    private readonly Stream content;
    private readonly FileContext context;
    private readonly int thread = Environment.CurrentManagedThreadId;
    private long delivered;
    private bool ended;

    private InputFile(Stream source, string name, FileContext context)
    {
        (this.source, Name, this.context) = (source, name, context);
        Span<byte> start = stackalloc byte[2];
        bool isGzip = source.ReadAtLeast(start, 2, throwOnEndOfStream: false) == 2 && start is [0x1f, 0x8b];
        source.Position = 0;
        compressed = isGzip ? new(source) : null;
        content = compressed is null ? source : new GZipStream(compressed, CompressionMode.Decompress);
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public bool IsCompressed => compressed is not null;

    /// <summary>The size on disk.</summary>
    public long StoredLength => source.Length;

    /// <summary>The bytes that were read so far, after unpacking.</summary>
    public override long Position
    {
        get => delivered;
        set => throw new NotSupportedException();
    }

    /// <summary>A simulation may still be writing the file.</summary>
    public static InputFile Open(string path, FileContext context)
    {
        FileStream file = new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            1 << 12,
            FileOptions.SequentialScan
        );
        if (!file.CanSeek)
        {
            file.Dispose();
            throw new ObsFileException(
                path,
                null,
                "NotAFile",
                $"This is a pipe or a device. Save its content to a file first."
            );
        }

        return new(file, path, context);
    }

    /// <summary>Reads bytes that are stored elsewhere, such as a cell of a table.</summary>
    public static InputFile Open(byte[] bytes, string name, FileContext context) =>
        new(new MemoryStream(bytes, writable: false), name, context);

    public override int Read(Span<byte> buffer)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        int count =
            ended || buffer.IsEmpty ? 0
            : compressed is null ? content.Read(buffer)
            : Unpack(compressed, buffer);
        delivered += count;
        if (Environment.CurrentManagedThreadId == thread)
        {
            ReportProgress();
        }

        return count;
    }

    /// <summary>For a reader that calls <see cref="Read(Span{byte})"/> on another thread, and reports from its own.</summary>
    public void ReportProgress() =>
        context.Progress?.Invoke(Name, (double)source.Position / Math.Max(1, source.Length));

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        compressed?.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(MarkedEnd marked, Span<byte> buffer)
    {
        try
        {
            int count = content.Read(buffer);
            if (marked.IsPastEnd)
            {
                // The inflater asks for input only when it has delivered all before, so what it gives now comes from the mark.
                Span<byte> rest = stackalloc byte[MarkedEnd.Content.Length + 1];
                int more = content.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
                ended = MarkedEnd.Content.SequenceEqual([.. buffer[..count], .. rest[..more]]);
                return ended ? 0 : throw new InvalidDataException();
            }

            return delivered + count <= context.MaxDecompressedSize
                ? count
                : throw new ObsFileException(
                    Name,
                    null,
                    "TooLarge",
                    $"It unpacks to more than the limit of {context.MaxDecompressedSize} bytes. Raise -MaxDecompressedSize if that is expected.",
                    FaultKind.Limit
                );
        }
        catch (InvalidDataException damage)
        {
            throw marked.IsPastEnd
                ? new ObsFileException(
                    Name,
                    null,
                    "Truncated",
                    $"The gzip data end too early, after {source.Length} bytes. The file was cut short, or is still being written.",
                    inner: damage
                )
                : new ObsFileException(
                    Name,
                    null,
                    "Damaged",
                    $"The gzip data are damaged before offset {source.Position}.",
                    inner: damage
                );
        }
    }

    /// <summary>
    /// The file followed by one more small gzip member. GZipStream ends silently on a truncated file, unless a switch is set
    /// for the whole process; but only after a complete file does it unpack that member.
    /// </summary>
    private sealed class MarkedEnd(Stream file) : ForwardStream
    {
        private int sent;

        public static ReadOnlySpan<byte> Content => "END"u8;

        public bool IsPastEnd { get; private set; }

        /// <summary>A gzip header, <see cref="Content"/> as a stored block, its CRC-32 and its length.</summary>
        private static ReadOnlySpan<byte> Mark =>
            [
                0x1f,
                0x8b,
                8,
                0,
                0,
                0,
                0,
                0,
                0,
                255,
                1,
                3,
                0,
                0xfc,
                0xff,
                0x45,
                0x4e,
                0x44,
                0x3b,
                0x71,
                0x5b,
                0x96,
                3,
                0,
                0,
                0,
            ];

        public override int Read(Span<byte> buffer)
        {
            if (!IsPastEnd && file.Read(buffer) is > 0 and var read)
            {
                return read;
            }

            IsPastEnd = true;
            int count = Math.Min(buffer.Length, Mark.Length - sent);
            Mark.Slice(sent, count).CopyTo(buffer);
            sent += count;
            return count;
        }
    }
}
