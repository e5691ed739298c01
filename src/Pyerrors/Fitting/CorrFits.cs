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

/// <summary>Fits and plateaus of a correlator. In a model, <c>t</c> is the time and <c>T</c> the extent. Undefined slices are left out.</summary>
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
    )
    {
        int[] defined = Defined(Fault.NotNull(corr), times ?? (corr.PlateauRange ?? new(0, corr.T - 1)).GetTimes());
        options ??= new();
        if (
            model.FreeNames.Contains("T")
            && model.Variable is null or "t"
            && options.Constants?.ContainsKey("T") != true
        )
        {
            options = options with
            {
                Constants = new Dictionary<string, Obs>(options.Constants ?? new Dictionary<string, Obs>())
                {
                    ["T"] = corr.T,
                },
            };
        }

        Dictionary<string, IReadOnlyList<Obs>> x = new()
        {
            [FitData.VariableOf(model, "t", "x")] = Array.ConvertAll(defined, t => (Obs)t),
        };
        FitResult fit = Pyerrors.Fit.LeastSquares([new(model, x, defined.Select(t => corr[t]!))], options);
        return new(
            [.. fit.Observables],
            fit.Summary with
            {
                Range = new(defined.Min(), defined.Max()),
            },
            options.Tag ?? corr.Tag
        );
    }

    /// <summary>Fits each range, on all cores, and gives the outcomes in order as they become ready.</summary>
    public static IEnumerable<FitAttempt> FitRanges(
        this Corr corr,
        Formula model,
        IEnumerable<SliceRange> ranges,
        FitOptions? options = null
    )
    {
        FitAttempt Attempt(SliceRange range)
        {
            try
            {
                return new(range, corr.Fit(model, Correlator.CheckRange(corr.T, range).GetTimes(), options), null);
            }
            catch (PyerrorsException failure)
            {
                return new(range, null, new(failure.Kind, failure.Id, $"Range {range}: {failure.Message}", failure));
            }
        }

        // A function of the caller's, such as a script block, may only run on the caller's thread.
        return model.Nodes is null
            ? ranges.Select(Attempt)
            : ranges
                .AsParallel()
                .AsOrdered()
                .WithMergeOptions(ParallelMergeOptions.NotBuffered)
                .WithCancellation(options?.Cancellation ?? default)
                .Select(Attempt);
    }

    /// <summary>The constant that describes some slices.</summary>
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
        times ??=
            Fault.NotNull(corr).PlateauRange?.GetTimes()
            ?? throw Fault.Argument(
                "NoRange",
                $"A plateau needs a range, as in -Range 9, 18, and this correlator has no plateau range of its own."
            );
        if (method == PlateauMethod.Average && options is { UsesCovariance: true })
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"An average has no weights, so it cannot be correlated. Its error includes the correlations anyway."
            );
        }

        return method == PlateauMethod.Fit
            ? corr.Fit(Constant, times, options)[0].WithTag(null)
            : ObsStatistics.Mean(Defined(corr, times).Select(t => corr[t]!));
    }

    /// <summary>In the caller's order, which a weight matrix follows.</summary>
    private static int[] Defined(Corr corr, IEnumerable<int> times)
    {
        int[] all = [.. times];
        int[] sorted = [.. all];
        Array.Sort(sorted);
        for (int k = 1; k < all.Length; k++)
        {
            if (sorted[k] == sorted[k - 1])
            {
                throw Fault.Argument("OutOfRange", $"Slice {sorted[k]} occurs twice in the range.");
            }
        }

        return Array.FindAll(all, t => corr[t] is not null) is { Length: > 0 } defined
            ? defined
            : throw Fault.Data(
                "AllUndefined",
                $"The correlator is undefined on every slice of the range{(all.Length > 0 ? $" {new SliceRange(sorted[0], sorted[^1])}" : "")}."
            );
    }
}
