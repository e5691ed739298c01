using MathNet.Numerics.Distributions;
using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>Whether a few configurations, far from all others, carry more than half of the variance.</summary>
internal static class OutlierCheck
{
    public const string Name = "Outliers";

    /// <summary>
    /// The least distance of an outlier from the rest, in their standard deviations. Skewed but harmless data stay
    /// below it.
    /// </summary>
    private const double Far = 6;

    /// <summary>The share of the variance beyond which the error rests on the outliers.</summary>
    private const double ToleratedShare = 0.5;

    /// <summary>Real tails are heavier than Student's, so this test gets only a part of the level.</summary>
    private const double ShareOfLevel = 0.1;

    /// <summary>What remains of the variance is not known better than this fraction of it.</summary>
    private const double Rounding = 1e-14;

    public static ObsCheck Run(Subject subject)
    {
        Chain[] chains = subject.Ensemble.Chains;
        ReadOnlySpan<double> deltas = subject.Entries.AsSpan(0, subject.Ensemble.SampleCount);
        double total = Vectors.Dot(deltas, deltas);
        if (total == 0)
        {
            return subject.Pass(Name, null, $"Nothing fluctuates within a replica.");
        }

        Sample[] furthest = Furthest(subject, Few(deltas.Length));
        (int found, double share) = TakeOut(subject, furthest, total);
        if (found == 0 || share <= ToleratedShare)
        {
            return subject.Pass(Name, share, $"No exceptional configurations carry most of the variance.");
        }

        List<IGrouping<string, int>> named =
        [
            .. furthest
                .Take(found)
                .GroupBy(
                    sample => chains[sample.Chain].Name,
                    sample => chains[sample.Chain].Configurations[sample.Index]
                ),
        ];
        string list = string.Join(" and ", named.Select(Describe));
        string clause = found == 1 ? $"Configuration {list} carries" : $"Configurations {list} carry";
        ObsCheck row = subject.Fail(
            Name,
            share,
            $"{clause} {100 * share:0}% of the variance: look for a faulty measurement, which Select-Obs -Exclude "
                + $"removes, and if there is none, do not trust the error of so heavy a tail."
        );
        return row with { Replica = named[0].Key, Configurations = [.. named[0]] };
    }

    /// <summary>
    /// How many outliers there may be: 1% of the samples, from 5 to 20, and a tenth of fewer than 50.
    /// </summary>
    private static int Few(int samples) => Math.Clamp(samples / 100, Math.Clamp(samples / 10, 1, 5), 20);

    private static string Describe(IGrouping<string, int> replica) =>
        $"{string.Join(", ", replica.Select(number => Sentence.Of($"{number}")))} of '{replica.Key}'";

    /// <summary>
    /// Takes the furthest samples out one by one, and compares each with what then remains, so that outliers cannot
    /// mask each other. Gives their number and their share of the variance, or else that of the furthest sample.
    /// </summary>
    private static (int Found, double Share) TakeOut(Subject subject, Sample[] furthest, double total)
    {
        Chain[] chains = subject.Ensemble.Chains;
        double n = subject.Ensemble.SampleCount;
        double[] means = new double[chains.Length];
        int[] counts = Array.ConvertAll(chains, chain => chain.Count);
        double remaining = total;
        double share = 0;
        int found = 0;
        for (int k = 0; k < furthest.Length && counts[furthest[k].Chain] > 2; k++)
        {
            (int r, _, double delta) = furthest[k];
            double step = delta - means[r];
            counts[r]--;
            means[r] -= step / counts[r];
            double removed = step * (delta - means[r]);
            remaining = Math.Max(0, remaining - removed);

            double freedom = n - chains.Length - k - 1;
            double distance = Math.Sqrt(removed * freedom / Math.Max(remaining, Rounding * total));
            bool isFar =
                distance > Far && 2 * n * StudentT.CDF(0, 1, freedom, -distance) < ShareOfLevel * subject.Level;
            if (isFar)
            {
                found = k + 1;
            }

            if (isFar || k == 0)
            {
                share = 1 - (remaining / total);
            }
        }

        return (found, share);
    }

    private static Sample[] Furthest(Subject subject, int count)
    {
        PriorityQueue<Sample, double> largest = new(count + 1);
        double smallestKept = -1;
        for (int r = 0; r < subject.Ensemble.Chains.Length; r++)
        {
            ReadOnlySpan<double> deltas = subject.Deltas(r);
            for (int i = 0; i < deltas.Length; i++)
            {
                double size = Math.Abs(deltas[i]);
                if (size <= smallestKept)
                {
                    continue;
                }

                largest.Enqueue(new(r, i, deltas[i]), size);
                if (largest.Count > count)
                {
                    largest.TryDequeue(out _, out smallestKept);
                }
            }
        }

        return [.. largest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }

    private readonly record struct Sample(int Chain, int Index, double Delta);
}
