using System.Buffers.Binary;
using System.Numerics;

namespace Pyerrors.IO;

/// <summary>The two checksums of HDF5: one for the structure of newer files, and an optional one for chunks.</summary>
internal static class Hdf5Checksums
{
    /// <summary>Bob Jenkins' hash lookup3, with the seed 0. It stirs three words for every twelve bytes.</summary>
    public static uint Lookup3(ReadOnlySpan<byte> bytes)
    {
        const int Round = 3 * sizeof(uint);
        ReadOnlySpan<int> mixingTurns = [4, 6, 8, 16, 19, 4];
        ReadOnlySpan<int> finalTurns = [14, 11, 25, 16, 4, 14, 24];
        Span<uint> state = stackalloc uint[3];
        state.Fill(0xdeadbeef + (uint)bytes.Length);
        if (bytes.IsEmpty)
        {
            return state[2];
        }

        for (; bytes.Length > Round; bytes = bytes[Round..])
        {
            AddWords(bytes, state);
            for (int step = 0; step < mixingTurns.Length; step++)
            {
                ref uint before = ref state[(step + 2) % 3];
                state[step % 3] = (state[step % 3] - before) ^ BitOperations.RotateLeft(before, mixingTurns[step]);
                before += state[(step + 1) % 3];
            }
        }

        Span<byte> last = stackalloc byte[Round];
        bytes.CopyTo(last);
        AddWords(last, state);
        for (int step = 0; step < finalTurns.Length; step++)
        {
            uint before = state[(step + 1) % 3];
            ref uint word = ref state[(step + 2) % 3];
            word = (word ^ before) - BitOperations.RotateLeft(before, finalTurns[step]);
        }

        return state[2];
    }

    /// <summary>Whether a stored value is Fletcher's checksum of these bytes, taken as big-endian pairs.</summary>
    public static bool MatchesFletcher32(ReadOnlySpan<byte> bytes, uint stored)
    {
        const uint Modulus = ushort.MaxValue;
        uint sum = 0;
        uint sumOfSums = 0;
        for (int i = 0; i < bytes.Length; i += 2)
        {
            uint low = i + 1 < bytes.Length ? bytes[i + 1] : 0u;
            sum = (sum + ((uint)bytes[i] << 8) + low) % Modulus;
            sumOfSums = (sumOfSums + sum) % Modulus;
        }

        return (stored & ushort.MaxValue) % Modulus == sum && (stored >> 16) % Modulus == sumOfSums;
    }

    private static void AddWords(ReadOnlySpan<byte> bytes, Span<uint> state)
    {
        for (int k = 0; k < state.Length; k++)
        {
            state[k] += BinaryPrimitives.ReadUInt32LittleEndian(bytes[(k * sizeof(uint))..]);
        }
    }
}
