using System.Globalization;
using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>
/// A file of little-endian numbers that is read by offset. Nothing is allocated for more than the file holds.
/// </summary>
internal sealed class BinaryFile : IDisposable
{
    private readonly FileContext context;

    /// <summary>Opens a file of any format but those of arrays, which are refused with advice.</summary>
    public BinaryFile(string path, FileContext context)
        : this(InputFile.Open(path, context), context) { }

    private BinaryFile(InputFile input, FileContext context)
    {
        Path = input.Name;
        this.context = context;
        using (input)
        {
            Content = input.IsCompressed ? Unpack(input) : input.Detach();
        }

        // What a running job adds from now on is not read.
        Length = Content.Length;
    }

    public string Path { get; }

    public long Length { get; }

    public Stream Content { get; }

    public static string Place(long offset) => string.Create(CultureInfo.InvariantCulture, $"offset {offset}");

    /// <summary>
    /// Opens a file that may be HDF5 or NumPy's. Such a one is not read in order, so no progress is told.
    /// </summary>
    public static BinaryFile OfArrays(string path, FileContext context)
    {
        context = context with { Progress = null };
        return new(InputFile.OpenArrays(path, context), context);
    }

    /// <summary>The first bytes, which tell the format.</summary>
    public byte[] Start() => Read<byte>(0, Math.Min(Length, ArraySignature.Length));

    public T[] Read<T>(long offset, long count)
        where T : unmanaged
    {
        context.Cancellation.ThrowIfCancellationRequested();
        int size = Marshal.SizeOf<T>();
        if (count < 0 || offset > Length || count > (Length - offset) / size)
        {
            throw Damage(
                offset,
                $"The file has {Length} bytes, too few for the {count} numbers that should be here.",
                "Truncated"
            );
        }

        if (count > Array.MaxLength / size)
        {
            throw new ObsFileException(
                Path,
                Place(offset),
                "TooLarge",
                $"A record of {count * size} bytes is beyond the limit of 2 GB.",
                FaultKind.Limit
            );
        }

        var items = new T[count];
        Content.Position = offset;
        Content.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        context.Progress?.Invoke(Path, (double)offset / Math.Max(1, Length));
        return items;
    }

    public int ReadInt(long offset) => Read<int>(offset, 1)[0];

    public double ReadDouble(long offset) => Read<double>(offset, 1)[0];

    public ObsFileException Damage(long offset, Sentence message, string id = "Damaged") =>
        new(Path, Place(offset), id, message);

    public void WarnOfCut(long offset) =>
        context.Warn(
            $"{Path}, offset {offset}: the last record is cut short and was dropped ({Length - offset} bytes). "
                + $"The job may still be running."
        );

    public void Dispose() => Content.Dispose();

    private static MemoryStream Unpack(InputFile input)
    {
        MemoryStream unpacked = new();
        byte[] buffer = new byte[1 << 16];
        for (int count = input.Read(buffer); count > 0; count = input.Read(buffer))
        {
            if (unpacked.Length + count > Array.MaxLength)
            {
                throw new ObsFileException(
                    input.Name,
                    null,
                    "TooLarge",
                    $"It unpacks to more than the limit of 2 GB. Unpack it first.",
                    FaultKind.Limit
                );
            }

            unpacked.Write(buffer, 0, count);
        }

        return unpacked;
    }
}
