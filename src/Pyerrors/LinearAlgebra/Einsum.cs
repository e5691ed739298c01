using System.Numerics;

namespace Pyerrors;

/// <summary>Sums over repeated indices, in NumPy's notation. Tensors are contracted pair by pair, the cheapest pair first.</summary>
public static class Einsum
{
    /// <summary>The most products in the contraction of one pair.</summary>
    private const long MaxProducts = 50_000_000;

    /// <summary>Evaluates an expression such as <c>ij,jk,ki-></c>.</summary>
    /// <param name="subscripts">A letter for each index of each operand. Without <c>-></c>, the result has the letters that occur once, in alphabetical order.</param>
    /// <param name="operands">Matrices, scalars, or .NET arrays of any rank with real or complex observables or numbers.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>An <see cref="Obs"/> or <see cref="CObs"/> for no index, a matrix for two, and otherwise an array.</returns>
    public static object Contract(
        string subscripts,
        IReadOnlyList<object> operands,
        CancellationToken cancellation = default
    )
    {
        string[] sides = subscripts.Replace(" ", "", StringComparison.Ordinal).Split("->"),
            inputs = sides[0].Split(',');
        string letters = string.Concat(inputs),
            output = sides.Length > 1
                ? sides[1]
                : string.Concat(letters.Where(c => letters.Count(other => other == c) == 1).Order());
        if (
            sides.Length > 2
            || !letters.All(char.IsAsciiLetter)
            || !output.All(letters.Contains)
            || output.Distinct().Count() < output.Length
            || inputs.Length != operands.Count
        )
        {
            throw Fault.Argument(
                "BadSubscripts",
                $"'{subscripts}' does not describe {operands.Count} operands. Write letters for each, with commas between them, and after '->' each letter to keep once, as in 'ij,jk->ik'."
            );
        }

        List<Term> terms =
        [
            .. inputs.Zip(Aligned([.. operands.Select(Tensor.From)]), (indices, tensor) => new Term(indices, tensor)),
        ];
        Dictionary<char, int> lengths = Lengths(terms);
        double Cost(string indices) => indices.Distinct().Aggregate(1.0, (product, c) => product * lengths[c]);

        // A single operand is contracted with the number 1.
        terms.AddRange(terms.Count == 1 ? [new("", Tensor.From(1.0))] : []);
        while (terms.Count > 1)
        {
            (int i, int j) = Enumerable
                .Range(0, terms.Count)
                .SelectMany(b => Enumerable.Range(0, b).Select(a => (a, b)))
                .MinBy(pair => Cost(terms[pair.a].Indices + terms[pair.b].Indices));
            (Term left, Term right) = (terms[i], terms[j]);
            terms.RemoveAt(j);
            terms.RemoveAt(i);
            string both = left.Indices + right.Indices,
                needed = output + string.Concat(terms.Select(term => term.Indices));
            terms.Add(
                Cost(both) <= MaxProducts
                    ? Pair(
                        left,
                        right,
                        terms.Count == 0 ? output : string.Concat(both.Distinct().Where(needed.Contains)),
                        lengths,
                        cancellation
                    )
                    : throw Fault.Limit(
                        "TooLarge",
                        $"Contracting '{left.Indices}' with '{right.Indices}' takes {Cost(both)} products; the limit is {MaxProducts}."
                    )
            );
        }

        return terms[0].Tensor.ToNatural();
    }

    /// <summary>Puts all entries that have errors on the same configurations.</summary>
    private static Tensor[] Aligned(Tensor[] tensors)
    {
        Queue<Obs> aligned = new(
            Propagation.Align([
                .. tensors
                    .SelectMany(tensor => tensor.Real.Concat(tensor.Imaginary ?? []))
                    .Where(obs => obs.Data.Length > 0),
            ])
        );
        Obs[] Take(Obs[] entries) => Array.ConvertAll(entries, obs => obs.Data.Length > 0 ? aligned.Dequeue() : obs);
        return Array.ConvertAll(
            tensors,
            tensor => new Tensor(
                tensor.Shape,
                Take(tensor.Real),
                tensor.Imaginary is null ? null : Take(tensor.Imaginary)
            )
        );
    }

    private static Dictionary<char, int> Lengths(List<Term> terms)
    {
        Dictionary<char, int> lengths = [];
        foreach ((string indices, Tensor tensor) in terms)
        {
            if (indices.Length != tensor.Shape.Length || tensor.Real.Length == 0)
            {
                throw Fault.Argument(
                    "ShapeMismatch",
                    $"'{indices}' has {indices.Length} indices, but its operand has the shape ({string.Join(", ", tensor.Shape)})."
                );
            }

            foreach ((char index, int length) in indices.Zip(tensor.Shape))
            {
                if (!lengths.TryAdd(index, length) && lengths[index] != length)
                {
                    throw Fault.Argument(
                        "ShapeMismatch",
                        $"The index '{index}' has the length {lengths[index]} in one place and {length} in another."
                    );
                }
            }
        }

        return lengths;
    }

    private static Term Pair(
        Term left,
        Term right,
        string kept,
        Dictionary<char, int> lengths,
        CancellationToken cancellation
    )
    {
        string summed = string.Concat((left.Indices + right.Indices).Distinct().Where(c => !kept.Contains(c)));
        int[] Shape(string indices) => [.. indices.Select(c => lengths[c])];
        int[] Positions(Term term, string indices) =>
            [
                .. Enumerable
                    .Range(0, Shape(indices).Aggregate(1, (product, length) => product * length))
                    .Select(flat => term.Position(indices, Tensor.Indices(flat, Shape(indices)))),
            ];
        (int[] leftOuter, int[] rightOuter, int[] leftInner, int[] rightInner) = (
            Positions(left, kept),
            Positions(right, kept),
            Positions(left, summed),
            Positions(right, summed)
        );
        Obs[] real = new Obs[leftOuter.Length];
        Obs[]? imaginary = (left.Tensor.Imaginary ?? right.Tensor.Imaginary) is null ? null : new Obs[real.Length];
        for (int k = 0; k < real.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            CObs[] a = Array.ConvertAll(leftInner, inner => left.Tensor.ComplexAt(leftOuter[k] + inner)),
                b = Array.ConvertAll(rightInner, inner => right.Tensor.ComplexAt(rightOuter[k] + inner));
            Complex value = a.Zip(b, (x, y) => x.Value * y.Value).Aggregate(Complex.Add);
            if (imaginary is null)
            {
                real[k] = Propagation.Derive(
                    value.Real,
                    [.. b.Concat(a).Select(z => z.Real.Value)],
                    [.. a.Concat(b).Select(z => z.Real)]
                );
                continue;
            }

            CObs sum =
                CObs.TryDerive(value, [.. b.Concat(a).Select(z => z.Value)], [.. a, .. b])
                ?? throw Fault.Numerical("NotFinite", $"A sum of products is not finite.");
            (real[k], imaginary[k]) = (sum.Real, sum.Imaginary);
        }

        return new(kept, new(Shape(kept), real, imaginary));
    }

    private sealed record Term(string Indices, Tensor Tensor)
    {
        /// <summary>The position of the entry where these letters have these values and all others are 0.</summary>
        public int Position(string letters, int[] values) =>
            Indices
                .Zip(Tensor.Shape)
                .Aggregate(
                    0,
                    (position, index) =>
                        (position * index.Second) + (letters.IndexOf(index.First) is >= 0 and var k ? values[k] : 0)
                );
    }
}
