using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>A matrix of real observables and plain numbers. <c>*</c> between matrices is the matrix product; a scalar acts on every entry.</summary>
public sealed partial class ObsMatrix : Quantity
{
    /// <summary>Copies the entries.</summary>
    public ObsMatrix(Obs[,] entries)
        : this(Fault.NotNull(entries).GetLength(0), entries.GetLength(1), [.. entries.Cast<Obs>()]) { }

    /// <summary>A matrix without errors.</summary>
    public ObsMatrix(double[,] numbers)
        : this(Fault.NotNull(numbers).Rows(), numbers.Columns(), [.. numbers.Cast<double>().Select(Obs.FromNumber)]) { }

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

        if (Array.FindIndex(entries, entry => entry is null) is >= 0 and var hole)
        {
            Fault.NotNull(
                entries[hole],
                string.Create(CultureInfo.InvariantCulture, $"The entry [{hole / columns}, {hole % columns}]")
            );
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

    internal override IEnumerable<Obs> Observables => Entries;

    internal override string Noun => string.Create(CultureInfo.InvariantCulture, $"a {Rows} x {Columns} matrix");

    /// <summary>An entry; rows and columns count from 0.</summary>
    public Obs this[int row, int column] =>
        (uint)row < Rows && (uint)column < Columns
            ? Entries[(row * Columns) + column]
            : throw Fault.Argument("OutOfRange", $"[{row}, {column}] is outside {Noun}; indices count from 0.");

    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The sum.</summary>
    public static ObsMatrix operator +(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The difference.</summary>
    public static ObsMatrix operator -(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(ObsMatrix left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The product.</summary>
    public static ObsMatrix operator *(Obs left, ObsMatrix right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static ObsMatrix operator /(ObsMatrix left, Obs right) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Divide, left, right);

    /// <summary>The negative.</summary>
    public static ObsMatrix operator -(ObsMatrix operand) =>
        (ObsMatrix)Arithmetic.Apply(Operation.Multiply, operand, Obs.FromNumber(-1));

    /// <summary>The central values.</summary>
    public double[,] GetValues() => Dense.Create(Rows, Columns, (i, j) => this[i, j].Value);

    /// <summary>The entries of one row.</summary>
    public Obs[] Row(int row) => [.. Enumerable.Range(0, Columns).Select(j => this[row, j])];

    /// <summary>The entries of one column.</summary>
    public Obs[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(i => this[i, column])];

    /// <summary>The transpose.</summary>
    public ObsMatrix Transpose() => Create(Columns, Rows, (i, j) => this[j, i]);

    /// <summary>The sum of the diagonal.</summary>
    public Obs Trace() => ObsStatistics.Sum(Enumerable.Range(0, Size("a trace")).Select(i => this[i, i]));

    /// <summary>The product entry by entry.</summary>
    public ObsMatrix ElementwiseProduct(ObsMatrix other) =>
        MatrixArithmetic.TryEntrywise(Operation.Multiply, this, Fault.NotNull(other))
        ?? throw Fault.Numerical("NotFinite", $"A product of entries is not finite.");

    /// <summary>Whether every entry is zero; see <see cref="Obs.IsZero"/>.</summary>
    public bool IsZero(double tolerance = 1e-10) => Array.TrueForAll(Entries, entry => entry.IsZero(tolerance));

    /// <summary>Whether it equals its transpose, in values and fluctuations, up to rounding.</summary>
    public bool IsSymmetric() =>
        Rows == Columns
        && Enumerable
            .Range(0, Rows)
            .All(i =>
                Enumerable
                    .Range(0, i)
                    .All(j =>
                        (this[i, j] - this[j, i]).IsZero(
                            1e-12
                                * (
                                    Math.Abs(this[i, j].Value)
                                    + Math.Sqrt(Math.Abs(this[i, i].Value)) * Math.Sqrt(Math.Abs(this[j, j].Value))
                                )
                        )
                    )
            );

    /// <summary>The same matrix with another description.</summary>
    public ObsMatrix WithTag(string? tag) => new(Rows, Columns, Entries, tag);

    /// <summary>The shape and the tag.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"ObsMatrix {Rows} x {Columns} {Tag}").TrimEnd();

    internal static ObsMatrix Create(int rows, int columns, Func<int, int, Obs> entry) =>
        new(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(k => entry(k / columns, k % columns))]);

    /// <summary>Null if any entry has no result.</summary>
    internal ObsMatrix? TryMap(Func<Obs, int, Obs?> map) =>
        Entries.Select(map).OfType<Obs>().ToArray() is var mapped && mapped.Length == Entries.Length
            ? new(Rows, Columns, mapped)
            : null;

    /// <summary>The number of rows of a square matrix.</summary>
    /// <param name="purpose">Completes "has …" in the message.</param>
    internal int Size(string purpose) =>
        Rows == Columns
            ? Rows
            : throw Fault.Argument("ShapeMismatch", $"Only a square matrix has {purpose}, and this is {Noun}.");

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        new ObsMatrix(Rows, Columns, Array.ConvertAll(Entries, entry => replace(entry)), Tag);
}
