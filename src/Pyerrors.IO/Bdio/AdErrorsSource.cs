using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>An ensemble or an external input, as a record of ADerrors has it.</summary>
/// <param name="id">Its number, which serves as its name until one is read.</param>
/// <param name="deltas">The fluctuations about the value on each replica.</param>
internal sealed class AdErrorsSource(int id, double[][] deltas)
{
    /// <summary>The unit covariance of an external input with so many parts takes 8 MB.</summary>
    private const int MaxParts = 1000;

    public int Id { get; set; } = id;

    /// <summary>The name as it is spelt in the file.</summary>
    public string NameInFile { get; set; } = id.ToString(CultureInfo.InvariantCulture);

    /// <summary>A bar would mark a replica.</summary>
    public string Name => NameInFile.Replace('|', '_');

    public double[][] Deltas => deltas;

    /// <summary>Each part of an external input is stored as a replica with one measurement.</summary>
    public bool IsExternal { get; } = deltas.All(replica => replica.Length == 1);

    /// <summary>The replicas' names as they are spelt in the file; null if the record has none.</summary>
    public string[]? Replicas { get; set; }

    /// <summary>Null if the record has none; they are then counted from 1.</summary>
    public int[][]? Configurations { get; set; }

    /// <summary>What the file calls an external input and its one part, if that is not the input's name.</summary>
    public string? StoredInputName =>
        new Spelling(Replicas is [string only] && only != Name ? only : null, OtherName).ToStoredName();

    private string? OtherName => NameInFile == Name ? null : NameInFile;

    /// <summary>The replicas of another program's record.</summary>
    public ReplicaDistances[] ForeignReplicas() =>
        Unmeasured.Remove(Named([.. deltas.Select((_, r) => ForeignName(r))]));

    /// <summary>The replicas of a record that we wrote. Every entry is a sample, also a zero.</summary>
    /// <param name="names">Their full names, where the extension has them.</param>
    public ReplicaDistances[] OwnReplicas(string[]? names) =>
        Named(names ?? [.. deltas.Select((_, r) => AlphaName(r))]);

    /// <summary>The input has unit variance, so the gradient is its share of the error.</summary>
    public InputShare ToInput()
    {
        if (deltas.Length > MaxParts)
        {
            throw Fault.Limit(
                "TooLarge",
                $"The external input '{Name}' has {deltas.Length} parts, beyond the limit of {MaxParts}."
            );
        }

        double[] covariance = Dense.Identity(deltas.Length).Flat().ToArray();
        ExternalInput input = new(Name, deltas.Length, covariance) { StoredName = StoredInputName };
        return new(input, Array.ConvertAll(deltas, share => share[0]));
    }

    /// <summary>Nameless replicas are counted as pyerrors counts them.</summary>
    private string AlphaName(int r) =>
        Replicas is null ? Sentence.Of($"{Name}|r{r:000}") : ReplicaIds.FullName(Name, Replicas[r], prefix: null);

    /// <summary>ADerrors joins ensemble and replica with an underscore, for which ADjson.jl writes the bar.</summary>
    private string ForeignName(int r)
    {
        string name = AlphaName(r);
        string joined = Name + '_';
        string stored = Replicas?[r] ?? "";
        bool isJoined = stored.Length > joined.Length && stored.StartsWith(joined, StringComparison.Ordinal);
        return isJoined ? $"{Name}|{stored[joined.Length..]}" : name;
    }

    private ReplicaDistances[] Named(string[] names)
    {
        bool isSorted = names.SequenceEqual(names.Order(NaturalOrder.Instance));
        return [.. names.Select((name, r) => Replica(r, name, isSorted ? null : r))];
    }

    private ReplicaDistances Replica(int r, string name, int? place)
    {
        ConfigurationList numbers = Configurations is null
            ? ConfigurationList.Range(1, 1, deltas[r].Length)
            : ConfigurationList.From(Configurations[r], name);
        string? stored = Replicas?[r];
        Spelling spelling = new(stored == ReplicaIds.Of(name) ? null : stored, OtherName, place);
        Chain chain = new(name, numbers) { StoredName = spelling.ToStoredName() };
        return new(chain, deltas[r]);
    }
}
