using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>The size of the fast noise, which neither a drift nor a slow mode changes much.</summary>
internal static class Roughness
{
    /// <summary>Shorter blocks would differ too much by chance.</summary>
    private const int ShortestBlock = 32;

    private const int MostBlocks = 32;

    /// <summary>The variance of white noise with the same second differences.</summary>
    public static double Of(ReadOnlySpan<double> samples) =>
        Vectors.SquaredLength(samples[2..], samples, -2, samples[1..]) / (6 * (samples.Length - 2));

    /// <summary>Its degrees of freedom. Second differences overlap, which makes two of them worth about one.</summary>
    public static double Freedom(int samples) => (samples - 2) / 2.0;

    /// <summary>
    /// The share of the samples that carry the noise: near 1 for a steady chain, and small where one operand was
    /// measured on a short stretch. Only that share counts when an error is compared with its own uncertainty.
    /// </summary>
    public static double Evenness(ReadOnlySpan<double> samples) => Evenness(samples, MostBlocks);

    /// <summary>The same in the shortest blocks: noisier, but it resolves a very short stretch.</summary>
    public static double FineEvenness(ReadOnlySpan<double> samples) => Evenness(samples, int.MaxValue);

    private static double Evenness(ReadOnlySpan<double> samples, int mostBlocks)
    {
        int blocks = Math.Min(samples.Length / ShortestBlock, mostBlocks);
        if (blocks < 2)
        {
            return 1;
        }

        int length = samples.Length / blocks;
        double sum = 0;
        double squares = 0;
        for (int block = 0; block < blocks; block++)
        {
            double own = Of(samples.Slice(block * length, length));
            sum += own;
            squares += own * own;
        }

        return squares > 0 ? sum * sum / (blocks * squares) : 1;
    }
}
