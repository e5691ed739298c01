using System.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Lists the entries of the two kinds of array that index chunks by their number. A large block of entries is cut into
/// pages, each with its own checksum, and a bitmap tells which pages were written.
/// </summary>
internal sealed class Hdf5ChunkArrays
{
    /// <summary>Each block begins with a signature, a version and the kind of its entries.</summary>
    private const int Prefix = Hdf5Block.SignatureSize + 2;

    /// <summary>The library numbers chunks with 32 bits. This leaves room, and keeps all sizes from overflow.</summary>
    private const int MaxNumberBits = 40;

    private readonly List<(long Number, Hdf5Block Entry)> entries = [];
    private readonly Hdf5Source source;
    private readonly int entrySize;
    private readonly long pageLength;

    private Hdf5ChunkArrays(Hdf5Block header, int entrySize, int pageBits)
    {
        header.Require(entrySize > 0 && pageBits <= MaxNumberBits, "An index of chunks has impossible sizes.");
        source = header.Source;
        this.entrySize = entrySize;
        pageLength = 1L << pageBits;
    }

    /// <summary>The blocks below the header also have the header's address.</summary>
    private int BlockPrefix => Prefix + source.AddressSize;

    /// <summary>The index of a dataset that has a limit along each axis: a single block.</summary>
    public static List<(long Number, Hdf5Block Entry)> Fixed(Hdf5Source source, long address)
    {
        Hdf5Block header = source.ReadVerified(address, Prefix + 2 + source.LengthSize + source.AddressSize);
        header.Expect("FAHD"u8);
        header.Skip(2);
        int entrySize = header.Byte();
        Hdf5ChunkArrays array = new(header, entrySize, pageBits: header.Byte());
        long count = header.Length();
        header.Require(count <= 1L << MaxNumberBits, "An index of chunks has impossible sizes.");
        array.AddFixedBlock(header.Address(), count);
        return array.entries;
    }

    /// <summary>
    /// The index of a dataset that can grow along one axis. A few entries are in its root. The others are in levels,
    /// where the number of blocks and their length double in turn. The root points to the blocks of the first levels,
    /// and for each later level to a list of its blocks.
    /// </summary>
    public static List<(long Number, Hdf5Block Entry)> Extensible(Hdf5Source source, long address)
    {
        Hdf5Block header = source.ReadVerified(address, Prefix + 6 + (6 * source.LengthSize) + source.AddressSize);
        header.Expect("EAHD"u8);
        header.Skip(2);
        int entrySize = header.Byte();
        int numberBits = header.Byte();
        int rootLength = header.Byte();
        int firstLength = header.Byte();
        int shortestList = header.Byte();
        Hdf5ChunkArrays array = new(header, entrySize, pageBits: header.Byte());
        header.Skip(6 * source.LengthSize); // Statistics.
        long rootAddress = header.Address();

        int levels = 1 + numberBits - BitOperations.Log2((uint)firstLength);
        int rootLevels = 2 * BitOperations.Log2((uint)shortestList);
        header.Require(
            numberBits <= MaxNumberBits && firstLength > 0 && shortestList > 0 && rootLevels <= levels,
            "An index of chunks has impossible sizes."
        );
        if (rootAddress == Hdf5Block.Nowhere)
        {
            return [];
        }

        int pointers = (2 * (shortestList - 1)) + levels - rootLevels;
        int rootSize = (rootLength * entrySize) + (pointers * source.AddressSize);
        Hdf5Block root = array.ReadBlock(rootAddress, "EAIB"u8, rootSize);
        array.AddEntries(root, first: 0, rootLength);
        long first = rootLength;
        for (int k = 0; k < levels; k++)
        {
            Level level = new(first, 1L << (k / 2), (long)firstLength << ((k + 1) / 2), (numberBits + 7) / 8);
            if (k < rootLevels)
            {
                array.AddBlocks(level, root, bitmap: default);
            }
            else
            {
                array.AddList(level, root.Address());
            }

            first += level.BlockCount * level.BlockLength;
        }

        return array.entries;
    }

    private long PagesOf(long length) => length > pageLength ? ((length - 1) / pageLength) + 1 : 0;

    private Hdf5Block ReadBlock(long address, ReadOnlySpan<byte> signature, long contentSize)
    {
        Hdf5Block block = source.ReadVerified(address, BlockPrefix + contentSize);
        block.Expect(signature);
        return block.From(BlockPrefix);
    }

    private void AddFixedBlock(long address, long count)
    {
        if (address == Hdf5Block.Nowhere)
        {
            return;
        }

        long bitmapSize = (PagesOf(count) + 7) / 8;
        if (bitmapSize == 0)
        {
            AddEntries(ReadBlock(address, "FADB"u8, count * entrySize), first: 0, count);
            return;
        }

        Hdf5Block block = ReadBlock(address, "FADB"u8, bitmapSize);
        ReadOnlySpan<byte> bitmap = block.Bytes(bitmapSize).Span;
        AddPages(block.Here + Hdf5Block.ChecksumSize, first: 0, count, bitmap, firstBit: 0);
    }

    private void AddList(Level level, long address)
    {
        if (address == Hdf5Block.Nowhere)
        {
            return;
        }

        long bitmapSize = level.BlockCount * ((PagesOf(level.BlockLength) + 7) / 8);
        long size = level.NumberSize + bitmapSize + (level.BlockCount * source.AddressSize);
        Hdf5Block list = ReadBlock(address, "EASB"u8, size);
        list.Skip(level.NumberSize);
        AddBlocks(level, list, list.Bytes(bitmapSize).Span);
    }

    private void AddBlocks(Level level, Hdf5Block addresses, ReadOnlySpan<byte> bitmap)
    {
        long pages = PagesOf(level.BlockLength);
        addresses.Require(pages == 0 || !bitmap.IsEmpty, "An index of chunks has impossible sizes.");
        for (long k = 0; k < level.BlockCount; k++)
        {
            long address = addresses.Address();
            if (address == Hdf5Block.Nowhere)
            {
                continue;
            }

            long first = level.First + (k * level.BlockLength);
            long entriesSize = pages == 0 ? level.BlockLength * entrySize : 0;
            Hdf5Block block = ReadBlock(address, "EADB"u8, level.NumberSize + entriesSize);
            block.Skip(level.NumberSize);
            if (pages == 0)
            {
                AddEntries(block, first, level.BlockLength);
            }
            else
            {
                AddPages(block.Here + Hdf5Block.ChecksumSize, first, level.BlockLength, bitmap, k * pages);
            }
        }
    }

    private void AddPages(long address, long first, long count, ReadOnlySpan<byte> bitmap, long firstBit)
    {
        long pageSize = (pageLength * entrySize) + Hdf5Block.ChecksumSize;
        for (long page = 0; page < PagesOf(count); page++)
        {
            long bit = firstBit + page;
            if ((bitmap[(int)(bit / 8)] & (0x80 >> (int)(bit % 8))) != 0)
            {
                long length = Math.Min(pageLength, count - (page * pageLength));
                Hdf5Block block = source.ReadVerified(address + (page * pageSize), length * entrySize);
                AddEntries(block, first + (page * pageLength), length);
            }
        }
    }

    private void AddEntries(Hdf5Block block, long first, long count)
    {
        for (long k = 0; k < count; k++)
        {
            entries.Add((first + k, block.Block(entrySize)));
        }
    }

    /// <summary>Blocks of one length. Each, like their list, begins with a number of <c>NumberSize</c> bytes.</summary>
    private sealed record Level(long First, long BlockCount, long BlockLength, int NumberSize);
}
