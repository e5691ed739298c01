namespace Pyerrors;

/// <summary>
/// A correlator with a complex observable on each time slice. It is not enumerable, so a pipeline passes it whole.
/// </summary>
public sealed partial class ComplexCorr : Quantity, ICorrelator
{
    /// <param name="slices">One for each time from 0, null where undefined. At least one must be defined.</param>
    /// <param name="tag">A description.</param>
    /// <param name="plateauRange">The slices that plateaus and fits use when they are given none.</param>
    public ComplexCorr(IEnumerable<CObs?> slices, string? tag = null, SliceRange? plateauRange = null)
        : base(tag)
    {
        Slices = Correlator.Check(slices, plateauRange);
        PlateauRange = plateauRange;
    }

    /// <inheritdoc/>
    public int T => Slices.Length;

    /// <inheritdoc/>
    public SliceRange? PlateauRange { get; }

    /// <summary>The real part.</summary>
    public Corr Real => new(Slices.Select(slice => slice?.Real), Tag, PlateauRange);

    /// <summary>The imaginary part.</summary>
    public Corr Imaginary => new(Slices.Select(slice => slice?.Imaginary), Tag, PlateauRange);

    /// <summary>Read only.</summary>
    internal CObs?[] Slices { get; }

    Quantity?[] ICorrelator.Slices => Slices;

    internal override IEnumerable<Obs> Observables => Correlator.Observables(this);

    internal override string Noun => "a complex correlator";

    /// <summary>The slice at a time from 0 to T − 1; null where it is undefined.</summary>
    public CObs? this[int time] => Slices[Correlator.CheckTime(this, time)];

    /// <summary>The same correlator with another description.</summary>
    public ComplexCorr WithTag(string? tag) => new(Slices, tag, PlateauRange);

    /// <summary>The complex conjugate.</summary>
    public ComplexCorr Conjugate() => new(Slices.Select(slice => slice?.Conjugate()), null, PlateauRange);

    /// <summary>The modulus of each slice.</summary>
    public Corr Abs() =>
        Correlator.Derive<Corr>(
            "abs",
            T,
            t => Slices[t] is { } z ? Formulas.Elementary.Length.TryApply(z.Real, z.Imaginary) : null,
            PlateauRange
        );

    /// <summary>The extent and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"ComplexCorr T={T}"));

    internal override Quantity Select(Func<Obs, Obs> replace) => Correlator.Select(this, replace, Tag);
}
