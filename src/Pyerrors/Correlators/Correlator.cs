namespace Pyerrors;

/// <summary>Builds and checks correlators of every kind.</summary>
internal static class Correlator
{
    /// <summary>The largest time extent.</summary>
    public const int MaxExtent = 1_000_000;

    /// <summary>The correlator that the slices call for. Real slices beside complex ones become complex.</summary>
    public static Quantity Create(IReadOnlyList<Quantity?> slices, string? tag = null, SliceRange? range = null)
    {
        if (slices.All(slice => slice is null or Obs))
        {
            return new Corr(slices.Cast<Obs?>(), tag, range);
        }

        if (slices.All(slice => slice is null or ObsMatrix))
        {
            return new MatrixCorr(slices.Cast<ObsMatrix?>(), tag, range);
        }

        if (slices.All(slice => slice is null or Obs or CObs))
        {
            return new ComplexCorr(slices.Select(slice => slice is null ? null : CObs.From(slice)), tag, range);
        }

        if (slices.All(slice => slice is null or ObsMatrix or CObsMatrix))
        {
            return new ComplexMatrixCorr(
                slices.Select(slice => slice is null ? null : CObsMatrix.From(slice)),
                tag,
                range
            );
        }

        IEnumerable<string> kinds = slices.OfType<Quantity>().Select(slice => slice.Noun).Distinct();
        throw Fault.Argument(
            "WrongInput",
            $"The slices of a correlator must be all observables or all matrices, "
                + $"but here are {string.Join(" and ", kinds)}."
        );
    }

    /// <summary>A correlator from a rule for each time.</summary>
    /// <param name="what">Names the result in the message, should no slice be defined.</param>
    /// <param name="extent">The number of slices.</param>
    /// <param name="slice">Null for an undefined slice.</param>
    /// <param name="range">The plateau range.</param>
    public static T Derive<T>(string what, int extent, Func<int, Quantity?> slice, SliceRange? range = null)
        where T : Quantity
    {
        var slices = new Quantity?[extent];
        for (int t = 0; t < extent; t++)
        {
            slices[t] = slice(t);
        }

        return Array.TrueForAll(slices, item => item is null)
            ? throw Fault.Numerical("AllUndefined", $"{what} is undefined on every slice.")
            : (T)Create(slices, null, range);
    }

    public static T?[] Check<T>(IEnumerable<T?> slices, SliceRange? range)
        where T : Quantity
    {
        T?[] all = [.. Fault.NotNull(slices)];
        if (Array.TrueForAll(all, slice => slice is null))
        {
            throw Fault.Data("AllUndefined", $"A correlator needs at least one defined slice.");
        }

        CheckExtent(all.Length);
        if (range is { } known)
        {
            CheckRange(all.Length, known);
        }

        return all;
    }

    public static void CheckExtent(long extent)
    {
        if (extent > MaxExtent)
        {
            throw Fault.Limit("ExtentTooLarge", $"A correlator of {extent} slices is beyond the limit of {MaxExtent}.");
        }
    }

    /// <summary>The number of rows of the slices, which must all be square and of one size.</summary>
    public static int CheckSize(ObsMatrix?[] slices)
    {
        int size = slices.OfType<ObsMatrix>().First().Rows;
        for (int t = 0; t < slices.Length; t++)
        {
            if (slices[t] is { } slice && (slice.Rows != size || slice.Columns != size))
            {
                throw Fault.Argument(
                    "ShapeMismatch",
                    $"Every slice of this matrix correlator must be {size} x {size}, but slice {t} is {slice.Noun}."
                );
            }
        }

        return size;
    }

    public static SliceRange CheckRange(int extent, SliceRange range)
    {
        if (range.First >= 0 && range.First <= range.Last && range.Last < extent)
        {
            return range;
        }

        string fault = range.First > range.Last ? "runs backwards" : "is outside the correlator";
        throw Fault.Argument(
            "OutOfRange",
            $"The range {range.First} to {range.Last} {fault}; its slices are 0 to {extent - 1}."
        );
    }

    public static int CheckTime(ICorrelator correlator, int time) =>
        (uint)time < correlator.T
            ? time
            : throw Fault.Argument(
                "OutOfRange",
                $"Slice {time} is outside the correlator; its slices are 0 to {correlator.T - 1}."
            );

    public static IEnumerable<Obs> Observables(ICorrelator correlator) =>
        correlator.Slices.OfType<Quantity>().SelectMany(slice => slice.Observables);

    public static Quantity Select(ICorrelator correlator, Func<Obs, Obs> replace, string? tag) =>
        Create(Array.ConvertAll(correlator.Slices, slice => slice?.Select(replace)), tag, correlator.PlateauRange);
}
