using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Applies a linear map that does not mix some blocks to one row of every block in the same call.</summary>
internal static class BlockRows
{
    /// <param name="blocks">Square matrices, each row of which is replaced by its image.</param>
    /// <param name="places">Where each block's entries stand in the vectors of the map.</param>
    /// <param name="length">The length of those vectors.</param>
    /// <param name="map">The linear map.</param>
    public static void Transform(double[][,] blocks, int[][] places, int length, Func<double[], double[]> map)
    {
        int[] open = [.. Enumerable.Range(0, blocks.Length)];
        for (int row = 0; open.Length > 0; row++)
        {
            double[] joined = new double[length];
            foreach (int b in open)
            {
                joined.Put(places[b], blocks[b].Row(row));
            }

            double[] image = map(joined);
            foreach (int b in open)
            {
                image.At(places[b]).CopyTo(blocks[b].Row(row));
            }

            open = Array.FindAll(open, b => places[b].Length > row + 1);
        }
    }
}
