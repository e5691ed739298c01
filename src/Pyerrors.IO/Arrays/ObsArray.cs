namespace Pyerrors.IO;

/// <summary>
/// Reads measurements from HDF5 datasets and from NumPy's .npy and .npz files, recognised by content.
/// </summary>
public static class ObsArray
{
    /// <summary>
    /// A result for each dataset, tagged with its name: an <see cref="Obs"/>, a <see cref="Corr"/>, a matrix or a
    /// matrix correlator as its axes say, and complex if its numbers are.
    /// </summary>
    /// <param name="paths">The replicas of one ensemble, or files of one configuration each and their folders.</param>
    /// <param name="options">What to read, and what the axes mean.</param>
    /// <param name="context">Limits, warnings, progress and cancellation.</param>
    /// <exception cref="ObsFileException">A file is damaged, or does not have what was asked for.</exception>
    public static IReadOnlyList<Quantity> Read(
        IEnumerable<string> paths,
        ArrayOptions? options = null,
        FileContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        context ??= FileContext.Default;
        options.Check();

        SampleOptions naming = new()
        {
            Ensemble = options.Ensemble,
            FilePerConfiguration = options.FilePerConfiguration,
            ConfigurationPattern = options.ConfigurationPattern,
        };
        ReplicaSource[] replicas = ReplicaSource.Find(paths, naming, message => context.Warning?.Invoke(message));
        CheckCuts(options.Skip, "-Skip", replicas.Length);
        CheckCuts(options.SkipLast, "-SkipLast", replicas.Length);

        ArrayReader reader = new(replicas, options, context);
        return options.FilePerConfiguration ? reader.ReadConfigurations() : reader.ReadReplicas();
    }

    /// <summary>The arrays of a file in natural order of their names. None of their numbers is read.</summary>
    /// <param name="path">The file.</param>
    /// <param name="datasets">Names or wildcards, to list only some.</param>
    /// <param name="context">Limits, warnings and cancellation.</param>
    /// <exception cref="ObsFileException">The file is damaged, or has nothing that matches a name.</exception>
    public static IReadOnlyList<ArrayInfo> List(
        string path,
        IReadOnlyList<string>? datasets = null,
        FileContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        using IArrayFile file = ArrayFiles.Open(path, context ?? FileContext.Default);
        StoredArray[] Matching(string pattern)
        {
            StoredArray[] matches = DatasetChoice.Matches(file, pattern);
            return matches.Length > 0 ? matches : [DatasetChoice.Single(file, path, pattern)];
        }

        IEnumerable<StoredArray> arrays = datasets is null or []
            ? DatasetChoice.InNaturalOrder(file)
            : datasets.SelectMany(Matching);
        return [.. arrays.Select(array => new ArrayInfo(array))];
    }

    private static void CheckCuts(IReadOnlyList<int> counts, string role, int replicas)
    {
        if (counts.Count > 1 && counts.Count != replicas)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"{role} has {counts.Count} numbers for {replicas} replicas. Give one for all, or one for each."
            );
        }
    }
}
