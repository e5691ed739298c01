using System.Buffers.Binary;

namespace Pyerrors.IO;

/// <summary>
/// Takes the CRC-32 of what is read through it. ZipArchive tells the stored one, but does not check it.
/// </summary>
internal sealed class Crc32Stream(Stream content, CancellationToken cancellation) : ForwardStream
{
    private const uint Polynomial = 0xedb88320;

    /// <summary>
    /// At <c>256 n + b</c>, the remainder of the byte b and n zeros. So eight bytes are taken in one step.
    /// </summary>
    private static readonly uint[] Remainders = Tabulate();

    private uint state = uint.MaxValue;

    public uint Checksum => ~state;

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        int count = content.Read(buffer);
        ReadOnlySpan<byte> rest = buffer[..count];
        for (; rest.Length >= sizeof(ulong); rest = rest[sizeof(ulong)..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(rest) ^ state;
            uint sum = 0;
            for (int zeros = sizeof(ulong) - 1; zeros >= 0; zeros--)
            {
                sum ^= Remainders[(256 * zeros) + (byte)word];
                word >>= 8;
            }

            state = sum;
        }

        foreach (byte next in rest)
        {
            state = Remainders[(byte)state ^ next] ^ (state >> 8);
        }

        return count;
    }

    private static uint[] Tabulate()
    {
        uint[] table = new uint[256 * sizeof(ulong)];
        for (int k = 0; k < table.Length; k++)
        {
            uint remainder = k < 256 ? (uint)k : table[k - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }

            table[k] = remainder;
        }

        return table;
    }
}
