using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Pyerrors;

/// <summary>A fit's part in an average.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Weight">Its weight; all add up to 1.</param>
/// <param name="Parameter">The averaged parameter in this fit, if one was named.</param>
public sealed record ModelWeight(FitResult Fit, double Weight, Obs? Parameter);

/// <summary>
/// Averages over fits with the weights exp(−(χ² − 2·expected χ²)/2). For correlated fits that is the Akaike criterion with
/// a penalty for points left out (Jay and Neil, arXiv:2008.01069).
/// </summary>
public static class ModelAverage
{
    /// <summary>The weights, in the order of the fits.</summary>
    public static IReadOnlyList<ModelWeight> Weights(IEnumerable<FitResult> fits, string? parameter = null)
    {
        FitResult[] all = [.. fits.Select(fit => Fault.NotNull(fit, "A fit"))];
        double[] criteria = Array.ConvertAll(all, fit => fit.ChiSquare - (2 * fit.ExpectedChiSquare));
        double least =
            all.Length > 0 ? criteria.Min() : throw Fault.Argument("NoInput", $"There are no fits to average.");
        double[] weights = Array.ConvertAll(criteria, criterion => Math.Exp((least - criterion) / 2));
        double total = weights.Sum();
        return
        [
            .. all.Zip(
                weights,
                (fit, weight) => new ModelWeight(fit, weight / total, parameter is null ? null : fit[parameter])
            ),
        ];
    }

    /// <summary>The weighted mean of a parameter. The weighted spread of the fits is a source of its own in the error budget.</summary>
    /// <param name="fits">The fits, each of which has the parameter.</param>
    /// <param name="parameter">Its name.</param>
    /// <param name="sourceName">The name of that source. The default differs between averages, and is the same when an analysis is run again.</param>
    public static Obs Average(IEnumerable<FitResult> fits, string parameter, string? sourceName = null)
    {
        IReadOnlyList<ModelWeight> parts = Weights(fits, Fault.NotNull(parameter, "The parameter's name"));
        Obs mean = ObsStatistics.Combination(
            [.. parts.Select(part => part.Weight)],
            [.. parts.Select(part => part.Parameter!)]
        );
        double spread = Math.Sqrt(parts.Sum(part => part.Weight * Math.Pow(part.Parameter!.Value - mean.Value, 2)));
        string name = parts[0].Parameter!.Tag!;
        sourceName ??=
            $"model spread {name} #{Fingerprint([mean.Value, spread], string.Concat(mean.Layout.Ensembles.Select(ensemble => ensemble.Name)))}";
        return (mean + Obs.FromExternal(0, spread, sourceName)).WithTag(name);
    }

    private static string Fingerprint(ReadOnlySpan<double> numbers, string text) =>
        Convert.ToHexStringLower(
            SHA256.HashData([.. MemoryMarshal.AsBytes(numbers), .. MemoryMarshal.AsBytes(text.AsSpan())]),
            0,
            6
        );
}
