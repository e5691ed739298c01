using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pyerrors.IO.Json;

/// <summary>Writes a document in version 1.1 of the format. All input is checked when it is constructed.</summary>
internal sealed class DocumentWriter
{
    private const int NumbersAtOnce = 1 << 13;

    /// <summary>The most zeros that aligning one structure may add.</summary>
    private const long MaxPadding = 1 << 27;

    /// <summary>Keeps the text within what a string and a cell of SQLite can hold.</summary>
    private const long MaxInMemory = 20_000_000;

    private readonly List<Structure> structures = [];
    private readonly object? description;
    private readonly string name;
    private readonly FileContext context;
    private readonly bool isCompact;
    private double written,
        total;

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
        (this.name, this.context, this.isCompact) = (name, context, isCompact);
        this.description = JsonValues.FromObjects(description, "The description");
        object?[] all = [.. items];
        if (all is [System.Collections.IDictionary dictionary])
        {
            this.description = DictionaryFile.Describe(dictionary, this.description, structures, Warn);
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
            Structure.Collect(
                all[k],
                all.Length == 1 ? "The input" : string.Create(CultureInfo.InvariantCulture, $"Item {k + 1}"),
                structures
            );
        }
    }

    private ReadOnlySpan<byte> Break => isCompact ? ""u8 : "\n"u8;

    private ReadOnlySpan<byte> Comma => isCompact ? ","u8 : ",\n"u8;

    /// <summary>The document in memory, for a string or a cell of a table.</summary>
    public byte[] ToBytes(bool pack)
    {
        if (
            structures.Sum(structure =>
                (long)structure.Entries.Length * structure.Entries.Max(entry => entry?.Data.Length ?? 0)
            ) > MaxInMemory
        )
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
                ["date"] = DateTimeOffset
                    .Now.ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture)
                    .Remove(23, 1),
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
            ["layout"] = string.Create(CultureInfo.InvariantCulture, $"{input.Size}, {input.Size}"),
            ["cov"] = input.Covariance,
            ["grad"] = Enumerable
                .Range(0, input.Size)
                .Select(i => Array.ConvertAll(entries, entry => entry?.GradientOf(index)[i] ?? 0))
                .ToArray(),
        };
    }

    /// <summary>Stored deltas are measured from the value, so they include the replica's offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FormatRows(
        byte[] buffer,
        double[]?[] vectors,
        ConfigurationList configurations,
        int start,
        int offset,
        int from,
        int to
    )
    {
        int length = 0;
        for (int i = from; i < to; i++)
        {
            ReadOnlySpan<byte> separator = i > 0 ? Comma : Break;
            separator.CopyTo(buffer.AsSpan(length));
            length += separator.Length;
            buffer[length++] = (byte)'[';
            configurations[i].TryFormat(buffer.AsSpan(length), out int count, default, CultureInfo.InvariantCulture);
            length += count;
            foreach (double[]? vector in vectors)
            {
                buffer[length++] = (byte)',';
                (vector is null ? double.NaN : vector[start + i] + vector[offset]).TryFormat(
                    buffer.AsSpan(length),
                    out count,
                    default,
                    NumberFormatInfo.InvariantInfo
                );
                length += count;
            }

            buffer[length++] = (byte)']';
        }

        return length;
    }

    private void Write(JsonOutput output, Structure structure, int number)
    {
        (Layout layout, Obs?[] entries) = Align(structure, number);
        JsonMap extra = Extension.Describe(layout, structure.Entries);
        extra["tag"] = structure.Owner is ObsMatrix || structure.Owner?.Tag == "None" ? structure.Owner.Tag : null;
        extra["matrix"] = structure.Owner is MatrixCorr { Size: 1 } ? true : null;
        output.Raw("{"u8);
        output.Members(
            new()
            {
                ["type"] = structure.Type,
                ["layout"] = string.Join(", ", structure.Shape),
                ["tag"] = Tags(structure),
                ["reweighted"] = layout.IsReweighted ? true : null,
                ["value"] = Array.ConvertAll(entries, entry => entry?.Value ?? double.NaN),
                ["cdata"] =
                    layout.Inputs.Length > 0
                        ? layout.Inputs.Select((_, k) => ExternalInput(layout, k, entries)).ToArray()
                        : null,
                [Extension.Key] = extra.Entries.Count > 0 ? extra : null,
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
        int rowsAtOnce = Math.Max(1, NumbersAtOnce / vectors.Length),
            rowLength = 16 + (vectors.Length * (JsonOutput.MaxNumberLength + 1));
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            Chain chain = ensemble.Chains[r];
            int start = layout.EnsembleStart(index) + ensemble.StartOf(r),
                offset = layout.EnsembleStart(index) + ensemble.SampleCount + r;
            Next(output, r == 0 ? "\"replica\":[{\"name\":"u8 : "{\"name\":"u8);
            output.Value(chain.Name);
            output.Raw(",\"deltas\":["u8);
            for (int row = 0; row < chain.Count; row += rowsAtOnce)
            {
                (int from, int to) = (row, Math.Min(chain.Count, row + rowsAtOnce));
                context.Cancellation.ThrowIfCancellationRequested();
                context.Progress?.Invoke(
                    name,
                    (written += (double)vectors.Length * (to - from) / layout.SampleCount) / total
                );
                output.Defer(
                    (to - from) * rowLength,
                    buffer => FormatRows(buffer, vectors, chain.Configurations, start, offset, from, to)
                );
            }

            output.Raw("]}"u8);
        }

        output.Raw("]"u8);
    }

    /// <summary>
    /// The format has one set of sources for a structure, so all its observables are put on the union of theirs.
    /// </summary>
    private (Layout, Obs?[]) Align(Structure structure, int number)
    {
        Obs[] defined = [.. structure.Entries.OfType<Obs>()];
        Layout layout = Layout.Union(defined);
        if (
            structure.Entries.Length > JsonScanner.MaxValues / 4
            || defined.Sum(entry => (long)layout.Length - entry.Data.Length) > MaxPadding
        )
        {
            throw Fault.Limit(
                "TooLarge",
                $"Structure {number} has {structure.Entries.Length} observables, each with {layout.Length} numbers on their common sources. The limits are {JsonScanner.MaxValues / 4} observables and {MaxPadding} added zeros. Write them as separate items."
            );
        }

        HashSet<string> padded =
        [
            .. defined
                .Where(entry => entry.Layout != layout)
                .SelectMany(entry => entry.Layout.Ensembles)
                .Where(own => !own.History.SameAs(layout.Ensembles[layout.FindEnsemble(own.Name)].History))
                .Select(own => own.Name),
        ];
        if (padded.Count > 0)
        {
            Warn(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The observables of structure {number} are on different configurations of {Fault.List(padded)}. They come back unchanged here, but pyerrors sees them filled up with zeros and finds somewhat different errors. Write them as separate items to avoid that."
                )
            );
        }

        Obs[] aligned = Propagation.Align(defined);
        int next = 0;
        return (layout, Array.ConvertAll(structure.Entries, entry => entry is null ? null : aligned[next++]));
    }

    private void Next(JsonOutput output, ReadOnlySpan<byte> opening)
    {
        output.Raw(Comma);
        output.Raw(opening);
    }

    private void Warn(string message) => context.Warning?.Invoke($"{name}: {message}");
}
