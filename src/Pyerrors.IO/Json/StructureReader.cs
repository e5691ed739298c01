using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>Makes an observable, a list, an array, a correlator or a fit of one entry of "obsdata".</summary>
internal sealed class StructureReader(Action<string> warn)
{
    /// <summary>Neighbouring structures are mostly on the same configurations, and then share one layout.</summary>
    private Layout previous = Layout.Empty;

    public object Build(JsonMap structure)
    {
        string type = structure.Text("type");
        if (type is not ("Obs" or "List" or "Array" or "Corr"))
        {
            throw Fault.Data("UnknownType", $"The type '{type}' is none of Obs, List, Array and Corr.");
        }

        double[] values = structure.Numbers("value");
        int[] shape = DeclaredShape.Read(structure, values.Length, "values") ?? [values.Length];
        if (type == "Corr")
        {
            return BuildCorrelator(structure, values, shape);
        }

        if (values.Length == 0 || (type == "Obs" && values.Length > 1) || (type == "List" && shape.Length > 1))
        {
            string layout = string.Join(", ", shape);
            throw Fault.Data("ShapeMismatch", $"The layout '{layout}' does not suit the type {type}.");
        }

        Obs[] entries = AllDefined(Entries(structure, values, structure["tag"]), values);
        JsonMap extra = structure.Map(Extension.Key);
        return shape.Length switch
        {
            _ when type == "Obs" => entries[0],
            1 when extra[StoredFit.Key] is not null => StoredFit.Restore(entries, extra),
            1 => entries,
            2 => new ObsMatrix(shape[0], shape[1], entries, extra["tag"] as string),
            _ => Tensor.ToArray(shape, k => entries[k]),
        };
    }

    private static Obs[] AllDefined(Obs?[] entries, double[] values)
    {
        int bad = Array.IndexOf(entries, null);
        if (bad < 0)
        {
            return entries!;
        }

        string what = double.IsFinite(values[bad]) ? "a delta or gradient" : "a value";
        throw Fault.Data(
            "NotFinite",
            $"Observable {bad + 1} has {what} that is not finite. Only a slice of a correlator can be undefined."
        );
    }

    private static int MatrixSize(int[] shape) =>
        shape switch
        {
            [_] or [_, 1] => 1,
            [_, int rows, int columns] when rows == columns && rows > 0 => rows,
            _ => throw Fault.Data(
                "ShapeMismatch",
                $"A correlator has the layout 'T, 1' or 'T, N, N', not '{string.Join(", ", shape)}'."
            ),
        };

    /// <summary>
    /// Equivalence overlooks rounding in covariances and stored names, which must come back as written.
    /// </summary>
    private static bool IsIdentical(Layout one, Layout other)
    {
        if (!one.Equivalent(other))
        {
            return false;
        }

        for (int k = 0; k < one.Inputs.Length; k++)
        {
            if (!one.Inputs[k].Covariance.AsSpan().SequenceEqual(other.Inputs[k].Covariance))
            {
                return false;
            }
        }

        return JsonValues.AsText(Extension.StoredNamesOf(one)) == JsonValues.AsText(Extension.StoredNamesOf(other));
    }

    private Quantity BuildCorrelator(JsonMap structure, double[] values, int[] shape)
    {
        int size = MatrixSize(shape);
        Correlator.CheckExtent(shape[0]);

        // The correlator's own tag follows those of its observables. Old files have the bare list.
        JsonMap extra = structure.Map(Extension.Key);
        var details = structure["tag"] as JsonMap;
        object? stored = details is null ? structure["tag"] : details["tag"];
        List<object?> tags = stored as List<object?> ?? [stored];
        bool hasTag = tags.Count > 0 && tags[^1] is not "None";
        string? tag = hasTag ? JsonValues.AsText(tags[^1]) : extra["tag"] as string;
        Obs?[] entries = Entries(structure, values, tags.Count > 1 ? tags[..^1] : null);

        int area = size * size;
        bool isMatrix = size > 1 || extra.Flag("matrix");
        var slices = new Quantity?[shape[0]];
        List<string> damaged = [];
        for (int t = 0; t < slices.Length; t++)
        {
            Range part = (t * area)..((t + 1) * area);
            Obs?[] slice = entries[part];
            if (Array.IndexOf(slice, null) < 0)
            {
                slices[t] = isMatrix ? new ObsMatrix(size, size, slice!) : slice[0];
            }
            else if (!Array.TrueForAll(values[part], double.IsNaN))
            {
                damaged.Add(Sentence.Of($"{t}"));
            }
        }

        if (damaged.Count > 0)
        {
            warn($"These slices hold numbers that are not finite, and are undefined: {Fault.List(damaged)}.");
        }

        return Correlator.Create(slices, tag, PlateauRange(details?["prange"], slices.Length));
    }

    private SliceRange? PlateauRange(object? range, int extent)
    {
        if ((range as List<object?>)?.ConvertAll(JsonMap.AsInteger) is [int first, int last])
        {
            // pyerrors lets a range end at T, one past the last slice.
            int end = last == extent ? extent - 1 : last;
            if (first >= 0 && first <= end && end < extent)
            {
                return new(first, end);
            }
        }

        if (range is not null)
        {
            warn($"The plateau range {JsonValues.AsText(range)} is not a range of its slices, and is dropped.");
        }

        return null;
    }

    /// <summary>The observables in the order of the file, null where anything is not finite.</summary>
    private Obs?[] Entries(JsonMap structure, double[] values, object? tags)
    {
        StructureData data = new(structure, values.Length, warn);
        JsonMap extra = structure.Map(Extension.Key);
        Layout layout = IsIdentical(data.Layout, previous) ? previous : data.Layout;
        previous = layout;

        List<object?>? eachTag = tags is List<object?> list && list.Count == values.Length ? list : null;
        string? commonTag = eachTag is null ? JsonValues.AsText(tags) : null;
        double[] magnitudes = Extension.ReadMagnitudes(extra, values.Length);
        var entries = new Obs?[values.Length];
        void Read(int k, OwnSources? own)
        {
            if (double.IsFinite(values[k]) && data.Vector(k, own?.Written ?? layout) is { } vector)
            {
                string? tag = eachTag is null ? commonTag : JsonValues.AsText(eachTag[k]);
                vector = own?.Restore(vector) ?? vector;
                entries[k] = new(values[k], own?.Layout ?? layout, vector, tag) { Magnitude = magnitudes[k] };
            }
        }

        OwnSources?[]? members = StoredSources.Read(extra, layout, values);
        if (members is null)
        {
            Work.For(values.Length, (long)values.Length * layout.Length, k => Read(k, own: null));
            return entries;
        }

        for (int k = 0; k < values.Length; k++)
        {
            Read(k, members[k]);
        }

        return data.IsCoveredBy(entries) ? entries : throw Extension.Mismatch("sources");
    }
}
