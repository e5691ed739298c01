namespace Pyerrors.IO;

/// <summary>Reads the rows of one replica, from one file or from one for each configuration, into a group for each label.</summary>
internal sealed class ReplicaReader(
    ReplicaSource source,
    SampleOptions options,
    FileContext context,
    Action<string> warn
)
{
    private const long MaxSparseSize = 50_000_000;

    private readonly OrderedDictionary<string, SampleGroup> groups = [];
    private readonly Dictionary<string, (int Rows, string Path)> extents = [];
    private long rowsRead;

    public IReadOnlyList<SampleGroup> Read(int skip)
    {
        foreach ((int index, (string path, int? configuration)) in source.Files.Index())
        {
            context.Progress?.Invoke(path, (double)index / source.Files.Count);
            using TableReader table = new(
                path,
                options,
                configuration is null ? context : context with { Progress = null },
                warn
            );
            Read(table, configuration);
        }

        foreach (SampleGroup group in groups.Values)
        {
            group.Close(skip);
        }

        return groups.Count > 0
            ? groups.Values
            : throw new ObsFileException(source.Path, null, "NoData", $"There is no complete row of numbers.");
    }

    /// <summary>For each track, the index of the one with its key among <paramref name="others"/>, which must be the same ones.</summary>
    public static int[] Match(SampleTrack[] tracks, string path, SampleTrack[] others, string otherPath, bool inOrder)
    {
        Dictionary<string, int> places = others.Index().ToDictionary(item => item.Item.Key, item => item.Index);
        int[] matches = Array.ConvertAll(tracks, track => places.GetValueOrDefault(track.Key, -1));
        return
            tracks.Length == others.Length && !matches.Where((match, k) => match < 0 || (inOrder && match != k)).Any()
            ? matches
            : throw new ObsFileException(
                path,
                null,
                "DifferentColumns",
                $"It has the {tracks.Length} columns {Fault.List(tracks.Select(track => track.Tag))}, but {otherPath} has the {others.Length} columns {Fault.List(others.Select(track => track.Tag))}. Choose common ones with -Column, or ignore the names with -NoHeader."
            );
    }

    /// <summary>Columns are known by their names in any case, and by their numbers where they have none.</summary>
    private static SampleTrack[] TracksOf(TableShape shape, int[] columns)
    {
        ILookup<string, string> spellings = shape.Names.ToLookup(name => name.ToUpperInvariant());
        HashSet<string> keys = [];
        return Array.ConvertAll(
            columns,
            c =>
            {
                string key =
                    shape.NameOf(c) is not { } name ? $"\n{c}"
                    : spellings[name.ToUpperInvariant()].Count() > 1 ? name
                    : name.ToUpperInvariant();
                while (!keys.Add(key))
                {
                    key += $"\n{keys.Count}";
                }

                return new SampleTrack(key, shape.NameOf(c), c + 1);
            }
        );
    }

    private void Read(TableReader table, int? fileConfiguration)
    {
        ColumnChoice choice = new(table, options, warn);
        Dictionary<string, Target> targets = [];
        Target? target = null;
        SpacingCheck? spacing = choice.UnusedConfiguration is { } unused ? new(table, unused, warn) : null;
        while (table.Read())
        {
            if (target?.Group.Label != table.Label && !targets.TryGetValue(table.Label, out target))
            {
                targets[table.Label] = target = Prepare(table, choice);
            }

            int configuration =
                fileConfiguration
                ?? (
                    choice.Configuration is { } column
                        ? table.Integer(column, "configuration number")
                        : target!.Rows + 1
                );
            int row = target!.Group.RowOf(configuration, out bool isNew);
            int time =
                choice.Time is not null ? ReadTime(table, choice.Time.Value, target.Group)
                : fileConfiguration is null ? 0
                : target.Rows;
            if (choice.Time is null ? fileConfiguration is null && !isNew : !target.Group.Mark(row, time))
            {
                throw table.Error(
                    choice.Configuration ?? choice.Time,
                    "RepeatedConfiguration",
                    $"Configuration {configuration} is repeated{(choice.Time is null ? ". If there is a row for each time slice, give -TimeColumn" : $" at time {time}")}."
                );
            }

            Store(table, target, row, time);
            spacing?.Check();
        }

        if (fileConfiguration is not null && choice.Time is null && !table.DroppedLastLine)
        {
            CheckExtents(table.Path, targets);
        }
    }

    private void Store(TableReader table, Target target, int row, int time)
    {
        if (target.ChecksFirstColumn)
        {
            table.CheckNumeric(0);
        }

        for (int k = 0; k < target.Columns.Length; k++)
        {
            double sample = table.Number(target.Columns[k]);
            if (!double.IsNaN(sample))
            {
                target.Tracks[k].At(time)[row] = sample;
            }
            else if (
                target.Group.FirstGap is null
                && (table.Shape.NameOf(target.Columns[k]) is not null || target.Tracks[k].Slices.Count > 0)
            )
            {
                target.Group.FirstGap = $"{table.Path}, {table.Place(target.Columns[k])}";
            }
        }

        target.Rows++;
        rowsRead++;
    }

    private int ReadTime(TableReader table, int column, SampleGroup group)
    {
        int time = table.Integer(column, "time");
        return time is < 0 or >= Correlator.MaxExtent
                ? throw table.Error(
                    column,
                    "OutOfRange",
                    $"The time must be from 0 to {Correlator.MaxExtent - 1}, but is {time}."
                )
            : (long)time * group.Count > MaxSparseSize + (100 * rowsRead)
                ? throw table.Error(
                    column,
                    "TooSparse",
                    $"Time {time} on {group.Count} configurations leaves over 99% of the correlator empty. Check -TimeColumn.",
                    FaultKind.Limit
                )
            : time;
    }

    private Target Prepare(TableReader table, ColumnChoice choice)
    {
        int[] columns = choice.Values(table.Width);
        SampleTrack[] tracks = TracksOf(table.Shape, columns);
        if (groups.TryGetValue(table.Label, out SampleGroup? group))
        {
            tracks = Array.ConvertAll(
                Match(tracks, table.Path, group.Tracks, source.Files[0].Path, options.RowIsCorrelator),
                k => group.Tracks[k]
            );
        }
        else
        {
            groups[table.Label] = group = new(source.Path, source.Name, table.Label, tracks);
        }

        return new(
            group,
            columns,
            tracks,
            !table.Shape.IsText(0) && !columns.Contains(0) && choice.Configuration is null
        );
    }

    /// <summary>Without a column of times, a missing row would shift all later slices.</summary>
    private void CheckExtents(string path, Dictionary<string, Target> targets)
    {
        foreach ((string label, Target target) in targets)
        {
            if (!extents.TryAdd(label, (target.Rows, path)) && extents[label] is var first && first.Rows != target.Rows)
            {
                throw new ObsFileException(
                    path,
                    null,
                    "DifferentExtents",
                    $"It has {target.Rows} rows, but {first.Path} has {first.Rows}. Each row is a time slice; -TimeColumn allows missing ones."
                );
            }
        }
    }

    /// <summary>Where the cells of one file's rows with one label go.</summary>
    private sealed record Target(SampleGroup Group, int[] Columns, SampleTrack[] Tracks, bool ChecksFirstColumn)
    {
        public int Rows { get; set; }
    }

    /// <summary>Warns once if rows are counted 1, 2, 3 although a column shows that the configurations have other numbers.</summary>
    private sealed class SpacingCheck(TableReader table, int column, Action<string> warn)
    {
        private int row;
        private bool warned;

        public void Check()
        {
            if (!warned && !table.Shape.HasLabels && table.TryNumber(column, out double number) && number != ++row)
            {
                warned = true;
                warn(
                    $"{table.Path}, {table.Place(column)}: rows are counted 1, 2, 3, and these numbers differ. If they are the configurations, give -ConfigurationColumn {column + 1}."
                );
            }
        }
    }
}
