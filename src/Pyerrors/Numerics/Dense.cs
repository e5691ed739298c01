using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace Pyerrors.Numerics;

/// <summary>Small matrices of plain numbers as <c>double[,]</c>. Eigensystems come from MathNet.</summary>
internal static class Dense
{
    public static int Rows(this double[,] a) => a.GetLength(0);

    public static int Columns(this double[,] a) => a.GetLength(1);

    /// <summary>All entries, row by row.</summary>
    public static Span<double> Flat(this double[,] a) =>
        a.Length == 0 ? [] : MemoryMarshal.CreateSpan(ref a[0, 0], a.Length);

    public static Span<double> Row(this double[,] a, int i) => a.Flat().Slice(i * a.Columns(), a.Columns());

    public static double[] Column(this double[,] a, int j)
    {
        double[] column = new double[a.Rows()];
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = a[i, j];
        }

        return column;
    }

    public static double[,] Create(int rows, int columns, Func<int, int, double> entry)
    {
        double[,] a = new double[rows, columns];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                a[i, j] = entry(i, j);
            }
        }

        return a;
    }

    public static double[,] Identity(int size) => Create(size, size, (i, j) => i == j ? 1 : 0);

    public static double[,] Transpose(this double[,] a) => Create(a.Columns(), a.Rows(), (i, j) => a[j, i]);

    public static double[,] Times(this double[,] a, double[,] b)
    {
        double[,] product = new double[a.Rows(), b.Columns()];
        for (int i = 0; i < a.Rows(); i++)
        {
            Span<double> target = product.Row(i);
            for (int k = 0; k < a.Columns(); k++)
            {
                if (a[i, k] != 0)
                {
                    Vectors.AddScaled(a[i, k], b.Row(k), target);
                }
            }
        }

        return product;
    }

    public static double[] Times(this double[,] a, ReadOnlySpan<double> x)
    {
        double[] product = new double[a.Rows()];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = Vectors.Dot(a.Row(i), x);
        }

        return product;
    }

    /// <summary>
    /// L⁻¹ for the lower triangular L with L·Lᵀ = a, of which the lower triangle is read. Null if a is not positive
    /// definite, which includes a pivot that keeps less than <paramref name="tolerance"/> of its diagonal entry.
    /// </summary>
    /// <remarks>MathNet has neither the pivot test nor a triangular inverse.</remarks>
    public static double[,]? InverseCholesky(double[,] a, double tolerance = 1e-15)
    {
        int n = a.Rows();
        double[,] lower = new double[n, n];
        double[,] inverse = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            Span<double> row = lower.Row(i);
            Span<double> solved = inverse.Row(i)[..(i + 1)];
            for (int j = 0; j < i; j++)
            {
                row[j] = (a[i, j] - Vectors.Dot(row[..j], lower.Row(j))) / lower[j, j];
                Vectors.AddScaled(-row[j], inverse.Row(j), solved);
            }

            double pivot = a[i, i] - Vectors.Dot(row[..i], row);
            if (!(pivot > tolerance * n * Math.Abs(a[i, i])))
            {
                return null;
            }

            row[i] = Math.Sqrt(pivot);
            solved[i] = 1;
            Vectors.Scale(1 / row[i], solved, solved);
        }

        return inverse;
    }

    /// <summary>The eigenvalues of the symmetric part of a, rising, and its unit eigenvectors as columns.</summary>
    public static (double[] Values, double[,] Vectors) SymmetricEigen(double[,] a)
    {
        double scale = Scale(a);
        var evd = Matrix<double>
            .Build.Dense(a.Rows(), a.Rows(), (i, j) => (a[i, j] + a[j, i]) / 2 / scale)
            .Evd(Symmetricity.Symmetric);
        return (Array.ConvertAll(evd.EigenValues.ToArray(), value => value.Real * scale), evd.EigenVectors.ToArray());
    }

    /// <summary>The thin decomposition a = U·diag(S)·Vᵀ, with falling singular values.</summary>
    public static (double[,] U, double[] S, double[,] V) Svd(double[,] a)
    {
        double scale = Scale(a);
        int k = Math.Min(a.Rows(), a.Columns());
        var svd = (a.ToMathNet() / scale).Svd();
        return (
            svd.U.SubMatrix(0, a.Rows(), 0, k).ToArray(),
            (svd.S * scale).ToArray(),
            svd.VT.SubMatrix(0, k, 0, a.Columns()).Transpose().ToArray()
        );
    }

    /// <summary>V·diag(values)·Vᵀ.</summary>
    public static double[,] FromSpectrum(double[] values, double[,] vectors) =>
        Create(vectors.Rows(), values.Length, (i, k) => vectors[i, k] * values[k]).Times(vectors.Transpose());

    public static Matrix<double> ToMathNet(this double[,] a) => Matrix<double>.Build.DenseOfArray(a);

    /// <summary>
    /// A power of two near the largest entry. MathNet's iterations have absolute thresholds, and correlators can be
    /// 1e-30.
    /// </summary>
    public static double Scale(double[,] a)
    {
        double largest = 0;
        foreach (double entry in a)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        if (!double.IsFinite(largest))
        {
            throw Fault.Numerical("NotFinite", $"A matrix has an entry that is not finite.");
        }

        return largest == 0 ? 1 : Math.ScaleB(1, Math.ILogB(largest));
    }
}
