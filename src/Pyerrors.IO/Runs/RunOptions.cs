namespace Pyerrors.IO;

/// <summary>
/// What to call the replicas of a simulation, and which of their configurations to read. A list with an entry for each
/// replica follows the natural order of the files, so r2 comes before r10.
/// </summary>
public sealed record RunOptions
{
    /// <summary>Names from the files, and all configurations.</summary>
    public static RunOptions Default { get; } = new();

    /// <summary>Replaces the ensemble's name that the files suggest.</summary>
    public string? Ensemble { get; init; }

    /// <summary>
    /// A name for each replica: <c>ensemble|replica</c>, or only the second part beside <see cref="Ensemble"/>.
    /// </summary>
    public IReadOnlyList<string> ReplicaNames { get; init; } = [];

    /// <summary>The first configuration: none, one for all replicas, or one for each.</summary>
    public IReadOnlyList<int> First { get; init; } = [];

    /// <summary>The last configuration: none, one for all replicas, or one for each.</summary>
    public IReadOnlyList<int> Last { get; init; } = [];

    /// <summary>Keeps the configurations whose number is the first one's plus a multiple of this.</summary>
    public int Step
    {
        get;
        init
        {
            if (value < 1)
            {
                throw Fault.Argument("OutOfRange", $"The step must be at least 1, but is {value}.");
            }

            field = value;
        }
    } = 1;

    /// <summary>
    /// The only configurations to read, which must all be there: no list, one for all replicas, or one for each.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Configurations { get; init; } = [];
}

/// <summary>What to take of complex measurements.</summary>
public enum ComplexPart
{
    /// <summary>The real part.</summary>
    Real,

    /// <summary>The imaginary part.</summary>
    Imaginary,

    /// <summary>Both, as complex observables.</summary>
    Complex,
}
