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
        const string Minus = "Minus";
        bool isNegative = name.StartsWith(Minus, StringComparison.OrdinalIgnoreCase);
        string wanted = isNegative ? name[Minus.Length..] : name;
        string known =
            Names.FirstOrDefault(candidate => candidate.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault.Argument(
                "UnknownName",
                $"There is no Dirac matrix '{name}'. The names are: {Fault.List(Names)}."
            );

        // Different gamma matrices anticommute, so half their commutator is their product.
        Complex sign = isNegative ? -1 : 1;
        CObsMatrix product = Sparse([0, 1, 2, 3], [sign, sign, sign, sign]);
        foreach (char axis in known.Where("XYZT5".Contains))
        {
            product = ComplexArithmetic.Product(product, Gamma(axis));
        }

        return product.WithTag(isNegative ? Minus + known : known);
    }

    /// <summary>
    /// The sign of the permutation, or 0 if an index is repeated. The indices count all from 0 or all from 1.
    /// </summary>
    public static int Epsilon(params int[] indices)
    {
        int rank = indices.Length;
        bool countFromZero = Array.TrueForAll(indices, i => i >= 0 && i < rank);
        bool countFromOne = Array.TrueForAll(indices, i => i >= 1 && i <= rank);
        if (rank == 0 || !(countFromZero || countFromOne))
        {
            throw Fault.Argument(
                "OutOfRange",
                $"The indices {string.Join(", ", indices)} must all be from 0 to {rank - 1}, or all from 1 to {rank}."
            );
        }

        int sign = 1;
        for (int later = 1; later < rank; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                sign *= Math.Sign(indices[later] - indices[earlier]);
            }
        }

        return sign;
    }

    /// <summary>The whole tensor of rank 2 to 6, as an array of numbers with indices from 0.</summary>
    public static Array EpsilonTensor(int rank)
    {
        if (rank is < 2 or > 6)
        {
            throw Fault.Argument("OutOfRange", $"The rank must be from 2 to 6, not {rank}.");
        }

        int[] shape = [.. Enumerable.Repeat(rank, rank)];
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
    private static CObsMatrix Sparse(int[] columns, Complex[] entries)
    {
        var numbers = new Complex[4, 4];
        for (int row = 0; row < 4; row++)
        {
            numbers[row, columns[row]] = entries[row];
        }

        return new(numbers);
    }
}
