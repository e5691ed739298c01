namespace Pyerrors;

public sealed partial class CObsMatrix
{
    /// <summary>The inverse.</summary>
    /// <exception cref="PyerrorsException">The matrix is singular.</exception>
    public CObsMatrix Inverse()
    {
        Real.Size("an inverse");
        PlainMatrix inverse = Values().Inverse();
        return Sandwich(inverse.Weighted((_, _) => -1), inverse).WithValues(inverse);
    }

    /// <summary>The Moore-Penrose pseudoinverse.</summary>
    public CObsMatrix PseudoInverse() => FromFirstColumns(RealForm().PseudoInverse(), Rows);

    /// <summary>The determinant.</summary>
    public CObs Determinant()
    {
        PlainMatrix values = Values();
        BalancedDeterminant determinant = new(Real.Size("a determinant"), (i, j) => values[i, j]);
        CObsMatrix balanced = new(determinant.Balance(Real), determinant.Balance(Imaginary));
        CObs result =
            CObs.TryDerive(determinant.Value, determinant.Cofactors, balanced.Entries)
            ?? throw Fault.Numerical("NotFinite", $"The determinant is beyond the range of a double.");
        return new(determinant.Unbalance(result.Real), determinant.Unbalance(result.Imaginary));
    }

    /// <summary>A matrix without errors.</summary>
    internal static CObsMatrix From(PlainMatrix numbers)
    {
        ObsMatrix real = new(numbers.Real);
        return numbers.Imaginary is null ? From(real) : new(real, new ObsMatrix(numbers.Imaginary));
    }

    /// <summary>The matrix whose real part stands on its imaginary part in the first columns of a real one.</summary>
    internal static CObsMatrix FromFirstColumns(ObsMatrix stacked, int columns)
    {
        int rows = stacked.Rows / 2;
        var entries = new Obs[2 * rows * columns];
        for (int i = 0; i < stacked.Rows; i++)
        {
            Array.Copy(stacked.Entries, i * stacked.Columns, entries, i * columns, columns);
        }

        return new(new(rows, columns, entries[..(rows * columns)]), new(rows, columns, entries[(rows * columns)..]));
    }

    /// <summary>The real matrix ((Re, −Im), (Im, Re)), whose products and inverses mirror the complex ones.</summary>
    internal ObsMatrix RealForm()
    {
        var entries = new Obs[4 * Rows * Columns];
        void Place(ObsMatrix block, int row, int column)
        {
            for (int i = 0; i < Rows; i++)
            {
                Array.Copy(block.Entries, i * Columns, entries, ((row + i) * 2 * Columns) + column, Columns);
            }
        }

        Place(Real, 0, 0);
        Place(Imaginary.Scaled(-1), 0, Columns);
        Place(Imaginary, Rows, 0);
        Place(Real, Rows, Columns);
        return new(2 * Rows, 2 * Columns, entries);
    }

    internal PlainMatrix Values() => new(Real.GetValues(), IsPlainReal ? null : Imaginary.GetValues());

    /// <summary>left · this · right.</summary>
    internal CObsMatrix Sandwich(PlainMatrix left, PlainMatrix right) =>
        ComplexArithmetic.Product(ComplexArithmetic.Product(From(left), this), From(right));

    /// <summary>The same fluctuations about other values.</summary>
    internal CObsMatrix WithValues(PlainMatrix values) =>
        new(Real.WithValues(values.Real), Imaginary.WithValues(values.Imaginary ?? new double[Rows, Columns]));

    /// <summary>The mean of the matrix and its conjugate transpose.</summary>
    internal CObsMatrix HermitianPart()
    {
        Obs Antisymmetric(int i, int j) =>
            i == j ? 0 : ObsStatistics.Combination([0.5, -0.5], [Imaginary[i, j], Imaginary[j, i]]);
        return new(Real.SymmetricPart(), IsPlainReal ? Imaginary : ObsMatrix.Create(Rows, Columns, Antisymmetric));
    }
}
