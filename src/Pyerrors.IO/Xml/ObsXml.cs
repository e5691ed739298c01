using Pyerrors.IO.Xml;

namespace Pyerrors.IO;

/// <summary>The ALPHA collaboration's XML formats, dobs and pobs.</summary>
public static class ObsXml
{
    /// <summary>The observables of a dobs or pobs file, plain or gzip, tagged with their symbols.</summary>
    /// <param name="path">The file.</param>
    /// <param name="replicaPrefix">
    /// What a replica's own name begins with in its id, such as <c>r</c>. If null, it follows the ensemble's tag.
    /// </param>
    /// <param name="context">Limits, warnings, progress and cancellation.</param>
    /// <exception cref="ObsFileException">The file is damaged or of another format.</exception>
    public static IReadOnlyList<Obs> Read(string path, string? replicaPrefix = null, FileContext? context = null)
    {
        context ??= FileContext.Default;
        XmlPart root = XmlPart.Load(path, context);
        bool isOurs = root.Optional("origin")?.Optional("tool")?.Optional("name")?.Text == AlphaWriter.Tool;
        List<Obs> results = [];
        foreach (XmlPart body in root.All("dobs"))
        {
            results.AddRange(body.Locate(() => new DobsReader(body, replicaPrefix, isOurs, context).Read()));
        }

        foreach (XmlPart body in root.All("pobs"))
        {
            results.AddRange(body.Locate(() => PobsReader.Read(body, replicaPrefix)));
        }

        if (results.Count == 0)
        {
            throw root.Error("WrongFormat", $"This is XML, but it has neither <dobs> nor <pobs> below its root.");
        }

        return results;
    }

    /// <summary>
    /// Writes observables to one file, with gzip if its name ends in .gz. A failure never damages an existing file.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="observables">At least one.</param>
    /// <param name="options">The format, and what the file says about itself.</param>
    /// <param name="overwrite">False refuses an existing file.</param>
    /// <param name="context">For warnings and cancellation.</param>
    public static void Write(
        string path,
        IEnumerable<Obs> observables,
        ObsXmlOptions? options = null,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        Obs[] all = [.. observables];
        if (all.Length == 0)
        {
            throw Fault.Argument("NoInput", $"There are no observables to write.");
        }

        options ??= new();
        AlphaWriter writer = new(all, options, context ?? FileContext.Default);
        string name = options.Name ?? Path.GetFileNameWithoutExtension(ReplicaNames.WithoutGzip(path));
        bool pack = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        void WriteText(Stream target) => writer.Write(target, name);
        AtomicFile.Write(path, file => PackingStream.Write(file, pack, WriteText), overwrite, context);
    }
}

/// <summary>The two kinds of ALPHA's XML.</summary>
public enum ObsXmlFormat
{
    /// <summary>Derived observables, on any ensembles and with external inputs.</summary>
    Dobs,

    /// <summary>The samples of primary observables on the same configurations of one ensemble.</summary>
    Pobs,
}

/// <summary>How <see cref="ObsXml.Write"/> writes, and what the file says about itself.</summary>
public sealed record ObsXmlOptions
{
    /// <summary>Dobs unless set.</summary>
    public ObsXmlFormat Format { get; init; }

    /// <summary>The name of the data; that of the file unless set.</summary>
    public string? Name { get; init; }

    /// <summary>What the data are, for the element &lt;spec&gt;.</summary>
    public string? Specification { get; init; }

    /// <summary>Where the data come from.</summary>
    public string? Origin { get; init; }

    /// <summary>The author; the user's login name unless set.</summary>
    public string? Who { get; init; }
}
