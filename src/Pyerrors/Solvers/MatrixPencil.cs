using System.Diagnostics.CodeAnalysis;

namespace Pyerrors;

/// <summary>
/// Energy levels from correlators by the matrix pencil method (Hua and Sarkar, IEEE Trans. ASSP 38 (1990) 814).
/// </summary>
public static class MatrixPencil
{
    /// <summary>
    /// The energies, by rising size. Undefined slices at the ends are left out; one in between is an error.
    /// </summary>
    /// <param name="correlators">One or several with the same states.</param>
    /// <param name="states">The number of levels.</param>
    /// <param name="pencil">The columns of the Hankel matrices, which filter noise; half the slices if null.</param>
    /// <param name="range">The slices to use; if null, all that are defined in every correlator.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public static Obs[] Energies(
        IReadOnlyList<Corr> correlators,
        int states = 1,
        int? pencil = null,
        SliceRange? range = null
    ) => Energies(correlators, states, pencil, range, null);

    /// <summary>The energies, with a warning where two of them are one oscillating signal.</summary>
    /// <param name="correlators">One or several with the same states.</param>
    /// <param name="states">The number of levels.</param>
    /// <param name="pencil">The columns of the Hankel matrices; half the slices if null.</param>
    /// <param name="range">The slices to use; if null, all that are defined in every correlator.</param>
    /// <param name="warn">Gets a message for each complex pair of eigenvalues, whose modulus is used.</param>
    public static Obs[] Energies(
        IReadOnlyList<Corr> correlators,
        int states,
        int? pencil,
        SliceRange? range,
        Action<string>? warn
    )
    {
        foreach (Corr? corr in correlators.DefaultIfEmpty())
        {
            SliceArithmetic.CheckSameExtent(Fault.NotNull(corr, "A correlator"), correlators[0]);
        }

        (int first, int last) = Correlator.CheckRange(correlators[0].T, range ?? CommonRange(correlators));
        int length = last - first + 1;
        int columns = pencil ?? Math.Max(length / 2, states);
        int rows = length - columns;
        if (states < 1 || columns < states || rows < states)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"{states} states cannot be taken from {length} slices with a pencil of {columns}: "
                    + $"both it and the rest must be at least the number of states."
            );
        }

        ObsMatrix later = Hankel(correlators, first + 1, rows, columns);
        (ObsMatrix u, IReadOnlyList<Obs> s, ObsMatrix v) = Spectra.Svd(later, states);
        ObsMatrix earlier = Hankel(correlators, first, rows, columns);
        ObsMatrix reduced = MatrixArithmetic.Product(MatrixArithmetic.Product(u.Transpose(), earlier), v);
        ObsMatrix transfer = ObsMatrix.Create(states, states, (i, j) => reduced[i, j] / s[i]);
        CObs[] factors = [.. transfer.Eigenvalues()];
        foreach (CObs factor in factors.Where(factor => factor.Imaginary.Value > 0))
        {
            warn?.Invoke(ComplexPair(factor));
        }

        return [.. factors.Select(Energy).OrderBy(energy => Math.Abs(energy.Value))];
    }

    /// <summary>A state falls by the modulus of its factor from one slice to the next.</summary>
    private static Obs Energy(CObs factor) => factor.Abs().Log();

    private static string ComplexPair(CObs factor) =>
        $"The two energies {Energy(factor)} are a complex pair, not two states: one signal that decays at this rate "
        + $"and oscillates by {factor.Phase()} radians a slice. If the data do not oscillate, they cannot resolve so "
        + "many states; ask for fewer.";

    private static SliceRange CommonRange(IReadOnlyList<Corr> correlators) =>
        new(correlators.Max(corr => corr.GetSlices()[0].Time), correlators.Min(corr => corr.GetSlices()[^1].Time));

    /// <summary>C(first + i + j), with the matrices of the correlators one below the other.</summary>
    private static ObsMatrix Hankel(IReadOnlyList<Corr> correlators, int first, int rows, int columns)
    {
        Obs Entry(int i, int j)
        {
            int t = first + (i % rows) + j;
            return correlators[i / rows][t]
                ?? throw Fault.Data(
                    "UndefinedSlice",
                    $"The matrix pencil needs consecutive slices, but slice {t} is undefined. "
                        + $"Choose a range without it."
                );
        }

        return ObsMatrix.Create(correlators.Count * rows, columns, Entry);
    }
}
