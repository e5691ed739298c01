namespace Pyerrors.IO;

/// <summary>Limits and callbacks that every reader and writer takes. Callbacks run on the calling thread.</summary>
public sealed record FileContext
{
    /// <summary>The default limit, no callbacks and no cancellation.</summary>
    public static FileContext Default { get; } = new();

    /// <summary>The most bytes that one compressed file may unpack to. 8 GiB unless set.</summary>
    public long MaxDecompressedSize { get; init; } = 8L << 30;

    /// <summary>Gets each warning, such as a dropped last record.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Gets the file at hand and the fraction of the work that is done, 0 to 1.</summary>
    public Action<string, double>? Progress { get; init; }

    /// <summary>Stops the work.</summary>
    public CancellationToken Cancellation { get; init; }
}
