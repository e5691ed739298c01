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
        this.options = options;
        this.warn = warn;
        groups = [.. replicas.OrderBy(group => group.Replica, NaturalOrder.Instance)];
        SampleGroup first = groups[0];
        int[][] places = Array.ConvertAll(
            groups,
            group => SampleTrack.Match(first.Tracks, first.Source, group.Tracks, group.Source, options.RowIsCorrelator)
        );
        columns = [.. first.Tracks.Select((_, k) => groups.Select((group, r) => group.Tracks[places[r][k]]).ToArray())];
        whole = Obs.LayoutOf(groups.Select(group => group.Whole));
    }

    private string? Label => groups[0].Label.Length > 0 ? groups[0].Label : null;

    private string Source => groups[0].Source;

    public List<Quantity> Assemble()
    {
        int extent = columns.Max(tracks => tracks.Max(track => track.Slices.Count));
        if (extent == 0)
        {
            string tags = Fault.List(columns.Select(tracks => tracks[0].Tag));
            throw new ObsFileException(Source, null, "NoData", $"All cells of {tags} are empty.");
        }

        List<Quantity> results =
            options.RowIsCorrelator && extent == 1
                ? [FromRows()]
                : [.. columns.Select(tracks => FromColumn(tracks, extent)).OfType<Quantity>()];
        if (gaps > 0)
        {
            string place = groups.Select(group => group.FirstGap).FirstOrDefault(gap => gap is not null) ?? Source;
            string cells = gaps == 1 ? "1 empty or missing cell is a gap" : $"{gaps} empty or missing cells are gaps";
            warn($"{place}: {cells} in the history of {Fault.List(gapped.Distinct())}.");
        }

        return results;
    }

    /// <summary>
    /// The correlator whose slices are the columns. Delimiters at the end of each row make no slices.
    /// </summary>
    private Quantity FromRows()
    {
        int count = Array.FindLastIndex(columns, tracks => tracks.Any(track => track.IsInUse)) + 1;
        return Corr([.. columns.Take(count).Select(tracks => Observable(tracks, 0))], Label);
    }

    /// <summary>Null for an empty column that was not asked for.</summary>
    private Quantity? FromColumn(SampleTrack[] tracks, int extent)
    {
        string tag = tracks[0].Tag;
        if (Label is not null)
        {
            tag = columns.Length == 1 ? Label : $"{Label} {tag}";
        }

        // One wrong time can make a million empty slices, which should cost nothing.
        var slices = new Quantity?[extent];
        foreach (int time in tracks.SelectMany(track => track.Times).Distinct().Order())
        {
            slices[time] = Observable(tracks, time);
        }

        if (slices.Any(slice => slice is not null))
        {
            return extent == 1 && options.TimeColumn is null ? Tagged(slices[0]!, tag) : Corr(slices, tag);
        }

        if (options.Columns.Count > 0)
        {
            throw new ObsFileException(Source, null, "NoData", $"All cells of '{tag}' are empty.");
        }

        if (tracks[0].Name is not null)
        {
            warn($"{Source}: column '{tag}' is empty, and was left out.");
        }

        return null;
    }

    private static Quantity Tagged(Quantity result, string tag) =>
        result is CObs complex ? complex.WithTag(tag) : ((Obs)result).WithTag(tag);

    private Quantity Corr(Quantity?[] slices, string? tag)
    {
        int[] undefined = [.. Enumerable.Range(0, slices.Length).Where(time => slices[time] is null)];
        if (undefined.Length > 0)
        {
            string more = undefined.Length > 1 ? $" and {undefined.Length - 1} more" : "";
            string name = tag is null ? "the correlator" : $"'{tag}'";
            warn($"{Source}: time {undefined[0]}{more} of {name} had no samples, and will be undefined.");
        }

        if (!slices.Any(slice => slice is CObs))
        {
            return new Corr(slices.Cast<Obs?>(), tag);
        }

        return new ComplexCorr(slices.Select(slice => slice is Obs real ? new CObs(real, 0) : (CObs?)slice), tag);
    }

    /// <summary>Null where there is no sample at all.</summary>
    private Quantity? Observable(SampleTrack[] tracks, int time)
    {
        List<Part> parts = [.. groups.Zip(tracks, (group, track) => Measured(group, track, time)).OfType<Part>()];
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
        Obs real = Join(parts, layout, series => series);
        bool isComplex = parts.Exists(part => part.Series.Imaginary is not null);
        return isComplex ? new CObs(real, Join(parts, layout, series => series.Imaginary)) : real;
    }

    /// <summary>One part of the samples as an observable. It is zero on a replica that lacks it.</summary>
    private static Obs Join(List<Part> parts, Layout layout, Func<SampleSeries, SampleSeries?> choose)
    {
        double[] data = Vectors.Allocate(layout.Length);
        for (int r = 0; r < parts.Count; r++)
        {
            Span<double> samples = data.AsSpan(layout.Ensembles[0].StartOf(r), parts[r].Chain.Count);
            if (choose(parts[r].Series) is { } series)
            {
                parts[r].Group.MoveSamples(series, samples);
            }
            else
            {
                samples.Clear();
            }
        }

        return Obs.FromSamplesInPlace(layout, data);
    }

    private static Part? Measured(SampleGroup group, SampleTrack track, int time)
    {
        SampleSeries? series = track.Slices.ElementAtOrDefault(time);
        ReadOnlySpan<int> measured = series is null ? [] : group.Measured(series);
        if (series is null || measured.IsEmpty)
        {
            return null;
        }

        if (measured.Length < Obs.MinimumSamples)
        {
            string when = track.Slices.Count > 1 ? $" at time {time}" : "";
            throw new ObsFileException(
                group.Source,
                null,
                "TooFewSamples",
                $"'{track.Tag}' has only {measured.Length} samples{when}; at least {Obs.MinimumSamples} are "
                    + $"needed. Choose the others with -Column."
            );
        }

        Chain chain =
            measured.Length == group.Count
                ? group.Whole
                : new(group.Replica, ConfigurationList.From(measured, group.Replica));
        return new(group, series, chain);
    }

    /// <summary>The samples of one observable on one replica.</summary>
    private sealed record Part(SampleGroup Group, SampleSeries Series, Chain Chain);
}
