namespace Pyerrors.IO;

/// <summary>Reads measurements from text files with a column for each observable.</summary>
public static class ObsSample
{
    private const int MaxWarnings = 20;

    /// <summary>
    /// An <see cref="Obs"/> for each column, tagged with its name; or a <see cref="Corr"/> for each column or label,
    /// where the options ask for correlators.
    /// </summary>
    /// <param name="paths">The replicas of one ensemble: files, or folders with <see
    /// cref="SampleOptions.FilePerConfiguration"/>.</param>
    /// <param name="options">What to read, and what not to detect.</param>
    /// <param name="context">Limits, warnings, progress and cancellation.</param>
    /// <exception cref="ObsFileException">A file is damaged or ambiguous.</exception>
    public static IReadOnlyList<Quantity> Read(
        IEnumerable<string> paths,
        SampleOptions? options = null,
        FileContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        context ??= FileContext.Default;
        options.Check();

        // A folder of ten thousand files must not give ten thousand warnings.
        HashSet<string> warnings = [];
        void Warn(string message)
        {
            if (warnings.Add(message) && warnings.Count <= MaxWarnings)
            {
                context.Warning?.Invoke(message);
            }
        }

        ReplicaSource[] sources = ReplicaSource.Find(paths, options, Warn);
        if (options.Skip.Count > 1 && options.Skip.Count != sources.Length)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"-Skip has {options.Skip.Count} numbers, but there are {sources.Length} replicas. Give one "
                    + $"for all, or one for each."
            );
        }

        List<SampleGroup> groups = [];
        for (int r = 0; r < sources.Length; r++)
        {
            int skip = options.Skip.Count > 1 ? options.Skip[r] : options.Skip.ElementAtOrDefault(0);
            groups.AddRange(new ReplicaReader(sources[r], options, context, Warn).Read(skip));
        }

        List<Quantity> results = [];
        foreach (IGrouping<string, SampleGroup> label in groups.GroupBy(group => group.Label))
        {
            HashSet<string> present = [.. label.Select(group => group.Replica)];
            foreach (ReplicaSource lacking in sources.Where(source => !present.Contains(source.Name)))
            {
                Warn($"{lacking.Path}: no row has the label '{label.Key}', so that correlator lacks this replica.");
            }

            results.AddRange(new SampleAssembler(label, options, Warn).Assemble());
        }

        if (warnings.Count > MaxWarnings)
        {
            context.Warning?.Invoke($"{warnings.Count - MaxWarnings} more warnings are not shown.");
        }

        return results;
    }
}
