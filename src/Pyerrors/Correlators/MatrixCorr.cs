using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>
/// A correlator with a square matrix on each time slice. <c>*</c> with a matrix or a matrix correlator is the matrix
/// product; functions act on every entry. It is not enumerable, so a pipeline passes it whole.
/// </summary>
public sealed partial class MatrixCorr : RealQuantity<MatrixCorr>, ICorrelator
{
    /// <param name="slices">One for each time from 0, null where undefined. At least one must be defined.</param>
    /// <param name="tag">A description.</param>
    /// <param name="plateauRange">The slices that plateaus and fits use when they are given none.</param>
    public MatrixCorr(IEnumerable<ObsMatrix?> slices, string? tag = null, SliceRange? plateauRange = null)
        : base(tag)
    {
        Slices = Correlator.Check(slices, plateauRange);
        PlateauRange = plateauRange;
        Size = Correlator.CheckSize(Slices);
    }

    /// <inheritdoc/>
    public int T => Slices.Length;

    /// <inheritdoc/>
    public SliceRange? PlateauRange { get; }

    /// <summary>The number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>Read only.</summary>
    internal ObsMatrix?[] Slices { get; }

    Quantity?[] ICorrelator.Slices => Slices;

    internal override IEnumerable<Obs> Observables => Correlator.Observables(this);

    internal override string Noun => "a matrix correlator";

    /// <summary>The slice at a time from 0 to T − 1; null where it is undefined.</summary>
    public ObsMatrix? this[int time] => Slices[Correlator.CheckTime(this, time)];

    /// <summary>The same correlator with another description.</summary>
    public MatrixCorr WithTag(string? tag) => new(Slices, tag, PlateauRange);

    /// <summary>The product with another matrix correlator, entry by entry.</summary>
    public MatrixCorr ElementwiseProduct(MatrixCorr other) =>
        (MatrixCorr)
            SliceArithmetic.Zip(
                this,
                Fault.NotNull(other),
                (a, b) => MatrixArithmetic.TryEntrywise(Operation.Multiply, (ObsMatrix)a, (ObsMatrix)b),
                "The product"
            );

    /// <summary>Whether every slice is a symmetric matrix, in values and fluctuations.</summary>
    public bool IsSymmetric() => Array.TrueForAll(Slices, slice => slice?.IsSymmetric() ?? true);

    /// <summary>The extent and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"MatrixCorr {Size} x {Size} T={T}"));

    internal override Quantity Select(Func<Obs, Obs> replace) => Correlator.Select(this, replace, Tag);

    private protected override MatrixCorr Map(MathFunction function, Func<Obs, Obs[]> arguments) =>
        Correlator.Derive<MatrixCorr>(
            function.Name,
            T,
            t => Slices[t]?.TryMap((x, _) => function.TryApply(arguments(x))),
            PlateauRange
        );
}
