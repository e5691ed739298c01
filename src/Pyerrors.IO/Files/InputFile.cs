using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace Pyerrors.IO;

/// <summary>
/// The one way to read a file from start to end. It unpacks gzip, recognised by content; refuses a truncated or
/// oversized archive; points to the right reader for HDF5 and NumPy files; reports progress; and stops on cancellation.
/// </summary>
internal sealed class InputFile : ForwardStream
{
    private const int BufferSize = 1 << 12;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly Stream source;
    private readonly MarkedEnd? compressed;
    private readonly Stream content;
    private readonly FileContext context;
    private readonly bool acceptsArrays;
    private readonly int thread = Environment.CurrentManagedThreadId;

    /// <summary>Collects a signature, since a reader may take its first bytes a few at a time.</summary>
    private readonly byte[] unpackedStart = new byte[ArraySignature.Hdf5.Length];
    private long delivered;
    private bool ended;
    private bool isDetached;

    private InputFile(Stream source, string name, FileContext context, bool acceptsArrays)
    {
        this.source = source;
        this.context = context;
        this.acceptsArrays = acceptsArrays;
        Name = name;

        Span<byte> start = stackalloc byte[ArraySignature.Length];
        start = start[..source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        RefuseArrays(start);
        compressed = start is [0x1f, 0x8b, ..] ? new(source) : null;
        if (compressed is null && !acceptsArrays)
        {
            RefuseHdf5BehindUserBlock();
        }

        source.Position = 0;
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
    public static InputFile Open(string path, FileContext context) => Open(path, context, acceptsArrays: false);

    /// <summary>The same for the readers of HDF5 and NumPy files.</summary>
    public static InputFile OpenArrays(string path, FileContext context) => Open(path, context, acceptsArrays: true);

    /// <summary>Reads bytes that are stored elsewhere, such as a cell of a table.</summary>
    public static InputFile Open(byte[] bytes, string name, FileContext context) =>
        new(new MemoryStream(bytes, writable: false), name, context, acceptsArrays: false);

    /// <summary>
    /// The first bytes of a file as they are stored, and how many there are. For thousands of small files, this takes
    /// the fewest system calls.
    /// </summary>
    public static int ReadStart(string path, Span<byte> buffer)
    {
        using SafeFileHandle file = File.OpenHandle(SystemPath.Full(path), FileMode.Open, FileAccess.Read, Sharing);
        try
        {
            int total = 0;
            int count;
            do
            {
                count = RandomAccess.Read(file, buffer[total..], total);
                total += count;
            } while (count > 0 && total < buffer.Length);

            return total;
        }
        catch (NotSupportedException)
        {
            throw NotAFile(path);
        }
    }

    /// <summary>Hands over the stream of a file that is not compressed, to be read by offset and then closed.</summary>
    public Stream Detach()
    {
        isDetached = true;
        return source;
    }

    public override int Read(Span<byte> buffer)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (ended || buffer.IsEmpty)
        {
            return 0;
        }

        int count = compressed is null ? content.Read(buffer) : Unpack(compressed, buffer);
        if (IsCompressed && delivered < unpackedStart.Length)
        {
            Span<byte> missing = unpackedStart.AsSpan((int)delivered);
            buffer[..Math.Min(count, missing.Length)].CopyTo(missing);
            RefuseArrays(unpackedStart);
        }

        if (IsCompressed && !acceptsArrays)
        {
            ArraySignature.RefuseHdf5(Name, buffer[..count], delivered);
        }

        delivered += count;
        if (Environment.CurrentManagedThreadId == thread)
        {
            ReportProgress();
        }

        return count;
    }

    /// <summary>For a reader that reads on another thread, and reports from its own.</summary>
    public void ReportProgress() =>
        context.Progress?.Invoke(Name, (double)source.Position / Math.Max(1, source.Length));

    protected override void Dispose(bool disposing)
    {
        if (!isDetached)
        {
            content.Dispose();
            compressed?.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private static InputFile Open(string path, FileContext context, bool acceptsArrays)
    {
        FileStream file = new(
            SystemPath.Full(path),
            FileMode.Open,
            FileAccess.Read,
            Sharing,
            BufferSize,
            FileOptions.SequentialScan
        );
        try
        {
            return file.CanSeek ? new(file, path, context, acceptsArrays) : throw NotAFile(path);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static ObsFileException NotAFile(string path) =>
        new(path, null, "NotAFile", $"This is a pipe or a device. Save its content to a file first.");

    private void RefuseArrays(ReadOnlySpan<byte> start)
    {
        if (!acceptsArrays)
        {
            ArraySignature.Refuse(Name, start);
        }
    }

    private void RefuseHdf5BehindUserBlock()
    {
        Span<byte> signature = stackalloc byte[ArraySignature.Hdf5.Length];

        // The start of the file was examined already.
        foreach (long offset in ArraySignature.Hdf5Offsets(source.Length).Skip(1))
        {
            source.Position = offset;
            int count = source.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false);
            ArraySignature.RefuseHdf5(Name, signature[..count], offset);
        }
    }

    private int Unpack(MarkedEnd marked, Span<byte> buffer)
    {
        int count;
        try
        {
            count = content.Read(buffer);
            if (marked.IsPastEnd)
            {
                CheckMark(buffer[..count]);
                return 0;
            }
        }
        catch (InvalidDataException damage) when (marked.IsPastEnd)
        {
            throw new ObsFileException(
                Name,
                null,
                "Truncated",
                $"The gzip data end too early, after {source.Length} bytes. "
                    + $"The file was cut short, or is still being written.",
                inner: damage
            );
        }
        catch (InvalidDataException damage)
        {
            throw new ObsFileException(
                Name,
                null,
                "Damaged",
                $"The gzip data are damaged before offset {source.Position}.",
                inner: damage
            );
        }

        if (delivered + count > context.MaxDecompressedSize)
        {
            throw new ObsFileException(
                Name,
                null,
                "TooLarge",
                $"It unpacks to more than the limit of {context.MaxDecompressedSize} bytes. "
                    + $"Raise -MaxDecompressedSize if that is expected.",
                FaultKind.Limit
            );
        }

        return count;
    }

    /// <summary>
    /// The inflater asks for input only when it has delivered all before, so what follows is the mark.
    /// </summary>
    private void CheckMark(ReadOnlySpan<byte> first)
    {
        Span<byte> rest = stackalloc byte[MarkedEnd.Content.Length + 1];
        int more = content.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
        ended = MarkedEnd.Content.SequenceEqual([.. first, .. rest[..more]]);
        if (!ended)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>
    /// The file followed by one more small gzip member. GZipStream ends silently on a truncated file, unless a switch
    /// is set for the whole process; but only after a complete file does it unpack that member.
    /// </summary>
    private sealed class MarkedEnd(Stream file) : ForwardStream
    {
        /// <summary>A gzip header, <see cref="Content"/> as a stored block, its CRC-32 and its length.</summary>
        private static readonly byte[] Mark = Convert.FromHexString(
            "1f8b08000000000000ff" + "010300fcff454e44" + "3b715b96" + "03000000"
        );

        private int sent;

        public static ReadOnlySpan<byte> Content => "END"u8;

        public bool IsPastEnd { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int read = IsPastEnd ? 0 : file.Read(buffer);
            if (read > 0)
            {
                return read;
            }

            IsPastEnd = true;
            int count = Math.Min(buffer.Length, Mark.Length - sent);
            Mark.AsSpan(sent, count).CopyTo(buffer);
            sent += count;
            return count;
        }
    }
}
