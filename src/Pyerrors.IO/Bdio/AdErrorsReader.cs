namespace Pyerrors.IO;

/// <summary>
/// Reads an observable of ADerrors. Its record has the value, the sizes of all sources, and their fluctuations about
/// the value. Later writers add a description and the sources' names, then the replicas' names and configurations. A
/// source with one measurement is an external input, and its fluctuation is its share of the error.
/// </summary>
internal sealed class AdErrorsReader
{
    public const string NoName = "NO NAME";

    /// <summary>
    /// For each source, a largest window and two settings of the analysis, which all writers fill with constants.
    /// </summary>
    private const int UnusedBytes = sizeof(int) + (2 * sizeof(double));

    private readonly RecordCursor cursor;
    private readonly double value;
    private readonly AdErrorsSource[] sources;
    private string? tag;

    private AdErrorsReader(RecordCursor cursor)
    {
        this.cursor = cursor;
        value = cursor.ReadDouble();
        int count = cursor.ReadInt();
        int[] totals = cursor.Read<int>(count);
        int[] replicaCounts = cursor.Read<int>(count);
        int[][] lengths = Array.ConvertAll(replicaCounts, n => cursor.Read<int>(n));
        int[] ids = cursor.Read<int>(count);
        cursor.Read<byte>((long)UnusedBytes * count);
        sources = new AdErrorsSource[count];
        for (int e = 0; e < count; e++)
        {
            bool isExternal = lengths[e].All(n => n == 1);
            bool addsUp = isExternal || lengths[e].Sum(n => (long)n) == totals[e];
            if (lengths[e].Length == 0 || lengths[e].Any(n => n < 1) || !addsUp)
            {
                throw cursor.Damage($"The replicas of source {e + 1} do not add up to its {totals[e]} measurements.");
            }

            sources[e] = new(ids[e], Array.ConvertAll(lengths[e], n => cursor.Read<double>(n)));
        }
    }

    /// <param name="file">The file.</param>
    /// <param name="record">A binary record.</param>
    /// <param name="previous">The layout of the observable before, which is shared if it is the same.</param>
    public static Obs Read(BinaryFile file, BdioRecord record, Layout? previous)
    {
        byte[] content = file.Read<byte>(record.Start, record.Length);
        AdErrorsReader reader = new(new(file, record, content));

        // A writer may end the sum with the fluctuations, or leave the texts out of it.
        ReadOnlyMemory<byte> numbers = content.AsMemory(0, reader.cursor.Position);
        bool isIntact =
            BdioFile.Matches(record, content)
            || BdioFile.Matches(record, numbers)
            || MatchesWithoutTexts(file, record, content);
        if (!isIntact)
        {
            throw BdioFile.Mismatch(file, record);
        }

        try
        {
            reader.ReadNames();
            reader.ReadReplicas();
            return reader.Build(previous);
        }
        catch (PyerrorsException fault) when (fault is not ObsFileException)
        {
            string place = BinaryFile.Place(record.Offset);
            throw new ObsFileException(file.Path, place, fault.Id, $"{fault.Message}", inner: fault);
        }
    }

    /// <summary>
    /// ADerrors leaves it to BDIO.jl whether what follows the fluctuations is summed. That sums numbers, and its manual
    /// does not say whether it sums texts.
    /// </summary>
    private static bool MatchesWithoutTexts(BinaryFile file, BdioRecord record, byte[] content)
    {
        AdErrorsReader reader = new(new(file, record, content));
        try
        {
            reader.ReadNames();
            reader.ReadReplicas();
        }
        catch (ObsFileException)
        {
            return false;
        }

        return BdioFile.Matches(record, reader.cursor.WithoutTexts());
    }

    private void ReadNames()
    {
        if (cursor.AtEnd)
        {
            return;
        }

        string description = cursor.ReadText().TrimEnd('\n');
        tag = description is NoName or "" ? null : description;
        foreach (AdErrorsSource source in sources)
        {
            source.Id = cursor.ReadInt();
            string name = cursor.ReadText();
            source.NameInFile = name.Length > 0 ? name : source.NameInFile;
        }
    }

    private void ReadReplicas()
    {
        if (cursor.AtEnd)
        {
            return;
        }

        foreach ((int e, AdErrorsSource source) in sources.Index())
        {
            if (cursor.ReadInt() != source.Id)
            {
                throw cursor.Damage($"The replicas of '{source.Name}' do not begin with its number, {source.Id}.");
            }

            source.Replicas = Array.ConvertAll(source.Deltas, _ => cursor.ReadText());
            source.Configurations = ReadConfigurations(e);
        }
    }

    /// <summary>Nothing in the record says how many numbers follow, and ADerrors has two ways of its own.</summary>
    private int[][]? ReadConfigurations(int e)
    {
        int[] lengths = Array.ConvertAll(sources[e].Deltas, deltas => deltas.Length);

        // It numbers the value and the error of an external input, as if they were two measurements.
        if (lengths is [1] && SkipLast(e, [1, 2]))
        {
            return null;
        }

        // For named replicas with gaps, it writes their lengths in place of the numbers 1, 2, 3 and so on.
        if (!EndsAfter(e, lengths.Sum()) && SkipLast(e, lengths))
        {
            return null;
        }

        return Array.ConvertAll(lengths, length => cursor.Read<int>(length));
    }

    /// <summary>Passes over these numbers if they come next, and are the last of a source.</summary>
    private bool SkipLast(int e, int[] numbers) => EndsAfter(e, numbers.Length) && cursor.Skip<int>(numbers);

    /// <summary>Whether so many numbers are followed by the next source, or by the end of the last.</summary>
    private bool EndsAfter(int e, int count)
    {
        long distance = (long)count * sizeof(int);
        if (e + 1 < sources.Length)
        {
            return cursor.HasAhead(distance, [sources[e + 1].Id]);
        }

        return cursor.Remaining == distance || cursor.HasAhead(distance, AdErrorsExtension.Mark);
    }

    private Obs Build(Layout? previous)
    {
        AdErrorsExtension? ours = AdErrorsExtension.Read(cursor, sources);
        List<ReplicaDistances> replicas = [];
        List<Ensemble> ensembles = [];
        foreach (AdErrorsSource source in sources.Where(source => !source.IsExternal))
        {
            StoredEnsemble? stored = ours?.Ensembles[ensembles.Count];
            ReplicaDistances[] own = stored is null ? source.ForeignReplicas() : source.OwnReplicas(stored.Replicas);
            Ensemble ensemble = Obs.LayoutOf(own.Select(replica => replica.Chain)).Ensembles[0];
            ensembles.Add(stored is null ? ensemble : ensemble.WithStored(stored.Settings, stored.Spacing));
            replicas.AddRange(own);
        }

        IEnumerable<AdErrorsSource> external = sources.Where(source => source.IsExternal);
        InputShare[] inputs = ours?.Inputs ?? [.. external.Select(source => source.ToInput())];
        Layout layout = Layout.Create(ensembles, inputs.Select(share => share.Input), ours?.IsReweighted ?? false);
        if (previous is not null && previous.Equivalent(layout))
        {
            layout = previous;
        }

        double[] data = new double[layout.Length];
        foreach (ReplicaDistances replica in replicas)
        {
            replica.CopyTo(layout, data);
        }

        foreach (InputShare share in inputs)
        {
            share.CopyTo(layout, data);
        }

        if (!double.IsFinite(value) || !Array.TrueForAll(data, double.IsFinite))
        {
            throw Fault.Data("NotFinite", $"The value or a fluctuation of the observable is not finite.");
        }

        return new(value, layout, data, tag);
    }
}
