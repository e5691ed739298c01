using System.Text.RegularExpressions;

namespace Pyerrors;

/// <summary>
/// The names of sources as a reader sees them. A source that the library makes, such as a prior, ends in a fingerprint
/// that keeps it apart from others of the same name: <c>prior a[0] #3fa2c19b77d0</c>.
/// </summary>
internal static partial class SourceLabels
{
    /// <summary>For each external input its name, without the fingerprint where no other source needs it.</summary>
    public static string[] OfInputs(Layout layout)
    {
        Dictionary<string, int> uses = layout.SourceNames.CountBy(Plain).ToDictionary();
        return Array.ConvertAll(layout.Inputs, input => uses[Plain(input.Name)] == 1 ? Plain(input.Name) : input.Name);
    }

    /// <summary>A name without its fingerprint.</summary>
    public static string Plain(string name) => Fingerprint().Replace(name, "");

    [GeneratedRegex(" #[0-9a-f]{12}$")]
    private static partial Regex Fingerprint();
}
