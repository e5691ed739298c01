using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Sums and products of matrices with each other and with scalars.</summary>
internal static class MatrixArithmetic
{
    public static ObsMatrix? TryApplyReal(Operation operation, Quantity left, Quantity right) =>
        (left, right, operation) switch
        {
            (ObsMatrix a, ObsMatrix b, Operation.Multiply) => Product(a, b),
            (_, ObsMatrix, Operation.Divide) => throw NoDivision(),
            (ObsMatrix a, ObsMatrix b, _) => TryEntrywise(operation, a, b),
            (ObsMatrix a, _, _) => a.TryMap((x, _) => Arithmetic.TryApply(operation, x, (Obs)right)),
            _ => ((ObsMatrix)right).TryMap((x, _) => Arithmetic.TryApply(operation, (Obs)left, x)),
        };

    public static CObsMatrix? TryApplyComplex(Operation operation, Quantity left, Quantity right)
    {
        CObsMatrix? a = left is Obs or CObs ? null : CObsMatrix.From(left),
            b = right is Obs or CObs ? null : CObsMatrix.From(right);
        if (b is not null && operation == Operation.Divide)
        {
            throw NoDivision();
        }

        if (a is not null && b is not null)
        {
            if (operation == Operation.Multiply)
            {
                return Product(a, b);
            }

            CheckSameShape(a.Real, b.Real);
        }

        CObsMatrix shape = a ?? b!;
        CObs[]? x = a?.Entries,
            y = b?.Entries;
        CObs[] entries =
        [
            .. Enumerable
                .Range(0, shape.Rows * shape.Columns)
                .Select(k => CObs.TryApply(operation, x?[k] ?? CObs.From(left), y?[k] ?? CObs.From(right)))
                .OfType<CObs>(),
        ];
        return entries.Length == shape.Rows * shape.Columns
            ? CObsMatrix.Create(shape.Rows, shape.Columns, entries)
            : null;
    }

    public static ObsMatrix? TryEntrywise(Operation operation, ObsMatrix a, ObsMatrix b)
    {
        CheckSameShape(a, b);
        return a.TryMap((x, k) => Arithmetic.TryApply(operation, x, b.Entries[k]));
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

    /// <summary>One real product: the real form of A times Re B stacked on Im B.</summary>
    private static CObsMatrix Product(CObsMatrix a, CObsMatrix b)
    {
        if (a.Columns != b.Rows)
        {
            throw Fault.Argument("ShapeMismatch", $"There is no product of {a.Noun} and {b.Noun}.");
        }

        ObsMatrix stacked = new(2 * b.Rows, b.Columns, [.. b.Real.Entries, .. b.Imaginary.Entries]);
        return CObsMatrix.FromFirstColumns(Product(a.RealForm(), stacked), b.Columns);
    }

    private static bool IsExact(ObsMatrix matrix) => Array.TrueForAll(matrix.Entries, entry => entry.Data.Length == 0);

    private static PyerrorsException NoDivision() =>
        Fault.Argument(
            "UnsupportedOperands",
            $"There is no division by a matrix. Multiply by its Inverse() on the side that you mean."
        );
}
