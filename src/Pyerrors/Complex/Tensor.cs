namespace Pyerrors;

/// <summary>An array of any rank with real or complex entries, stored with the last index running fastest.</summary>
/// <param name="Shape">The length of each index.</param>
/// <param name="Real">The real parts.</param>
/// <param name="Imaginary">Null for a real tensor.</param>
internal sealed record Tensor(int[] Shape, Obs[] Real, Obs[]? Imaginary)
{
    /// <summary>The indices of the entry at a position.</summary>
    public static int[] Indices(int flat, int[] shape)
    {
        int[] indices = new int[shape.Length];
        for (int k = shape.Length - 1; k >= 0; k--)
        {
            indices[k] = flat % shape[k];
            flat /= shape[k];
        }

        return indices;
    }

    /// <summary>The length of each index of a .NET array.</summary>
    public static int[] ShapeOf(Array array) => [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)];

    public static Array ToArray<T>(int[] shape, Func<int, T> entry)
    {
        Array array = Array.CreateInstance(typeof(T), shape);
        for (int flat = 0; flat < array.Length; flat++)
        {
            array.SetValue(entry(flat), Indices(flat, shape));
        }

        return array;
    }

    public CObs ComplexAt(int flat) => new(Real[flat], Imaginary?[flat] ?? 0);

    /// <summary>A scalar for rank 0, a matrix for rank 2, and otherwise a .NET array.</summary>
    public object ToNatural() =>
        (Shape, Imaginary) switch
        {
            ([], null) => Real[0],
            ([], _) => ComplexAt(0),
            ([var rows, var columns], null) => new ObsMatrix(rows, columns, Real),
            ([var rows, var columns], _) => new CObsMatrix(new(rows, columns, Real), new(rows, columns, Imaginary)),
            (_, null) => ToArray(Shape, flat => Real[flat]),
            _ => ToArray(Shape, ComplexAt),
        };
}
