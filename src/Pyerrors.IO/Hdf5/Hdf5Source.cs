namespace Pyerrors.IO;

/// <summary>
/// The bytes of an HDF5 file, by address. Every block of structure comes through here, and all of them together may be
/// only a few times as large as the file. So no stated size and no circle of addresses can cost more than that.
/// </summary>
/// <remarks>The layouts in this folder are those of the HDF5 File Format Specification, version 3.0.</remarks>
internal sealed class Hdf5Source
{
    /// <summary>
    /// A block is read once, after a look at its header, and its names are copied once. The rest is spare.
    /// </summary>
    private const int ReadsOfEachByte = 8;

    /// <summary>More than any version of the superblock takes, up to the address of the root group.</summary>
    private const int SuperblockSize = 96;

    private readonly BinaryFile file;
    private readonly long origin;
    private long budget;

    /// <param name="file">The open file.</param>
    /// <param name="origin">Where its signature is, from which addresses count.</param>
    /// <param name="context">Limits and cancellation.</param>
    public Hdf5Source(BinaryFile file, long origin, FileContext context)
    {
        this.file = file;
        this.origin = origin;
        Context = context;
        budget = ReadsOfEachByte * file.Length;

        Hdf5Block superblock = Peek(0, SuperblockSize).From(ArraySignature.Hdf5.Length);
        int version = superblock.Byte();
        superblock.Require(version <= 3, "Its version is unknown.");
        bool isClassic = version < 2;
        superblock.Skip(isClassic ? 4 : 0); // Versions of other structures.
        AddressSize = superblock.Byte();
        LengthSize = superblock.Byte();
        superblock.Require(AddressSize is 2 or 4 or 8 && LengthSize is 2 or 4 or 8, "Its fields have no known width.");
        if (isClassic)
        {
            superblock.Skip(version == 0 ? 9 : 13); // Sizes of tree nodes, and flags.
            superblock.Skip(4 * AddressSize); // The base, free space, the end of the file, and the driver.
            superblock.Skip(LengthSize); // The root's name.
        }
        else
        {
            superblock.Skip(1 + (3 * AddressSize)); // Flags, the base, an extension, and the end of the file.
            ReadVerified(0, superblock.Position + AddressSize);
        }

        Root = superblock.Address();
    }

    public string Path => file.Path;

    public FileContext Context { get; }

    public long Length => file.Length - origin;

    public int AddressSize { get; }

    public int LengthSize { get; }

    /// <summary>The address of the root group.</summary>
    public long Root { get; }

    /// <summary>Where the signature is, or null if this is no HDF5 file.</summary>
    public static long? FindOrigin(BinaryFile file)
    {
        foreach (long offset in ArraySignature.Hdf5Offsets(file.Length))
        {
            if (ArraySignature.Hdf5.SequenceEqual(file.Read<byte>(offset, ArraySignature.Hdf5.Length)))
            {
                return offset;
            }
        }

        return null;
    }

    /// <summary>A block of structure.</summary>
    public Hdf5Block Read(long address, long count)
    {
        CheckRange(address, count);
        Spend(count, address);
        return new(this, address, file.Read<byte>(origin + address, count));
    }

    /// <summary>A block that is followed by its checksum.</summary>
    public Hdf5Block ReadVerified(long address, long count)
    {
        CheckRange(address, count);
        return Read(address, count + Hdf5Block.ChecksumSize).Verified();
    }

    /// <summary>The start of a block whose length is not known yet.</summary>
    public Hdf5Block Peek(long address, int most)
    {
        CheckRange(address, 1);
        return Read(address, Math.Min(most, Length - address));
    }

    /// <summary>Stored numbers, which unlike structure may be read again and again.</summary>
    public byte[] ReadData(long address, long count) => file.Read<byte>(origin + address, count);

    /// <summary>The file's stream, moved to an address. It stays the file's.</summary>
    public Stream StreamAt(long address)
    {
        file.Content.Position = origin + address;
        return file.Content;
    }

    public void CheckRange(long address, long count)
    {
        if (address < 0 || count < 0 || count > Length - address)
        {
            throw Damage(address, $"It refers to data beyond its end at {file.Length} bytes, so it may be cut short.");
        }
    }

    public void Spend(long count, long address)
    {
        budget -= count;
        if (budget < 0)
        {
            throw Damage(address, $"Its addresses lead in a circle.");
        }
    }

    public ObsFileException Damage(long address, Sentence message) =>
        file.Damage(origin + Math.Clamp(address, 0, Length), $"The HDF5 file is damaged. {Sentence.Of(message)}");
}
