using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>A column of measurements on one replica: one series, or one for each time slice.</summary>
/// <param name="Key">Identifies it across files.</param>
/// <param name="Name">From the header, if there is one.</param>
/// <param name="Number">Its place in the first file, from 1.</param>
internal sealed record SampleTrack(string Key, string? Name, int Number)
{
    public List<SampleSeries?> Slices { get; } = [];

    public string Tag => Name ?? $"column {Number}";

    public SampleSeries At(int time)
    {
        while (Slices.Count <= time)
        {
            Slices.Add(null);
        }

        return Slices[time] ??= new();
    }
}

/// <summary>All rows of one replica that have the same label, or none.</summary>
internal sealed class SampleGroup(string source, string replica, string label, SampleTrack[] tracks)
{
    private readonly List<int> configurations = [];
    private readonly List<List<bool>?> seen = [];

    /// <summary>The row of each configuration; needed only once they do not rise.</summary>
    private Dictionary<int, int>? rows;
    private int[]? order,
        measured;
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
        int count = configurations.Count,
            row = count > 0 && configuration == configurations[^1] ? count - 1 : count;
        if (row == count && (rows is not null || (count > 0 && configuration < configurations[^1])))
        {
            rows ??= configurations.Index().ToDictionary(item => item.Item, item => item.Index);
            row = rows.TryAdd(configuration, count) ? count : rows[configuration];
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
        List<bool> marks = seen[time] ??= [];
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
            throw new ObsFileException(
                source,
                label.Length > 0 ? $"label '{label}'" : null,
                "TooFewSamples",
                $"There are {configurations.Count} configurations{(skip > 0 ? $", and -Skip cuts {skip}" : "")}; at least {Obs.MinimumSamples} must remain."
            );
        }
    }

    /// <summary>The configurations on which the series has a sample. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Measured(SampleSeries series)
    {
        int count = 0;
        while (count < Count && !double.IsNaN(Sample(series, count)))
        {
            count++;
        }

        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(configurations)[skipped..];
        if (count == Count)
        {
            return all;
        }

        measured ??= new int[Count];
        all[..count].CopyTo(measured);
        for (int k = count; k < Count; k++)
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
        for (int k = 0, filled = 0; k < Count; k++)
        {
            if (Sample(series, k) is var sample && !double.IsNaN(sample))
            {
                target[filled++] = sample;
            }
        }

        series.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sample(SampleSeries series, int k) => series[order is null ? skipped + k : order[skipped + k]];
}
