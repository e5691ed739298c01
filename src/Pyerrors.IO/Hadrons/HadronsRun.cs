using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>The files of one Hadrons module, named <c>stem.configuration.h5</c>. Each stem in each folder is a replica.</summary>
internal sealed partial class HadronsRun
{
    private readonly FileContext context;
    private readonly List<(int Replica, int Number, string Path)> selected = [];

    public HadronsRun(IEnumerable<string> paths, RunOptions options, FileContext? context)
    {
        this.context = context ??= FileContext.Default;
        if (options.Ensemble is null && options.ReplicaNames.Count == 0)
        {
            throw Fault.Argument("BadName", $"The files of Hadrons do not tell their ensemble. Give -Ensemble.");
        }

        var groups = paths
            .Select(Path.GetFullPath)
            .Distinct()
            .Select(Split)
            .GroupBy(file => Path.Combine(file.Folder, file.Stem))
            .ToArray();
        Replicas = new(
            [
                .. groups.Select(group =>
                    ($"{group.Key}.*.h5", groups.Length == 1 ? "" : Label(group.Key, groups.Select(other => other.Key)))
                ),
            ],
            options,
            context
        );
        for (int r = 0; r < Replicas.Count; r++)
        {
            var files = groups[Replicas.Order[r]].OrderBy(file => file.Number).ToArray();
            if (
                files.Where((file, i) => i > 0 && file.Number == files[i - 1].Number).FirstOrDefault() is
                { Path: not null } twice
            )
            {
                throw new ObsFileException(
                    twice.Path,
                    null,
                    "RepeatedConfiguration",
                    $"There is another file for configuration {twice.Number}."
                );
            }

            if (IsCutShort(files[^1].Path, context))
            {
                context.Warn(
                    $"{files[^1].Path}: the last configuration is cut short and was dropped. The job may still be running."
                );
                files = files[..^1];
            }

            selected.AddRange(
                Replicas
                    .Pick(r, [.. files.Select(file => file.Number)])
                    .Select(i => (r, files[i].Number, files[i].Path))
            );
        }
    }

    public ReplicaSet Replicas { get; }

    /// <summary>A folder <c>data.100</c> around <c>stem.100.h5</c> belongs to the configuration, not to the replica.</summary>
    public static (string Path, string Folder, string Stem, int Number) Split(string path)
    {
        Match name = FileName().Match(Path.GetFileName(path));
        string folder = Path.GetDirectoryName(path)!;
        return int.TryParse(name.Groups[2].ValueSpan, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? (
                path,
                Path.GetFileName(folder) == $"data.{name.Groups[2].Value}"
                    ? Path.Combine(Path.GetDirectoryName(folder)!, "data.*")
                    : folder,
                name.Groups[1].Value,
                number
            )
            : throw new ObsFileException(
                path,
                null,
                "NoConfigurationNumber",
                $"The name does not end in a configuration number, as pion.100.h5 does. "
                    + $"For plain arrays in an HDF5 or NumPy file, use Import-ObsArray.",
                FaultKind.Argument
            );
    }

    /// <summary>Looks into the first selected file.</summary>
    public T Inspect<T>(Func<GridFile, T> look)
    {
        using GridFile file = new(selected[0].Path, context);
        return look(file);
    }

    /// <summary>Fills several tables in one pass over the files.</summary>
    /// <param name="count">The number of tables.</param>
    /// <param name="measure">Gives a table's row, and the group that it is from.</param>
    public Measurements[] Read(int count, Func<GridFile, int, (string Group, double[] Row)> measure)
    {
        Measurements[] tables = [.. Enumerable.Range(0, count).Select(_ => new Measurements(Replicas))];
        foreach ((int done, (int replica, int number, string path)) in selected.Index())
        {
            context.Progress?.Invoke(path, (double)done / selected.Count);
            using GridFile file = new(path, context);
            for (int k = 0; k < count; k++)
            {
                (string group, double[] row) = measure(file, k);
                tables[k].Add(replica, number, row, path, GridFile.Place(group));
            }
        }

        return tables;
    }

    /// <summary>Whether the file ends within its superblock, or before the end that this states.</summary>
    private static bool IsCutShort(string path, FileContext context)
    {
        using BinaryFile file = BinaryFile.OfArrays(path, context);
        ReadOnlySpan<byte> head = file.Read<byte>(0, Math.Min(file.Length, 52)),
            signature = [0x89, .. "HDF\r\n\u001a\n"u8];
        if (head.Length < 52 || !head.StartsWith(signature))
        {
            return head.StartsWith(signature) || signature.StartsWith(head);
        }

        (int addressSize, int end) = head[8] switch
        {
            0 => (head[13], 40),
            1 => (head[13], 44),
            _ => (head[9], 28),
        };
        return addressSize == 8 && BitConverter.ToInt64(head[end..]) > file.Length;
    }

    /// <summary>
    /// The replica number, such as r2, in the last part of the path that has one and that differs from the others. Without one
    /// the names clash, which keeps pion.*.h5 and kaon.*.h5 from passing for two replicas.
    /// </summary>
    private static string Label(string key, IEnumerable<string> all) =>
        key.Split(Path.DirectorySeparatorChar)
            .Reverse()
            .Where(part => !all.All(other => other.Split(Path.DirectorySeparatorChar).Contains(part)))
            .Select(part => ReplicaNumber().Match(ReplicaSet.ReplicaPart(part)).Value)
            .FirstOrDefault(label => label.Length > 0)
        ?? "";

    [GeneratedRegex(@"^(.*)\.([0-9]+)\.(?:h5|hdf5)(?:\.gz)?$")]
    private static partial Regex FileName();

    [GeneratedRegex("^r[0-9]+")]
    private static partial Regex ReplicaNumber();
}
