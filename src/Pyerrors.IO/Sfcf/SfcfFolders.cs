using System.IO.Enumeration;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Finds the files of sfcf that may hold the correlators with some names.</summary>
internal static class SfcfFolders
{
    /// <summary>A folder of replicas has their folders, and those have one for each configuration.</summary>
    private const int MaxDepth = 2;

    /// <summary>Looking into a folder takes about as long as so many multiplications.</summary>
    private const long CostOfFolder = 10_000;

    private const string ConfigurationPrefix = "cfg";

    private static readonly EnumerationOptions Strictly = new() { IgnoreInaccessible = false };

    public static bool IsParameterFile(string path) =>
        Path.GetFileName(path.AsSpan()).StartsWith("parameters", StringComparison.Ordinal);

    /// <summary>A file's name without the ending of gzip.</summary>
    public static ReadOnlySpan<char> NameOf(string path)
    {
        ReadOnlySpan<char> name = Path.GetFileName(path.AsSpan());
        return name.EndsWith(".gz") ? name[..^".gz".Length] : name;
    }

    /// <summary>Whether a file's name ends in a point and a correlator's name, as in the appended layout.</summary>
    public static bool HasEnding(ReadOnlySpan<char> fileName, string name) =>
        fileName.EndsWith(name) && fileName[..^name.Length].EndsWith('.');

    /// <summary>The digits of a folder such as cfg12; empty for any other.</summary>
    public static ReadOnlySpan<char> ConfigurationOf(ReadOnlySpan<char> folder)
    {
        ReadOnlySpan<char> name = Path.GetFileName(folder);
        ReadOnlySpan<char> rest = name.StartsWith(ConfigurationPrefix) ? name[ConfigurationPrefix.Length..] : [];
        return rest.ContainsAnyExceptInRange('0', '9') ? [] : rest;
    }

    /// <summary>
    /// The files themselves and what is in the folders, without those that by their names hold other correlators.
    /// </summary>
    public static string[] Find(IEnumerable<string> paths, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        string[] FilesOf(string path) => Directory.Exists(path) ? Below(path, MaxDepth, names, cancellation) : [path];
        string[] files = [.. paths.Select(SystemPath.Full).SelectMany(FilesOf).Distinct()];
        bool IsWanted(string file) => names.Any(name => Holds(file, name));
        if (!names.All(name => files.Any(file => Holds(file, name))) || files.All(IsWanted))
        {
            return files;
        }

        // Only a file that differs from a wanted one just by the correlator's name can be passed over unseen.
        HashSet<string> stems = [.. files.Where(IsWanted).Select(Stem)];
        return Array.FindAll(files, file => IsWanted(file) || IsParameterFile(file) || !stems.Contains(Stem(file)));
    }

    private static bool Holds(string file, string name) =>
        NameOf(file).SequenceEqual(name) || HasEnding(NameOf(file), name);

    private static string Stem(string file)
    {
        ReadOnlySpan<char> name = NameOf(file);
        return Path.Join(Path.GetDirectoryName(file.AsSpan()), name[..(name.LastIndexOf('.') + 1)]);
    }

    /// <summary>Leaves out logs, input files and editors' copies.</summary>
    private static bool IsOutput(string name) =>
        !name.EndsWith('~') && Path.GetExtension(name) is not (".log" or ".out" or ".err" or ".in" or ".bak" or ".sh");

    /// <summary>In natural order.</summary>
    private static string[] Below(string folder, int depth, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // The folder of a configuration has a file for each name, so it need not be listed if those are there.
        if (names.Count > 0 && !ConfigurationOf(folder).IsEmpty)
        {
            string[] named = [.. names.Select(name => Path.Join(folder, name))];
            if (Array.TrueForAll(named, File.Exists))
            {
                return named;
            }
        }

        Item[] items = [.. new FileSystemEnumerable<Item>(folder, ToItem, Strictly)];
        Array.Sort(items, (left, right) => NaturalOrder.Instance.Compare(left.Name, right.Name));
        string[] FilesOf(Item item)
        {
            string path = Path.Join(folder, item.Name);
            if (item.IsFolder)
            {
                return depth > 0 ? Below(path, depth - 1, names, cancellation) : [];
            }

            return IsOutput(item.Name) ? [path] : [];
        }

        string[][] found = new string[items.Length][];
        Work.For(items.Length, CostOfFolder * items.Count(item => item.IsFolder), i => found[i] = FilesOf(items[i]));
        return [.. found.SelectMany(files => files)];
    }

    private static Item ToItem(ref FileSystemEntry entry) => new(entry.FileName.ToString(), entry.IsDirectory);

    private sealed record Item(string Name, bool IsFolder);
}
