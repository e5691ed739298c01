using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Pyerrors.Numerics;

namespace Pyerrors;

public sealed partial class ObsMatrix
{
    /// <summary>The eigenvalues of any square matrix, by rising real part and then imaginary part.</summary>
    /// <exception cref="PyerrorsException">Two eigenvalues are degenerate.</exception>
    public CObs[] Eigenvalues()
    {
        int n = Size("eigenvalues");
        double scale = Dense.Scale(GetValues());
        var evd = (GetValues().ToMathNet() / scale).Evd(Symmetricity.Asymmetric);
        Complex[] values = (evd.EigenValues * scale).ToArray();
        Matrix<Complex> right = Unpack(evd.EigenVectors, values).NormalizeColumns(2);
        Matrix<Complex> left = right.Inverse();

        // Rounding splits a defective eigenvalue by more than the resolution, in proportion to its condition number.
        double condition = left.RowNorms(2).Maximum();
        double resolution = double.IsFinite(condition) ? Spectra.Resolution * condition : 1;
        Spectra.CheckDistinct(this, values, n, resolution, "eigenvalues");

        // δλₖ = (V⁻¹·δA·V)ₖₖ.
        CObs[] entries = Array.ConvertAll(Entries, entry => CObs.From(entry));
        CObs Eigenvalue(int k)
        {
            Complex[] gradient = left.Row(k).OuterProduct(right.Column(k)).ToRowMajorArray();
            return CObs.TryDerive(values[k], gradient, entries)
                ?? throw Fault.Numerical(
                    "Degenerate",
                    $"The eigenvalue {values[k].Real:G6} is degenerate, so it has no error."
                );
        }

        IEnumerable<int> order = Enumerable.Range(0, n).OrderBy(k => values[k].Real).ThenBy(k => values[k].Imaginary);
        return [.. order.Select(Eigenvalue)];
    }

    /// <summary>A conjugate pair comes as two real columns: the two parts of the first one's vector.</summary>
    private static Matrix<Complex> Unpack(Matrix<double> packed, Complex[] values)
    {
        Complex Component(int i, int k) =>
            values[k].Imaginary switch
            {
                0 => packed[i, k],
                > 0 => new Complex(packed[i, k], packed[i, k + 1]),
                _ => new Complex(packed[i, k - 1], -packed[i, k]),
            };
        return Matrix<Complex>.Build.Dense(values.Length, values.Length, Component);
    }
}
