namespace Pyerrors.Numerics;

/// <summary>The Hungarian method, in O(n³).</summary>
internal sealed class Assignment
{
    private const int Nobody = -1;

    private readonly double[,] cost;
    private readonly int size;
    private readonly double[] rowPrice;

    // These have one more column, a virtual one, from which each new row starts its search for a free column.
    private readonly double[] columnPrice;
    private readonly int[] owner;

    private Assignment(double[,] cost)
    {
        this.cost = cost;
        size = cost.Rows();
        rowPrice = new double[size];
        columnPrice = new double[size + 1];
        owner = [.. Enumerable.Repeat(Nobody, size + 1)];
    }

    /// <summary>For each row its own column, such that the sum of the costs is least.</summary>
    public static int[] Cheapest(double[,] cost)
    {
        Assignment assignment = new(cost);
        for (int row = 0; row < assignment.size; row++)
        {
            assignment.Add(row);
        }

        return [.. Enumerable.Range(0, assignment.size).Select(row => Array.IndexOf(assignment.owner, row))];
    }

    /// <summary>Finds the cheapest path from a new row to a free column, and moves each owner on it along.</summary>
    private void Add(int newRow)
    {
        double[] slack = [.. Enumerable.Repeat(double.PositiveInfinity, size + 1)];
        bool[] reached = new bool[size + 1];
        int[] cameFrom = new int[size + 1];
        int column = size;
        owner[column] = newRow;
        while (owner[column] != Nobody)
        {
            reached[column] = true;
            int row = owner[column];
            int nearest = Nobody;
            foreach (int j in Enumerable.Range(0, size).Where(j => !reached[j]))
            {
                double reduced = cost[row, j] - rowPrice[row] - columnPrice[j];
                if (reduced < slack[j])
                {
                    slack[j] = reduced;
                    cameFrom[j] = column;
                }

                if (nearest == Nobody || slack[j] < slack[nearest])
                {
                    nearest = j;
                }
            }

            Reprice(slack[nearest], slack, reached);
            column = nearest;
        }

        while (column != size)
        {
            owner[column] = owner[cameFrom[column]];
            column = cameFrom[column];
        }
    }

    private void Reprice(double step, double[] slack, bool[] reached)
    {
        for (int j = 0; j <= size; j++)
        {
            slack[j] -= step;
            if (reached[j])
            {
                rowPrice[owner[j]] += step;
                columnPrice[j] -= step;
            }
        }
    }
}
