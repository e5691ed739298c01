using System.Globalization;

namespace Pyerrors.IO.Json;

/// <summary>
/// Reads a whole document. Each structure is built as soon as it closes, so only its own rows are ever held twice.
/// </summary>
internal sealed class DocumentReader
{
    /// <summary>A compressed file from this size is unpacked on another thread.</summary>
    private const long WorthReadingAhead = 1 << 19;

    private readonly string name;
    private readonly FileContext context;
    private readonly JsonScanner scanner;
    private readonly StructureReader structures;
    private string place = "";
    private int count;

    private DocumentReader(Stream text, long size, string name, FileContext context)
    {
        (this.name, this.context) = (name, context);
        scanner = new(text, name, context.Warning, (int)Math.Min(size, 1 << 16));
        structures = new(message => context.Warning?.Invoke($"{name}, {place}: {message}"));
    }

    public static ObsJsonDocument Read(InputFile file, FileContext context)
    {
        using Stream? ahead =
            file.IsCompressed && file.StoredLength >= WorthReadingAhead ? new ReadAheadStream(file) : null;
        using Stream text = Utf8Input.Open(ahead ?? file);
        return new DocumentReader(text, 2 * file.StoredLength, file.Name, context).Read();
    }

    private ObsJsonDocument Read()
    {
        if (scanner.Peek() != '{')
        {
            throw NotOurs(scanner.Peek() < 0 ? "It is empty" : "It does not begin with '{'");
        }

        JsonMap root = scanner.ReadObject(key =>
            key switch
            {
                "obsdata" => scanner.ReadArray(ReadStructure),
                "version" => CheckVersion(scanner.ReadValue()),
                _ => scanner.ReadValue(),
            }
        );
        if (scanner.Peek() >= 0)
        {
            throw scanner.Unexpected("the end of the document");
        }

        List<object?> data = root["obsdata"] as List<object?> ?? throw NotOurs("It has no 'obsdata'");
        object? description = root["description"];
        if (description is JsonMap map && DictionaryFile.Holds(map))
        {
            place = "description";
            data =
            [
                Located(() =>
                    DictionaryFile.Restore(map, data, message => context.Warning?.Invoke($"{name}: {message}"))
                ),
            ];
            description = map["description"] is "" ? null : map["description"];
        }

        return new()
        {
            Source = name,
            Program = JsonValues.AsText(root["program"]),
            Version = JsonValues.AsText(root["version"]),
            Who = JsonValues.AsText(root["who"]),
            Date = JsonValues.AsText(root["date"]),
            Host = JsonValues.AsText(root["host"]),
            Description = JsonValues.ToObjects(description),
            Data = data.ToArray()!,
        };
    }

    private object ReadStructure()
    {
        int before = scanner.ValueCount;
        JsonMap structure = scanner.ReadObject(key =>
            key == "data"
                ? ReadObjects("replica", () => ReadObjects("deltas", () => DeltaRows.Read(scanner)))
                : scanner.ReadValue()
        );
        scanner.ValueCount = before;
        place = string.Create(CultureInfo.InvariantCulture, $"structure {++count}");
        return Located(() => structures.Build(structure));
    }

    /// <summary>A list of objects, in which one key has a reader of its own.</summary>
    private object? ReadObjects(string special, Func<object?> read) =>
        scanner.Peek() == '['
            ? scanner.ReadArray(() => scanner.ReadObject(key => key == special ? read() : scanner.ReadValue()))
            : scanner.ReadValue();

    private object? CheckVersion(object? version) =>
        int.TryParse(
            JsonValues.AsText(version)?.Split('.')[0],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int major
        )
        && major > 1
            ? throw new ObsFileException(
                name,
                null,
                "UnknownVersion",
                $"It has the format version {JsonValues.AsText(version)}; versions 0.1 to 1.1 can be read."
            )
            : version;

    private object Located(Func<object> build)
    {
        try
        {
            return build();
        }
        catch (PyerrorsException fault)
        {
            throw new ObsFileException(
                name,
                place,
                fault.Id,
                $"{fault.Message}",
                fault.Kind == FaultKind.Limit ? fault.Kind : FaultKind.Data,
                fault
            );
        }
    }

    private ObsFileException NotOurs(string reason) =>
        new(name, null, "WrongFormat", $"{reason}, so it is not in the JSON format of pyerrors.");
}
