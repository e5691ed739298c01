namespace Pyerrors.Fuzz;

/// <summary>An intact input, and how to read it and whatever is made of it.</summary>
/// <param name="Name">Unique within its subject, and usable as the name of a file.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="Read">Reads the file with this path.</param>
internal sealed record Seed(string Name, byte[] Content, Func<string, object> Read)
{
    /// <summary>Mends the checksums after a mutation, so that the code behind them is reached.</summary>
    public Action<byte[]>? Reseal { get; init; }

    /// <summary>The bytes that one reading may allocate.</summary>
    public long MaxAllocation { get; init; } = Judge.MaxAllocation;

    /// <summary>Whether an input still has its checksums, in a format where they are optional.</summary>
    public Predicate<byte[]> HasChecksums { get; init; } = _ => true;
}

/// <summary>What decides how an input is mutated, and what a result must be.</summary>
internal enum InputKind
{
    Text,
    Binary,

    /// <summary>
    /// Every number is covered by a checksum, so each result must be one that the intact input gives.
    /// </summary>
    Checksummed,
}

/// <summary>A parser, and the inputs to start from.</summary>
internal sealed record Subject(string Name, InputKind Kind, Func<Seed[]> Seeds);
