using System.Globalization;

namespace Pyerrors.IO.Json;

/// <summary>
/// Reads a whole document. Each structure is built as soon as it closes, so only its own rows are ever held twice.
/// </summary>
internal sealed class DocumentReader
{
    /// <summary>A compressed file from this size is unpacked on another thread.</summary>
    private const long WorthReadingAhead = 1 << 19;

    /// <summary>A smaller file gets a smaller buffer, since a table has a document in every cell.</summary>
    private const int LargestBuffer = 1 << 16;

    private readonly string name;
    private readonly FileContext context;
    private readonly JsonScanner scanner;
    private readonly DeltaReader deltas;
    private readonly StructureReader structures;
    private string? place;
    private int count;

    private DocumentReader(Stream text, long size, string name, FileContext context)
    {
        this.name = name;
        this.context = context;
        scanner = new(text, name, context.Warning, (int)Math.Min(size, LargestBuffer));
        deltas = new(scanner);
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

        List<object?> read = root["obsdata"] as List<object?> ?? throw NotOurs("It has no 'obsdata'");
        List<Piece> pieces = read.ConvertAll(piece => (Piece)piece!);
        object? description = root["description"];
        List<object> data;
        if (description is JsonMap map && DictionaryFile.Holds(map))
        {
            place = "description";
            data = [Located(() => DictionaryFile.Restore(map, pieces, Warn))];
            description = map["description"] is "" ? null : map["description"];
        }
        else
        {
            place = null;
            data = Located(() => Piece.Assemble(pieces, Warn));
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
            Data = data.ToArray(),
        };
    }

    private Piece ReadStructure()
    {
        int before = scanner.ValueCount;
        JsonMap structure = scanner.ReadObject(key => key == "data" ? ReadEnsembles() : scanner.ReadValue());
        scanner.ValueCount = before;
        count++;
        place = Sentence.Of($"structure {count}");
        return Located(() => Piece.Of(structures.Build(structure), structure));
    }

    private object? ReadEnsembles() => ReadObjects("replica", () => ReadObjects("deltas", deltas.Read));

    /// <summary>A list of objects, in which one key has a reader of its own.</summary>
    private object? ReadObjects(string special, Func<object?> read) =>
        scanner.Peek() == '['
            ? scanner.ReadArray(() => scanner.ReadObject(key => key == special ? read() : scanner.ReadValue()))
            : scanner.ReadValue();

    private object? CheckVersion(object? version)
    {
        string? text = JsonValues.AsText(version);
        bool isNumber = int.TryParse(
            text?.Split('.')[0],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int major
        );
        if (isNumber && major > 1)
        {
            throw new ObsFileException(
                name,
                null,
                "UnknownVersion",
                $"It has the format version {text}; versions 0.1 to 1.1 can be read."
            );
        }

        return version;
    }

    private T Located<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (PyerrorsException fault)
        {
            FaultKind kind = fault.Kind == FaultKind.Limit ? FaultKind.Limit : FaultKind.Data;
            throw new ObsFileException(name, place, fault.Id, $"{fault.Message}", kind, fault);
        }
    }

    private void Warn(string message) => context.Warning?.Invoke($"{name}: {message}");

    private ObsFileException NotOurs(string reason) =>
        new(name, null, "WrongFormat", $"{reason}, so it is not in the JSON format of pyerrors.");
}
