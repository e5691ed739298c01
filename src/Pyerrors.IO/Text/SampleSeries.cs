using System.Numerics;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// The samples of one observable on one replica, by row, with NaN for a gap. It grows in small blocks, so that nothing
/// is copied.
/// </summary>
internal sealed class SampleSeries
{
    private const int BlockSize = 512;

    /// <summary>
    /// The first block doubles from this size, so that many short series take little more than their samples.
    /// </summary>
    private const int FirstSize = 8;

    private double[][] blocks = [];

    // The block that was last written to, and its first row. Rows mostly come in order.
    private double[] open = [];
    private int openRow;

    /// <summary>Null for real samples. It has the same gaps.</summary>
    public SampleSeries? Imaginary { get; init; }

    /// <summary>The number of rows with a sample.</summary>
    public int Count { get; private set; }

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Has(row) ? blocks[row / BlockSize][row % BlockSize] : double.NaN;
    }

    /// <summary>Gives a sample to a row that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, double sample)
    {
        if ((uint)(row - openRow) >= (uint)open.Length)
        {
            Open(row);
        }

        open[row - openRow] = sample;
        Count++;
    }

    /// <summary>Makes a gap of a row, in both parts.</summary>
    public void Remove(int row)
    {
        if (!double.IsNaN(this[row]))
        {
            blocks[row / BlockSize][row % BlockSize] = double.NaN;
            Count--;
            Imaginary?.Remove(row);
        }
    }

    /// <summary>Fills the target from rows that all have a sample.</summary>
    public void CopyTo(Span<double> target, int firstRow)
    {
        int done = 0;
        while (done < target.Length)
        {
            int row = firstRow + done;
            ReadOnlySpan<double> rest = blocks[row / BlockSize].AsSpan(row % BlockSize);
            int length = Math.Min(rest.Length, target.Length - done);
            rest[..length].CopyTo(target[done..]);
            done += length;
        }
    }

    /// <summary>Frees the samples once they are in their observable.</summary>
    public void Release()
    {
        blocks = [];
        open = [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(int row) => row / BlockSize < blocks.Length && row % BlockSize < blocks[row / BlockSize].Length;

    private void Open(int row)
    {
        if (!Has(row))
        {
            MakeRoom(row);
        }

        open = blocks[row / BlockSize];
        openRow = row - (row % BlockSize);
    }

    private void MakeRoom(int row)
    {
        int index = row / BlockSize;
        if (index >= blocks.Length)
        {
            int known = blocks.Length;
            Array.Resize(ref blocks, Math.Max(index + 1, 2 * known));
            blocks.AsSpan(known).Fill([]);
        }

        // A whole block is pinned, so that the collector does not copy it from one generation to the next.
        int size = index > 0 ? BlockSize : Math.Max(FirstSize, (int)BitOperations.RoundUpToPowerOf2((uint)row + 1));
        double[] block = GC.AllocateUninitializedArray<double>(size, pinned: index > 0);
        block.AsSpan().Fill(double.NaN);
        blocks[index].CopyTo(block, 0);
        blocks[index] = block;
    }
}
