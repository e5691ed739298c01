using Pyerrors.Numerics;

namespace Pyerrors;

// Each method forms the first-order change of its result as linear operations on the matrix, in O(n³N), and then puts
// the exact values on those fluctuations.
public sealed partial class ObsMatrix
{
    /// <summary>Mirrored entries that differ by more than this share of the largest entry differ in earnest.</summary>
    private const double Asymmetry = 1e-10;

    /// <summary>What rounding leaves of a vanishing singular value, for each row and relative to the largest.</summary>
    private const double RankRounding = 1e-15;

    /// <summary>The inverse.</summary>
    /// <exception cref="PyerrorsException">The matrix is singular to working precision.</exception>
    public ObsMatrix Inverse()
    {
        Size("an inverse");
        double[,] inverse = new PlainMatrix(GetValues()).Inverse().Real;
        return Sandwich(Negative(inverse), inverse).WithValues(inverse);
    }

    /// <summary>The determinant.</summary>
    /// <exception cref="PyerrorsException">It is beyond the range of a double.</exception>
    public Obs Determinant()
    {
        BalancedDeterminant determinant = new(Size("a determinant"), (i, j) => this[i, j].Value);
        double[] cofactors = Array.ConvertAll(determinant.Cofactors, cofactor => cofactor.Real);
        Obs balanced = Propagation.Derive(determinant.Value.Real, cofactors, determinant.Balance(this).Entries);
        return determinant.Unbalance(balanced);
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

        // δL = L·Φ(L⁻¹·δA·L⁻ᵀ), where Φ keeps what is below the diagonal, and half of the diagonal.
        ObsMatrix whitened = symmetric.Sandwich(inverse, inverse.Transpose());
        ObsMatrix halved = whitened.Weighted((i, j) => (1 + Math.Sign(i - j)) / 2.0);
        return MatrixArithmetic.Product(new(lower), halved).WithValues(lower);
    }

    /// <summary>The Moore-Penrose pseudoinverse. Its error assumes that the rank does not fluctuate.</summary>
    public ObsMatrix PseudoInverse()
    {
        // The derivative holds squares of the result, which could leave the range of a double.
        int exponent = this.Exponent();
        return this.TimesPowerOfTwo(-exponent).UnscaledPseudoInverse().TimesPowerOfTwo(-exponent);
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
    internal ObsMatrix Sandwich(double[,] left, double[,] right) =>
        MatrixArithmetic.Product(MatrixArithmetic.Product(new(left), this), new(right));

    /// <summary>Each entry times its own number.</summary>
    internal ObsMatrix Weighted(Func<int, int, double> weight) =>
        Create(Rows, Columns, (i, j) => this[i, j] * weight(i, j));

    /// <summary>The same fluctuations about other values.</summary>
    internal ObsMatrix WithValues(double[,] values) =>
        Create(Rows, Columns, (i, j) => this[i, j].WithValue(values[i, j]));

    /// <summary>The mean of the matrix and its transpose.</summary>
    internal ObsMatrix SymmetricPart() =>
        Create(Rows, Columns, (i, j) => i == j ? this[i, i] : ObsStatistics.Mean([this[i, j], this[j, i]]));

    private static double[,] Negative(double[,] a) => Dense.Create(a.Rows(), a.Columns(), (i, j) => -a[i, j]);

    /// <summary>δP = −P·δA·P + P·Pᵀ·δAᵀ·(1 − A·P) + (1 − P·A)·δAᵀ·Pᵀ·P (Golub and Pereyra).</summary>
    private ObsMatrix UnscaledPseudoInverse()
    {
        double[,] a = GetValues();
        (double[,] u, double[] s, double[,] v) = Dense.Svd(a);
        double cutoff = RankRounding * Math.Max(Rows, Columns) * s[0];
        double[,] p = Dense
            .Create(Columns, s.Length, (i, k) => s[k] > cutoff ? v[i, k] / s[k] : 0)
            .Times(u.Transpose());

        ObsMatrix within = Sandwich(Negative(p), p);
        ObsMatrix ofRows = Transpose().Sandwich(p.Times(p.Transpose()), Complement(a.Times(p)));
        ObsMatrix ofColumns = Transpose().Sandwich(Complement(p.Times(a)), p.Transpose().Times(p));
        Obs Entry(int i, int j) =>
            Propagation.Derive(p[i, j], [1, 1, 1], [within[i, j], ofRows[i, j], ofColumns[i, j]]);
        return Create(Columns, Rows, Entry);
    }

    /// <summary>
    /// Refuses values that are not symmetric: reading one triangle, as LAPACK does, would drop half of the data
    /// unnoticed.
    /// </summary>
    private ObsMatrix Symmetrised(string purpose)
    {
        double[,] values = GetValues();
        double tolerance = Asymmetry * Dense.Scale(values);
        for (int i = 0; i < Size(purpose); i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(values[i, j] - values[j, i]) > tolerance)
                {
                    throw Fault.Argument(
                        "NotSymmetric",
                        $"Only a symmetric matrix has {purpose}, but [{i}, {j}] is {values[i, j]:G6} and "
                            + $"[{j}, {i}] is {values[j, i]:G6}. Use ($m + $m.Transpose()) / 2."
                    );
                }
            }
        }

        return SymmetricPart();
    }
}
