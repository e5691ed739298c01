namespace Pyerrors.IO;

/// <summary>What .NET throws when packed data are damaged.</summary>
internal static class InflateFaults
{
    /// <summary>A zlib header that asks for a dictionary gives an exception whose type is not public.</summary>
    public static bool Covers(Exception fault) =>
        fault is InvalidDataException or EndOfStreamException || fault.GetType().Name == "ZLibException";
}
