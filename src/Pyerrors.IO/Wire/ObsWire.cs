using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Pyerrors.IO.Wire;

/// <summary>
/// The lossless binary form in which objects cross jobs, remoting and CLIXML: <c>PYEW</c>, a version byte, one object
/// (see <see cref="Codecs"/>), and the CRC-32C of all that. Numbers are little-endian. CLIXML files keep it for years,
/// so every version must stay readable.
/// </summary>
internal static class ObsWire
{
    private const byte Version = 1;

    private static ReadOnlySpan<byte> Magic => "PYEW"u8;

    public static byte[] Encode(object item)
    {
        WireWriter writer = new();
        writer.Object(item);
        byte[] bytes = writer.ToArray([.. Magic, Version], spare: sizeof(uint));
        Seal(bytes);
        return bytes;
    }

    public static object Decode(byte[] bytes)
    {
        int start = Magic.Length + 1;
        int end = bytes.Length - sizeof(uint);
        if (end < start || !bytes.AsSpan().StartsWith(Magic))
        {
            throw Damaged("it does not begin as one");
        }

        if (bytes[Magic.Length] != Version)
        {
            throw Fault.Data(
                "UnknownVersion",
                $"The serialized object has format {bytes[Magic.Length]}, and this version reads format {Version}. "
                    + $"Update the module."
            );
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(end)) != Checksum(bytes.AsSpan(0, end)))
        {
            throw Damaged("its checksum is wrong");
        }

        try
        {
            WireReader reader = new(bytes.AsMemory(start..end));
            object item = reader.Object<object>();
            return reader.Remaining == 0 ? item : throw Damaged("bytes follow its end");
        }
        catch (Exception failure) when (failure is ArgumentException or OverflowException)
        {
            throw Damaged("its parts do not fit together");
        }
    }

    /// <summary>Writes the checksum into the last four bytes.</summary>
    public static void Seal(Span<byte> bytes) =>
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[^sizeof(uint)..], Checksum(bytes[..^sizeof(uint)]));

    public static PyerrorsException Damaged(string reason) =>
        Fault.Data("DamagedObject", $"The serialized object is damaged: {reason}.");

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            sum = BitOperations.Crc32C(sum, word);
        }

        foreach (byte rest in bytes[^(bytes.Length % sizeof(ulong))..])
        {
            sum = BitOperations.Crc32C(sum, rest);
        }

        return ~sum;
    }
}
