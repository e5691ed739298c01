namespace Pyerrors.IO;

/// <summary>A stored chunk.</summary>
/// <param name="Corner">The indices of its first element in the dataset.</param>
/// <param name="Address">Where it is.</param>
/// <param name="Size">Its bytes in the file.</param>
/// <param name="SkippedFilters">A bit for each filter of the dataset that was not applied to it.</param>
internal sealed record Hdf5Chunk(long[] Corner, long Address, long Size, long SkippedFilters);

/// <summary>Lists the chunks of a dataset, from any of the six kinds of index.</summary>
internal sealed class Hdf5ChunkIndex(Hdf5Source source, Hdf5Space space, long[] chunkShape, long chunkSize)
{
    private const int FilteredSingleFlag = 2;
    private const int MaskSize = 4;

    private readonly int rank = space.Shape.Length;

    private enum Kind
    {
        Single = 1,
        Implicit = 2,
        FixedArray = 3,
        ExtensibleArray = 4,
        Tree = 5,
    }

    /// <summary>
    /// The axes from the slowest to the fastest, as arrays number the chunks: one without a limit first.
    /// </summary>
    private int[] AxisOrder =>
        field ??= [.. Enumerable.Range(0, rank).OrderBy(axis => space.MaxShape[axis] != Hdf5Space.Unlimited)];

    public List<Hdf5Chunk> ReadClassic(long root)
    {
        List<Hdf5Chunk> chunks = [];
        if (root == Hdf5Block.Nowhere)
        {
            return chunks;
        }

        int keySize = sizeof(uint) + MaskSize + (sizeof(long) * (rank + 1));
        foreach ((Hdf5Block key, long address) in Hdf5Trees.ClassicEntries(source, root, keySize))
        {
            long size = key.Number(sizeof(uint));
            long skipped = key.Number(MaskSize);
            long[] corner = new long[chunkShape.Length];
            for (int axis = 0; axis < rank; axis++)
            {
                corner[axis] = key.Number(sizeof(long));
                key.Require(corner[axis] % chunkShape[axis] == 0, "A chunk lies between the places for chunks.");
            }

            chunks.Add(new(corner, address, size, skipped));
        }

        return chunks;
    }

    /// <summary>Reads the rest of a layout message of HDF5 1.10 or later.</summary>
    public List<Hdf5Chunk> ReadNewer(Hdf5Block message, int flags)
    {
        var kind = (Kind)message.Byte();
        message.Require(Enum.IsDefined(kind), "A dataset has an unknown index of its chunks.");
        bool isFilteredSingle = kind == Kind.Single && (flags & FilteredSingleFlag) != 0;
        long singleSize = isFilteredSingle ? message.Length() : chunkSize;
        long singleSkipped = isFilteredSingle ? message.Number(MaskSize) : 0;

        // The header of each index repeats its parameters.
        int parameterSize = kind switch
        {
            Kind.FixedArray => 1,
            Kind.ExtensibleArray => 5,
            Kind.Tree => 6,
            _ => 0,
        };
        message.Skip(parameterSize);
        long address = message.Address();
        if (address == Hdf5Block.Nowhere)
        {
            return [];
        }

        IEnumerable<Hdf5Chunk> chunks = kind switch
        {
            Kind.Single => [new(new long[chunkShape.Length], address, singleSize, singleSkipped)],
            Kind.Implicit => OneAfterAnother(address),
            Kind.FixedArray => Hdf5ChunkArrays.Fixed(source, address).Select(FromArray),
            Kind.ExtensibleArray => Hdf5ChunkArrays.Extensible(source, address).Select(FromArray),
            _ => Hdf5Trees.Records(source, address).Select(FromRecord),
        };
        return [.. chunks.Where(chunk => chunk.Address != Hdf5Block.Nowhere)];
    }

    private IEnumerable<Hdf5Chunk> OneAfterAnother(long address)
    {
        long count = StoredArray.Product(AxisOrder.Select(MostChunksAlong));
        long size = StoredArray.Product([count, chunkSize]);
        source.CheckRange(address, size);
        source.Spend(size, address);
        for (long number = 0; number < count; number++)
        {
            yield return new(CornerOf(number), address + (number * chunkSize), chunkSize, SkippedFilters: 0);
        }
    }

    private Hdf5Chunk FromArray((long Number, Hdf5Block Entry) element) =>
        FromEntry(element.Entry, CornerOf(element.Number));

    /// <summary>A record is an entry, and then the chunk's place along each axis, counted in chunks.</summary>
    private Hdf5Chunk FromRecord(Hdf5Block record)
    {
        Hdf5Block entry = record.Block(record.Left - (sizeof(long) * rank));
        long[] corner = new long[chunkShape.Length];
        for (int axis = 0; axis < rank; axis++)
        {
            corner[axis] = StoredArray.Product([record.Number(sizeof(long)), chunkShape[axis]]);
        }

        return FromEntry(entry, corner);
    }

    /// <summary>An entry is an address. With filters, a size and a mask follow.</summary>
    private Hdf5Chunk FromEntry(Hdf5Block entry, long[] corner)
    {
        long address = entry.Address();
        if (entry.Left == 0)
        {
            return new(corner, address, chunkSize, SkippedFilters: 0);
        }

        long size = entry.Number(entry.Left - MaskSize);
        return new(corner, address, size, entry.Number(MaskSize));
    }

    private long[] CornerOf(long number)
    {
        long[] corner = new long[chunkShape.Length];
        for (int k = rank - 1; k >= 0; k--)
        {
            int axis = AxisOrder[k];
            long count = k == 0 ? long.MaxValue : MostChunksAlong(axis);
            corner[axis] = StoredArray.Product([number % count, chunkShape[axis]]);
            number /= count;
        }

        return corner;
    }

    private long MostChunksAlong(int axis) => (Math.Max(0, space.MaxShape[axis] - 1) / chunkShape[axis]) + 1;
}
