using System.Globalization;
using System.Runtime.InteropServices;

namespace Pyerrors.IO.Json;

/// <summary>Writes a document in version 1.1 of the format. All input is checked when it is constructed.</summary>
internal sealed class DocumentWriter
{
    /// <summary>The numbers in a piece that one thread formats.</summary>
    private const int NumbersAtOnce = 1 << 13;

    /// <summary>The most zeros that aligning one structure may add.</summary>
    private const long MaxPadding = 1 << 27;

    /// <summary>Keeps the text within what a string and a cell of SQLite can hold.</summary>
    private const long MaxInMemory = 20_000_000;

    /// <summary>Each observable takes several of the values that a reader allows: its value, tag and so on.</summary>
    private const int MaxEntries = JsonScanner.MaxValues / 4;

    private readonly List<Structure> structures = [];
    private readonly object? description;
    private readonly string name;
    private readonly FileContext context;
    private readonly bool isCompact;
    private double written;
    private double total;

    /// <param name="items">Structures, or one dictionary.</param>
    /// <param name="description">Anything that JSON can hold.</param>
    /// <param name="name">What warnings call the document.</param>
    /// <param name="context">Callbacks and cancellation.</param>
    /// <param name="isCompact">Leaves out all line breaks.</param>
    public DocumentWriter(
        IEnumerable<object?> items,
        object? description,
        string name,
        FileContext context,
        bool isCompact
    )
    {
        this.name = name;
        this.context = context;
        this.isCompact = isCompact;
        this.description = JsonValues.FromObjects(description, "The description");
        object?[] all = [.. items];
        if (all is [System.Collections.IDictionary dictionary])
        {
            (this.description, structures) = DictionaryFile.Describe(dictionary, this.description, Warn);
            return;
        }

        if (this.description is JsonMap map && DictionaryFile.Holds(map))
        {
            throw Fault.Argument(
                "ReservedKey",
                $"The description cannot have the key 'OBSDICT', which marks a dictionary file."
            );
        }

        for (int k = 0; k < all.Length; k++)
        {
            Structure.Collect(all[k], all.Length == 1 ? "The input" : Sentence.Of($"Item {k + 1}"), structures);
        }

        if (all.Length > 1 && structures.Exists(structure => structure.Marks?[Piece.Key] is Piece.First))
        {
            Warn(
                "A long list of observables on different sources is written one by one. It comes back as a list here, "
                    + "but pyerrors sees its observables as separate items."
            );
        }
    }

    private ReadOnlySpan<byte> Break => isCompact ? ""u8 : "\n"u8;

    private ReadOnlySpan<byte> Comma => isCompact ? ","u8 : ",\n"u8;

    /// <summary>The document in memory, for a string or a cell of a table.</summary>
    public byte[] ToBytes(bool pack)
    {
        if (structures.Sum(NumbersIn) > MaxInMemory)
        {
            throw Fault.Limit(
                "TooLarge",
                $"{name} would hold more than the limit of {MaxInMemory} numbers. Write it to a JSON file."
            );
        }

        using MemoryStream bytes = new();
        PackingStream.Write(bytes, pack, Write);
        return bytes.ToArray();
    }

    public void Write(Stream target)
    {
        total = structures.Sum(structure => structure.Entries.Length);
        JsonOutput output = new(target);

        // pyerrors knows a cell of a table by this first key.
        output.Raw("{"u8);
        output.Members(
            new()
            {
                ["program"] = $"pyerrors for PowerShell {typeof(Obs).Assembly.GetName().Version!.ToString(3)}",
                ["version"] = "1.1",
                ["who"] = Environment.UserName,
                ["date"] = Now(),
                ["host"] = $"{Environment.MachineName}, {RuntimeInformation.OSDescription}",
                ["description"] = description,
            },
            Comma
        );
        Next(output, "\"obsdata\":["u8);
        for (int k = 0; k < structures.Count; k++)
        {
            output.Raw(k > 0 ? Comma : Break);
            Write(output, structures[k], k + 1);
        }

        output.Raw("]}"u8);
        output.Raw(Break);
        output.Finish();
    }

    private static long NumbersIn(Structure structure)
    {
        long length = structure.Entries.Max(entry => entry?.Data.Length ?? 0);
        return (structure.Entries.Length * length) + structure.NumbersInMarks;
    }

