namespace Pyerrors.Numerics;

/// <summary>The Hungarian method, in O(n³).</summary>
internal static class Assignment
{
    /// <summary>For each row its own column, such that the sum of the costs is least.</summary>
    public static int[] Cheapest(double[,] cost)
    {
        int n = cost.Rows();

        // Column n is a virtual one, from which each new row starts its search for a free column.
        double[] rowPrice = new double[n],
            columnPrice = new double[n + 1];
        int[] owner = [.. Enumerable.Repeat(-1, n + 1)],
            cameFrom = new int[n + 1];
        for (int row = 0; row < n; row++)
        {
            double[] slack = [.. Enumerable.Repeat(double.PositiveInfinity, n + 1)];
            bool[] reached = new bool[n + 1];
            int column = n;
            owner[n] = row;
            while (owner[column] >= 0)
            {
                reached[column] = true;
                int i = owner[column],
                    nearest = -1;
                for (int j = 0; j < n; j++)
                {
                    if (!reached[j] && cost[i, j] - rowPrice[i] - columnPrice[j] is var reduced && reduced < slack[j])
                    {
                        (slack[j], cameFrom[j]) = (reduced, column);
                    }

                    nearest = !reached[j] && (nearest < 0 || slack[j] < slack[nearest]) ? j : nearest;
                }

                double step = slack[nearest];
                for (int j = 0; j <= n; j++)
                {
                    slack[j] -= step;
                    if (reached[j])
                    {
                        rowPrice[owner[j]] += step;
                        columnPrice[j] -= step;
                    }
                }

                column = nearest;
            }

            for (; column != n; column = cameFrom[column])
            {
                owner[column] = owner[cameFrom[column]];
            }
        }

        return [.. Enumerable.Range(0, n).Select(row => Array.IndexOf(owner, row))];
    }
}
