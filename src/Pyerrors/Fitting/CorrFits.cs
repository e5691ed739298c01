using Pyerrors.Fitting;

namespace Pyerrors;

/// <summary>How a plateau is taken.</summary>
public enum PlateauMethod
{
    /// <summary>A fit to a constant.</summary>
    Fit,

    /// <summary>The arithmetic mean.</summary>
    Average,
}

/// <summary>One range of a scan: its fit, or why there is none.</summary>
/// <param name="Range">The range.</param>
/// <param name="Fit">Null if it failed.</param>
/// <param name="Failure">Null if it succeeded.</param>
public sealed record FitAttempt(SliceRange Range, FitResult? Fit, PyerrorsException? Failure);

/// <summary>
/// Fits and plateaus of a correlator. In a model, <c>t</c> is the time and <c>T</c> the extent. Undefined slices are
/// left out.
/// </summary>
public static class CorrFits
{
    private static readonly Formula Constant = Formula.Parse("plateau");

    /// <summary>Fits a model to slices.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="model">The model.</param>
    /// <param name="times">The slices; if null, the plateau range, or else all.</param>
    /// <param name="options">How to fit.</param>
    public static FitResult Fit(
        this Corr corr,
        Formula model,
        IEnumerable<int>? times = null,
        FitOptions? options = null
    ) => FitSlices(Fault.NotNull(corr), model, times, options ?? new());

    /// <summary>Fits the upper triangle of a symmetric matrix, as <see cref="FitData.FromMatrixCorr"/> says.</summary>
    /// <inheritdoc cref="Fit"/>
    public static FitResult FitMatrix(
        this MatrixCorr corr,
        Formula model,
        IEnumerable<int>? times = null,
        FitOptions? options = null
    ) => FitSlices(Fault.NotNull(corr), model, times, options ?? new());

    /// <summary>Fits each range, on all cores, and gives the outcomes in order as they become ready.</summary>
    public static IEnumerable<FitAttempt> FitRanges(
        this Corr corr,
        Formula model,
        IEnumerable<SliceRange> ranges,
        FitOptions? options = null
    ) => Scan(Fault.NotNull(corr), model, ranges, options ?? new());

    /// <summary>As <see cref="FitRanges"/>, for a symmetric matrix.</summary>
    public static IEnumerable<FitAttempt> FitMatrixRanges(
        this MatrixCorr corr,
        Formula model,
        IEnumerable<SliceRange> ranges,
        FitOptions? options = null
    ) => Scan(Fault.NotNull(corr), model, ranges, options ?? new());

    /// <summary>The constant that describes some slices. <see cref="FitPlateau"/> also has the warnings.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="times">The slices; if null, the plateau range.</param>
    /// <param name="method">A fit or the mean.</param>
    /// <param name="options">How to fit.</param>
    public static Obs Plateau(
        this Corr corr,
        IEnumerable<int>? times = null,
        PlateauMethod method = PlateauMethod.Fit,
        FitOptions? options = null
    )
    {
        if (method == PlateauMethod.Fit)
        {
            return corr.FitPlateau(times, options)[0].WithTag(null);
        }

        IEnumerable<int> range = times ?? OwnRange(corr);
        if (options is { UsesCovariance: true })
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"An average has no weights, so it cannot be correlated. Its error includes the correlations anyway."
            );
        }

        Obs mean = ObsStatistics.Mean(FitData.DefinedTimes(corr, range).Select(t => corr[t]!));
        return options is { Conservative: true } ? ConservativeData.From([mean])[0] : mean;
    }

    /// <summary>The fit of a constant to some slices, with its quality and its warnings.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="times">The slices; if null, the plateau range.</param>
    /// <param name="options">How to fit.</param>
    public static FitResult FitPlateau(this Corr corr, IEnumerable<int>? times = null, FitOptions? options = null) =>
        corr.Fit(Constant, times ?? OwnRange(corr), options);

    /// <summary>Fits a real or a matrix correlator.</summary>
    internal static FitResult FitSlices(ICorrelator corr, Formula model, IEnumerable<int>? times, FitOptions options)
    {
        IReadOnlyList<FitData> sets = FitData.FromCorrelator(model, corr, times);
        Minimum minimum = Pyerrors.Fit.Minimise(sets, options with { Tag = options.Tag ?? ((Quantity)corr).Tag });
        return Pyerrors.Fit.ResultAt(minimum, sets[0].Range);
    }

    /// <summary>Scans a real or a matrix correlator.</summary>
    internal static IEnumerable<FitAttempt> Scan(
        ICorrelator corr,
        Formula model,
        IEnumerable<SliceRange> ranges,
        FitOptions options
    ) => new RangeScan(corr, Fault.NotNull(model, "The model"), [.. ranges], options).Attempts();

    private static int[] OwnRange(Corr corr) =>
        Fault.NotNull(corr).PlateauRange?.GetTimes()
        ?? throw Fault.Argument(
            "NoRange",
            $"A plateau needs a range, as in -Range 9, 18, and this correlator has no plateau range of its own."
        );
}
