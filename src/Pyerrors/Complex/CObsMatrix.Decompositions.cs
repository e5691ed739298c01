using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Pyerrors;

public sealed partial class CObsMatrix
{
    /// <summary>The inverse.</summary>
    /// <exception cref="PyerrorsException">The matrix is singular.</exception>
    public CObsMatrix Inverse() => FromFirstColumns(RealForm().Inverse(), Real.Size("an inverse"));

    /// <summary>The Moore-Penrose pseudoinverse.</summary>
    public CObsMatrix PseudoInverse() => FromFirstColumns(RealForm().PseudoInverse(), Rows);

    /// <summary>The determinant.</summary>
    public CObs Determinant()
    {
        // The derivative is the matrix of cofactors, here from the SVD, so that it exists for a singular matrix too.
        int n = Real.Size("a determinant");
        Matrix<Complex> values = Matrix<Complex>.Build.Dense(n, n, (i, j) => this[i, j].Value);
        double scale = Math.Max(values.FrobeniusNorm(), double.Epsilon);
        var svd = (values / scale).Svd();
        Matrix<Complex> others = Matrix<Complex>.Build.DenseDiagonal(
            n,
            n,
            k => svd.S.Where((_, l) => l != k).Aggregate(Complex.One, (product, s) => product * s * scale)
        );
        Matrix<Complex> cofactors =
            (svd.U * others * svd.VT).Conjugate() * (svd.U.Determinant() * svd.VT.Determinant());
        return CObs.TryDerive(values.Determinant(), cofactors.ToRowMajorArray(), Entries)
            ?? throw Fault.Numerical("NotFinite", $"The determinant is beyond the range of a double.");
    }

    /// <summary>The matrix whose real part stands on its imaginary part in the first columns of a real one.</summary>
    internal static CObsMatrix FromFirstColumns(ObsMatrix stacked, int columns) =>
        new(
            ObsMatrix.Create(stacked.Rows / 2, columns, (i, j) => stacked[i, j]),
            ObsMatrix.Create(stacked.Rows / 2, columns, (i, j) => stacked[(stacked.Rows / 2) + i, j])
        );

    /// <summary>The real matrix ((Re, −Im), (Im, Re)), whose products and inverses mirror the complex ones.</summary>
    internal ObsMatrix RealForm()
    {
        ObsMatrix[,] blocks =
        {
            { Real, Imaginary.Scaled(-1) },
            { Imaginary, Real },
        };
        return ObsMatrix.Create(2 * Rows, 2 * Columns, (i, j) => blocks[i / Rows, j / Columns][i % Rows, j % Columns]);
    }
}
