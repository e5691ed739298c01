using System.Numerics;

namespace Pyerrors.Numerics;

/// <summary>
/// The PCG64 generator, seeded and read as NumPy's default_rng does it, so that bootstrap draws are those of pyerrors.
/// Unlike <see cref="Random"/>, its sequence is the same in every version of .NET.
/// </summary>
internal sealed class Pcg64
{
    private static readonly UInt128 Multiplier = new(0x2360ED051FC65DA4, 0x4385DF649FCCF645);

    private readonly UInt128 increment;
    private UInt128 state;
    private uint? spare;

    public Pcg64(uint seed)
    {
        // O'Neill's seed_seq: the seed is hashed into a pool of four words, which is stirred and then hashed out again.
        uint key = 0x43b0d7e5;
        uint factor = 0x931e8875;
        uint Hash(uint word)
        {
            word ^= key;
            key *= factor;
            word *= key;
            return word ^ (word >> 16);
        }

        uint[] pool = [Hash(seed), Hash(0), Hash(0), Hash(0)];
        for (int k = 0; k < 16; k++)
        {
            if (k / 4 != k % 4)
            {
                uint mixed = (0xca01f9dd * pool[k % 4]) - (0x4973f715 * Hash(pool[k / 4]));
                pool[k % 4] = mixed ^ (mixed >> 16);
            }
        }

        key = 0x8b51f9dd;
        factor = 0x58f38ded;
        ulong Word(int k) => Hash(pool[k % 4]) | ((ulong)Hash(pool[(k + 1) % 4]) << 32);
        UInt128 start = new(Word(0), Word(2));
        increment = (new UInt128(Word(4), Word(6)) << 1) | 1;
        state = ((increment + start) * Multiplier) + increment;
    }

    /// <summary>A whole number from 0 to bound − 1, by Lemire's rejection.</summary>
    public int Below(int bound)
    {
        ulong product;
        do
        {
            product = (ulong)Next32() * (uint)bound;
        } while ((uint)product < (1UL << 32) % (uint)bound);
        return (int)(product >> 32);
    }

    public double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * double.CosPi(2 * Uniform());

    private double Uniform() => Math.ScaleB(Next64() >> 11, -53);

    private uint Next32()
    {
        ulong bits = spare ?? Next64();
        spare = spare is null ? (uint)(bits >> 32) : null;
        return (uint)bits;
    }

    private ulong Next64()
    {
        state = (state * Multiplier) + increment;
        return BitOperations.RotateRight((ulong)(state >> 64) ^ (ulong)state, (int)(state >> 122));
    }
}
