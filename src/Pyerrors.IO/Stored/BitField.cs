using System.Numerics;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// A row of bits that start clear. It may be longer than a <c>BitArray</c>, and works on whole ranges.
/// </summary>
internal sealed class BitField(long length)
{
    private const int WordShift = 6;
    private const int WordLength = 1 << WordShift;

    private readonly ulong[] words = new ulong[(length + WordLength - 1) / WordLength];

    public bool this[long place] => (words[place / WordLength] & Mask(place, 1)) != 0;

    public void Set(long place) => words[place / WordLength] |= Mask(place, 1);

    public void Set(long start, long count)
    {
        long end = start + count;
        for (long place = start; place < end; place = NextWord(place))
        {
            words[place / WordLength] |= Mask(place, end - place);
        }
    }

    /// <summary>
    /// Sets a bit for each number that equals the value, or else for each that differs. The loop has no branch, since
    /// the zeros of a discrete quantity come at random.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetEach(ReadOnlySpan<double> numbers, double value, bool whereEqual, long place, long stride)
    {
        ulong[] bits = words;
        foreach (double number in numbers)
        {
            ulong bit = (number == value) == whereEqual ? 1UL : 0UL;
            bits[place >> WordShift] |= bit << (int)(place & (WordLength - 1));
            place += stride;
        }
    }

    /// <summary>How many bits of a range are set.</summary>
    public long Count(long start, long count)
    {
        long end = start + count;
        long total = 0;
        for (long place = start; place < end; place = NextWord(place))
        {
            total += BitOperations.PopCount(words[place / WordLength] & Mask(place, end - place));
        }

        return total;
    }

    private static long NextWord(long place) => ((place / WordLength) + 1) * WordLength;

    /// <summary>Up to so many bits from a place on, as far as they lie in its word.</summary>
    private static ulong Mask(long place, long count)
    {
        ulong lowest = count >= WordLength ? ulong.MaxValue : (1UL << (int)count) - 1;
        return lowest << (int)(place % WordLength);
    }
}
