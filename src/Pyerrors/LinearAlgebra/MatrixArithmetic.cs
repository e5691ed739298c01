using System.Runtime.CompilerServices;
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

    /// <summary>Σₖ weights[k]·terms[k].</summary>
    public static ObsMatrix Combination(double[] weights, ObsMatrix[] terms)
    {
        Array.ForEach(terms, term => CheckSameShape(terms[0], term));
        Obs Entry(int i, int j) => ObsStatistics.Combination(weights, Array.ConvertAll(terms, term => term[i, j]));
        return ObsMatrix.Create(terms[0].Rows, terms[0].Columns, Entry);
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
        Obs[] uncertainA = a.IsExact ? [] : a.Entries;
        Obs[] uncertainB = b.IsExact ? [] : b.Entries;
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
            double[,] weights = b.Transpose().GetValues();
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
            throw Fault.Numerical(
                "NotFinite",
                $"The product of {a.Noun} and {b.Noun} is beyond the range of a double."
            );
        }

        double[] magnitudes = LargestTerms(a, b);
        var entries = new Obs[results.Length];
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] = new(values[k / columns, k % columns], layout, results[k]) { Magnitude = magnitudes[k] };
        }

        return new(rows, columns, entries);
    }

    /// <summary>The <see cref="Obs.Magnitude"/> of each entry of the product, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LargestTerms(ObsMatrix a, ObsMatrix b)
    {
        double[] sizes = new double[b.Entries.Length];
        double[] magnitudes = new double[b.Entries.Length];
        for (int k = 0; k < sizes.Length; k++)
        {
            sizes[k] = Math.Abs(b.Entries[k].Value);
            magnitudes[k] = b.Entries[k].Magnitude;
        }

        double[] largest = new double[a.Rows * b.Columns];
        for (int i = 0; i < a.Rows; i++)
        {
            Span<double> row = largest.AsSpan(i * b.Columns, b.Columns);
            for (int k = 0; k < a.Columns; k++)
            {
                Obs entry = a.Entries[(i * a.Columns) + k];
                double size = Math.Abs(entry.Value);
                double magnitude = entry.Magnitude;
                for (int j = 0; j < row.Length; j++)
                {
                    int other = (k * b.Columns) + j;
                    double term = double.MaxNative(size * magnitudes[other], magnitude * sizes[other]);
                    row[j] = double.MaxNative(row[j], term);
                }
            }
        }

        return largest;
    }

    private static double[][] Row(double[][] grid, int row, int columns) =>
        grid[(row * columns)..((row + 1) * columns)];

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
