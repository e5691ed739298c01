using System.Globalization;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// A file that is damaged, of another format, ambiguous or beyond a limit. The message begins with the file and the
/// place in it.
/// </summary>
public sealed class ObsFileException : PyerrorsException
{
    /// <param name="path">The file.</param>
    /// <param name="place">Such as <c>line 42, column 'plaq'</c> or <c>offset 1024</c>; null for the file.</param>
    /// <param name="id">The stable name of the cause.</param>
    /// <param name="message">The cause, and what to do.</param>
    /// <param name="kind">What kind of thing went wrong.</param>
    /// <param name="inner">The exception behind it.</param>
    [OverloadResolutionPriority(1)]
    internal ObsFileException(
        string path,
        string? place,
        string id,
        Sentence message,
        FaultKind kind = FaultKind.Data,
        Exception? inner = null
    )
        : base(kind, id, $"{Where(path, place)}: {Sentence.Of(message)}", inner) => Path = path;

    internal ObsFileException(
        string path,
        string? place,
        string id,
        FormattableString message,
        FaultKind kind = FaultKind.Data,
        Exception? inner = null
    )
        : base(kind, id, $"{Where(path, place)}: {message.ToString(CultureInfo.InvariantCulture)}", inner) =>
        Path = path;

    /// <summary>The file.</summary>
    public string Path { get; }

    private static string Where(string path, string? place) => place is null ? path : $"{path}, {place}";
}
