using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>
/// Whether the start of each replica agrees with its later half. A drift inflates the variance and the autocorrelation time
/// of the whole chain and so hides itself; both are therefore taken from the later halves alone.
/// </summary>
internal static class ThermalisationCheck
{
    public const string Name = "Thermalisation";

    /// <summary>The mean of fewer samples is far from Gaussian, so a shorter start counts only if it lies beyond all of the later half.</summary>
    private const int Shortest = 8;

    public static ObsCheck Run(Subject subject)
    {
        Chain[] chains = subject.Ensemble.Chains;
        int[] judged = [.. Enumerable.Range(0, chains.Length).Where(r => chains[r].Count >= 2 * Shortest)];
        if (judged.Length == 0)
        {
            return subject.Pass(
                Name,
                null,
                $"No replica has the {2 * Shortest} measurements that are needed to compare its start with the rest."
            );
        }

        Obs later = Obs.Merge(
            judged.Select(r => Obs.FromSamples(subject.Deltas(r)[(chains[r].Count / 2)..], chains[r].Name))
        );
        double skewness = later.Error > 0 ? later.Deltas(0).ToArray().Skewness() : 0;
        Start[] starts = [.. judged.SelectMany(r => Compare(subject.Deltas(r), r, later, skewness))];
        Start worst = starts.OrderBy(start => start.Probability).ThenByDescending(start => start.Distance).First();
        if (worst.Probability * starts.Length >= subject.Level)
        {
            return subject.Pass(Name, worst.Distance, $"The start agrees with the later half.");
        }

        Chain chain = chains[worst.Chain];
        int cut = Math.Min(
            chain.Count / 2,
            Transient(subject.Deltas(worst.Chain)) is > 0 and var length ? 2 * length : worst.Count
        );
        int others = starts
            .Where(start => start.Chain != worst.Chain && start.Probability * starts.Length < subject.Level)
            .DistinctBy(start => start.Chain)
            .Count();
        string again =
            others > 0
                ? FormattableString.Invariant($", then test again, since {others} more of the replicas fail")
                : "";
        ObsCheck row = subject.Fail(
            Name,
            worst.Distance,
            $"The start of '{chain.Name}' is {worst.Distance:0.0} errors from its later half: cut the first {cut} measurements, so that it begins at configuration {chain.Configurations[cut]}{again}."
        );
        return row with { Replica = chain.Name, Cut = cut };
    }

    /// <summary>Student's test of the first half, quarter, eighth and so on against the later half.</summary>
    private static List<Start> Compare(ReadOnlySpan<double> samples, int chain, Obs later, double skewness)
    {
        ReadOnlySpan<double> rest = samples[(samples.Length / 2)..];
        double tau = later.TauInt,
            mean = Vectors.Mean(rest);
        double variance =
            later.Error
            * later.Error
            * later.SampleCount
            / (2 * tau)
            / (1 - Subject.LostToMeans(later.Layout.Ensembles[0].Chains.Length, later.Window, later.SampleCount));
        (double least, double greatest) = (rest.ToArray().Min(), rest.ToArray().Max());
        List<Start> starts = [];
        for (int count = samples.Length / 2; count > 0; count /= 2)
        {
            // The floor keeps the distance finite where the later half is constant; samples are in units of the largest.
            double error = Math.Max(
                1e-9,
                Math.Sqrt(variance * (VarianceOfMean(count, tau) + VarianceOfMean(rest.Length, tau)))
            );
            double shift = Vectors.Mean(samples[..count]) - mean,
                distance = Math.Abs(shift) / error;
            double gaussian = Unskewed(distance, Math.Sign(shift) * skewness * Math.Sqrt(VarianceOfMean(count, tau)));
            double freedom = later.SampleCount / Math.Min((2.0 * later.Window) + 1, (2 * count / 3.0) + tau);
            bool counts = count >= Shortest || mean + shift < least || mean + shift > greatest;
            starts.Add(new(chain, count, distance, counts ? 2 * StudentT.CDF(0, 1, freedom, -gaussian) : 1));
        }

        return starts;
    }

    /// <summary>A short mean of skewed samples strays further on one side. This is the Gaussian distance that is as rare, by the cube root of Wilson and Hilferty.</summary>
    private static double Unskewed(double distance, double skewness) =>
        skewness > 1e-3
            ? Math.Min(distance, (6 / skewness * (Math.Cbrt(1 + (skewness * distance / 2)) - 1)) + (skewness / 6))
            : distance;

    /// <summary>The variance of the mean of consecutive samples of unit variance, if ρ is one exponential.</summary>
    private static double VarianceOfMean(int count, double tau)
    {
        double a = Math.Max(0, ((2 * tau) - 1) / ((2 * tau) + 1));
        return ((2 * tau) - (2 * a * (1 - Math.Pow(a, count)) / (count * (1 - a) * (1 - a)))) / count;
    }

    /// <summary>The cut in the first half that leaves the smallest naive error. There the drift has only sunk into the noise, so callers cut more.</summary>
    private static int Transient(ReadOnlySpan<double> samples)
    {
        (double mean, double squares, double least, int best) = (0, 0, double.MaxValue, 0);
        for (int cut = samples.Length - 1; cut >= 0; cut--)
        {
            double count = samples.Length - cut,
                step = samples[cut] - mean;
            mean += step / count;
            squares += step * (samples[cut] - mean);
            if (cut <= samples.Length / 2 && squares / (count * count) <= least)
            {
                (least, best) = (squares / (count * count), cut);
            }
        }

        return best;
    }

    private sealed record Start(int Chain, int Count, double Distance, double Probability);
}
