using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>All rows of one replica that have the same label, or none.</summary>
internal sealed class SampleGroup(string source, string replica, string label, SampleTrack[] tracks)
{
    private readonly List<int> configurations = [];
    private readonly List<List<bool>?> seen = [];

    /// <summary>The row of each configuration; needed only once they do not rise.</summary>
    private Dictionary<int, int>? rows;

    /// <summary>The rows in the order of their configurations; null if that is the order of the file.</summary>
    private int[]? order;
    private int[]? measured;
    private int skipped;

    /// <summary>The file or folder.</summary>
    public string Source => source;

    public string Replica => replica;

    public string Label => label;

    public SampleTrack[] Tracks => tracks;

    /// <summary>The number of configurations, less those that were cut.</summary>
    public int Count => configurations.Count - skipped;

    /// <summary>The chain of a series without gaps. Known after <see cref="Close"/>.</summary>
    public Chain Whole =>
        field ??= new(replica, ConfigurationList.From(CollectionsMarshal.AsSpan(configurations)[skipped..], replica));

    /// <summary>Where the first empty cell is, for the warning.</summary>
    public string? FirstGap { get; set; }

    /// <summary>The row for a configuration, which is added if it is new.</summary>
    public int RowOf(int configuration, out bool isNew)
    {
        int count = configurations.Count;
        int row = count;
        if (count > 0 && configuration == configurations[^1])
        {
            row = count - 1;
        }
        else if (rows is not null || (count > 0 && configuration < configurations[^1]))
        {
            rows ??= configurations.Index().ToDictionary(item => item.Item, item => item.Index);
            rows.TryAdd(configuration, count);
            row = rows[configuration];
        }

        isNew = row == count;
        if (isNew)
        {
            configurations.Add(configuration);
        }

        return row;
    }

    /// <summary>Notes that a row has a time slice; false if it had it already.</summary>
    public bool Mark(int row, int time)
    {
        CollectionsMarshal.SetCount(seen, Math.Max(seen.Count, time + 1));
        seen[time] ??= [];
        List<bool> marks = seen[time]!;
        while (marks.Count <= row)
        {
            marks.Add(false);
        }

        bool isNew = !marks[row];
        marks[row] = true;
        return isNew;
    }

    /// <summary>Sorts the configurations, and cuts the first ones.</summary>
    public void Close(int skip)
    {
        if (rows is not null)
        {
            order = [.. Enumerable.Range(0, configurations.Count)];
            CollectionsMarshal.AsSpan(configurations).Sort(order.AsSpan());
            rows = null;
        }

        seen.Clear();
        skipped = Math.Min(skip, configurations.Count);
        if (Count < Obs.MinimumSamples)
        {
            string cut = skip > 0 ? $", and -Skip cuts {skip}" : "";
            throw new ObsFileException(
                source,
                label.Length > 0 ? $"label '{label}'" : null,
                "TooFewSamples",
                $"There are {configurations.Count} configurations{cut}; at least {Obs.MinimumSamples} must remain."
            );
        }
    }

    /// <summary>The configurations on which the series has a sample. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Measured(SampleSeries series)
    {
        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(configurations)[skipped..];
        if (series.Count == configurations.Count)
        {
            return all;
        }

        measured ??= new int[Count];
        int count = 0;
        for (int k = 0; k < Count; k++)
        {
            if (!double.IsNaN(Sample(series, k)))
            {
                measured[count++] = all[k];
            }
        }

        return measured.AsSpan(0, count);
    }

    /// <summary>Moves the samples, without the gaps, in the order of their configurations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveSamples(SampleSeries series, Span<double> target)
    {
        if (order is null && series.Count == configurations.Count)
        {
            series.CopyTo(target, skipped);
            series.Release();
            return;
        }

        int filled = 0;
        for (int k = 0; k < Count; k++)
        {
            double sample = Sample(series, k);
            if (!double.IsNaN(sample))
            {
                target[filled++] = sample;
            }
        }

        series.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sample(SampleSeries series, int k) => series[order is null ? skipped + k : order[skipped + k]];
}
