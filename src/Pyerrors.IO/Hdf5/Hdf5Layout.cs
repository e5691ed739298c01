namespace Pyerrors.IO;

/// <summary>The ways in which a dataset is stored.</summary>
internal enum Hdf5Storage
{
    Compact = 0,
    Contiguous = 1,
    Chunked = 2,
    Virtual = 3,
}

/// <summary>Where the numbers of a dataset are: in one piece, or in chunks of one shape that an index lists.</summary>
internal sealed class Hdf5Layout
{
    private const int UnfilteredEdgesFlag = 1;

    private readonly Hdf5Block message;
    private readonly Hdf5Space space;
    private readonly int version;
    private readonly int flags;

    public Hdf5Layout(Hdf5Block message, Hdf5Space space, Hdf5Type type)
    {
        this.message = message;
        this.space = space;
        version = message.Byte();
        message.Require(version is >= 1 and <= 5, "A dataset has an unknown layout.");
        int sizeCount = version < 3 ? message.Byte() : 0;
        Storage = (Hdf5Storage)message.Byte();
        message.Require(Enum.IsDefined(Storage), "A dataset has an unknown layout.");
        message.Skip(version < 3 ? 5 : 0);
        if (Storage == Hdf5Storage.Compact)
        {
            message.Skip(4 * sizeCount);
            Size = message.Number(version < 3 ? 4 : 2);
            Address = message.Here;
            message.Skip(Size.Value);
        }
        else if (Storage == Hdf5Storage.Contiguous)
        {
            Address = message.Address();
            Size = version < 3 ? null : message.Length();
        }
        else if (Storage == Hdf5Storage.Chunked)
        {
            flags = version < 4 ? 0 : message.Byte();
            sizeCount = version < 3 ? sizeCount : message.Byte();
            Address = version < 4 ? message.Address() : Hdf5Block.Nowhere;
            ChunkShape = ReadChunkShape(sizeCount, type);
        }
    }

    public Hdf5Storage Storage { get; }

    /// <summary>Where the one piece is, or the classic index of the chunks.</summary>
    public long Address { get; }

    /// <summary>The bytes of the one piece, which the oldest files do not state.</summary>
    public long? Size { get; }

    /// <summary>The length of a chunk along each axis of the dataset and of its type.</summary>
    public long[] ChunkShape { get; } = [];

    /// <summary>The bytes of a chunk after unpacking.</summary>
    public long ChunkSize { get; private set; }

    /// <summary>Whether chunks that reach beyond the dataset's edge are stored without its filters.</summary>
    public bool HasUnfilteredEdges => (flags & UnfilteredEdgesFlag) != 0;

    /// <summary>The chunks that were written.</summary>
    public List<Hdf5Chunk> Chunks => field ??= ReadIndex();

    /// <summary>The sizes are those along each axis, and then the bytes of an element.</summary>
    private long[] ReadChunkShape(int count, Hdf5Type type)
    {
        int width = version < 4 ? 4 : message.Byte();
        long[] sizes = new long[count];
        for (int k = 0; k < count; k++)
        {
            sizes[k] = message.Number(width);
        }

        ChunkSize = StoredArray.Product(sizes);
        message.Require(
            count == space.Shape.Length + 1
                && sizes[^1] == StoredArray.Product([.. type.InnerShape, type.Element.Size])
                && ChunkSize is > 0 and <= uint.MaxValue,
            "The chunks of a dataset have an impossible shape."
        );
        return [.. sizes[..^1], .. type.InnerShape];
    }

    private List<Hdf5Chunk> ReadIndex()
    {
        Hdf5ChunkIndex index = new(message.Source, space, ChunkShape, ChunkSize);
        return version < 4 ? index.ReadClassic(Address) : index.ReadNewer(message.From(message.Position), flags);
    }
}
