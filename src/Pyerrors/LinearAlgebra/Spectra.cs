using System.Numerics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>The eigensystem of a symmetric matrix.</summary>
/// <param name="Values">The eigenvalues, rising.</param>
/// <param name="Vectors">The orthonormal eigenvectors as columns, each with its largest component positive.</param>
public sealed record Eigensystem(IReadOnlyList<Obs> Values, ObsMatrix Vectors);

/// <summary>A matrix as U·diag(S)·Vᵀ.</summary>
/// <param name="U">The left singular vectors as columns.</param>
/// <param name="S">The singular values, falling.</param>
/// <param name="V">The right singular vectors as columns, each with its largest component positive.</param>
public sealed record SingularValueDecomposition(ObsMatrix U, IReadOnlyList<Obs> S, ObsMatrix V);

/// <summary>Eigenvalues and singular values, with their fluctuations from first-order perturbation theory.</summary>
internal static class Spectra
{
    /// <summary>Values closer than this, relative to the largest, cannot be told apart in double precision.</summary>
    public const double Resolution = 1e-13;

    /// <summary>With M = Vᵀ·δA·V: δλᵢ = Mᵢᵢ, and δV = V·F with Fᵢⱼ = Mᵢⱼ/(λⱼ − λᵢ).</summary>
    public static Eigensystem SymmetricEigen(ObsMatrix a)
    {
        (double[] values, double[,] v) = Dense.SymmetricEigen(a.GetValues());
        CheckDistinct(a, [.. values.Select(value => (Complex)value)], values.Length, Resolution, "eigenvalues");
        FixSigns(v);
        ObsMatrix m = a.Sandwich(v.Transpose(), v);
        ObsMatrix vectors = Times(v, m.Weighted((i, j) => Reciprocal(values[j] - values[i])));
        return new([.. values.Select((value, i) => m[i, i].WithValue(value))], vectors.WithValues(v));
    }

    /// <summary>
    /// The largest <paramref name="count"/> singular values with their vectors; the others may be degenerate or zero.
    /// </summary>
    public static SingularValueDecomposition Svd(ObsMatrix a, int count)
    {
        (double[,] u, double[] s, double[,] v) = Dense.Svd(a.GetValues());
        CheckDistinct(a, [.. s.Select(value => (Complex)value), 0], count, Resolution, "singular values");
        double[] signs = FixSigns(v);
        u = Dense.Create(u.Rows(), u.Columns(), (i, k) => u[i, k] * signs[k]);
        double[,] keptU = Dense.Create(u.Rows(), count, (i, k) => u[i, k]);
        double[,] keptV = Dense.Create(v.Rows(), count, (i, k) => v[i, k]);
        ObsMatrix image = MatrixArithmetic.Product(a, new(keptV));
        ObsMatrix coimage = MatrixArithmetic.Product(a.Transpose(), new(keptU));
        ObsMatrix p = Times(u.Transpose(), image);
        ObsMatrix q = Times(v.Transpose(), coimage);

        // sₖ/(sⱼ² − sᵢ²), without a square that could leave the range of a double.
        double Weight(int k, int i, int j) => s[k] * Reciprocal(s[j] + s[i]) * Reciprocal(s[j] - s[i]);

        // With Pᵢⱼ = uᵢᵀ·δA·vⱼ: δuⱼ = Σᵢ uᵢ (sⱼPᵢⱼ + sᵢPⱼᵢ)/(sⱼ² − sᵢ²) + (1 − UUᵀ)·δA·vⱼ/sⱼ; likewise δvⱼ for Aᵀ.
        ObsMatrix Vectors(double[,] all, ObsMatrix own, ObsMatrix other, ObsMatrix outside)
        {
            Obs Mixing(int i, int j) =>
                ObsStatistics.Combination([Weight(j, i, j), Weight(i, i, j)], [own[i, j], other[i, j]]);
            ObsMatrix within = Times(all, ObsMatrix.Create(own.Rows, count, Mixing));
            double[,] rest = ObsMatrix.Complement(all.Times(all.Transpose()));
            ObsMatrix beyond = Times(rest, outside.Weighted((_, j) => Reciprocal(s[j])));
            Obs Component(int i, int k) => Propagation.Derive(all[i, k], [1, 1], [within[i, k], beyond[i, k]]);
            return ObsMatrix.Create(all.Rows(), count, Component);
        }

        Obs[] values = [.. s.Take(count).Select((value, k) => p[k, k].WithValue(value))];
        return new(Vectors(u, p, q, image), values, Vectors(v, q, p, coimage));
    }

    /// <summary>
    /// Turns each column so that its largest component is positive, and returns the signs that did it.
    /// </summary>
    private static double[] FixSigns(double[,] vectors)
    {
        double[] signs = new double[vectors.Columns()];
        for (int k = 0; k < signs.Length; k++)
        {
            signs[k] = double.CopySign(1, vectors.Column(k).Aggregate(double.MaxMagnitude));
            for (int i = 0; i < vectors.Rows(); i++)
            {
                vectors[i, k] *= signs[k];
            }
        }

        return signs;
    }

    private static ObsMatrix Times(double[,] numbers, ObsMatrix matrix) =>
        MatrixArithmetic.Product(new(numbers), matrix);

    private static double Reciprocal(double x) => x == 0 ? 0 : 1 / x;

    /// <summary>
    /// The first <paramref name="count"/> values must differ from all others, unless the matrix has no errors.
    /// </summary>
    public static void CheckDistinct(ObsMatrix a, Complex[] values, int count, double resolution, string what)
    {
        if (Array.TrueForAll(a.Entries, entry => Vectors.IsZero(entry.Data)))
        {
            return;
        }

        double tolerance = resolution * values.Max(Complex.Abs);
        for (int i = 0; i < count; i++)
        {
            for (int j = i + 1; j < values.Length; j++)
            {
                if (Complex.Abs(values[i] - values[j]) <= tolerance)
                {
                    throw Fault.Numerical(
                        "Degenerate",
                        $"The {what} {values[i].Real:G6} and {values[j].Real:G6} are degenerate. "
                            + $"They have no derivative there, and so no error."
                    );
                }
            }
        }
    }
}
