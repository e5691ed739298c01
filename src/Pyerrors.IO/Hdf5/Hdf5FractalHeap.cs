using System.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Where the newer form of HDF5 keeps many links or attributes of one object. Its blocks form a table whose rows
/// double in size; a block beyond a certain size is such a table again.
/// </summary>
internal sealed class Hdf5FractalHeap
{
    private const int ManagedObject = 0;
    private const int HugeObject = 1;
    private const int ChecksumFlag = 0x02;

    /// <summary>Keeps the sizes of blocks, which double from row to row, far from overflow.</summary>
    private const int MaxOffsetBits = 56;

    private readonly Hdf5Source source;
    private readonly bool hasChecksums;
    private readonly int width;
    private readonly long startSize;
    private readonly long maxDirectSize;
    private readonly int offsetWidth;
    private readonly int lengthWidth;

    /// <summary>The blocks with objects, and the rising offsets in the heap at which they begin.</summary>
    private readonly List<Hdf5Block> blocks = [];
    private readonly List<long> offsets = [];
    private readonly Dictionary<long, (long Address, long Length)> hugeObjects = [];

    private Hdf5FractalHeap(Hdf5Source source, long address)
    {
        this.source = source;
        Hdf5Block header = source.ReadVerified(address, 22 + (12 * source.LengthSize) + (3 * source.AddressSize));
        header.Expect("FRHP"u8);
        header.Skip(5); // The version, and the lengths of identifiers and filters.
        hasChecksums = (header.Byte() & ChecksumFlag) != 0;
        long maxObjectSize = header.Number(4);
        header.Skip(source.LengthSize);
        long hugeTree = header.Address();
        header.Skip(source.AddressSize + (9 * source.LengthSize)); // Free space and statistics.
        width = header.Short();
        startSize = header.Length();
        maxDirectSize = header.Length();
        int offsetBits = header.Short();
        header.Skip(2);
        long root = header.Address();
        int rows = header.Short();
        header.Require(
            width > 1
                && BitOperations.IsPow2(width)
                && BitOperations.IsPow2(startSize)
                && startSize <= maxDirectSize
                && offsetBits <= MaxOffsetBits
                && Log2(startSize) + Log2(width) + rows - 1 <= offsetBits,
            "A heap has impossible sizes."
        );
        offsetWidth = (offsetBits + 7) / 8;
        lengthWidth = Math.Min(Hdf5Block.WidthOf(maxDirectSize - 1), Hdf5Block.WidthOf(maxObjectSize));

        if (rows > 0)
        {
            AddTable(root, offset: 0, rows);
        }
        else if (root != Hdf5Block.Nowhere)
        {
            AddBlock(root, offset: 0, startSize);
        }

        if (hugeTree != Hdf5Block.Nowhere)
        {
            AddHugeObjects(hugeTree);
        }
    }

    /// <summary>A signature, a version, the address of the heap and the block's own offset.</summary>
    private int BlockPrefix => Hdf5Block.SignatureSize + 1 + source.AddressSize + offsetWidth;

    /// <summary>The links or attributes that a message keeps in a heap, with a tree as their index.</summary>
    /// <param name="info">The message.</param>
    /// <param name="orderSize">The bytes of its counter, which it has if the order of creation is tracked.</param>
    /// <param name="identifierIn">Finds an object's identifier in a record of the tree.</param>
    public static IEnumerable<Hdf5Block> Objects(Hdf5Block info, int orderSize, Func<Hdf5Block, Hdf5Block> identifierIn)
    {
        info.Skip(1);
        bool tracksOrder = (info.Byte() & 1) != 0;
        info.Skip(tracksOrder ? orderSize : 0);
        long address = info.Address();
        if (address == Hdf5Block.Nowhere)
        {
            return [];
        }

        Hdf5FractalHeap heap = new(info.Source, address);
        return Hdf5Trees.Records(info.Source, info.Address()).Select(record => heap.Get(identifierIn(record)));
    }

    private Hdf5Block Get(Hdf5Block identifier)
    {
        int first = identifier.Byte();
        int kind = first >> 4;
        if (kind == ManagedObject)
        {
            long offset = identifier.Number(offsetWidth);
            int found = offsets.BinarySearch(offset);
            int block = found >= 0 ? found : ~found - 1;
            identifier.Require(block >= 0, "An object is missing from its heap.");
            return blocks[block].From(offset - offsets[block]).Block(identifier.Number(lengthWidth));
        }

        if (kind == HugeObject)
        {
            bool isKnown = hugeObjects.TryGetValue(identifier.Number(identifier.Left), out var place);
            identifier.Require(isKnown, "An object is missing from its heap.");
            return source.Read(place.Address, place.Length);
        }

        // A tiny object is part of its identifier.
        return identifier.Block((first & 0x0f) + 1);
    }

    private static int Log2(long power) => BitOperations.Log2((ulong)power);

    private void AddTable(long address, long offset, int rows)
    {
        Hdf5Block table = source.ReadVerified(address, BlockPrefix + ((long)rows * width * source.AddressSize));
        table.Expect("FHIB"u8);
        table = table.From(BlockPrefix);
        for (int entry = 0; entry < rows * width; entry++)
        {
            long size = startSize << Math.Max(0, (entry / width) - 1);
            long child = table.Address();
            if (child != Hdf5Block.Nowhere && size <= maxDirectSize)
            {
                AddBlock(child, offset, size);
            }
            else if (child != Hdf5Block.Nowhere)
            {
                AddTable(child, offset, rows: Log2(size) - Log2(startSize * width) + 1);
            }

            offset += size;
        }
    }

    private void AddBlock(long address, long offset, long size)
    {
        Hdf5Block block = source.Read(address, size);
        block.Expect("FHDB"u8);
        if (hasChecksums)
        {
            // The checksum follows the prefix, and counts itself as zeros.
            long stored = block.From(BlockPrefix).Number(Hdf5Block.ChecksumSize);
            byte[] summed = block.From(0).Bytes(size).ToArray();
            summed.AsSpan(BlockPrefix, Hdf5Block.ChecksumSize).Clear();
            block.Require(Hdf5Checksums.Lookup3(summed) == stored, "The checksum of a block is wrong.");
        }

        blocks.Add(block);
        offsets.Add(offset);
    }

    private void AddHugeObjects(long tree)
    {
        foreach (Hdf5Block record in Hdf5Trees.Records(source, tree))
        {
            long address = record.Address();
            long length = record.Length();
            hugeObjects[record.Length()] = (address, length);
        }
    }
}
