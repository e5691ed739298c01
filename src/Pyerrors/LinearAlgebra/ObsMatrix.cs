using System.Globalization;
using Pyerrors.Formulas;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// A matrix of real observables and plain numbers. <c>*</c> between matrices is the matrix product; a scalar or a
/// function acts on every entry, so <c>Exp()</c> is not the exponential of the matrix.
/// </summary>
public sealed partial class ObsMatrix : RealQuantity<ObsMatrix>
{
    /// <summary>What rounding may leave between mirrored entries, relative to their size.</summary>
    private const double MirrorRounding = 1e-12;

    /// <summary>Copies the entries.</summary>
    public ObsMatrix(Obs[,] entries)
        : this(Fault.NotNull(entries).GetLength(0), entries.GetLength(1), [.. entries.Cast<Obs>()]) { }

    /// <summary>A matrix without errors.</summary>
    public ObsMatrix(double[,] numbers)
        : this(Fault.NotNull(numbers).Rows(), numbers.Columns(), Exact(numbers)) { }

    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="entries">Row by row. Kept, not copied.</param>
    /// <param name="tag">A description.</param>
    internal ObsMatrix(int rows, int columns, Obs[] entries, string? tag = null)
        : base(tag)
    {
        if (rows < 1 || columns < 1 || entries.Length != (long)rows * columns)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"{entries.Length} entries do not fill a matrix of {rows} rows and {columns} columns."
            );
        }

        int hole = Array.IndexOf(entries, null);
        if (hole >= 0)
        {
            Fault.NotNull(entries[hole], Sentence.Of($"The entry [{hole / columns}, {hole % columns}]"));
        }

        Rows = rows;
        Columns = columns;
        Entries = entries;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>Row by row. Read only.</summary>
    internal Obs[] Entries { get; }

    /// <summary>Whether all entries are plain numbers.</summary>
    internal bool IsExact => Array.TrueForAll(Entries, entry => entry.Data.Length == 0);

    /// <summary>Whether all entries are the plain number 0.</summary>
    internal bool IsPlainZero => Array.TrueForAll(Entries, entry => entry.Value == 0 && entry.Data.Length == 0);

    internal override IEnumerable<Obs> Observables => Entries;

    internal override string Noun => string.Create(CultureInfo.InvariantCulture, $"a {Rows} x {Columns} matrix");

    /// <summary>An entry; rows and columns count from 0.</summary>
    public Obs this[int row, int column] =>
        (uint)row < Rows && (uint)column < Columns
            ? Entries[(row * Columns) + column]
            : throw Fault.Argument("OutOfRange", $"[{row}, {column}] is outside {Noun}; indices count from 0.");

    /// <summary>The central values.</summary>
    public double[,] GetValues()
    {
        double[,] values = new double[Rows, Columns];
        Span<double> flat = values.Flat();
        for (int k = 0; k < flat.Length; k++)
        {
            flat[k] = Entries[k].Value;
        }

        return values;
    }

    /// <summary>The entries of one row.</summary>
    public Obs[] Row(int row) => [.. Enumerable.Range(0, Columns).Select(j => this[row, j])];

    /// <summary>The entries of one column.</summary>
    public Obs[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(i => this[i, column])];

    /// <summary>The transpose.</summary>
    public ObsMatrix Transpose()
    {
        var mirrored = new Obs[Entries.Length];
        for (int k = 0; k < mirrored.Length; k++)
        {
            mirrored[k] = Entries[(k % Rows * Columns) + (k / Rows)];
        }

        return new(Columns, Rows, mirrored);
    }

    /// <summary>The sum of the diagonal.</summary>
    public Obs Trace() => ObsStatistics.Sum(Enumerable.Range(0, Size("a trace")).Select(i => this[i, i]));

    /// <summary>The product with a vector of observables or numbers, which has a component for each column.</summary>
    public Obs[] Times(IReadOnlyList<Obs> vector) =>
        MatrixArithmetic.Product(this, new(Fault.NotNull(vector).Count, 1, [.. vector])).Entries;

    /// <summary>The product entry by entry.</summary>
    public ObsMatrix ElementwiseProduct(ObsMatrix other) =>
        MatrixArithmetic.TryEntrywise(Operation.Multiply, this, Fault.NotNull(other))
        ?? throw Fault.Numerical("NotFinite", $"A product of entries is not finite.");

    /// <summary>Whether every entry is only the rounding of a zero; see <see cref="Obs.IsZero()"/>.</summary>
    public bool IsZero() => Array.TrueForAll(Entries, entry => entry.IsZero());

    /// <summary>Whether every entry is zero; see <see cref="Obs.IsZero(double)"/>.</summary>
    public bool IsZero(double tolerance = 1e-10) => Array.TrueForAll(Entries, entry => entry.IsZero(tolerance));

    /// <summary>Whether it equals its transpose, in values and fluctuations, up to rounding.</summary>
    public bool IsSymmetric()
    {
        if (Rows != Columns)
        {
            return false;
        }

        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double diagonal = Math.Sqrt(Math.Abs(this[i, i].Value)) * Math.Sqrt(Math.Abs(this[j, j].Value));
                double size = Math.Abs(this[i, j].Value) + diagonal;
                if (!(this[i, j] - this[j, i]).IsZero(MirrorRounding * size))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The same matrix with another description.</summary>
    public ObsMatrix WithTag(string? tag) => new(Rows, Columns, Entries, tag);

    /// <summary>The shape and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"ObsMatrix {Rows} x {Columns}"));

    internal static ObsMatrix Create(int rows, int columns, Func<int, int, Obs> entry)
    {
        var entries = new Obs[rows * columns];
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] = entry(k / columns, k % columns);
        }

        return new(rows, columns, entries);
    }

    /// <summary>The matrix with one observable in every place.</summary>
    internal static ObsMatrix Filled(int rows, int columns, Obs entry) => Create(rows, columns, (_, _) => entry);

    /// <summary>A function of each entry and its position, row by row; null if any has no result.</summary>
    internal ObsMatrix? TryMap(Func<Obs, int, Obs?> map)
    {
        Obs[] mapped = [.. Entries.Select(map).OfType<Obs>()];
        return mapped.Length == Entries.Length ? new(Rows, Columns, mapped) : null;
    }

    /// <summary>Each entry times the same number.</summary>
    internal ObsMatrix Scaled(double factor) => Weighted((_, _) => factor);

    /// <summary>The number of rows of a square matrix.</summary>
    /// <param name="purpose">Completes "has …" in the message.</param>
    internal int Size(string purpose) =>
        Rows == Columns
            ? Rows
            : throw Fault.Argument("ShapeMismatch", $"Only a square matrix has {purpose}, and this is {Noun}.");

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        new ObsMatrix(Rows, Columns, Array.ConvertAll(Entries, entry => replace(entry)), Tag);

    private protected override ObsMatrix Map(MathFunction function, Func<Obs, Obs[]> arguments)
    {
        Obs Entry(int i, int j)
        {
            Obs[] values = arguments(this[i, j]);
            return function.TryApply(values)
                ?? throw Fault.Numerical(
                    "NotFinite",
                    $"{function.Name} has no finite value and derivative at the entry [{i}, {j}], "
                        + $"which is {this[i, j].Value:G6}."
                );
        }

        return Create(Rows, Columns, Entry);
    }

    private static Obs[] Exact(double[,] numbers) => Array.ConvertAll(numbers.Flat().ToArray(), Obs.FromNumber);
}
