namespace Pyerrors.Fitting;

/// <summary>Names the sources of error that a fit makes. A suffix keeps those of different calls independent.</summary>
internal static class SourceNames
{
    /// <summary>
    /// Hexadecimal digits: among a million sources, two of one name agree by chance in 0.2% of cases.
    /// </summary>
    public const int SuffixLength = 12;

    public static string NewSuffix() => Guid.NewGuid().ToString("N")[^SuffixLength..];

    public static string Prior(string parameter, string suffix) => $"prior {parameter} #{suffix}";

    public static string NewSvd() => $"svd #{NewSuffix()}";

    /// <summary>Whether this is the name of a prior that was given as text, or of an SVD cut.</summary>
    public static bool IsMadeByAFit(string name)
    {
        string label = SourceLabels.Plain(name);
        return label != name && (label == "svd" || label.StartsWith("prior ", StringComparison.Ordinal));
    }
}
