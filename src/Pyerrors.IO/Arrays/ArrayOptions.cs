namespace Pyerrors.IO;

/// <summary>Which arrays of HDF5 and NumPy files to read, and what their axes mean.</summary>
public sealed record ArrayOptions
{
    /// <summary>
    /// The ensemble's name, or <c>ensemble|replica</c> for one replica. The files' common stem unless set.
    /// </summary>
    public string? Ensemble { get; init; }

    /// <summary>
    /// Names or wildcards (<c>*</c>, <c>?</c>, <c>[a-c]</c>), in the order of the results; all if empty.
    /// </summary>
    public IReadOnlyList<string> Datasets { get; init; } = [];

    /// <summary>The meaning of each axis. If empty, the first is the configuration and a second is the time.</summary>
    public IReadOnlyList<ArrayAxis> Axes { get; init; } = [];

    /// <summary>The dataset of configuration numbers. Without one, configurations count from 1.</summary>
    public string? ConfigurationDataset { get; init; }

    /// <summary>The configurations to cut from the start: one number for all replicas, or one for each.</summary>
    public IReadOnlyList<int> Skip { get; init; } = [];

    /// <summary>
    /// The configurations to cut from the end as they are stored: one number for all, or one for each.
    /// </summary>
    public IReadOnlyList<int> SkipLast { get; init; } = [];

    /// <summary>Takes each file as one configuration, numbered by its name, and each folder as a replica.</summary>
    public bool FilePerConfiguration { get; init; }

    /// <summary>A regular expression whose first group is the configuration number in a file's name.</summary>
    public string? ConfigurationPattern { get; init; }

    internal void Check()
    {
        int CountOf(ArrayAxis meaning) => Axes.Count(axis => axis == meaning);

        Require(Skip.Concat(SkipLast).All(count => count >= 0), "-Skip and -SkipLast cannot be negative.");
        Require(
            CountOf(ArrayAxis.Time) <= 1 && CountOf(ArrayAxis.Row) <= 1 && CountOf(ArrayAxis.Column) <= 1,
            "-Axes can have time, row and column only once each."
        );
        Require(CountOf(ArrayAxis.Row) == CountOf(ArrayAxis.Column), "-Axes needs row and column together.");
        if (FilePerConfiguration)
        {
            Require(
                CountOf(ArrayAxis.Configuration) == 0,
                "With -FilePerConfiguration a file is one configuration, so -Axes names only the other axes."
            );
            Require(
                ConfigurationDataset is null,
                "With -FilePerConfiguration the number comes from the file's name; leave out -ConfigurationDataset."
            );
        }
        else
        {
            Require(
                Axes.Count == 0 || CountOf(ArrayAxis.Configuration) == 1,
                "-Axes must have 'configuration' once. If each file is one configuration, give -FilePerConfiguration."
            );
            Require(ConfigurationPattern is null, "-ConfigurationPattern needs -FilePerConfiguration.");
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw Fault.Argument("BadOption", $"{otherwise}");
        }
    }
}
