using System.Numerics;

namespace Pyerrors;

/// <summary>
/// Sums over repeated indices, in NumPy's notation. Tensors are contracted pair by pair, the cheapest pair first.
/// </summary>
public static class Einsum
{
    /// <summary>Evaluates an expression such as <c>ij,jk,ki-></c>.</summary>
    /// <param name="subscripts">
    /// A letter for each index of each operand. Without <c>-></c>, the result has the letters that occur once, in
    /// alphabetical order.
    /// </param>
    /// <param name="operands">
    /// Matrices, scalars, or .NET arrays of any rank with real or complex observables or numbers.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>
    /// An <see cref="Obs"/> or <see cref="CObs"/> for no index, a matrix for two, and otherwise an array.
    /// </returns>
    public static object Contract(
        string subscripts,
        IReadOnlyList<object> operands,
        CancellationToken cancellation = default
    )
    {
        (string[] inputs, string output) = Parse(subscripts, operands.Count);
        Tensor[] tensors = [.. operands.Select(ToTensor)];
        return Contraction.Evaluate(inputs, tensors, output, cancellation).ToNatural();
    }

    private static (string[] Inputs, string Output) Parse(string subscripts, int operandCount)
    {
        string[] sides = subscripts.Replace(" ", "", StringComparison.Ordinal).Split("->");
        string[] inputs = sides[0].Split(',');
        string letters = string.Concat(inputs);
        IEnumerable<char> single = letters.Where(letter => letters.AsSpan().Count(letter) == 1);
        string output = sides.Length > 1 ? sides[1] : string.Concat(single.Order());

        bool inputsFit = inputs.Length == operandCount && letters.All(char.IsAsciiLetter);
        bool outputFits = output.All(letters.Contains) && output.Distinct().Count() == output.Length;
        if (sides.Length > 2 || !inputsFit || !outputFits)
        {
            throw Fault.Argument(
                "BadSubscripts",
                $"'{subscripts}' does not describe {operandCount} operands. Write letters for each, with commas "
                    + $"between them, and after '->' each letter to keep once, as in 'ij,jk->ik'."
            );
        }

        return (inputs, output);
    }

    private static Tensor ToTensor(object? operand) =>
        Fault.NotNull(operand) switch
        {
            ObsMatrix matrix => new([matrix.Rows, matrix.Columns], matrix.Entries, null),
            CObsMatrix matrix => new([matrix.Rows, matrix.Columns], matrix.Real.Entries, matrix.Imaginary.Entries),
            Array array => ToTensor(Tensor.ShapeOf(array), [.. array.Cast<object?>()]),
            _ => ToTensor([], [operand]),
        };

    private static Tensor ToTensor(int[] shape, object?[] items)
    {
        CObs[] entries = Array.ConvertAll(items, ToEntry);
        bool isComplex = Array.Exists(items, item => item is CObs or Complex);
        Obs[]? imaginary = isComplex ? Array.ConvertAll(entries, z => z.Imaginary) : null;
        return new(shape, Array.ConvertAll(entries, z => z.Real), imaginary);
    }

    private static CObs ToEntry(object? item) =>
        item switch
        {
            CObs z => z,
            Complex z => (CObs)z,
            _ => CObs.From(Scalars.ToObs(item, "An entry of a tensor")),
        };
}
