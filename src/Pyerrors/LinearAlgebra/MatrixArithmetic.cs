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
        bool exactA = IsExact(a),
            exactB = IsExact(b);
        Obs[] aligned = Propagation.Align([.. exactA ? [] : a.Entries, .. exactB ? [] : b.Entries]);
        Obs[] x = exactA ? a.Entries : aligned[..a.Entries.Length],
            y = exactB ? b.Entries : aligned[^b.Entries.Length..];
        int inner = a.Columns,
            columns = b.Columns;
        var entries = new Obs[a.Rows * columns];
        Work.For(
            a.Rows,
            2L * entries.Length * inner * (aligned.FirstOrDefault()?.Data.Length ?? 0),
            i =>
            {
                var inputs = new Obs[2 * inner];
                double[] gradient = new double[2 * inner];
                for (int j = 0; j < columns; j++)
                {
                    double value = 0;
                    for (int k = 0; k < inner; k++)
                    {
                        (Obs p, Obs q) = (inputs[k], inputs[inner + k]) = (x[(i * inner) + k], y[(k * columns) + j]);
                        (gradient[k], gradient[inner + k]) = (q.Value, p.Value);
                        value += p.Value * q.Value;
                    }

                    entries[(i * columns) + j] = Propagation.Derive(value, gradient, inputs);
                }
            }
        );
        return new(a.Rows, columns, entries);
    }

    private static bool IsExact(ObsMatrix matrix) => Array.TrueForAll(matrix.Entries, entry => entry.Data.Length == 0);
}
