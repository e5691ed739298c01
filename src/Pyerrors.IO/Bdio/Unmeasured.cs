using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// ADerrors and ALPHA's tools store an exact zero for a configuration that was not measured, and multiply the other
/// fluctuations by the number of all configurations over that of the measured ones. Taken for samples, the zeros would
/// hide the autocorrelation.
/// </summary>
internal static class Unmeasured
{
    /// <summary>The measured part of an ensemble, with the scaling undone.</summary>
    public static ReplicaDistances[] Remove(ReplicaDistances[] replicas)
    {
        double[] all = [.. replicas.SelectMany(replica => replica.Entries)];

        // Nothing but zeros is an ensemble on which the observable does not depend.
        if (!all.Contains(0) || Vectors.IsZero(all) || !all.All(double.IsFinite))
        {
            return replicas;
        }

        bool isDiscrete = ReplicaDistances.AreDiscrete(all);
        ReplicaDistances[] measured =
        [
            .. replicas
                .Where(replica => !Vectors.IsZero(replica.Entries))
                .Select(replica => replica.On(MeasuredRows(replica.Entries, isDiscrete))),
        ];
        double share = (double)measured.Sum(replica => replica.Entries.Length) / all.Length;
        foreach (ReplicaDistances replica in measured)
        {
            Vectors.Scale(share, replica.Entries, replica.Entries);
        }

        return measured;
    }

    private static int[] MeasuredRows(double[] entries, bool isDiscrete)
    {
        int[] all = [.. Enumerable.Range(0, entries.Length)];
        int[] rows = Array.FindAll(all, row => entries[row] != 0);
        if (isDiscrete)
        {
            // A zero may be a sample that equals the mean, unless it is off the grid that all other samples are on.
            int first = rows[0];
            int step = Math.Max(1, rows.Aggregate(0, (common, row) => ConfigurationList.Gcd(common, row - first)));
            rows = Array.FindAll(all, row => (row - first) % step == 0);
        }

        // Too few for a replica of their own still count in the sum.
        return rows.Length >= Obs.MinimumSamples ? rows : all;
    }
}
