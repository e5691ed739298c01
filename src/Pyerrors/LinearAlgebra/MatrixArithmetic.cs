using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Sums and products of real matrices.</summary>
internal static class MatrixArithmetic
{
    /// <summary>Null where any entry of the result is not finite.</summary>
    public static ObsMatrix? TryEntrywise(Operation operation, ObsMatrix a, ObsMatrix b)
    {
        CheckSameShape(a, b);
        return a.TryMap((x, k) => ObsArithmetic.TryApply(operation, x, b.Entries[k]));
    }

    public static void CheckSameShape(ObsMatrix a, ObsMatrix b)
    {
        if (a.Rows != b.Rows || a.Columns != b.Columns)
        {
            throw Fault.Argument("ShapeMismatch", $"The shapes differ: {a.Noun} and {b.Noun}.");
        }
    }

    /// <summary>δ(AB) = δA·B + A·δB, in O(n³N). All entries of the result are on the union of all sources.</summary>
    public static ObsMatrix Product(ObsMatrix a, ObsMatrix b)
    {
        if (a.Columns != b.Rows)
        {
            throw Fault.Argument("ShapeMismatch", $"There is no product of {a.Noun} and {b.Noun}.");
        }

        // A factor without errors stays so: aligning it would only add zeros to every sum.
        Obs[] uncertainA = IsExact(a) ? [] : a.Entries;
        Obs[] uncertainB = IsExact(b) ? [] : b.Entries;
        Obs[] aligned = Propagation.Align([.. uncertainA, .. uncertainB]);
        Layout layout = aligned.Length > 0 ? aligned[0].Layout : Layout.Empty;
        double[][] vectors = Array.ConvertAll(aligned, entry => entry.Data);

        double[,] left = a.GetValues();
        double[,] right = b.GetValues();
        int rows = a.Rows;
        int inner = a.Columns;
        int columns = b.Columns;
        double[][] results = new double[rows * columns][];
        for (int k = 0; k < results.Length; k++)
        {
            results[k] = new double[layout.Length];
        }

        long cost = (long)results.Length * inner * layout.Length;
        if (uncertainA.Length > 0)
        {
            double[,] weights = right.Transpose();
            Work.For(rows, cost, i => RowProducts.Add(weights, Row(vectors, i, inner), Row(results, i, columns)));
        }

        if (uncertainB.Length > 0)
        {
            double[][] ofB = vectors[uncertainA.Length..];
            Work.For(columns, cost, j => RowProducts.Add(left, Column(ofB, j, columns), Column(results, j, columns)));
        }

        double[,] values = left.Times(right);
        if (!Array.TrueForAll(values.Flat().ToArray(), double.IsFinite))
        {
            throw Fault.Numerical("NotFinite", $"The product of {a.Noun} and {b.Noun} is beyond the range of a double.");
        }

        return ObsMatrix.Create(rows, columns, (i, j) => new(values[i, j], layout, results[(i * columns) + j]));
    }

    /// <summary>Whether no entry has a source of error.</summary>
    public static bool IsExact(ObsMatrix matrix) => Array.TrueForAll(matrix.Entries, entry => entry.Data.Length == 0);

    private static double[][] Row(double[][] grid, int row, int columns) => grid[(row * columns)..((row + 1) * columns)];

    private static double[][] Column(double[][] grid, int column, int columns)
    {
        double[][] vectors = new double[grid.Length / columns][];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = grid[(i * columns) + column];
        }

        return vectors;
    }
}
