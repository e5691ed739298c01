namespace Pyerrors.IO;

/// <summary>Words the blanks of one replica that are evidently no measurements, each with its remedy.</summary>
/// <param name="plan">The dataset in the replica's first file.</param>
/// <param name="source">The replica.</param>
/// <param name="numbers">Its configurations.</param>
/// <param name="tally">Where it is blank.</param>
/// <param name="evidence">What all replicas say about such a blank.</param>
internal sealed class BlankWarnings(
    AxisPlan plan,
    ArrayReplica source,
    ConfigurationList numbers,
    BlankTally tally,
    BlankEvidence evidence
)
{
    /// <summary>
    /// An index of discrete numbers is named only if chance would leave one blank more rarely than this.
    /// </summary>
    private const double RareChance = 1e-3;

    /// <summary>More stretches of numbers would bury the remedy.</summary>
    private const int MostStretches = 10;

    private string Subject => $"{source.Path}: {(plan.Array.Name is { } name ? $"'{name}'" : "the array")}";

    private string BlankName => tally.Blank.Name;

    public IEnumerable<string> All()
    {
        if (tally.Empty.Count == numbers.Count)
        {
            return OfEmptyReplica();
        }

        IEnumerable<string> ofIndices = Enumerable.Range(0, plan.AveragedAxes.Length).SelectMany(OfIndices);
        return [.. OfEmptyConfigurations(), .. ofIndices, .. OfIncompleteConfigurations()];
    }

    /// <summary>The numbers at rising places, such as "3, 7 to 9".</summary>
    private static string Stretches(IReadOnlyList<int> places, Func<int, int> numberAt)
    {
        List<string> stretches = [];
        int next = 0;
        while (next < places.Count && stretches.Count < MostStretches)
        {
            int first = next;
            do
            {
                next++;
            } while (next < places.Count && places[next] == places[next - 1] + 1);

            int from = numberAt(places[first]);
            int to = numberAt(places[next - 1]);
            stretches.Add(from == to ? Sentence.Of($"{from}") : Sentence.Of($"{from} to {to}"));
        }

        string rest = next < places.Count ? Sentence.Of($" and {places.Count - next} more") : "";
        return string.Join(", ", stretches) + rest;
    }

    private string[] OfEmptyReplica()
    {
        if (evidence.CanBeMeasured)
        {
            return [];
        }

        return [$"{Subject} has only {BlankName}, on every configuration. If it was never written, leave it out."];
    }

    private string[] OfEmptyConfigurations()
    {
        List<int> empty = tally.Empty;
        if (empty.Count == 0)
        {
            return [];
        }

        // Even a discrete quantity is suspect if it is blank only at the end, as after a run that stopped early.
        if (evidence.CanBeMeasured && !IsEnd(empty))
        {
            return [];
        }

        return [$"{Subject} has only {BlankName} on {Configurations(empty)}. {Remedy(empty)}"];
    }

    private string[] OfIncompleteConfigurations()
    {
        if (evidence.IsDiscrete)
        {
            return [];
        }

        List<int> incomplete = tally.Incomplete();
        if (incomplete.Count == 0)
        {
            return [];
        }

        return [$"{Subject} has {BlankName} in a part of {Configurations(incomplete)}. {Remedy(incomplete)}"];
    }

    private string[] OfIndices(int axis)
    {
        int[] indices = tally.UnwrittenIndices(axis);
        int length = tally.LengthOf(axis);
        if (indices.Length == 0 || IsBoundary(indices, length))
        {
            return [];
        }

        double chance = length * Math.Pow(tally.ShareOfBlanks(numbers.Count), numbers.Count);
        if (evidence.IsDiscrete && chance > RareChance)
        {
            return [];
        }

        string noun = indices.Length == 1 ? "index" : "indices";
        return
        [
            Sentence.Of(
                $"{Subject} has only {BlankName} at the {noun} {Stretches(indices, index => index)} of its averaged "
                    + $"axis {plan.AveragedAxes[axis]} (both from 0), on every configuration. That enters the average. "
                    + $"If it was never written, read each written index with its number in -Axes, and average those."
            ),
        ];
    }

    /// <summary>
    /// Where no axis is the time, the averaged one may be. A correlator can vanish on its first slice or on both outer
    /// ones, whereas a run writes the first index first.
    /// </summary>
    private bool IsBoundary(int[] indices, int length)
    {
        bool areOuter = indices is [0] || (indices is [0, int last] && last == length - 1);
        return areOuter && tally.Blank.IsZero && !plan.HasTime;
    }

    private bool IsEnd(List<int> samples) => samples[0] == numbers.Count - samples.Count;

    private string Configurations(List<int> samples)
    {
        string noun = samples.Count == 1 ? "configuration" : "the configurations";
        return $"{noun} {Stretches(samples, sample => numbers[sample])}";
    }

    private string Remedy(List<int> samples) => $"That counts as measured. If the run never wrote it, {Cut(samples)}.";

    private string Cut(List<int> samples)
    {
        if (IsEnd(samples) && source.IsInOrder)
        {
            return Sentence.Of($"cut it with -SkipLast {source.SkipLast + samples.Count}");
        }

        if (samples[^1] == samples.Count - 1)
        {
            return Sentence.Of($"cut it with -Skip {source.Skip + samples.Count}");
        }

        // Samples are kept as distances from their mean, so a large fill value has already cost them their digits.
        return tally.Blank.IsZero
            ? "cut it with Select-Obs -Exclude"
            : "save the array without those configurations, and number the others with -ConfigurationDataset";
    }
}
