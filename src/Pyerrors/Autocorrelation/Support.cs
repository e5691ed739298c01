using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The part of a history on which an observable fluctuates. An operand that enters with the factor zero leaves only
/// zeros on its own configurations, and those must not count as samples of the result.
/// </summary>
/// <param name="Ensemble">The same time unit and settings, on the configurations that count.</param>
/// <param name="Entries">The fluctuations, scaled as if the others had never been added, and then the offsets.</param>
internal readonly record struct Support(Ensemble Ensemble, ArraySegment<double> Entries)
{
    /// <summary>Among fewer samples, such as a handful of round numbers, one may well equal the mean.</summary>
    private const int ShortChain = 100;

    /// <summary>Whole multiples of a step are looked for up to this one. Larger ones would match by chance.</summary>
    private const double LargestMultiple = 10;

    private const double Rounding = 1e-9;

    /// <summary>What a file or a cancellation leaves of a zero is below this fraction of the largest fluctuation.</summary>
    private const double NoFluctuation = 1e-11;

    /// <param name="ensemble">The ensemble.</param>
    /// <param name="entries">Its part of an observable's vector.</param>
    public static Support Of(Ensemble ensemble, ArraySegment<double> entries)
    {
        Trace samples = Trace.OfSamples(ensemble, entries);
        double zero = ensemble.IsMixed ? NoFluctuation * Vectors.LargestMagnitude(samples.Deltas) : 0;
        if (!double.IsNormal(zero) || !HasAnyWithin(samples.Deltas, zero))
        {
            return new(ensemble, entries);
        }

        List<Chain> chains = [];
        List<double> deltas = [];
        List<double> offsets = [];
        foreach ((int r, Chain chain) in ensemble.Chains.Index())
        {
            ArraySegment<double> own = samples.OfChain(r);
            double offset = entries[ensemble.SampleCount + r];
            int[] places = PlacesThatCount(own, offset, zero);
            if (places.Length > 0)
            {
                chains.Add(chain.At(places));
                deltas.AddRange(places.Select(place => own[place]));
                offsets.Add(offset);
            }
        }

        if (chains.Count == 0 || ensemble.TryWithin(new(chains)) is not { } part)
        {
            return new(ensemble, entries);
        }

        double scale = (double)part.SampleCount / ensemble.SampleCount;
        return new(part, deltas.Select(delta => scale * delta).Concat(offsets).ToArray());
    }

    private static bool HasAnyWithin(ReadOnlySpan<double> deltas, double zero)
    {
        foreach (double delta in deltas)
        {
            if (Math.Abs(delta) <= zero)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>None for a replica that contributes nothing, and all where the zeros may be samples.</summary>
    private static int[] PlacesThatCount(ArraySegment<double> deltas, double offset, double zero)
    {
        IEnumerable<int> all = Enumerable.Range(0, deltas.Count);
        int[] varying = [.. all.Where(place => Math.Abs(deltas[place]) > zero)];
        if (varying.Length == 0 && Math.Abs(offset) <= zero)
        {
            return [];
        }

        bool isStuck = varying.Length < Chain.MinimumSamples;
        bool mayBeChance = deltas.Count - varying.Length < Chain.MinimumSamples && deltas.Count < ShortChain;
        return isStuck || mayBeChance || AreSteps(Array.ConvertAll(varying, place => deltas[place]))
            ? [.. all]
            : varying;
    }

    /// <summary>Whether they are multiples of one step, like those of a charge whose mean is a whole number.</summary>
    private static bool AreSteps(double[] deltas)
    {
        double step = deltas.MinBy(Math.Abs);
        bool IsOtherMultiple(double delta)
        {
            double multiple = Math.Round(delta / step);
            return multiple != 1
                && Math.Abs(multiple) <= LargestMultiple
                && Math.Abs((delta / step) - multiple) < Rounding;
        }

        return Array.Exists(deltas, IsOtherMultiple);
    }
}
