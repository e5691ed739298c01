using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Joins the replicas' groups with one label into observables or correlators.</summary>
internal sealed class SampleAssembler
{
    private readonly SampleGroup[] groups;
    private readonly SampleOptions options;
    private readonly Action<string> warn;

    /// <summary>For each column, its track in each group.</summary>
    private readonly SampleTrack[][] columns;
    private readonly Layout whole;
    private readonly List<string> gapped = [];
    private long gaps;

    public SampleAssembler(IEnumerable<SampleGroup> replicas, SampleOptions options, Action<string> warn)
    {
        (groups, this.options, this.warn) = (
            [.. replicas.OrderBy(group => group.Replica, NaturalOrder.Instance)],
            options,
            warn
        );
        SampleGroup first = groups[0];
        int[][] places = Array.ConvertAll(
            groups,
            group =>
                ReplicaReader.Match(first.Tracks, first.Source, group.Tracks, group.Source, options.RowIsCorrelator)
        );
        columns = [.. first.Tracks.Select((_, k) => groups.Select((group, r) => group.Tracks[places[r][k]]).ToArray())];
        whole = Obs.LayoutOf(groups.Select(group => group.Whole));
    }

    public List<Quantity> Assemble()
    {
        string? label = groups[0].Label.Length > 0 ? groups[0].Label : null;
        int extent = columns.Max(tracks => tracks.Max(track => track.Slices.Count));
        List<Quantity> results = [];
        if (extent == 0)
        {
            throw new ObsFileException(
                groups[0].Source,
                null,
                "NoData",
                $"All cells of {Fault.List(columns.Select(tracks => tracks[0].Tag))} are empty."
            );
        }

        if (options.RowIsCorrelator && extent == 1)
        {
            // Delimiters at the end of each row make no slices.
            int count =
                Array.FindLastIndex(
                    columns,
                    tracks => tracks[0].Name is not null || tracks.Any(track => track.Slices.Count > 0)
                ) + 1;
            results.Add(Corr([.. columns.Take(count).Select(tracks => Observable(tracks, 0))], label));
        }
        else
        {
            foreach (SampleTrack[] tracks in columns)
            {
                string tag =
                    label is null ? tracks[0].Tag
                    : columns.Length == 1 ? label
                    : $"{label} {tracks[0].Tag}";
                Obs?[] slices = [.. Enumerable.Range(0, extent).Select(time => Observable(tracks, time))];
                if (slices.Any(slice => slice is not null))
                {
                    results.Add(
                        extent == 1 && options.TimeColumn is null ? slices[0]!.WithTag(tag) : Corr(slices, tag)
                    );
                }
                else if (options.Columns.Count > 0)
                {
                    throw new ObsFileException(groups[0].Source, null, "NoData", $"All cells of '{tag}' are empty.");
                }
                else if (tracks[0].Name is not null)
                {
                    warn($"{groups[0].Source}: column '{tag}' is empty, and was left out.");
                }
            }
        }

        if (gaps > 0)
        {
            string place =
                groups.Select(group => group.FirstGap).FirstOrDefault(gap => gap is not null) ?? groups[0].Source;
            warn(
                $"{place}: {(gaps == 1 ? "1 empty or missing cell is a gap" : $"{gaps} empty or missing cells are gaps")} in the history of {Fault.List(gapped.Distinct())}."
            );
        }

        return results;
    }

    private Corr Corr(Obs?[] slices, string? tag)
    {
        int[] undefined = [.. Enumerable.Range(0, slices.Length).Where(time => slices[time] is null)];
        if (undefined.Length > 0)
        {
            warn(
                $"{groups[0].Source}: time {undefined[0]}{(undefined.Length > 1 ? $" and {undefined.Length - 1} more" : "")} of {(tag is null ? "the correlator" : $"'{tag}'")} had no samples, and will be undefined."
            );
        }

        return new(slices, tag);
    }

    /// <summary>Null where there is no sample at all.</summary>
    private Obs? Observable(SampleTrack[] tracks, int time)
    {
        List<(SampleGroup Group, SampleSeries Series, Chain Chain)> parts = [];
        for (int r = 0; r < groups.Length; r++)
        {
            if (tracks[r].Slices.ElementAtOrDefault(time) is not { } series)
            {
                continue;
            }

            ReadOnlySpan<int> measured = groups[r].Measured(series);
            if (measured.Length is > 0 and < Obs.MinimumSamples)
            {
                throw new ObsFileException(
                    groups[r].Source,
                    null,
                    "TooFewSamples",
                    $"'{tracks[r].Tag}' has only {measured.Length} samples{(tracks[r].Slices.Count > 1 ? $" at time {time}" : "")}; at least {Obs.MinimumSamples} are needed. Choose the others with -Column."
                );
            }

            if (measured is not [])
            {
                parts.Add(
                    (
                        groups[r],
                        series,
                        measured.Length == groups[r].Count
                            ? groups[r].Whole
                            : new(groups[r].Replica, ConfigurationList.From(measured, groups[r].Replica))
                    )
                );
            }
        }

        if (parts.Count == 0)
        {
            return null;
        }

        int missing = whole.SampleCount - parts.Sum(part => part.Chain.Count);
        if (missing > 0)
        {
            gaps += missing;
            gapped.Add(tracks[0].Tag);
        }

        Layout layout = missing == 0 ? whole : Obs.LayoutOf(parts.Select(part => part.Chain));
        double[] data = Vectors.Allocate(layout.Length);
        for (int r = 0; r < parts.Count; r++)
        {
            parts[r].Group.MoveSamples(parts[r].Series, data.AsSpan(layout.Ensembles[0].StartOf(r)));
        }

        return Obs.FromSamplesInPlace(layout, data);
    }
}
