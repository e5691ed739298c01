using System.Text;
using Pyerrors.IO.Json;

namespace Pyerrors.IO;

/// <summary>pyerrors' JSON format. Versions 0.1 to 1.1 are read, and 1.1 is written.</summary>
public static class ObsJson
{
    /// <summary>Reads a file. Gzip and the encoding are recognised by content.</summary>
    /// <exception cref="ObsFileException">The file is damaged, of another format or beyond a limit.</exception>
    public static ObsJsonDocument Read(string path, FileContext? context = null)
    {
        context ??= FileContext.Default;
        using InputFile file = InputFile.Open(path, context);
        return DocumentReader.Read(file, context);
    }

    /// <summary>Reads a document from a string.</summary>
    /// <exception cref="ObsFileException">The text is damaged, of another format or beyond a limit.</exception>
    public static ObsJsonDocument Parse(string json, FileContext? context = null)
    {
        context ??= FileContext.Default;
        using InputFile file = InputFile.Open(Encoding.UTF8.GetBytes(json), "JSON text", context);
        return DocumentReader.Read(file, context);
    }

    /// <summary>
    /// Writes a file, gzipped if its name ends in <c>.gz</c>. A failure leaves an existing file as it was.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="items">
    /// Observables, lists and arrays of them, matrices and correlators, all real or complex, and fits; or one
    /// dictionary that holds such items among plain values.
    /// </param>
    /// <param name="description">A text, or dictionaries and lists of plain values.</param>
    /// <param name="overwrite">False refuses an existing file.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    public static void Write(
        string path,
        IEnumerable<object?> items,
        object? description = null,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        DocumentWriter writer = new(items, description, path, context ?? FileContext.Default, isCompact: false);
        AtomicFile.Write(
            path,
            file => PackingStream.Write(file, path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase), writer.Write),
            overwrite,
            context ?? FileContext.Default
        );
    }

    /// <summary>The document that <see cref="Write"/> would store, as a string.</summary>
    /// <param name="items">As for <see cref="Write"/>.</param>
    /// <param name="description">As for <see cref="Write"/>.</param>
    /// <param name="compact">Leaves out all line breaks.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    public static string Format(
        IEnumerable<object?> items,
        object? description = null,
        bool compact = false,
        FileContext? context = null
    )
    {
        DocumentWriter writer = new(items, description, "JSON text", context ?? FileContext.Default, compact);
        return Encoding.UTF8.GetString(writer.ToBytes(pack: false)).TrimEnd();
    }
}
