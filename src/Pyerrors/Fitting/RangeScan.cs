using System.Collections.Concurrent;

namespace Pyerrors.Fitting;

/// <summary>
/// Fits one correlator on many ranges. The fits share the correlations of its slices, and each may start from the
/// minimum of an earlier range. Which one that is depends only on the order of the ranges, never on the threads.
/// </summary>
internal sealed class RangeScan
{
    /// <summary>
    /// Every so many ranges, one serves as the start of the next few, which can then run side by side.
    /// </summary>
    private const int AnchorSpacing = 8;

    private readonly ICorrelator corr;
    private readonly Formula model;
    private readonly SliceRange[] ranges;
    private readonly FitOptions options;
    private readonly SharedCorrelation? shared;
    private readonly Lazy<Outcome>[] outcomes;

    public RangeScan(ICorrelator corr, Formula model, SliceRange[] ranges, FitOptions options)
    {
        // Setting it once lets the fits share the errors too.
        Quantity slices = (Quantity)corr;
        this.corr = options.Conservative
            ? (ICorrelator)slices.WithSettings(old => old with { Conservative = true })
            : corr;
        this.model = corr is MatrixCorr ? StateModels.ForMatrix(model) : model;
        this.ranges = ranges;
        this.options = options with { Tag = options.Tag ?? slices.Tag };
        shared = ShareCorrelations();
        outcomes = [.. ranges.Select((_, k) => new Lazy<Outcome>(() => Run(k)))];
    }

    public IEnumerable<FitAttempt> Attempts()
    {
        // A function of the caller's, such as a script block, may only run on the caller's thread.
        if (model.IsNumerical)
        {
            return outcomes.Select(outcome => outcome.Value.Attempt);
        }

        return Partitioner
            .Create(outcomes.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .WithCancellation(options.Cancellation)
            .Select(outcome => outcome.Value.Attempt);
    }

    /// <summary>Null where the ranges overlap so little that the whole matrix costs more than its parts.</summary>
    private SharedCorrelation? ShareCorrelations()
    {
        SliceRange[] inside = Array.FindAll(
            ranges,
            range => range.First >= 0 && range.First <= range.Last && range.Last < corr.T
        );
        if (!options.UsesCovariance || inside.Length == 0)
        {
            return null;
        }

        SliceRange hull = new(inside.Min(range => range.First), inside.Max(range => range.Last));
        static double Cost(SliceRange range) => Math.Pow(range.Last - range.First + 1, 2);
        if (Cost(hull) >= inside.Sum(Cost))
        {
            return null;
        }

        IEnumerable<Quantity> slices = hull.GetTimes().Select(t => corr.Slices[t]).OfType<Quantity>();
        return SharedCorrelation.For([.. slices.SelectMany(UpperTriangle)]);
    }

    private static IEnumerable<Obs> UpperTriangle(Quantity slice) =>
        slice is ObsMatrix matrix
            ? slice.Observables.Where((_, k) => k % matrix.Columns >= k / matrix.Columns)
            : slice.Observables;

    private Outcome Run(int k)
    {
        SliceRange range = ranges[k];
        int anchor = k % AnchorSpacing == 0 ? 0 : k - (k % AnchorSpacing);
        try
        {
            int[] times = Correlator.CheckRange(corr.T, range).GetTimes();
            IReadOnlyList<FitData> sets = FitData.FromCorrelator(model, corr, times);
            Minimum? neighbour = k == 0 ? null : outcomes[anchor].Value.Minimum;
            Minimum minimum = Fit.Minimise(sets, options, shared, neighbour);
            return new(new(range, Fit.ResultAt(minimum, sets[0].Range), null), minimum);
        }
        catch (PyerrorsException failure)
        {
            PyerrorsException placed = new(failure.Kind, failure.Id, $"Range {range}: {failure.Message}", failure);
            return new(new(range, null, placed), null);
        }
    }

    private sealed record Outcome(FitAttempt Attempt, Minimum? Minimum);
}
