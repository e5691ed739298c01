using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>
/// A correlator: an observable for each time slice, some of which may be undefined. It is not enumerable, so a pipeline
/// passes it whole.
/// </summary>
public sealed partial class Corr : RealQuantity<Corr>, ICorrelator
{
    /// <param name="slices">One for each time from 0, null where undefined. At least one must be defined.</param>
    /// <param name="tag">A description.</param>
    /// <param name="plateauRange">The slices that plateaus and fits use when they are given none.</param>
    public Corr(IEnumerable<Obs?> slices, string? tag = null, SliceRange? plateauRange = null)
        : base(tag)
    {
        Slices = Correlator.Check(slices, plateauRange);
        PlateauRange = plateauRange;
    }

    /// <inheritdoc/>
    public int T => Slices.Length;

    /// <inheritdoc/>
    public SliceRange? PlateauRange { get; }

    /// <summary>Whether any slice derives from a reweighted observable.</summary>
    public bool IsReweighted => Observables.Any(slice => slice.IsReweighted);

    /// <summary>Read only.</summary>
    internal Obs?[] Slices { get; }

    Quantity?[] ICorrelator.Slices => Slices;

    internal override IEnumerable<Obs> Observables => Correlator.Observables(this);

    internal override string Noun => "a correlator";

    /// <summary>The slice at a time from 0 to T − 1; null where it is undefined.</summary>
    public Obs? this[int time] => Slices[Correlator.CheckTime(this, time)];

    /// <summary>The same correlator with another description.</summary>
    public Corr WithTag(string? tag) => new(Slices, tag, PlateauRange);

    /// <summary>
    /// The product with an observable, or with another correlator slice by slice, taken configuration by configuration.
    /// </summary>
    /// <seealso cref="Obs.Correlate"/>
    public Corr Correlate(Quantity partner)
    {
        if (Fault.NotNull(partner) is not (Obs or Corr))
        {
            throw Fault.Argument(
                "WrongInput",
                $"A correlator can be correlated with an observable or a correlator, not with {partner.Noun}."
            );
        }

        return (Corr)SliceArithmetic.Zip(this, partner, (a, b) => ((Obs)a).Correlate((Obs)b), "The product");
    }

    /// <summary>The defined slices with their times.</summary>
    public IReadOnlyList<CorrSlice> GetSlices() =>
        [.. Enumerable.Range(0, T).Where(t => Slices[t] is not null).Select(t => new CorrSlice(t, Slices[t]!, Tag))];

    /// <summary>The extent and the tag.</summary>
    public override string ToString() => WithItsTag(Sentence.Of($"Corr T={T}"));

    internal override Quantity Select(Func<Obs, Obs> replace) => Correlator.Select(this, replace, Tag);

    /// <summary>A function of each slice; null makes a slice undefined.</summary>
    internal Corr Map(string what, Func<Obs, Obs?> map) =>
        Correlator.Derive<Corr>(what, T, t => Slices[t] is { } slice ? map(slice) : null, PlateauRange);

    private protected override Corr Map(MathFunction function, Func<Obs, Obs[]> arguments) =>
        Map(function.Name, x => function.TryApply(arguments(x)));
}
