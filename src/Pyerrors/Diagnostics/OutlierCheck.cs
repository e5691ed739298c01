using MathNet.Numerics.Distributions;
using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>Whether a few configurations, far from all others, carry more than half of the variance.</summary>
internal static class OutlierCheck
{
    public const string Name = "Outliers";

    /// <summary>The least distance of an outlier from the rest, in their standard deviations. Skewed but harmless data stay below it.</summary>
    private const double Far = 6;

    public static ObsCheck Run(Subject subject)
    {
        Chain[] chains = subject.Ensemble.Chains;
        int n = subject.Ensemble.SampleCount;
        double total = Enumerable.Range(0, chains.Length).Sum(r => Vectors.Dot(subject.Deltas(r), subject.Deltas(r)));
        if (total == 0)
        {
            return subject.Pass(Name, null, $"Nothing fluctuates within a replica.");
        }

        // The furthest samples are taken out one by one, and each is compared with what then remains, so that outliers cannot mask each other.
        Sample[] furthest = Furthest(subject, Math.Clamp(n / 100, Math.Clamp(n / 10, 1, 5), 20));
        double[] means = new double[chains.Length],
            counts = [.. chains.Select(chain => (double)chain.Count)];
        (double remaining, double share, int found) = (total, 0, 0);
        for (int k = 0; k < furthest.Length && counts[furthest[k].Chain] > 2; k++)
        {
            (int r, _, double delta) = furthest[k];
            double step = delta - means[r];
            means[r] -= step / --counts[r];
            double removed = step * (delta - means[r]),
                freedom = n - chains.Length - k - 1;
            remaining = Math.Max(0, remaining - removed);
            double distance = Math.Sqrt(removed * freedom / Math.Max(remaining, 1e-14 * total));
            bool isFar = distance > Far && 2 * n * StudentT.CDF(0, 1, freedom, -distance) < subject.Level / 10;
            (found, share) = (isFar ? k + 1 : found, isFar || k == 0 ? 1 - (remaining / total) : share);
        }

        if (found == 0 || share <= 0.5)
        {
            return subject.Pass(Name, share, $"No exceptional configurations carry most of the variance.");
        }

        var named = furthest
            .Take(found)
            .GroupBy(sample => chains[sample.Chain].Name, sample => chains[sample.Chain].Configurations[sample.Index])
            .ToList();
        string list = string.Join(
            " and ",
            named.Select(group =>
                $"{string.Join(", ", group.Select(number => FormattableString.Invariant($"{number}")))} of '{group.Key}'"
            )
        );
        ObsCheck row = subject.Fail(
            Name,
            share,
            $"{(found == 1 ? "Configuration" : "Configurations")} {list} {(found == 1 ? "carries" : "carry")} {100 * share:0}% of the variance: look for a faulty measurement, and if there is none, do not trust the error of so heavy a tail."
        );
        return row with { Replica = named[0].Key, Configurations = [.. named[0]] };
    }

    private static Sample[] Furthest(Subject subject, int count)
    {
        PriorityQueue<Sample, double> largest = new();
        for (int r = 0; r < subject.Ensemble.Chains.Length; r++)
        {
            ReadOnlySpan<double> deltas = subject.Deltas(r);
            for (int i = 0; i < deltas.Length; i++)
            {
                if (largest.Count < count)
                {
                    largest.Enqueue(new(r, i, deltas[i]), Math.Abs(deltas[i]));
                }
                else
                {
                    largest.EnqueueDequeue(new(r, i, deltas[i]), Math.Abs(deltas[i]));
                }
            }
        }

        return [.. largest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }

    private readonly record struct Sample(int Chain, int Index, double Delta);
}
