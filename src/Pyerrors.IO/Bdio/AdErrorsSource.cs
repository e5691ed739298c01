using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>An external input, and an observable's gradient with respect to it.</summary>
internal sealed record InputShare(ExternalInput Input, double[] Gradient);

/// <summary>An ensemble or an external input, as a record of ADerrors has it.</summary>
/// <param name="name">Its id, which serves until a name is read.</param>
/// <param name="deltas">The fluctuations about the value on each replica.</param>
internal sealed class AdErrorsSource(string name, double[][] deltas)
{
    /// <summary>The unit covariance of an external input with so many parts takes 8 MB.</summary>
    private const int MaxParts = 1000;

    public string Name { get; set; } = name;

    public double[][] Deltas => deltas;

    /// <summary>Each part of an external input is stored as a replica with one measurement.</summary>
    public bool IsExternal { get; } = deltas.All(replica => replica.Length == 1);

    /// <summary>The replicas' names as they are spelt in the file; null if the record has none.</summary>
    public string[]? Replicas { get; set; }

    public int[][]? Configurations { get; set; }

    /// <summary>Names follow the rule of ALPHA's XML. Nameless replicas are counted as pyerrors counts them.</summary>
    public string ReplicaName(int r) =>
        Replicas is null ? Sentence.Of($"{Name}|r{r:000}") : ObsXml.ReplicaName(Name, Replicas[r], prefix: null);

    public Chain Chain(int r)
    {
        string replica = ReplicaName(r);
        return Configurations is null
            ? new(replica, ConfigurationList.Range(1, 1, deltas[r].Length))
            : new(replica, ConfigurationList.From(Configurations[r], replica));
    }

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

        ExternalInput input = new(Name, deltas.Length, Dense.Identity(deltas.Length).Flat().ToArray());
        return new(input, Array.ConvertAll(deltas, share => share[0]));
    }
}
