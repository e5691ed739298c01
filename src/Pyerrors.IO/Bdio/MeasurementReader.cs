namespace Pyerrors.IO;

/// <summary>Reads the files of mesons or dSdm, one for each replica, into observables and correlators.</summary>
internal sealed class MeasurementReader
{
    private readonly FileContext context;
    private readonly string firstPath;
    private readonly CorrelatorRecords[] contents;
    private readonly ReplicaSet replicas;

    public MeasurementReader(string[] paths, RunOptions? options, FileContext context)
    {
        this.context = context;
        contents = Array.ConvertAll(paths, Index);
        replicas = new([.. paths.Zip(contents, (path, content) => (path, content.RunName))], options, context);
        firstPath = paths[0];
    }

    private BdioCorrelator[] Correlators => contents[0].Correlators;

    /// <param name="names">The correlators to read; all if empty.</param>
    /// <param name="part">The part of complex numbers.</param>
    public Quantity[] Read(IReadOnlyList<string> names, ComplexPart part)
    {
        Choice[] chosen = Choose(names);
        for (int r = 0; r < replicas.Count; r++)
        {
            ReadReplica(r, chosen, part);
        }

        Quantity Result(Choice choice)
        {
            BdioCorrelator correlator = Correlators[choice.Index];
            return choice.Table.ToQuantity(part, correlator.Tag, isScalar: correlator.Slices is null);
        }

        return Array.ConvertAll(chosen, Result);
    }

    private CorrelatorRecords Index(string path)
    {
        using BinaryFile file = new(path, context with { Progress = null });
        return new(file, BdioFile.Index(file), context);
    }

    private Choice[] Choose(IReadOnlyList<string> names)
    {
        string[] known = Array.ConvertAll(Correlators, correlator => correlator.Name);
        if (known.Length == 0 || names.Except(known).Any())
        {
            throw new ObsFileException(
                firstPath,
                null,
                "NoMatch",
                $"It lacks a correlator that was asked for. It has: {Fault.List(known.Distinct())}.",
                FaultKind.Argument
            );
        }

        IEnumerable<int> indices = Enumerable
            .Range(0, known.Length)
            .Where(k => names.Count == 0 || names.Contains(known[k]));
        return [.. indices.Select(k => new Choice(k, new Measurements(replicas)))];
    }

    private void ReadReplica(int replica, Choice[] chosen, ComplexPart part)
    {
        CorrelatorRecords content = contents[replicas.Order[replica]];
        string[] tags = Array.ConvertAll(content.Correlators, correlator => correlator.Tag);
        if (!tags.SequenceEqual(Correlators.Select(correlator => correlator.Tag)))
        {
            throw new ObsFileException(
                replicas.Paths[replica],
                null,
                "DifferentParameters",
                $"Its correlators are not those of {firstPath}. It has: {Fault.List(tags)}."
            );
        }

        using BinaryFile file = new(replicas.Paths[replica], context.ForFile(replica, replicas.Count));
        foreach (int picked in replicas.Pick(replica, [.. content.Configurations.Select(found => found.Number)]))
        {
            BdioConfiguration configuration = content.Configurations[picked];
            foreach ((int k, Measurements table) in chosen)
            {
                BdioRecord record = configuration.Records[k];
                double[] pairs = content.Correlators[k].Measure(file, record);
                string place = BinaryFile.Place(record.Offset);
                table.Add(replica, configuration.Number, Measurements.Take(pairs, part), file.Path, place);
            }
        }
    }

    /// <summary>A correlator that is read, and where its numbers go.</summary>
    private sealed record Choice(int Index, Measurements Table);
}
