using Pyerrors.Numerics;

namespace Pyerrors;

// Each method forms the first-order change of its result as linear operations on the matrix, in O(n³N), and then puts
// the exact values on those fluctuations.
public sealed partial class ObsMatrix
{
    /// <summary>The inverse.</summary>
    /// <exception cref="PyerrorsException">The matrix is singular to working precision.</exception>
    public ObsMatrix Inverse()
    {
        Size("an inverse");
        double[,] values = GetValues(),
            inverse = values.ToMathNet().Inverse().ToArray();

        // The diagonal of |A⁻¹|·|A| measures the cancellation, and does not change when rows or columns are rescaled.
        double[,] cancellation = Absolute(inverse).Times(Absolute(values));
        return !Enumerable.Range(0, Rows).All(i => cancellation[i, i] < 1e14)
            ? throw Fault.Numerical(
                "Singular",
                $"The matrix is singular to working precision and has no inverse. PseudoInverse() may serve."
            )
            : Sandwich(Scaled(inverse, -1), inverse).WithValues(inverse);
    }

    /// <summary>The determinant.</summary>
    public Obs Determinant()
    {
        // The derivative is the matrix of cofactors, here from the SVD, so that it exists for a singular matrix too.
        double[,] values = GetValues();
        int n = Size("a determinant");
        (double[,] u, double[] s, double[,] v) = Dense.Svd(values);
        double determinant = values.ToMathNet().Determinant(),
            sign = u.ToMathNet().Determinant() * v.ToMathNet().Determinant();
        double[,] cofactors =
            determinant != 0
            && Scaled(values.ToMathNet().Inverse().Transpose().ToArray(), determinant) is var direct
            && direct.Cast<double>().All(double.IsFinite)
                ? direct
                : Dense
                    .Create(
                        n,
                        n,
                        (i, k) =>
                            sign * u[i, k] * s.Where((_, l) => l != k).Aggregate(1.0, (product, next) => product * next)
                    )
                    .Times(v.Transpose());
        return Propagation.Derive(determinant, cofactors.Flat(), Entries);
    }

    /// <summary>The lower triangular L with L·Lᵀ equal to this symmetric, positive definite matrix.</summary>
    public ObsMatrix Cholesky()
    {
        ObsMatrix symmetric = Symmetrised("a Cholesky factor");
        double[,] inverse =
            Dense.InverseCholesky(symmetric.GetValues())
            ?? throw Fault.Numerical(
                "NotPositiveDefinite",
                $"The matrix is not positive definite, so it has no Cholesky factor."
            );
        double[,] lower = symmetric.GetValues().ToMathNet().Cholesky().Factor.ToArray();
        ObsMatrix halved = symmetric
            .Sandwich(inverse, inverse.Transpose())
            .Weighted(
                (i, j) =>
                    i > j ? 1
                    : i == j ? 0.5
                    : 0
            );
        return (new ObsMatrix(lower) * halved).WithValues(lower);
    }

    /// <summary>The Moore-Penrose pseudoinverse. Its error assumes that the rank does not fluctuate.</summary>
    public ObsMatrix PseudoInverse()
    {
        (double[,] u, double[] s, double[,] v) = Dense.Svd(GetValues());
        double[,] p = Dense
            .Create(Columns, s.Length, (i, k) => s[k] > 1e-15 * Math.Max(Rows, Columns) * s[0] ? v[i, k] / s[k] : 0)
            .Times(u.Transpose());
        double[,] rowRest = Complement(GetValues().Times(p)),
            columnRest = Complement(p.Times(GetValues()));
        ObsMatrix transposed = Transpose();
        return (
            Sandwich(Scaled(p, -1), p)
            + transposed.Sandwich(p.Times(p.Transpose()), rowRest)
            + transposed.Sandwich(columnRest, p.Transpose().Times(p))
        ).WithValues(p);
    }

    /// <summary>The eigenvalues and eigenvectors of a symmetric matrix.</summary>
    /// <exception cref="PyerrorsException">The matrix is not symmetric, or two eigenvalues are degenerate.</exception>
    public Eigensystem SymmetricEigen() => Spectra.SymmetricEigen(Symmetrised("a symmetric eigensystem"));

    /// <summary>The thin singular value decomposition.</summary>
    /// <exception cref="PyerrorsException">A singular value is zero, or two are degenerate.</exception>
    public SingularValueDecomposition Svd() => Spectra.Svd(this, Math.Min(Rows, Columns));

    /// <summary>1 − a.</summary>
    internal static double[,] Complement(double[,] a) =>
        Dense.Create(a.Rows(), a.Columns(), (i, j) => (i == j ? 1 : 0) - a[i, j]);

    /// <summary>left · this · right.</summary>
    internal ObsMatrix Sandwich(double[,] left, double[,] right) => new ObsMatrix(left) * this * new ObsMatrix(right);

    /// <summary>Each entry times its own number.</summary>
    internal ObsMatrix Weighted(Func<int, int, double> weight) =>
        Create(Rows, Columns, (i, j) => this[i, j] * weight(i, j));

    /// <summary>The same fluctuations about other values.</summary>
    internal ObsMatrix WithValues(double[,] values) =>
        Create(Rows, Columns, (i, j) => this[i, j].WithValue(values[i, j]));

    /// <summary>The mean of the matrix and its transpose.</summary>
    internal ObsMatrix SymmetricPart() =>
        Create(Rows, Columns, (i, j) => i == j ? this[i, i] : ObsStatistics.Mean([this[i, j], this[j, i]]));

    private static double[,] Scaled(double[,] a, double factor) =>
        Dense.Create(a.Rows(), a.Columns(), (i, j) => factor * a[i, j]);

    private static double[,] Absolute(double[,] a) => Dense.Create(a.Rows(), a.Columns(), (i, j) => Math.Abs(a[i, j]));

    /// <summary>
    /// Refuses values that are not symmetric: reading one triangle, as LAPACK does, would drop half of the data
    /// unnoticed.
    /// </summary>
    private ObsMatrix Symmetrised(string purpose)
    {
        double tolerance = 1e-10 * Dense.Scale(GetValues());
        for (int i = 0; i < Size(purpose); i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(this[i, j].Value - this[j, i].Value) > tolerance)
                {
                    throw Fault.Argument(
                        "NotSymmetric",
                        $"Only a symmetric matrix has {purpose}, but [{i}, {j}] is {this[i, j].Value:G6} and [{j}, {i}] is {this[j, i].Value:G6}. Use ($m + $m.Transpose()) / 2."
                    );
                }
            }
        }

        return SymmetricPart();
    }
}
