using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Pyerrors.IO;

/// <summary>A piece of an HDF5 file's structure, read field by field. No field can reach beyond it.</summary>
internal sealed class Hdf5Block(Hdf5Source source, long address, ReadOnlyMemory<byte> bytes)
{
    /// <summary>The address of what was never written. In the file all its bits are set.</summary>
    public const long Nowhere = -1;

    public const int SignatureSize = 4;

    public const int ChecksumSize = 4;

    public Hdf5Source Source => source;

    /// <summary>The address of the next field.</summary>
    public long Here => address + Position;

    public int Position { get; private set; }

    public int Left => bytes.Length - Position;

    /// <summary>The bytes of a field that is just wide enough for this number.</summary>
    public static int WidthOf(long largest) => (BitOperations.Log2((ulong)largest) / 8) + 1;

    public ReadOnlyMemory<byte> Bytes(long count)
    {
        Require(count >= 0 && count <= Left, "A field reaches beyond the end of its block.");
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public void Skip(long count) => Bytes(count);

    /// <summary>The next bytes as a block of their own.</summary>
    public Hdf5Block Block(long count) => new(source, Here, Bytes(count));

    /// <summary>The same bytes, read afresh from an offset.</summary>
    public Hdf5Block From(long offset)
    {
        Hdf5Block copy = new(source, address, bytes);
        copy.Skip(offset);
        return copy;
    }

    public int Byte() => Bytes(1).Span[0];

    public int Short() => (int)Number(2);

    /// <summary>An unsigned number of 0 to 8 bytes.</summary>
    public long Number(int width)
    {
        long number = Bits(width);
        Require(number >= 0, "It states an impossible size.");
        return number;
    }

    public long Length() => Number(source.LengthSize);

    /// <summary>An address, or <see cref="Nowhere"/>.</summary>
    public long Address() => NumberOrNone(source.AddressSize);

    /// <summary>A number, or -1 if all its bits are set.</summary>
    public long NumberOrNone(int width)
    {
        long number = Bits(width);
        if (number == (long)(ulong.MaxValue >> (64 - (8 * width))))
        {
            return -1;
        }

        Require(number >= 0, "It states an impossible size or address.");
        return number;
    }

    /// <summary>Text of a known length, without the zeros that pad it.</summary>
    public string Text(long count)
    {
        ReadOnlySpan<byte> text = Bytes(count).Span;
        int end = text.IndexOf((byte)0);
        source.Spend(end < 0 ? text.Length : end, Here);
        return Encoding.UTF8.GetString(end < 0 ? text : text[..end]);
    }

    /// <summary>Text that ends with a zero, and is padded to a multiple of <paramref name="alignment"/>.</summary>
    public string EndedText(int alignment = 1)
    {
        int end = bytes.Span[Position..].IndexOf((byte)0);
        Require(end >= 0, "A name has no end.");
        return Text(((end / alignment) + 1) * alignment);
    }

    public bool StartsWith(ReadOnlySpan<byte> signature) => bytes.Span[Position..].StartsWith(signature);

    public void Expect(ReadOnlySpan<byte> signature)
    {
        if (!StartsWith(signature))
        {
            throw source.Damage(Here, $"A block '{Encoding.ASCII.GetString(signature)}' should begin here.");
        }

        Skip(signature.Length);
    }

    /// <summary>Compares the last four bytes with the checksum of those before, and gives those.</summary>
    public Hdf5Block Verified()
    {
        Require(bytes.Length >= ChecksumSize, "A block is too short for its checksum.");
        ReadOnlyMemory<byte> content = bytes[..^ChecksumSize];
        uint stored = BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[^ChecksumSize..]);
        Require(Hdf5Checksums.Lookup3(content.Span) == stored, "The checksum of a block is wrong.");
        return new(source, address, content);
    }

    public void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw source.Damage(Here, $"{otherwise}");
        }
    }

    private long Bits(int width)
    {
        Require(width is >= 0 and <= sizeof(long), "A field has an impossible width.");
        Span<byte> padded = stackalloc byte[sizeof(long)];
        Bytes(width).Span.CopyTo(padded);
        return BinaryPrimitives.ReadInt64LittleEndian(padded);
    }
}
