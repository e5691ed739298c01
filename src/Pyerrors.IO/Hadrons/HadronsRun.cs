using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>The numbers of one configuration, and the group that they are from.</summary>
internal sealed record GridRow(string Group, double[] Numbers);

/// <summary>A file <c>stem.number.h5</c>, and the folder of its replica.</summary>
internal sealed record HadronsFile(string Path, string Folder, string Stem, int Number);

/// <summary>
/// The files of one Hadrons module, named <c>stem.configuration.h5</c>. Each stem in each folder is a replica.
/// </summary>
internal sealed partial class HadronsRun
{
    private readonly FileContext context;
    private readonly ReplicaSet replicas;
    private readonly List<(int Replica, HadronsFile File)> selected = [];

    public HadronsRun(IEnumerable<string> paths, RunOptions options, FileContext? context)
    {
        this.context = context ?? FileContext.Default;
        if (options.Ensemble is null && options.ReplicaNames.Count == 0)
        {
            throw Fault.Argument("BadName", $"The files of Hadrons do not tell their ensemble. Give -Ensemble.");
        }

        IEnumerable<HadronsFile> all = paths.Select(SystemPath.Full).Distinct().Select(Split);
        IGrouping<string, HadronsFile>[] series = [.. all.GroupBy(file => Path.Combine(file.Folder, file.Stem))];
        string[] keys = Array.ConvertAll(series, files => files.Key);
        replicas = new([.. keys.Select(key => ($"{key}.*.h5", Label(key, keys)))], options, this.context);
        for (int r = 0; r < replicas.Count; r++)
        {
            HadronsFile[] files = Complete(series[replicas.Order[r]]);
            foreach (int picked in replicas.Pick(r, [.. files.Select(file => file.Number)]))
            {
                selected.Add((r, files[picked]));
            }
        }
    }

    [GeneratedRegex(@"^(?<stem>.*)\.(?<number>[0-9]+)\.(?:h5|hdf5)(?:\.gz)?$")]
    private static partial Regex FileName { get; }

    [GeneratedRegex("^r[0-9]+")]
    private static partial Regex ReplicaNumber { get; }

    /// <summary>
    /// A folder <c>data.100</c> around <c>stem.100.h5</c> belongs to the configuration, not to the replica.
    /// </summary>
    public static HadronsFile Split(string path)
    {
        Match name = FileName.Match(Path.GetFileName(path));
        string digits = name.Groups["number"].Value;
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            throw new ObsFileException(
                path,
                null,
                "NoConfigurationNumber",
                $"The name does not end in a configuration number, as pion.100.h5 does. "
                    + $"For plain arrays in an HDF5 or NumPy file, use Import-ObsArray.",
                FaultKind.Argument
            );
        }

        string folder = Path.GetDirectoryName(path)!;
        if (Path.GetFileName(folder) == $"data.{digits}")
        {
            folder = Path.Combine(Path.GetDirectoryName(folder)!, "data.*");
        }

        return new(path, folder, name.Groups["stem"].Value, number);
    }

    /// <summary>Looks into the first selected file.</summary>
    public T Inspect<T>(Func<GridFile, T> look)
    {
        using GridFile file = new(selected[0].File.Path, context);
        return look(file);
    }

    public string GroupOf(HadronsModule module) => Inspect(file => HadronsModules.GroupOf(file, module));

    /// <summary>Fills several tables in one pass over the files.</summary>
    /// <param name="count">The number of tables.</param>
    /// <param name="measure">Gives the row of the table with this index.</param>
    public Measurements[] Read(int count, Func<GridFile, int, GridRow> measure)
    {
        Measurements[] tables = [.. Enumerable.Range(0, count).Select(_ => new Measurements(replicas))];
        for (int done = 0; done < selected.Count; done++)
        {
            (int replica, HadronsFile named) = selected[done];
            context.Progress?.Invoke(named.Path, (double)done / selected.Count);
            using GridFile file = new(named.Path, context);
            for (int k = 0; k < count; k++)
            {
                GridRow row = measure(file, k);
                tables[k].Add(replica, named.Number, row.Numbers, named.Path, GridFile.Place(row.Group));
            }
        }

        return tables;
    }

    /// <summary>
    /// The replica number, such as r2, in the last part of the path that has one and that differs from the others.
    /// Without one the names clash, which keeps pion.*.h5 and kaon.*.h5 from passing for two replicas.
    /// </summary>
    private static string Label(string key, string[] all)
    {
        static string[] Parts(string path) => path.Split(Path.DirectorySeparatorChar);
        IEnumerable<string> labels = Parts(key)
            .Where(part => !all.All(other => Parts(other).Contains(part)))
            .Select(part => ReplicaNumber.Match(ReplicaSet.ReplicaPart(part)).Value);
        return labels.LastOrDefault(label => label.Length > 0, "");
    }

    /// <summary>
    /// A replica's files in the order of their numbers, without a last one that a job is still writing.
    /// </summary>
    private HadronsFile[] Complete(IEnumerable<HadronsFile> given)
    {
        HadronsFile[] files = [.. given.OrderBy(file => file.Number)];
        for (int i = 1; i < files.Length; i++)
        {
            if (files[i].Number == files[i - 1].Number)
            {
                throw new ObsFileException(
                    files[i].Path,
                    null,
                    "RepeatedConfiguration",
                    $"There is another file for configuration {files[i].Number}."
                );
            }
        }

        if (!IsCutShort(files[^1].Path))
        {
            return files;
        }

        context.Warn(
            $"{files[^1].Path}: the last configuration is cut short and was dropped. The job may still be running."
        );
        return files[..^1];
    }

    /// <summary>Whether the file ends within its superblock, or before the end that this states.</summary>
    private bool IsCutShort(string path)
    {
        // Every version of the superblock has stated the end of the file within so many bytes.
        const int HeadSize = 52;
        using BinaryFile file = BinaryFile.OfArrays(path, context);
        ReadOnlySpan<byte> head = file.Start();
        if (!head.StartsWith(ArraySignature.Hdf5))
        {
            return ArraySignature.Hdf5.StartsWith(head);
        }

        if (head.Length < HeadSize)
        {
            return true;
        }

        // Where the superblock has the size of an address, and the end of the file if that size is eight bytes.
        int version = head[ArraySignature.Hdf5.Length];
        int addressSizeOffset = version < 2 ? 13 : 9;
        int endOffset = version switch
        {
            0 => 40,
            1 => 44,
            _ => 28,
        };
        return head[addressSizeOffset] == sizeof(long)
            && BinaryPrimitives.ReadInt64LittleEndian(head[endOffset..]) > file.Length;
    }
}
