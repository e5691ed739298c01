using System.Numerics;

namespace Pyerrors;

/// <summary>The Euclidean Dirac matrices in the convention of Grid, and the epsilon tensors.</summary>
public static class Dirac
{
    /// <summary>Grid's names. Each may also be written with <c>Minus</c> before it.</summary>
    public static IReadOnlyList<string> Names { get; } =
        Array.AsReadOnly([
            "Identity",
            "Gamma5",
            "GammaX",
            "GammaY",
            "GammaZ",
            "GammaT",
            "GammaXGamma5",
            "GammaYGamma5",
            "GammaZGamma5",
            "GammaTGamma5",
            "SigmaXY",
            "SigmaXZ",
            "SigmaXT",
            "SigmaYZ",
            "SigmaYT",
            "SigmaZT",
        ]);

    /// <summary>A matrix by Grid's name, such as <c>GammaTGamma5</c>. SigmaXY is [γx, γy]/2.</summary>
    public static CObsMatrix Matrix(string name)
    {
        bool isNegative = name.StartsWith("Minus", StringComparison.OrdinalIgnoreCase);
        string known =
            Names.FirstOrDefault(candidate =>
                candidate.Equals(isNegative ? name[5..] : name, StringComparison.OrdinalIgnoreCase)
            )
            ?? throw Fault.Argument(
                "UnknownName",
                $"There is no Dirac matrix '{name}'. The names are: {Fault.List(Names)}."
            );

        // Different gamma matrices anticommute, so half their commutator is their product.
        return known
            .Where("XYZT5".Contains)
            .Aggregate(
                Sparse([0, 1, 2, 3], [1, 1, 1, 1]) * (isNegative ? -1 : 1),
                (product, axis) => product * Gamma(axis)
            )
            .WithTag((isNegative ? "Minus" : "") + known);
    }

    /// <summary>The sign of the permutation, or 0 if an index is repeated. The indices count all from 0 or all from 1.</summary>
    public static int Epsilon(params int[] indices)
    {
        if (
            indices.Length == 0
            || !(
                Array.TrueForAll(indices, i => i >= 0 && i < indices.Length)
                || Array.TrueForAll(indices, i => i >= 1 && i <= indices.Length)
            )
        )
        {
            throw Fault.Argument(
                "OutOfRange",
                $"The indices {string.Join(", ", indices)} must all be from 0 to {indices.Length - 1}, or all from 1 to {indices.Length}."
            );
        }

        return indices
            .SelectMany((first, k) => indices.Skip(k + 1).Select(later => Math.Sign(later - first)))
            .Aggregate(1, (sign, next) => sign * next);
    }

    /// <summary>The whole tensor of rank 2 to 6, as an array of numbers with indices from 0.</summary>
    public static Array EpsilonTensor(int rank)
    {
        int[] shape = rank is >= 2 and <= 6
            ? [.. Enumerable.Repeat(rank, rank)]
            : throw Fault.Argument("OutOfRange", $"The rank must be from 2 to 6, not {rank}.");
        return Tensor.ToArray(shape, flat => (double)Epsilon(Tensor.Indices(flat, shape)));
    }

    private static CObsMatrix Gamma(char axis)
    {
        Complex i = Complex.ImaginaryOne;
        return axis switch
        {
            'X' => Sparse([3, 2, 1, 0], [i, i, -i, -i]),
            'Y' => Sparse([3, 2, 1, 0], [-1, 1, 1, -1]),
            'Z' => Sparse([2, 3, 0, 1], [i, -i, -i, i]),
            'T' => Sparse([2, 3, 0, 1], [1, 1, 1, 1]),
            _ => Sparse([0, 1, 2, 3], [1, 1, -1, -1]),
        };
    }

    /// <summary>The matrix with one entry in each row.</summary>
    private static CObsMatrix Sparse(int[] columns, Complex[] entries) =>
        CObsMatrix.Create(
            4,
            4,
            [.. Enumerable.Range(0, 16).Select(k => (CObs)(columns[k / 4] == k % 4 ? entries[k / 4] : 0))]
        );
}