    /// <summary>As pyerrors writes it, without a colon in the offset from UTC.</summary>
    private static string Now()
    {
        string now = DateTimeOffset.Now.ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture);
        return now.Remove(now.LastIndexOf(':'), 1);
    }

    private static object? Tags(Structure structure)
    {
        List<object?> tags = Array.Exists(structure.Entries, entry => entry?.Tag is not null)
            ? [.. structure.Entries.Select(entry => JsonValues.FromText(entry?.Tag))]
            : [];
        if (structure.Owner is not ICorrelator correlator)
        {
            return tags.Count > 0 ? tags : null;
        }

        tags.Add(structure.Owner.Tag ?? "None");
        return new JsonMap
        {
            ["tag"] = tags,
            ["prange"] = correlator.PlateauRange is { } range ? new[] { range.First, range.Last } : null,
        };
    }

    /// <summary>A row for each number of the input, and a column for each observable.</summary>
    private static JsonMap ExternalInput(Layout layout, int index, Obs?[] entries)
    {
        ExternalInput input = layout.Inputs[index];
        return new()
        {
            ["id"] = input.Name,
            ["layout"] = Sentence.Of($"{input.Size}, {input.Size}"),
            ["cov"] = input.Covariance,
            ["grad"] = Enumerable
                .Range(0, input.Size)
                .Select(i => Array.ConvertAll(entries, entry => entry?.GradientOf(index)[i] ?? 0))
                .ToArray(),
        };
    }

    private void Write(JsonOutput output, Structure structure, int number)
    {
        (Layout layout, Obs?[] entries) = Align(structure, number);
        JsonMap[] inputs = [.. layout.Inputs.Select((_, k) => ExternalInput(layout, k, entries))];
        output.Raw("{"u8);
        output.Members(
            new()
            {
                ["type"] = structure.Type,
                ["layout"] = string.Join(", ", structure.Shape),
                ["tag"] = Tags(structure),
                ["reweighted"] = layout.IsReweighted ? true : null,
                ["value"] = Array.ConvertAll(entries, entry => entry?.Value ?? double.NaN),
                ["cdata"] = inputs.Length > 0 ? inputs : null,
                [Extension.Key] = Extension.Describe(structure, layout),
            },
            Comma
        );
        double[]?[] vectors = Array.ConvertAll(entries, entry => entry?.Data);
        for (int e = 0; e < layout.Ensembles.Length; e++)
        {
            Next(output, e == 0 ? "\"data\":[{\"id\":"u8 : "{\"id\":"u8);
            output.Value(layout.Ensembles[e].Name);
            WriteReplicas(output, layout, e, vectors);
            output.Raw(e == layout.Ensembles.Length - 1 ? "}]"u8 : "}"u8);
        }

        output.Raw("}"u8);
    }

    private void WriteReplicas(JsonOutput output, Layout layout, int index, double[]?[] vectors)
    {
        Ensemble ensemble = layout.Ensembles[index];
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            Next(output, r == 0 ? "\"replica\":[{\"name\":"u8 : "{\"name\":"u8);
            output.Value(ensemble.Chains[r].Name);
            output.Raw(",\"deltas\":["u8);
            WriteRows(output, new(layout, index, r, vectors, breaksLines: !isCompact), layout.SampleCount);
            output.Raw("]}"u8);
        }

        output.Raw("]"u8);
    }

    private void WriteRows(JsonOutput output, RowFormatter rows, int rowsInStructure)
    {
        int rowsAtOnce = Math.Max(1, NumbersAtOnce / rows.Width);
        for (int row = 0; row < rows.Count; row += rowsAtOnce)
        {
            int from = row;
            int to = Math.Min(rows.Count, row + rowsAtOnce);
            context.Cancellation.ThrowIfCancellationRequested();
            written += (double)rows.Width * (to - from) / rowsInStructure;
            context.Progress?.Invoke(name, written / total);
            output.Defer((to - from) * rows.MaxRowLength, buffer => rows.Format(buffer, from, to));
        }
    }

    /// <summary>
    /// The format has one set of sources for a structure, so all its observables are put on the union of theirs.
    /// </summary>
    private (Layout, Obs?[]) Align(Structure structure, int number)
    {
        Obs[] defined = [.. structure.Entries.OfType<Obs>()];
        Layout layout = Layout.Union(defined);
        if (structure.Entries.Length > MaxEntries || structure.PaddingOn(layout) > MaxPadding)
        {
            throw Fault.Limit(
                "TooLarge",
                $"Structure {number} has {structure.Entries.Length} observables, each with {layout.Length} numbers on "
                    + $"their common sources. The limits are {MaxEntries} observables and {MaxPadding} added zeros. "
                    + $"Write them as separate items."
            );
        }

        WarnOfPadding(defined, layout, number);
        Queue<Obs> aligned = new(Propagation.Align(defined));
        return (layout, Array.ConvertAll(structure.Entries, entry => entry is null ? null : aligned.Dequeue()));
    }

    private void WarnOfPadding(Obs[] entries, Layout whole, int number)
    {
        bool IsPadded(Ensemble own) => !own.History.SameAs(whole.Ensembles[whole.FindEnsemble(own.Name)].History);
        IEnumerable<Obs> others = entries.Where(entry => entry.Layout != whole);
        IEnumerable<Ensemble> padded = others.SelectMany(entry => entry.Layout.Ensembles).Where(IsPadded);
        HashSet<string> names = [.. padded.Select(own => own.Name)];
        if (names.Count > 0)
        {
            Warn(
                Sentence.Of(
                    $"The observables of structure {number} are on different configurations of {Fault.List(names)}. "
                        + $"They come back unchanged here, but pyerrors sees them filled up with zeros and finds "
                        + $"somewhat different errors. Write them as separate items to avoid that."
                )
            );
        }
    }

    private void Next(JsonOutput output, ReadOnlySpan<byte> opening)
    {
        output.Raw(Comma);
        output.Raw(opening);
    }

    private void Warn(string message) => context.Warning?.Invoke($"{name}: {message}");
}
