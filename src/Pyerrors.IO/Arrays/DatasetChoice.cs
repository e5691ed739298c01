using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>Finds the arrays that names and wildcards mean.</summary>
internal static partial class DatasetChoice
{
    [GeneratedRegex(@"\*|\?|\[[^\]\[\\^]+\]|.", RegexOptions.Singleline)]
    private static partial Regex WildcardPart { get; }

    public static string StemOf(string path) => Path.GetFileNameWithoutExtension(ReplicaNames.WithoutGzip(path));

    public static StoredArray[] InNaturalOrder(IArrayFile file) =>
        [.. file.Arrays().OrderBy(array => array.Name ?? "", NaturalOrder.Instance)];

    /// <summary>
    /// The arrays to read. A wildcard passes over the configuration numbers, and what holds no samples.
    /// </summary>
    public static List<StoredArray> Choose(IArrayFile file, string path, ArrayOptions options, FileContext context)
    {
        if (file is NpyFile only && options.Datasets.Count == 0)
        {
            return [only];
        }

        string? numbers = options.ConfigurationDataset is { } given ? Single(file, path, given).Name : null;
        List<StoredArray> chosen = [];
        List<string> leftOut = [];
        foreach (string pattern in options.Datasets.DefaultIfEmpty("*"))
        {
            if (pattern.AsSpan().IndexOfAny("*?[") < 0 || file.Find(Trim(pattern)) is not null)
            {
                chosen.Add(Single(file, path, pattern));
                continue;
            }

            StoredArray[] matches =
            [
                .. Matches(file, pattern).Where(array => numbers is null || array.Name != numbers),
            ];
            if (!matches.Any(array => HoldsSamples(array, options)))
            {
                throw NoMatch(file, path, options.Datasets.Count > 0 ? pattern : null);
            }

            chosen.AddRange(matches.Where(array => HoldsSamples(array, options)));
            leftOut.AddRange(matches.Where(array => !HoldsSamples(array, options)).Select(array => array.Name!));
        }

        if (leftOut.Count > 0)
        {
            context.Warn($"{path}: left out, since they hold no series of numbers: {Fault.List(leftOut)}.");
        }

        return chosen;
    }

    /// <summary>The array with this name, or else the only one whose name differs just in case.</summary>
    public static StoredArray Single(IArrayFile file, string path, string name)
    {
        if (file.Find(Trim(name)) is { } exact)
        {
            return exact;
        }

        StoredArray[] alike =
        [
            .. file.Arrays().Where(array => NameOf(array).Equals(Trim(name), StringComparison.OrdinalIgnoreCase)),
        ];
        return alike.Length == 1 ? alike[0] : throw NoMatch(file, path, name);
    }

    /// <summary>The arrays that match in their case; if there are none, those that match in any case.</summary>
    public static StoredArray[] Matches(IArrayFile file, string pattern)
    {
        StoredArray[] all = InNaturalOrder(file);
        StoredArray[] With(RegexOptions casing)
        {
            Regex regex = ToRegex(Trim(pattern), casing);
            return Array.FindAll(all, array => NameOf(array) == Trim(pattern) || regex.IsMatch(NameOf(array)));
        }

        StoredArray[] exact = With(RegexOptions.None);
        return exact.Length > 0 ? exact : With(RegexOptions.IgnoreCase);
    }

    public static ObsFileException NoMatch(IArrayFile file, string path, string? pattern)
    {
        string names = Fault.List(InNaturalOrder(file).Select(NameOf));
        string wanted = pattern is null ? "" : $" that matches '{pattern}'";
        return new(
            path,
            null,
            "NoMatch",
            $"There is no dataset of measurements{wanted}. It has: {names}. -List shows their shapes and types.",
            FaultKind.Argument
        );
    }

    private static string NameOf(StoredArray array) => array.Name ?? StemOf(array.Path);

    private static string Trim(string name) => Fault.NotNull(name, "The name of a dataset").TrimStart('/');

    /// <summary>Pickles count, so that they are refused aloud.</summary>
    private static bool HoldsSamples(StoredArray array, ArrayOptions options)
    {
        if (array.Name is null || array.Type.Name == NpyHeader.PickledName)
        {
            return true;
        }

        long count = StoredArray.Product(array.Shape);
        return array.Type.IsNumber && count > (options.FilePerConfiguration ? 0 : 1);
    }

    private static Regex ToRegex(string pattern, RegexOptions casing)
    {
        string translated = WildcardPart.Replace(
            pattern,
            part =>
                part.Value switch
                {
                    "*" => ".*",
                    "?" => ".",
                    { Length: > 1 } set => set,
                    string plain => Regex.Escape(plain),
                }
        );
        try
        {
            RegexOptions options =
                RegexOptions.NonBacktracking | RegexOptions.CultureInvariant | RegexOptions.Singleline;
            return new($@"\A{translated}\z", options | casing);
        }
        catch (Exception bad) when (bad is ArgumentException or NotSupportedException)
        {
            throw Fault.Argument("BadOption", $"-Dataset '{pattern}' is not a usable wildcard.");
        }
    }
}
