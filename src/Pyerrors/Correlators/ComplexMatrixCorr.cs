namespace Pyerrors;

/// <summary>
/// A correlator with a complex square matrix on each time slice. <c>*</c> with a matrix or a matrix correlator is the
/// matrix product. It is not enumerable, so a pipeline passes it whole.
/// </summary>
public sealed partial class ComplexMatrixCorr : Quantity, ICorrelator
{
    /// <param name="slices">One for each time from 0, null where undefined. At least one must be defined.</param>
    /// <param name="tag">A description.</param>
    /// <param name="plateauRange">The slices that plateaus and fits use when they are given none.</param>
    public ComplexMatrixCorr(IEnumerable<CObsMatrix?> slices, string? tag = null, SliceRange? plateauRange = null)
        : base(tag)
    {
        Slices = Correlator.Check(slices, plateauRange);
        PlateauRange = plateauRange;
        Size = Correlator.CheckSize(Array.ConvertAll(Slices, slice => slice?.Real));
    }

    /// <inheritdoc/>
    public int T => Slices.Length;

    /// <inheritdoc/>
    public SliceRange? PlateauRange { get; }

    /// <summary>The number of rows and of columns.</summary>
    public int Size { get; }

    /// <summary>The real part.</summary>
    public MatrixCorr Real => new(Slices.Select(slice => slice?.Real), Tag, PlateauRange);

    /// <summary>The imaginary part.</summary>
    public MatrixCorr Imaginary => new(Slices.Select(slice => slice?.Imaginary), Tag, PlateauRange);

    /// <summary>Read only.</summary>
    internal CObsMatrix?[] Slices { get; }

    Quantity?[] ICorrelator.Slices => Slices;

    internal override IEnumerable<Obs> Observables => Correlator.Observables(this);

    internal override string Noun => "a complex matrix correlator";

    /// <summary>The slice at a time from 0 to T − 1; null where it is undefined.</summary>
    public CObsMatrix? this[int time] => Slices[Correlator.CheckTime(this, time)];

    /// <summary>The same correlator with another description.</summary>
    public ComplexMatrixCorr WithTag(string? tag) => new(Slices, tag, PlateauRange);

    /// <summary>The complex conjugate of every entry.</summary>
    public ComplexMatrixCorr Conjugate() => new(Slices.Select(slice => slice?.Conjugate()), null, PlateauRange);

    /// <summary>The conjugate transpose on each slice.</summary>
    public ComplexMatrixCorr Adjoint() => new(Slices.Select(slice => slice?.Adjoint()), null, PlateauRange);

    /// <summary>The modulus of every entry.</summary>
    public MatrixCorr Abs() => Correlator.Derive<MatrixCorr>("abs", T, t => Slices[t]?.TryAbs(), PlateauRange);

    /// <summary>The product with another complex matrix correlator, entry by entry.</summary>
    public ComplexMatrixCorr ElementwiseProduct(ComplexMatrixCorr other)
    {
        static Quantity? Product(Quantity a, Quantity b) =>
            ComplexArithmetic.TryEntrywiseProduct((CObsMatrix)a, (CObsMatrix)b);
        return (ComplexMatrixCorr)SliceArithmetic.Zip(this, Fault.NotNull(other), Product, "The product");
    }

    /// <summary>The size, the extent and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"ComplexMatrixCorr {Size} x {Size} T={T}"));

    /// <summary>A real correlator gets the plain number 0 as its imaginary part, which costs next to nothing.</summary>
    internal static ComplexMatrixCorr From(MatrixCorr real)
    {
        ObsMatrix zero = ObsMatrix.Filled(Fault.NotNull(real).Size, real.Size, 0);
        return new(real.Slices.Select(slice => slice is null ? null : new CObsMatrix(slice, zero)));
    }

    internal override Quantity Select(Func<Obs, Obs> replace) => Correlator.Select(this, replace, Tag);
}
