namespace Pyerrors.Numerics;

/// <summary>The product X·Xᵀ of a matrix with long rows, in tiles that stay in the cache.</summary>
internal static class Gram
{
    private const int TileRows = 8;
    private const int TileColumns = 512;

    /// <summary>Fills the diagonal and what lies below it.</summary>
    public static double[,] Lower(List<ArraySegment<double>> rows)
    {
        int n = rows.Count;
        int length = n == 0 ? 0 : rows[0].Count;
        double[,] gram = new double[n, n];
        Work.For(
            (n + TileRows - 1) / TileRows,
            (long)n * n * length / 2,
            tile =>
            {
                int first = tile * TileRows;
                int end = Math.Min(n, first + TileRows);
                for (int start = 0; start < length; start += TileColumns)
                {
                    int count = Math.Min(TileColumns, length - start);
                    for (int j = 0; j < end; j++)
                    {
                        ReadOnlySpan<double> other = rows[j].AsSpan(start, count);
                        for (int i = Math.Max(first, j); i < end; i++)
                        {
                            gram[i, j] += Vectors.Dot(rows[i].AsSpan(start, count), other);
                        }
                    }
                }
            }
        );
        return gram;
    }
}
