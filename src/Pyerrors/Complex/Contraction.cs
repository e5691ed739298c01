using System.Numerics;

namespace Pyerrors;

/// <summary>Sums products of tensors over their shared indices, pair by pair and the cheapest pair first.</summary>
internal sealed class Contraction
{
    /// <summary>The most products in the contraction of one pair.</summary>
    private const long MaxProducts = 50_000_000;

    private readonly List<Term> terms;
    private readonly Dictionary<char, int> lengths = [];
    private readonly CancellationToken cancellation;

    private Contraction(string[] inputs, Tensor[] tensors, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        terms = [.. inputs.Zip(Aligned(tensors), (indices, tensor) => new Term(indices, tensor))];
        terms.ForEach(NoteLengths);
        if (terms.Count == 1)
        {
            // A single operand is contracted with the number 1.
            terms.Add(new("", new([], [1], null)));
        }
    }

    /// <param name="inputs">For each tensor, a letter for each of its indices.</param>
    /// <param name="tensors">The factors.</param>
    /// <param name="output">The letters that are kept.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Tensor Evaluate(string[] inputs, Tensor[] tensors, string output, CancellationToken cancellation)
    {
        Contraction contraction = new(inputs, tensors, cancellation);
        while (contraction.terms.Count > 1)
        {
            contraction.ContractCheapestPair(output);
        }

        return contraction.terms[0].Tensor;
    }

    /// <summary>Puts all entries that have errors on the same configurations.</summary>
    private static Tensor[] Aligned(Tensor[] tensors)
    {
        IEnumerable<Obs> all = tensors.SelectMany(tensor => tensor.Real.Concat(tensor.Imaginary ?? []));
        Queue<Obs> aligned = new(Propagation.Align([.. all.Where(obs => obs.Data.Length > 0)]));
        Obs[] Take(Obs[] entries) => Array.ConvertAll(entries, obs => obs.Data.Length > 0 ? aligned.Dequeue() : obs);
        Tensor Rebuild(Tensor tensor) =>
            new(tensor.Shape, Take(tensor.Real), tensor.Imaginary is null ? null : Take(tensor.Imaginary));
        return Array.ConvertAll(tensors, Rebuild);
    }

    private void NoteLengths(Term term)
    {
        (string indices, Tensor tensor) = term;
        if (indices.Length != tensor.Shape.Length || tensor.Real.Length == 0)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"'{indices}' has {indices.Length} indices, "
                    + $"but its operand has the shape ({string.Join(", ", tensor.Shape)})."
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

    private void ContractCheapestPair(string output)
    {
        IEnumerable<(int First, int Second)> pairs = Enumerable
            .Range(0, terms.Count)
            .SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second)));
        (int i, int j) = pairs.MinBy(pair => Combinations(terms[pair.First].Indices + terms[pair.Second].Indices));
        Term left = terms[i];
        Term right = terms[j];
        terms.RemoveAt(j);
        terms.RemoveAt(i);

        string both = left.Indices + right.Indices;
        if (Combinations(both) > MaxProducts)
        {
            throw Fault.Limit(
                "TooLarge",
                $"Contracting '{left.Indices}' with '{right.Indices}' takes {Combinations(both)} products; "
                    + $"the limit is {MaxProducts}."
            );
        }

        string needed = output + string.Concat(terms.Select(term => term.Indices));
        string kept = terms.Count == 0 ? output : string.Concat(both.Distinct().Where(needed.Contains));
        terms.Add(new(kept, Contract(left, right, kept)));
    }

    private Tensor Contract(Term left, Term right, string kept)
    {
        string summed = string.Concat((left.Indices + right.Indices).Distinct().Where(c => !kept.Contains(c)));
        int[] leftOuter = Positions(left, kept);
        int[] rightOuter = Positions(right, kept);
        int[] leftInner = Positions(left, summed);
        int[] rightInner = Positions(right, summed);
        bool isComplex = left.Tensor.Imaginary is not null || right.Tensor.Imaginary is not null;
        var real = new Obs[leftOuter.Length];
        Obs[]? imaginary = isComplex ? new Obs[real.Length] : null;
        for (int k = 0; k < real.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            CObs[] a = Array.ConvertAll(leftInner, inner => left.Tensor.ComplexAt(leftOuter[k] + inner));
            CObs[] b = Array.ConvertAll(rightInner, inner => right.Tensor.ComplexAt(rightOuter[k] + inner));
            Complex value = a.Zip(b, (x, y) => x.Value * y.Value).Aggregate(Complex.Add);
            CObs[] factors = [.. a, .. b];
            Complex[] gradient = [.. b.Concat(a).Select(z => z.Value)];
            if (imaginary is null)
            {
                double[] realGradient = Array.ConvertAll(gradient, z => z.Real);
                real[k] = Propagation.Derive(value.Real, realGradient, Array.ConvertAll(factors, z => z.Real));
                continue;
            }

            CObs sum =
                CObs.TryDerive(value, gradient, factors)
                ?? throw Fault.Numerical("NotFinite", $"A sum of products is not finite.");
            real[k] = sum.Real;
            imaginary[k] = sum.Imaginary;
        }

        return new(Shape(kept), real, imaginary);
    }

    /// <summary>The number of ways to give values to these letters.</summary>
    private double Combinations(string letters) => letters.Distinct().Aggregate(1.0, (count, c) => count * lengths[c]);

    private int[] Shape(string letters) => [.. letters.Select(c => lengths[c])];

    /// <summary>The position in a term for each way to give values to these letters, with all others at 0.</summary>
    private int[] Positions(Term term, string letters)
    {
        int[] shape = Shape(letters);
        int[] positions = new int[(int)Combinations(letters)];
        for (int flat = 0; flat < positions.Length; flat++)
        {
            int[] values = Tensor.Indices(flat, shape);
            foreach ((char index, int length) in term.Indices.Zip(term.Tensor.Shape))
            {
                int place = letters.IndexOf(index);
                positions[flat] = (positions[flat] * length) + (place < 0 ? 0 : values[place]);
            }
        }

        return positions;
    }

    private sealed record Term(string Indices, Tensor Tensor);
}
