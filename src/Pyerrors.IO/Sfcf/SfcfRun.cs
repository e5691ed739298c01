namespace Pyerrors.IO;

/// <summary>One correlator on one configuration.</summary>
/// <param name="Line">Where its description begins.</param>
/// <param name="IsScalar">Whether it runs from boundary to boundary, with no time dependence.</param>
/// <param name="Pairs">Real and imaginary parts, slice by slice.</param>
internal sealed record SfcfBlock(int Line, bool IsScalar, double[] Pairs);

/// <summary>What sfcf wrote to one file for one configuration.</summary>
internal sealed class SfcfRun(string path, int line)
{
    public string Path => path;

    public string Place => PlaceOf(line);

    public string? GaugeName { get; set; }

    public string? Hash { get; set; }

    /// <summary>The correlators that were asked for.</summary>
    public Dictionary<SfcfKey, SfcfBlock> Blocks { get; } = [];

    /// <summary>
    /// The lines of numbers in all its correlators, which shows whether it is as complete as another.
    /// </summary>
    public int Rows { get; set; }

    /// <summary>Whether the file ends in the middle of one of its lines or correlators.</summary>
    public bool IsCut { get; set; }

    public static string PlaceOf(int line) => Sentence.Of($"line {line}");

    public ObsFileException Error(string id, Sentence message) => new(path, Place, id, message);
}
