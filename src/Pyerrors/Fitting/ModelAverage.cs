using Pyerrors.Fitting;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>A fit's part in an average.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Weight">Its weight; all add up to 1.</param>
/// <param name="Parameter">The averaged parameter or derived quantity in this fit, if one was named.</param>
public sealed record ModelWeight(FitResult Fit, double Weight, Obs? Parameter)
{
    /// <summary>The tag of the fit.</summary>
    public string? Tag => Fit.Tag;
}

/// <summary>
/// Averages over fits with the weights exp(−(χ² − 2·expected χ² + 2·priors)/2). For correlated fits that is the Akaike
/// criterion with a penalty for points left out (Jay and Neil, arXiv:2008.01069).
/// </summary>
public static class ModelAverage
{
    /// <summary>The weights, in the order of the fits.</summary>
    public static IReadOnlyList<ModelWeight> Weights(IEnumerable<FitResult> fits, string? parameter = null) =>
        Weigh(fits, fit => parameter is null ? null : fit[parameter]);

    /// <summary>The weights, in the order of the fits, each beside a quantity derived from its fit.</summary>
    public static IReadOnlyList<ModelWeight> WeightsOf(IEnumerable<FitResult> fits, Func<FitResult, Obs> value) =>
        Weigh(fits, fit => Fault.NotNull(value(fit), "The value of a fit"));

    /// <summary>The weighted mean of a parameter. The weighted spread of the fits is a source of its own.</summary>
    /// <param name="fits">The fits, each of which has the parameter.</param>
    /// <param name="parameter">Its name.</param>
    /// <param name="sourceName">
    /// The name of that source. The default differs between averages, and is the same when an analysis is run again.
    /// </param>
    public static Obs Average(IEnumerable<FitResult> fits, string parameter, string? sourceName = null) =>
        Combine(Weights(fits, Fault.NotNull(parameter, "The parameter's name")), sourceName);

    /// <summary>As <see cref="Average"/>, for any quantity derived from each fit, such as an extrapolation.</summary>
    /// <param name="fits">The fits.</param>
    /// <param name="value">Derives the quantity from a fit.</param>
    /// <param name="sourceName">The name of the spread in the error budget.</param>
    public static Obs AverageOf(IEnumerable<FitResult> fits, Func<FitResult, Obs> value, string? sourceName = null) =>
        Combine(WeightsOf(fits, value), sourceName);

    private static ModelWeight[] Weigh(IEnumerable<FitResult> fits, Func<FitResult, Obs?> value)
    {
        FitResult[] all = [.. fits.Select(fit => Fault.NotNull(fit, "A fit"))];
        if (all.Length == 0)
        {
            throw Fault.Argument("NoInput", $"There are no fits to average.");
        }

        double[] criteria = Array.ConvertAll(all, Criterion);
        double least = criteria.Min();
        double[] weights = Array.ConvertAll(criteria, criterion => Math.Exp((least - criterion) / 2));
        double total = weights.Sum();
        return [.. all.Zip(weights, (fit, weight) => new ModelWeight(fit, weight / total, value(fit)))];
    }

    /// <summary>A prior, or a parameter on its bound, adds 1 to the expected χ², but is no further point.</summary>
    private static double Criterion(FitResult fit)
    {
        int additions = fit.Summary.Priors.Count + fit.Summary.Held.Count;
        return fit.ChiSquare - (2 * (fit.ExpectedChiSquare - additions));
    }

    private static Obs Combine(IReadOnlyList<ModelWeight> parts, string? sourceName)
    {
        double[] weights = [.. parts.Select(part => part.Weight)];
        Obs[] values = [.. parts.Select(part => part.Parameter!)];
        Obs mean = RepeatedSources.AddedLinearly(ObsStatistics.Combination(weights, values));
        double[] deviations = [.. weights.Zip(values, (weight, x) => Math.Sqrt(weight) * (x.Value - mean.Value))];
        Obs spread = SpreadSource.For(parts, mean.Value, Householder.Norm(deviations), sourceName);
        return (mean + spread).WithTag(values[0].Tag);
    }
}
