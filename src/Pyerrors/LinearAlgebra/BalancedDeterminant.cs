using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Pyerrors;

/// <summary>
/// The determinant of a real or complex matrix and its derivatives, the cofactors. They are those of the balanced
/// matrix, whose rows and columns are scaled to a size near 1, so no step overflows unless the result does.
/// </summary>
internal sealed class BalancedDeterminant
{
    private readonly int[] rowExponents;
    private readonly int[] columnExponents;
    private readonly int exponent;

    public BalancedDeterminant(int size, Func<int, int, Complex> entry)
    {
        int? Exponent(int i, int j) => entry(i, j) == 0 ? null : Math.ILogB(entry(i, j).Magnitude);
        int[] all = [.. Enumerable.Range(0, size)];
        rowExponents = Array.ConvertAll(all, i => all.Max(j => Exponent(i, j)) ?? 0);
        columnExponents = Array.ConvertAll(all, j => all.Max(i => Exponent(i, j) - rowExponents[i]) ?? 0);
        exponent = rowExponents.Sum() + columnExponents.Sum();

        Matrix<Complex> balanced = Matrix<Complex>.Build.Dense(size, size, (i, j) => ScaleB(entry(i, j), Shift(i, j)));
        Value = balanced.Determinant();
        Cofactors = FindCofactors(balanced, Value);

        double magnitude = Value == 0 ? 1 : Value.Magnitude;
        if (!double.IsNormal(Math.ScaleB(magnitude, exponent)))
        {
            double digits = Math.Log10(magnitude) + (exponent * Math.Log10(2));
            throw Fault.Numerical(
                "NotFinite",
                $"The determinant is on the scale of 1e{digits:0}, beyond the range of a double. Rescale the matrix."
            );
        }
    }

    /// <summary>The determinant of the balanced matrix.</summary>
    public Complex Value { get; }

    /// <summary>Its derivatives with respect to the balanced entries, row by row.</summary>
    public Complex[] Cofactors { get; }

    /// <summary>The matrix, or one part of a complex one, with the scales that balance it.</summary>
    public ObsMatrix Balance(ObsMatrix part) =>
        ObsMatrix.Create(part.Rows, part.Columns, (i, j) => part[i, j].TimesPowerOfTwo(Shift(i, j)));

    /// <summary>From the determinant of the balanced matrix to that of the given one.</summary>
    public Obs Unbalance(Obs part) => part.TimesPowerOfTwo(exponent);

    private static Complex ScaleB(Complex z, int shift) =>
        new(Math.ScaleB(z.Real, shift), Math.ScaleB(z.Imaginary, shift));

    private static Complex[] FindCofactors(Matrix<Complex> matrix, Complex determinant)
    {
        if (determinant != 0)
        {
            Complex[] direct = (matrix.Inverse() * determinant).ToColumnMajorArray();
            if (Array.TrueForAll(direct, Complex.IsFinite))
            {
                return direct;
            }
        }

        // A singular matrix has cofactors too. Those of U·S·V† replace each singular value by the product of the rest.
        var svd = matrix.Svd();
        Complex Others(int k) => svd.S.Where((_, l) => l != k).Aggregate(Complex.One, Complex.Multiply);
        Matrix<Complex> diagonal = Matrix<Complex>.Build.DenseDiagonal(matrix.RowCount, matrix.RowCount, Others);
        Complex phase = svd.U.Determinant() * svd.VT.Determinant();
        return ((svd.U * diagonal * svd.VT).Conjugate() * phase).ToRowMajorArray();
    }

    private int Shift(int row, int column) => -rowExponents[row] - columnExponents[column];
}
