namespace Pyerrors;

/// <summary>
/// Rearrangements in time, for correlators of every kind. A result is undefined wherever it needs an undefined slice.
/// </summary>
public static class CorrTransforms
{
    /// <summary>A value below this share of those that it is compared with is the rounding of a zero.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The same correlator with undefined slices before and after it.</summary>
    public static T Pad<T>(this T corr, int before, int after)
        where T : class, ICorrelator
    {
        if (before < 0 || after < 0)
        {
            throw Fault.Argument("OutOfRange", $"Padding cannot be negative, but is {before}, {after}.");
        }

        Correlator.CheckExtent((long)before + corr.T + after);
        SliceRange? range = corr.PlateauRange is { } old ? new(old.First + before, old.Last + before) : null;
        Quantity?[] slices = [.. new Quantity?[before], .. corr.Slices, .. new Quantity?[after]];
        return As<T>(Correlator.Create(slices, (corr as Quantity)!.Tag, range));
    }

    /// <summary>The same correlator with the slices that plateaus and fits use when they are given none.</summary>
    public static T WithPlateauRange<T>(this T corr, SliceRange? range)
        where T : class, ICorrelator => As<T>(Correlator.Create(corr.Slices, (corr as Quantity)!.Tag, range));

    /// <summary>(C(t) + C(T − t))/2 for an even extent; slice 0 stays.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="warn">Told if slice 0 is not the largest, so that the source does not seem to be there.</param>
    public static T Symmetrise<T>(this T corr, Action<string>? warn = null)
        where T : class, ICorrelator
    {
        if (corr is Corr real && !PeaksAtZero(real))
        {
            warn?.Invoke("Slice 0 is not the largest, so the correlator does not seem to be symmetric about it.");
        }

        return Fold(corr, 1);
    }

    /// <summary>(C(t) − C(T − t))/2 for an even extent; slice 0 stays.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="warn">Told if slice 0 is more than three errors from zero.</param>
    public static T Antisymmetrise<T>(this T corr, Action<string>? warn = null)
        where T : class, ICorrelator
    {
        if (warn is not null && !IsZero(corr.Slices[0], sigma: 3, beside: corr.Slices.ElementAtOrDefault(1)))
        {
            warn(
                "Slice 0 is more than three errors from zero, "
                    + "so the correlator does not seem to be antisymmetric about it."
            );
        }

        return Fold(corr, -1);
    }

    /// <summary>Moves every slice later by <paramref name="shift"/>, periodically.</summary>
    public static T Roll<T>(this T corr, int shift)
        where T : class, ICorrelator => Rearrange(corr, t => corr.Slices[(t - (shift % corr.T) + corr.T) % corr.T]);

    /// <summary>C(T − 1 − t).</summary>
    public static T Reverse<T>(this T corr)
        where T : class, ICorrelator => Rearrange(corr, t => corr.Slices[^(t + 1)]);

    /// <summary>Keeps the slices where t + offset is a multiple of the spacing; the others are undefined.</summary>
    public static T Thin<T>(this T corr, int spacing = 2, int offset = 0)
        where T : class, ICorrelator =>
        spacing > 0
            ? Rearrange(corr, t => ((long)t + offset) % spacing == 0 ? corr.Slices[t] : null)
            : throw Fault.Argument("OutOfRange", $"The spacing must be at least 1, not {spacing}.");

    /// <summary>(C(t) + parity·P(T − 1 − t))/2, the mean with the partner P under time reflection.</summary>
    /// <param name="corr">The correlator.</param>
    /// <param name="partner">Its partner.</param>
    /// <param name="parity">1 or −1.</param>
    /// <param name="warn">Told of the slices where the two differ by more than five errors.</param>
    public static T TimeReflect<T>(this T corr, T partner, int parity = 1, Action<string>? warn = null)
        where T : class, ICorrelator
    {
        SliceArithmetic.CheckSameExtent(corr, Fault.NotNull(partner, "The partner"));
        if (parity is not (1 or -1) || partner.GetType() != corr.GetType())
        {
            throw Fault.Argument(
                "WrongInput",
                $"Time reflection needs a partner of the same kind, and a parity of 1 or -1."
            );
        }

        Quantity? Mix(int t, double weight) =>
            SliceArithmetic.Combination([0.5, weight], [corr.Slices[t], partner.Slices[^(t + 1)]]);
        if (warn is not null)
        {
            bool AreApart(int t) => !IsZero(Mix(t, -0.5 * parity), sigma: 5, beside: corr.Slices[t]);
            int[] apart = [.. Enumerable.Range(0, corr.T).Where(AreApart)];
            if (apart.Length > 0)
            {
                string slices = string.Join(", ", apart);
                warn($"The time-reflection partners differ by more than five errors on the slices {slices}.");
            }
        }

        return Rearrange(corr, t => Mix(t, 0.5 * parity));
    }

    private static T Fold<T>(T corr, int parity)
        where T : class, ICorrelator
    {
        if (corr.T % 2 != 0)
        {
            throw Fault.Argument(
                "OddExtent",
                $"Folding about T/2 needs an even extent, but T = {corr.T} is odd. Is the correlator folded already?"
            );
        }

        Quantity? Mean(int t) => SliceArithmetic.Combination([0.5, 0.5 * parity], [corr.Slices[t], corr.Slices[^t]]);
        return Rearrange(corr, t => t == 0 ? corr.Slices[0] : Mean(t), corr.PlateauRange);
    }

    private static bool PeaksAtZero(Corr corr) =>
        corr[0] is not { } first || corr.Observables.All(slice => Math.Abs(slice.Value) <= Math.Abs(first.Value));

    /// <summary>Whether every entry is zero within its errors, or is only rounding beside another slice.</summary>
    private static bool IsZero(Quantity? slice, double sigma, Quantity? beside)
    {
        double size = beside?.Observables.Max(obs => Math.Abs(obs.Value)) ?? 0;
        bool Vanishes(Obs obs) => Math.Abs(obs.Value) <= Rounding * size || obs.IsZeroWithinError(sigma);
        return slice is null || slice.Observables.All(Vanishes);
    }

    private static T Rearrange<T>(T corr, Func<int, Quantity?> slice, SliceRange? range = null)
        where T : class, ICorrelator => As<T>(Correlator.Derive<Quantity>("The result", corr.T, slice, range));

    private static T As<T>(Quantity result)
        where T : class, ICorrelator => (T)(ICorrelator)result;
}
