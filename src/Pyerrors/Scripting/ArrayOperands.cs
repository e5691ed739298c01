using System.Collections;
using System.Numerics;

namespace Pyerrors;

/// <summary>Arithmetic with a plain array or list on the right, as scripts write it.</summary>
internal static class ArrayOperands
{
    /// <summary>
    /// A two-dimensional array or a list of rows is a matrix. A flat list is a vector beside a matrix, has an item for
    /// each slice of a correlator, and beside a scalar gives a result for each item.
    /// </summary>
    public static object Apply(Operation operation, Quantity left, IList right)
    {
        if (AsMatrix(right) is { } operand)
        {
            return Arithmetic.Apply(operation, left, operand);
        }

        object?[] items = Items(right);
        return left switch
        {
            ObsMatrix matrix => WithVector(operation, left, matrix, items),
            CObsMatrix matrix => WithVector(operation, left, matrix.Real, items),
            ICorrelator corr => WithSlices(operation, corr, items),
            _ => Typed(Array.ConvertAll(items, item => Arithmetic.Apply(operation, left, ToEntry(item)))),
        };
    }

    /// <summary>
    /// The real or complex matrix of a two-dimensional array or a list of rows; null for a flat list.
    /// </summary>
    public static Quantity? AsMatrix(IList list)
    {
        object?[] items = Items(list);
        if (items.Length == 0 || list is Array { Rank: > 2 })
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"An array as an operand needs one or two dimensions and at least one entry. Invoke-Einsum takes more."
            );
        }

        if (list is Array { Rank: 2 } grid)
        {
            return ToMatrix(grid.GetLength(0), items);
        }

        return Array.Exists(items, item => item is IList) ? FromRows(items) : null;
    }

    /// <summary>The product is a vector again. A sum needs a matrix of one row or one column.</summary>
    private static object WithVector(Operation operation, Quantity left, ObsMatrix shape, object?[] items)
    {
        if (operation != Operation.Multiply)
        {
            return Arithmetic.Apply(operation, left, ToMatrix(shape.Rows == 1 ? 1 : items.Length, items));
        }

        if (items.Length != shape.Columns)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"There is no product of {left.Noun} and a vector of {items.Length} components. "
                    + $"For a matrix, give a list of rows, as in ((1, 0), (0, 1))."
            );
        }

        Quantity product = Arithmetic.Apply(operation, left, ToMatrix(items.Length, items));
        return product is CObsMatrix complex ? complex.Entries : ((ObsMatrix)product).Column(0);
    }

    private static Quantity WithSlices(Operation operation, ICorrelator corr, object?[] items)
    {
        if (corr is MatrixCorr or ComplexMatrixCorr)
        {
            throw Fault.Argument(
                "UnsupportedOperands",
                $"Beside a matrix correlator, a flat list could be a vector or a number for each slice. "
                    + $"Project with Convert-Corr -Project, or make a correlator of the list with New-Corr."
            );
        }

        if (items.Length != corr.T)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"The list has {items.Length} items, but the correlator has {corr.T} slices."
            );
        }

        Quantity slices = Correlator.Create(Array.ConvertAll(items, item => item is null ? null : ToEntry(item)));
        return Arithmetic.Apply(operation, (Quantity)corr, slices);
    }

    private static Quantity FromRows(object?[] rows)
    {
        object?[][] entries = Array.ConvertAll(rows, row => row is IList list ? Items(list) : [row]);
        int odd = Array.FindIndex(entries, row => row.Length != entries[0].Length);
        if (odd >= 0)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"Row {odd + 1} of the array has {entries[odd].Length} entries, but the first has {entries[0].Length}."
            );
        }

        return ToMatrix(rows.Length, [.. entries.SelectMany(row => row)]);
    }

    private static Quantity ToMatrix(int rows, object?[] items)
    {
        Quantity[] entries = Array.ConvertAll(items, ToEntry);
        int columns = entries.Length / rows;
        return Array.Exists(entries, entry => entry is CObs)
            ? CObsMatrix.Create(rows, columns, Array.ConvertAll(entries, CObs.From))
            : new ObsMatrix(rows, columns, [.. entries.Cast<Obs>()]);
    }

    private static Quantity ToEntry(object? item) =>
        item switch
        {
            CObs z => z,
            Complex z => (CObs)z,
            string text => Scalars.Parse(text, "An entry of the array"),
            _ => Scalars.ToObs(item, "An entry of the array"),
        };

    private static object?[] Items(IList list) => [.. list.Cast<object?>().Select(Scalars.Unwrap)];

    private static Quantity[] Typed(Quantity[] results) =>
        Array.TrueForAll(results, result => result is Obs) ? results.Cast<Obs>().ToArray() : results;
}
