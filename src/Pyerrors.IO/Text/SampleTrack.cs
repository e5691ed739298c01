namespace Pyerrors.IO;

/// <summary>A column of measurements on one replica: one series, or one for each time slice.</summary>
/// <param name="Key">Identifies it across files.</param>
/// <param name="Name">From the header, if there is one.</param>
/// <param name="Number">Its place in the first file, from 1.</param>
internal sealed record SampleTrack(string Key, string? Name, int Number)
{
    public List<SampleSeries?> Slices { get; } = [];

    /// <summary>The time slices that have a series.</summary>
    public IEnumerable<int> Times => Enumerable.Range(0, Slices.Count).Where(time => Slices[time] is not null);

    public string Tag => Name ?? $"column {Number}";

    /// <summary>False for what a delimiter at the end of each row leaves: no name and no sample.</summary>
    public bool IsInUse => Name is not null || Slices.Count > 0;

    /// <summary>Columns are known by their names in any case, and by their numbers where they have none.</summary>
    public static SampleTrack[] Of(TableShape shape, int[] columns)
    {
        ILookup<string, string> spellings = shape.Names.ToLookup(name => name.ToUpperInvariant());
        HashSet<string> keys = [];
        var tracks = new SampleTrack[columns.Length];
        for (int k = 0; k < columns.Length; k++)
        {
            string? name = shape.NameOf(columns[k]);
            string key = name?.ToUpperInvariant() ?? $"\n{columns[k]}";
            if (name is not null && spellings[key].Count() > 1)
            {
                key = name;
            }

            while (!keys.Add(key))
            {
                key += $"\n{keys.Count}";
            }

            tracks[k] = new(key, name, columns[k] + 1);
        }

        return tracks;
    }

    /// <summary>
    /// For each track, the index of the one with its key among <paramref name="others"/>, which must be the same ones.
    /// </summary>
    public static int[] Match(SampleTrack[] tracks, string path, SampleTrack[] others, string otherPath, bool inOrder)
    {
        Dictionary<string, int> places = others.Index().ToDictionary(item => item.Item.Key, item => item.Index);
        int[] matches = Array.ConvertAll(tracks, track => places.GetValueOrDefault(track.Key, -1));
        bool areSame = tracks.Length == others.Length && !matches.Contains(-1);
        if (areSame && (!inOrder || matches.SequenceEqual(Enumerable.Range(0, matches.Length))))
        {
            return matches;
        }

        throw new ObsFileException(
            path,
            null,
            "DifferentColumns",
            $"It has {Describe(tracks)}, but {otherPath} has {Describe(others)}. Choose common ones with "
                + $"-Column, or ignore the names with -NoHeader."
        );
    }

    /// <summary>The series of a time slice. Its first sample decides whether it is complex.</summary>
    public SampleSeries At(int time, bool isComplex)
    {
        while (Slices.Count <= time)
        {
            Slices.Add(null);
        }

        return Slices[time] ??= new() { Imaginary = isComplex ? new() : null };
    }

    private static string Describe(SampleTrack[] tracks) =>
        $"the {tracks.Length} columns {Fault.List(tracks.Select(track => track.Tag))}";
}
