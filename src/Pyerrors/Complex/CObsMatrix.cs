using System.Globalization;
using System.Numerics;

namespace Pyerrors;

/// <summary>
/// A matrix of complex observables and plain numbers. <c>*</c> between matrices is the matrix product; a scalar acts on
/// every entry.
/// </summary>
public sealed partial class CObsMatrix : Quantity
{
    /// <summary>Joins two matrices of one shape.</summary>
    public CObsMatrix(ObsMatrix real, ObsMatrix imaginary)
        : this(real, imaginary, null) { }

    /// <summary>Copies the entries.</summary>
    public CObsMatrix(CObs[,] entries)
        : this(Part(entries, z => Fault.NotNull(z, "An entry").Real), Part(entries, z => z.Imaginary)) { }

    /// <summary>A matrix without errors.</summary>
    public CObsMatrix(Complex[,] numbers)
        : this(Part(numbers, z => z.Real), Part(numbers, z => z.Imaginary)) { }

    private CObsMatrix(ObsMatrix real, ObsMatrix imaginary, string? tag)
        : base(tag)
    {
        MatrixArithmetic.CheckSameShape(
            Fault.NotNull(real, "The real part"),
            Fault.NotNull(imaginary, "The imaginary part")
        );
        Real = real;
        Imaginary = imaginary;
    }

    /// <summary>The real parts.</summary>
    public ObsMatrix Real { get; }

    /// <summary>The imaginary parts.</summary>
    public ObsMatrix Imaginary { get; }

    /// <summary>The number of rows.</summary>
    public int Rows => Real.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Real.Columns;

    /// <summary>Row by row.</summary>
    internal CObs[] Entries => [.. Real.Entries.Zip(Imaginary.Entries, (x, y) => new CObs(x, y))];

    /// <summary>Whether all entries are plain numbers.</summary>
    internal bool IsExact => Real.IsExact && Imaginary.IsExact;

    /// <summary>Whether every imaginary part is the plain number 0.</summary>
    internal bool IsPlainReal => Imaginary.IsPlainZero;

    internal override IEnumerable<Obs> Observables => Real.Entries.Concat(Imaginary.Entries);

    internal override string Noun =>
        string.Create(CultureInfo.InvariantCulture, $"a complex {Rows} x {Columns} matrix");

    /// <summary>An entry; rows and columns count from 0.</summary>
    public CObs this[int row, int column] => new(Real[row, column], Imaginary[row, column]);

    /// <summary>The entries of one row.</summary>
    public CObs[] Row(int row) => [.. Enumerable.Range(0, Columns).Select(j => this[row, j])];

    /// <summary>The entries of one column.</summary>
    public CObs[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(i => this[i, column])];

    /// <summary>The product with a vector, which has a component for each column.</summary>
    public CObs[] Times(IReadOnlyList<CObs> vector)
    {
        CObs[] components = [.. Fault.NotNull(vector).Select(z => Fault.NotNull(z, "A component"))];
        return ComplexArithmetic.Product(this, Create(components.Length, 1, components)).Entries;
    }

    /// <summary>The product entry by entry.</summary>
    public CObsMatrix ElementwiseProduct(CObsMatrix other) =>
        ComplexArithmetic.TryEntrywiseProduct(this, Fault.NotNull(other))
        ?? throw Fault.Numerical("NotFinite", $"A product of entries is not finite.");

    /// <summary>The modulus of each entry.</summary>
    public ObsMatrix Abs() => ObsMatrix.Create(Rows, Columns, (i, j) => this[i, j].Abs());

    /// <summary>The transpose, without conjugation.</summary>
    public CObsMatrix Transpose() => new(Real.Transpose(), Imaginary.Transpose());

    /// <summary>The complex conjugate of every entry.</summary>
    public CObsMatrix Conjugate() => new(Real, Imaginary.Scaled(-1));

    /// <summary>The conjugate transpose.</summary>
    public CObsMatrix Adjoint() => Conjugate().Transpose();

    /// <summary>The sum of the diagonal.</summary>
    public CObs Trace() => new(Real.Trace(), Imaginary.Trace());

    /// <summary>Whether every entry is only the rounding of a zero; see <see cref="Obs.IsZero()"/>.</summary>
    public bool IsZero() => Real.IsZero() && Imaginary.IsZero();

    /// <summary>Whether every entry is zero; see <see cref="Obs.IsZero(double)"/>.</summary>
    public bool IsZero(double tolerance = 1e-10) => Real.IsZero(tolerance) && Imaginary.IsZero(tolerance);

    /// <summary>The same matrix with another description.</summary>
    public CObsMatrix WithTag(string? tag) => new(Real, Imaginary, tag);

    /// <summary>The shape and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"CObsMatrix {Rows} x {Columns}"));

    internal static CObsMatrix Create(int rows, int columns, CObs[] entries) =>
        new(
            new(rows, columns, Array.ConvertAll(entries, z => z.Real)),
            new(rows, columns, Array.ConvertAll(entries, z => z.Imaginary))
        );

    internal static CObsMatrix From(Quantity matrix) =>
        matrix is ObsMatrix real ? new(real, ObsMatrix.Filled(real.Rows, real.Columns, 0)) : (CObsMatrix)matrix;

    /// <summary>Null where the modulus of an entry has no derivative.</summary>
    internal ObsMatrix? TryAbs() => Real.TryMap((x, k) => Formulas.Elementary.Length.TryApply(x, Imaginary.Entries[k]));

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        new CObsMatrix((ObsMatrix)Real.Select(replace), (ObsMatrix)Imaginary.Select(replace), Tag);

    private static ObsMatrix Part<T>(T[,] entries, Func<T, Obs> part) =>
        ObsMatrix.Create(Fault.NotNull(entries).GetLength(0), entries.GetLength(1), (i, j) => part(entries[i, j]));
}
