using System.Buffers.Binary;

namespace Pyerrors.IO;

/// <summary>The filters that the chunks of a dataset went through, and how to undo them.</summary>
internal sealed class Hdf5Filters
{
    /// <summary>Filters from this number on are not part of the HDF5 library, and carry their name.</summary>
    private const int FirstPlugin = 256;

    private readonly List<(Kind Kind, long ElementSize)> filters = [];

    /// <summary>Reads the message, if the dataset has one.</summary>
    public Hdf5Filters(Hdf5Block? message)
    {
        if (message is null)
        {
            return;
        }

        bool isClassic = message.Byte() == 1;
        int count = message.Byte();
        message.Skip(isClassic ? 6 : 0);
        for (int k = 0; k < count; k++)
        {
            int number = message.Short();
            int nameSize = isClassic || number >= FirstPlugin ? message.Short() : 0;
            message.Skip(2);
            int valueCount = message.Short();
            string name = message.Text(nameSize).Split(';')[0];
            Hdf5Block values = message.Block(sizeof(uint) * valueCount);
            message.Skip(isClassic ? sizeof(uint) * (valueCount % 2) : 0);

            var kind = (Kind)number;
            filters.Add((kind, kind == Kind.Shuffle ? values.Number(sizeof(uint)) : 0));
            if (kind is not (Kind.Deflate or Kind.Shuffle or Kind.Fletcher32 or Kind.Lzf))
            {
                Unsupported ??= name.Length > 0 ? name : kind.ToString().ToLowerInvariant();
            }
        }
    }

    private enum Kind
    {
        Deflate = 1,
        Shuffle = 2,
        Fletcher32 = 3,
        Szip = 4,
        Nbit = 5,
        ScaleOffset = 6,
        Lzf = 32000,
    }

    /// <summary>The name of the first filter that cannot be undone, if any.</summary>
    public string? Unsupported { get; }

    public bool IsEmpty => filters.Count == 0;

    /// <summary>
    /// The unpacked bytes of a chunk, or null if it was not filtered. With deflate alone they are unpacked as they are
    /// read, since one chunk may be a whole dataset.
    /// </summary>
    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public Stream? Unpack(Hdf5Source source, Hdf5Chunk chunk, long size)
    {
        var applied = filters.Where((_, k) => ((chunk.SkippedFilters >> k) & 1) == 0).ToArray();
        if (applied.Length == 0)
        {
            return null;
        }

        if (applied is [(Kind.Deflate, _)])
        {
            return PackedChunk.Unpack(source.StreamAt(chunk.Address), chunk.Size);
        }

        // Between the filters a chunk may still carry its checksum.
        int most = (int)Math.Min(size + Hdf5Block.ChecksumSize, Array.MaxLength);
        ArraySegment<byte> bytes = source.ReadData(chunk.Address, chunk.Size);
        foreach ((Kind kind, long elementSize) in Enumerable.Reverse(applied))
        {
            bytes = kind switch
            {
                Kind.Deflate => Inflate(bytes, most),
                Kind.Lzf => UnpackLzf(bytes, most),
                Kind.Shuffle => Unshuffle(bytes, elementSize),
                _ => WithoutChecksum(bytes),
            };
        }

        Require(bytes.Count == size);
        return new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException();
        }
    }

    private static ArraySegment<byte> Inflate(ArraySegment<byte> packed, int most)
    {
        using MemoryStream stored = new(packed.Array!, packed.Offset, packed.Count);
        using Stream stream = PackedChunk.Unpack(stored, packed.Count);
        byte[] bytes = new byte[most];
        int count = stream.ReadAtLeast(bytes, most, throwOnEndOfStream: false);
        Require(stream.ReadByte() < 0);
        return new(bytes, 0, count);
    }

    /// <summary>
    /// LZF, which comes with h5py. The top three bits of a control byte are 0 before a run of literal bytes, and
    /// otherwise the length of a copy of earlier output.
    /// </summary>
    private static ArraySegment<byte> UnpackLzf(ReadOnlySpan<byte> packed, int most)
    {
        const int LongCopy = 7;
        const int ShortestCopy = 2;
        byte[] bytes = new byte[most];
        int count = 0;
        while (!packed.IsEmpty)
        {
            int length = packed[0] >> 5;
            int low = packed[0] & 0x1f;
            if (length == 0)
            {
                int run = low + 1;
                Require(run < packed.Length && run <= most - count);
                packed.Slice(1, run).CopyTo(bytes.AsSpan(count));
                count += run;
                packed = packed[(1 + run)..];
                continue;
            }

            int used = length == LongCopy ? 3 : 2;
            Require(used <= packed.Length);
            length += ShortestCopy + (length == LongCopy ? packed[1] : 0);
            int distance = (low << 8) + packed[used - 1] + 1;
            Require(distance <= count && length <= most - count);

            // The copy may overlap its own result, and so repeat a pattern.
            for (int end = count + length; count < end; count++)
            {
                bytes[count] = bytes[count - distance];
            }

            packed = packed[used..];
        }

        return new(bytes, 0, count);
    }

    /// <summary>Shuffling puts the first bytes of all elements first, then their second bytes, and so on.</summary>
    private static byte[] Unshuffle(ReadOnlySpan<byte> shuffled, long elementSize)
    {
        Require(elementSize > 0 && elementSize <= shuffled.Length);
        int size = (int)elementSize;
        int count = shuffled.Length / size;
        byte[] bytes = shuffled.ToArray();
        for (int place = 0; place < size; place++)
        {
            ReadOnlySpan<byte> plane = shuffled.Slice(place * count, count);
            for (int i = 0; i < count; i++)
            {
                bytes[(i * size) + place] = plane[i];
            }
        }

        return bytes;
    }

    private static ArraySegment<byte> WithoutChecksum(ArraySegment<byte> bytes)
    {
        int count = bytes.Count - Hdf5Block.ChecksumSize;
        Require(count >= 0);
        uint stored = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(count));
        Require(Hdf5Checksums.MatchesFletcher32(bytes.AsSpan(0, count), stored));
        return bytes[..count];
    }
}
