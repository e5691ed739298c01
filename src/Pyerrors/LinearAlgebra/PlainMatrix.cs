using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>A real or complex matrix of plain numbers. What is made of real ones stays real, and costs less.</summary>
/// <param name="Real">The real parts.</param>
/// <param name="Imaginary">Null for a real matrix.</param>
internal sealed record PlainMatrix(double[,] Real, double[,]? Imaginary = null)
{
    /// <summary>An inverse whose sums cancel by this factor keeps fewer than two digits.</summary>
    private const double MaxCancellation = 1e14;

    public int Rows => Real.Rows();

    public int Columns => Real.Columns();

    public Complex this[int row, int column] => new(Real[row, column], Imaginary?[row, column] ?? 0);

    public Complex[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(i => this[i, column])];

    /// <summary>The chosen columns, in that order.</summary>
    public PlainMatrix Choose(int[] columns) => Like(Rows, columns.Length, (i, k) => this[i, columns[k]]);

    /// <summary>Each entry times its own real number.</summary>
    public PlainMatrix Weighted(Func<int, int, double> weight) =>
        Like(Rows, Columns, (i, j) => this[i, j] * weight(i, j));

    /// <summary>The conjugate transpose.</summary>
    public PlainMatrix Adjoint() => Like(Columns, Rows, (i, j) => Complex.Conjugate(this[j, i]));

    /// <summary>The mean of the matrix and its conjugate transpose.</summary>
    public PlainMatrix HermitianPart() => Like(Rows, Rows, (i, j) => (this[i, j] + Complex.Conjugate(this[j, i])) / 2);

    public PlainMatrix Times(PlainMatrix other) =>
        Imaginary is null && other.Imaginary is null
            ? new(Real.Times(other.Real))
            : FromRealForm(RealForm().Times(other.RealForm()));

    /// <exception cref="PyerrorsException">The matrix is singular to working precision.</exception>
    public PlainMatrix Inverse() => Imaginary is null ? new(Inverse(Real)) : FromRealForm(Inverse(RealForm()));

    /// <summary>L⁻¹ for the lower triangular L with L·L† equal to this; null unless it is positive definite.</summary>
    public PlainMatrix? InverseCholesky()
    {
        if (Dense.InverseCholesky(Imaginary is null ? Real : RealForm()) is not { } inverse)
        {
            return null;
        }

        return Imaginary is null ? new(inverse) : FromRealForm(inverse);
    }

    /// <summary>The eigenvalues of the Hermitian part, rising, and its orthonormal eigenvectors as columns.</summary>
    public (double[] Values, PlainMatrix Vectors) HermitianEigen()
    {
        if (Imaginary is null)
        {
            (double[] values, double[,] vectors) = Dense.SymmetricEigen(Real);
            return (values, new(vectors));
        }

        double scale = Dense.Scale(RealForm());
        PlainMatrix hermitian = HermitianPart();
        var evd = Matrix<Complex>
            .Build.Dense(Rows, Rows, (i, j) => hermitian[i, j] / scale)
            .Evd(Symmetricity.Hermitian);
        return ([.. evd.EigenValues.Select(value => value.Real * scale)], Like(Rows, Rows, evd.EigenVectors.At));
    }

    /// <summary>The row of the entry with the largest modulus in a column.</summary>
    public int LargestIn(int column) => Enumerable.Range(0, Rows).MaxBy(i => this[i, column].Magnitude);

    /// <summary>Each column turned so that its largest component is real and positive.</summary>
    public PlainMatrix WithFixedPhases()
    {
        int[] largest = [.. Enumerable.Range(0, Columns).Select(LargestIn)];
        Complex Turned(int i, int k)
        {
            Complex leader = this[largest[k], k];
            return i == largest[k] ? leader.Magnitude : this[i, k] * (Complex.Conjugate(leader) / leader.Magnitude);
        }

        return Like(Rows, Columns, Turned);
    }

    private static double[,] Inverse(double[,] values)
    {
        double[,] inverse = values.ToMathNet().Inverse().ToArray();

        // The diagonal of |A⁻¹|·|A| measures the cancellation, and does not change when rows or columns are rescaled.
        for (int i = 0; i < values.Rows(); i++)
        {
            double cancellation = 0;
            for (int k = 0; k < values.Rows(); k++)
            {
                cancellation += Math.Abs(inverse[i, k] * values[k, i]);
            }

            if (!(cancellation < MaxCancellation))
            {
                throw Fault.Numerical(
                    "Singular",
                    $"The matrix is singular to working precision and has no inverse. PseudoInverse() may serve."
                );
            }
        }

        return inverse;
    }

    private static PlainMatrix FromRealForm(double[,] form) =>
        new(
            Dense.Create(form.Rows() / 2, form.Columns() / 2, (i, j) => form[2 * i, 2 * j]),
            Dense.Create(form.Rows() / 2, form.Columns() / 2, (i, j) => form[(2 * i) + 1, 2 * j])
        );

    /// <summary>
    /// The real matrix with a block ((x, −y), (y, x)) for each entry x + iy. Its products, inverses and Cholesky
    /// factors are those of the complex matrix, in the same form.
    /// </summary>
    private double[,] RealForm()
    {
        double[,] form = new double[2 * Rows, 2 * Columns];
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                Complex z = this[i, j];
                form[2 * i, 2 * j] = z.Real;
                form[2 * i, (2 * j) + 1] = -z.Imaginary;
                form[(2 * i) + 1, 2 * j] = z.Imaginary;
                form[(2 * i) + 1, (2 * j) + 1] = z.Real;
            }
        }

        return form;
    }

    /// <summary>A new matrix, which is real if this one is.</summary>
    private PlainMatrix Like(int rows, int columns, Func<int, int, Complex> entry) =>
        new(
            Dense.Create(rows, columns, (i, j) => entry(i, j).Real),
            Imaginary is null ? null : Dense.Create(rows, columns, (i, j) => entry(i, j).Imaginary)
        );
}
