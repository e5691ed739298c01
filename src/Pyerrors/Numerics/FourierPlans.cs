using System.Numerics;
using FftFlat;

namespace Pyerrors.Numerics;

/// <summary>Setting up a transform costs more than running it, so each thread keeps those of moderate length.</summary>
internal static class FourierPlans
{
    /// <summary>The tables of all lengths up to this take 4 MB for a thread that has used them all.</summary>
    private const int LongestKept = 1 << 19;

    [ThreadStatic]
    private static RealFourierTransform?[]? kept;

    /// <summary>A transform for this thread's use.</summary>
    /// <param name="length">A power of two.</param>
    public static RealFourierTransform For(int length)
    {
        if (length > LongestKept)
        {
            return new(length);
        }

        kept ??= new RealFourierTransform?[BitOperations.Log2(LongestKept) + 1];
        return kept[BitOperations.Log2((uint)length)] ??= new(length);
    }
}
