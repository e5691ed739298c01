namespace Pyerrors.IO;

/// <summary>
/// Reads the rows of one replica, from one file or from one for each configuration, into a group for each label.
/// </summary>
internal sealed class ReplicaReader(
    ReplicaSource source,
    SampleOptions options,
    FileContext context,
    Action<string> warn
)
{
    /// <summary>
    /// A correlator of up to this many cells may be as empty as it likes: 400 MB if all were allocated.
    /// </summary>
    private const long MaxSparseSize = 50_000_000;

    /// <summary>Beyond that size, at least one cell in so many must have a row.</summary>
    private const long MaxCellsPerRow = 100;

    private readonly OrderedDictionary<string, SampleGroup> groups = [];
    private readonly Dictionary<string, (int Rows, string Path)> extents = [];
    private long rowsRead;
    private long rowsRepeated;

    public IReadOnlyList<SampleGroup> Read(int skip)
    {
        foreach ((int index, (string path, int? configuration)) in source.Files.Index())
        {
            context.Progress?.Invoke(path, (double)index / source.Files.Count);
            FileContext ofFile = configuration is null ? context : context with { Progress = null };
            using TableReader table = new(path, options, ofFile, warn);
            Read(table, configuration);
        }

        if (rowsRepeated > 0 && 2 * rowsRepeated >= rowsRead)
        {
            warn(
                $"{source.Path}: -Repeated left out {rowsRepeated} of {rowsRead} rows, which is more than "
                    + $"restarts explain. Check whether the rows are time slices, or belong to several correlators."
            );
        }

        foreach (SampleGroup group in groups.Values)
        {
            group.Close(skip);
        }

        if (groups.Count == 0)
        {
            throw new ObsFileException(source.Path, null, "NoData", $"There is no complete row of numbers.");
        }

        return groups.Values;
    }

    private void Read(TableReader table, int? fileConfiguration)
    {
        ColumnChoice choice = new(table, options, warn);
        Dictionary<string, Target> targets = [];
        Target? target = null;
        CounterWatch? counter =
            fileConfiguration is null && choice.Configuration is null ? CounterWatch.For(table, warn) : null;
        while (table.Read())
        {
            if (target is null || target.Group.Label != table.Label)
            {
                target = targets.GetValueOrDefault(table.Label) ?? Prepare(table, choice);
                targets[table.Label] = target;
            }

            ReadRow(table, choice, target, fileConfiguration);
            counter?.Check();
        }

        if (fileConfiguration is not null && choice.Time is null && !table.DroppedLastLine)
        {
            CheckExtents(table.Path, targets);
        }
    }

    private void ReadRow(TableReader table, ColumnChoice choice, Target target, int? fileConfiguration)
    {
        int configuration = fileConfiguration ?? target.Rows + 1;
        if (choice.Configuration is { } column)
        {
            configuration = table.Integer(column, "configuration number");
        }

        int row = target.Group.RowOf(configuration, out bool isNew);
        int time = 0;
        if (choice.Time is { } timeColumn)
        {
            time = ReadTime(table, timeColumn, target.Group);
            isNew = target.Group.Mark(row, time);
        }
        else if (fileConfiguration is not null)
        {
            time = target.Rows;
            isNew = true;
        }

        rowsRead++;
        if (!isNew)
        {
            if (options.Repeated == RepeatedRows.Refuse)
            {
                throw Repetition(table, choice, configuration, time);
            }

            rowsRepeated++;
            if (options.Repeated == RepeatedRows.First)
            {
                return;
            }

            foreach (SampleTrack track in target.Tracks)
            {
                track.Slices.ElementAtOrDefault(time)?.Remove(row);
            }
        }

        Store(table, target, row, time);
    }

    private static ObsFileException Repetition(TableReader table, ColumnChoice choice, int configuration, int time)
    {
        const string Restart =
            "A restart from an earlier configuration does that: -Repeated Last keeps the later rows, and "
            + "-Repeated First the earlier.";
        string when = choice.Time is null ? "" : $" at time {time}";
        string causes = (choice.Configuration, choice.Time) switch
        {
            (_, null) => $"{Restart} If there is a row for each time slice, give -TimeColumn.",
            (null, _) => "The file may hold several correlators, stacked one below the other.",
            _ => $"{Restart} If the file holds several correlators, begin each row with its correlator's name.",
        };
        return table.Error(
            choice.Configuration ?? choice.Time,
            "RepeatedConfiguration",
            $"Configuration {configuration} is repeated{when}. {causes}"
        );
    }

    private static void Store(TableReader table, Target target, int row, int time)
    {
        if (target.ChecksFirstColumn)
        {
            table.CheckNumeric(0);
        }

        ReadOnlySpan<double> numbers = table.PlainNumbers;
        if (time == 0 && numbers.Length > target.LastColumn && target.RealSeries is { } series)
        {
            int[] columns = target.Columns;
            for (int k = 0; k < series.Length; k++)
            {
                series[k].Add(row, numbers[columns[k]]);
            }
        }
        else
        {
            StoreCells(table, target, row, time);
        }

        target.Rows++;
    }

    private static void StoreCells(TableReader table, Target target, int row, int time)
    {
        int[] columns = target.Columns;
        SampleTrack[] tracks = target.Tracks;
        for (int k = 0; k < columns.Length; k++)
        {
            double sample = table.Number(columns[k], out double imaginary);
            if (double.IsNaN(sample))
            {
                NoteGap(table, target, k);
                continue;
            }

            bool isComplex = !double.IsNaN(imaginary);
            SampleSeries series = tracks[k].At(time, isComplex);
            if (isComplex != (series.Imaginary is not null))
            {
                throw table.MixedKinds(columns[k], isComplex);
            }

            series.Add(row, sample);
            series.Imaginary?.Add(row, imaginary);
        }
    }

    private static void NoteGap(TableReader table, Target target, int k)
    {
        if (target.Tracks[k].IsInUse)
        {
            target.Group.FirstGap ??= $"{table.Path}, {table.Place(target.Columns[k])}";
        }
    }

    private int ReadTime(TableReader table, int column, SampleGroup group)
    {
        int time = table.Integer(column, "time");
        if (time is < 0 or >= Correlator.MaxExtent)
        {
            throw table.Error(
                column,
                "OutOfRange",
                $"The time must be from 0 to {Correlator.MaxExtent - 1}, but is {time}."
            );
        }

        if ((long)time * group.Count > MaxSparseSize + (MaxCellsPerRow * rowsRead))
        {
            throw table.Error(
                column,
                "TooSparse",
                $"Time {time} on {group.Count} configurations leaves over 99% of the correlator empty. Check "
                    + $"-TimeColumn.",
                FaultKind.Limit
            );
        }

        return time;
    }

    private Target Prepare(TableReader table, ColumnChoice choice)
    {
        int[] columns = choice.Values(table.Width);
        SampleTrack[] tracks = SampleTrack.Of(table.Shape, columns);
        if (groups.TryGetValue(table.Label, out SampleGroup? group))
        {
            string firstPath = source.Files[0].Path;
            int[] places = SampleTrack.Match(tracks, table.Path, group.Tracks, firstPath, options.RowIsCorrelator);
            tracks = Array.ConvertAll(places, k => group.Tracks[k]);
        }
        else
        {
            group = new(source.Path, source.Name, table.Label, tracks);
            groups[table.Label] = group;
        }

        bool checksFirstColumn = !table.Shape.IsText(0) && !columns.Contains(0) && choice.Configuration is null;
        return new(group, columns, tracks, checksFirstColumn);
    }

    /// <summary>Without a column of times, a missing row would shift all later slices.</summary>
    private void CheckExtents(string path, Dictionary<string, Target> targets)
    {
        foreach ((string label, Target target) in targets)
        {
            extents.TryAdd(label, (target.Rows, path));
            (int Rows, string Path) first = extents[label];
            if (first.Rows != target.Rows)
            {
                throw new ObsFileException(
                    path,
                    null,
                    "DifferentExtents",
                    $"It has {target.Rows} rows, but {first.Path} has {first.Rows}. Each row is a time slice; "
                        + $"-TimeColumn allows missing ones."
                );
            }
        }
    }

    /// <summary>Where the cells of one file's rows with one label go.</summary>
    private sealed record Target(SampleGroup Group, int[] Columns, SampleTrack[] Tracks, bool ChecksFirstColumn)
    {
        public int Rows { get; set; }

        public int LastColumn { get; } = Columns.DefaultIfEmpty().Max();

        /// <summary>The first time slice of each track, once all have one and it is real; until then null.</summary>
        public SampleSeries[]? RealSeries
        {
            get
            {
                if (field is null && Array.TrueForAll(Tracks, track => track.Slices is [{ Imaginary: null }, ..]))
                {
                    field = Array.ConvertAll(Tracks, track => track.Slices[0]!);
                }

                return field;
            }
        }
    }
}
