using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// The samples of one observable on one replica, by row, with NaN for a gap. It grows in small blocks, so that nothing
/// is copied.
/// </summary>
internal sealed class SampleSeries
{
    private const int BlockSize = 512;
    private readonly List<double[]?> blocks = [];

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            row / BlockSize < blocks.Count && blocks[row / BlockSize] is { } block
                ? block[row % BlockSize]
                : double.NaN;
        set
        {
            while (blocks.Count <= row / BlockSize)
            {
                blocks.Add(null);
            }

            blocks[row / BlockSize] ??= NewBlock();
            blocks[row / BlockSize]![row % BlockSize] = value;
        }
    }

    /// <summary>Frees the samples once they are in their observable.</summary>
    public void Release() => blocks.Clear();

    private static double[] NewBlock()
    {
        // Pinned, so that the collector does not copy it from one generation to the next.
        double[] block = GC.AllocateUninitializedArray<double>(BlockSize, pinned: true);
        block.AsSpan().Fill(double.NaN);
        return block;
    }
}
