using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>Makes an observable, a list, an array or a correlator of one entry of "obsdata".</summary>
internal sealed class StructureReader(Action<string> warn)
{
    /// <summary>The most configurations of one observable.</summary>
    public const int MaxLength = 1 << 30;

    private const int MaxRank = 32,
        ColumnsAtOnce = 64;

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
        int[] shape = Shape(structure, values.Length, "values") ?? [values.Length];
        JsonMap extra = structure.Map(Extension.Key);
        object? tags = structure["tag"];
        if (type == "Corr")
        {
            return BuildCorrelator(structure, values, shape);
        }

        if (values.Length == 0 || (type == "Obs" && values.Length > 1) || (type == "List" && shape.Length > 1))
        {
            throw Fault.Data(
                "ShapeMismatch",
                $"The layout '{string.Join(", ", shape)}' does not suit the type {type}."
            );
        }

        Obs?[] entries = Entries(structure, values, tags);
        if (Array.IndexOf(entries, null) is >= 0 and var bad)
        {
            throw Fault.Data(
                "NotFinite",
                $"Observable {bad + 1} has {(double.IsFinite(values[bad]) ? "a delta or gradient" : "a value")} that is not finite. Only a slice of a correlator can be undefined."
            );
        }

        return type == "Obs" ? entries[0]!
            : shape.Length == 1 ? entries
            : shape.Length == 2 ? new ObsMatrix(shape[0], shape[1], entries!, extra["tag"] as string)
            : Tensor.ToArray(shape, k => entries[k]);
    }

    /// <summary>The declared extents, checked against what is really there; null if none are declared.</summary>
    private static int[]? Shape(JsonMap owner, int count, string what)
    {
        if (JsonValues.AsText(owner["layout"]) is not { } layout)
        {
            return null;
        }

        string[] parts = layout.Split(
            ',',
            MaxRank + 1,
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        if (parts.Length > MaxRank)
        {
            throw Fault.Limit("TooLarge", $"The layout has more dimensions than the limit of {MaxRank}.");
        }

        int[] shape = new int[parts.Length];
        double product = shape.Length > 0 ? 1 : double.NaN;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            product *= int.TryParse(parts[axis], NumberStyles.None, CultureInfo.InvariantCulture, out shape[axis])
                ? shape[axis]
                : double.NaN;
        }

        return product == count
            ? shape
            : throw Fault.Data(
                "ShapeMismatch",
                $"The layout '{layout}' does not fit the {count} {what} that are there."
            );
    }

    private Quantity BuildCorrelator(JsonMap structure, double[] values, int[] shape)
    {
        int size = shape switch
        {
            [_] or [_, 1] => 1,
            [_, int rows, int columns] when rows == columns && rows > 0 => rows,
            _ => throw Fault.Data(
                "ShapeMismatch",
                $"A correlator has the layout 'T, 1' or 'T, N, N', not '{string.Join(", ", shape)}'."
            ),
        };
        Correlator.CheckExtent(shape[0]);

        // The correlator's own tag follows those of its observables. Old files have the bare list.
        JsonMap extra = structure.Map(Extension.Key);
        var details = structure["tag"] as JsonMap;
        object? tags = details is null ? structure["tag"] : details["tag"];
        List<object?> list = tags as List<object?> ?? [tags];
        string? tag = list is [.., not "None" and var last] ? JsonValues.AsText(last) : extra["tag"] as string;
        Obs?[] entries = Entries(structure, values, list.Count > 1 ? list[..^1] : null);

        int area = size * size;
        bool isMatrix = size > 1 || extra.Flag("matrix");
        var slices = new Quantity?[shape[0]];
        List<int> damaged = [];
        for (int t = 0; t < slices.Length; t++)
        {
            Obs?[] slice = entries[(t * area)..((t + 1) * area)];
            if (Array.IndexOf(slice, null) < 0)
            {
                slices[t] = isMatrix ? new ObsMatrix(size, size, slice!) : slice[0];
            }
            else if (!Array.TrueForAll(values[(t * area)..((t + 1) * area)], double.IsNaN))
            {
                damaged.Add(t);
            }
        }

        if (damaged.Count > 0)
        {
            warn(
                $"These slices hold numbers that are not finite, and are undefined: {Fault.List(damaged.Select(t => t.ToString(CultureInfo.InvariantCulture)))}."
            );
        }

        return Correlator.Create(slices, tag, PlateauRange(details?["prange"], slices.Length));
    }

    private SliceRange? PlateauRange(object? range, int extent)
    {
        // pyerrors lets a range end at T, one past the last slice.
        if (
            range is List<object?> and [long first, long last]
            && first >= 0
            && first <= last
            && first < extent
            && last <= extent
        )
        {
            return new((int)first, (int)Math.Min(last, extent - 1));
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
        Dictionary<string, DeltaRows> replicas = [];
        Dictionary<string, List<double[]>> gradients = [];
        JsonMap extra = structure.Map(Extension.Key);
        Layout layout = Layout.Create(
            Ensembles(structure, values.Length, replicas),
            Inputs(structure, values.Length, gradients),
            structure.Flag("reweighted")
        );
        layout = Extension.WithSettings(layout, extra);
        previous = layout = IsIdentical(layout, previous) ? previous : layout;

        double[][] vectors = new double[values.Length][];
        Work.For(
            (values.Length + ColumnsAtOnce - 1) / ColumnsAtOnce,
            (long)values.Length * layout.Length,
            group =>
                Fill(
                    layout,
                    replicas,
                    gradients,
                    vectors,
                    group * ColumnsAtOnce,
                    Math.Min(values.Length, (group + 1) * ColumnsAtOnce)
                )
        );

        List<object?>? each = tags is List<object?> list && list.Count == values.Length ? list : null;
        string? common = each is null ? JsonValues.AsText(tags) : null;
        var entries = new Obs?[values.Length];
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] =
                double.IsFinite(values[k]) && IsFinite(layout, vectors[k])
                    ? new(values[k], layout, vectors[k], each is null ? common : JsonValues.AsText(each[k]))
                    : null;
        }

        Extension.RestoreLayouts(entries, layout, extra);
        return entries;
    }

    /// <summary>Equivalence allows for rounding in covariances, which must come back as they were written.</summary>
    private static bool IsIdentical(Layout one, Layout other) =>
        one.Equivalent(other)
        && (
            one.Inputs.Length == 0
            || one.Inputs.Zip(other.Inputs)
                .All(pair => pair.First.Covariance.AsSpan().SequenceEqual(pair.Second.Covariance))
        );

    private static void Fill(
        Layout layout,
        Dictionary<string, DeltaRows> replicas,
        Dictionary<string, List<double[]>> gradients,
        double[][] vectors,
        int from,
        int to
    )
    {
        for (int k = from; k < to; k++)
        {
            vectors[k] = Vectors.Allocate(layout.Length);
        }

        for (int e = 0; e < layout.Ensembles.Length; e++)
        {
            (Ensemble ensemble, int start) = (layout.Ensembles[e], layout.EnsembleStart(e));
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                replicas[ensemble.Chains[r].Name]
                    .CopyColumns(vectors, from, to, start + ensemble.StartOf(r), start + ensemble.SampleCount + r);
            }
        }

        for (int n = 0; n < layout.Inputs.Length; n++)
        {
            List<double[]> rows = gradients[layout.Inputs[n].Name];
            for (int k = from; k < to; k++)
            {
                for (int i = 0; i < rows.Count; i++)
                {
                    vectors[k][layout.InputStart(n) + i] = rows[i][k];
                }
            }
        }
    }

    /// <summary>Looks at offsets and gradients; a delta that is not finite shows in its replica's offset.</summary>
    private static bool IsFinite(Layout layout, double[] vector)
    {
        bool finite = true;
        for (int e = 0, i = 0; e <= layout.Ensembles.Length; e++)
        {
            bool isEnsemble = e < layout.Ensembles.Length;
            int end = isEnsemble ? i + layout.Ensembles[e].Length : vector.Length;
            for (i += isEnsemble ? layout.Ensembles[e].SampleCount : 0; i < end; i++)
            {
                finite &= double.IsFinite(vector[i]);
            }
        }

        return finite;
    }

    private List<Ensemble> Ensembles(JsonMap structure, int width, Dictionary<string, DeltaRows> replicas)
    {
        Dictionary<string, List<Chain>> ensembles = [];
        long length = 0;
        foreach (JsonMap ensemble in structure.Maps("data"))
        {
            string id = ensemble.Text("id");
            foreach (
                JsonMap replica in ensemble.Maps("replica") is { Count: > 0 } listed
                    ? listed
                    : throw JsonMap.Wrong("replica", $"the replicas of '{id}'")
            )
            {
                string name = ReplicaName(id, replica.Text("name"));
                if (replica["deltas"] is not DeltaRows { Count: > 0 } rows)
                {
                    throw JsonMap.Wrong("deltas", $"the rows of '{name}'");
                }

                replicas[name] =
                    rows.Width == width
                        ? rows
                        : throw Fault.Data(
                            "ShapeMismatch",
                            $"The rows of '{name}' have {rows.Width} deltas, but there are {width} values."
                        );
                if ((length += rows.Count) > MaxLength)
                {
                    throw Fault.Limit(
                        "TooLarge",
                        $"An observable has more configurations than the limit of {MaxLength}."
                    );
                }

                ensembles.TryAdd(Chain.EnsembleOf(name), []);
                ensembles[Chain.EnsembleOf(name)].Add(new(name, rows.Configurations(name)));
            }
        }

        return [.. ensembles.Values.Select(chains => Obs.LayoutOf(chains).Ensembles[0])];
    }

    /// <summary>Old files lack the bar between ensemble and replica.</summary>
    private string ReplicaName(string ensemble, string name)
    {
        if (name.StartsWith(ensemble, StringComparison.Ordinal))
        {
            return name.Length == ensemble.Length || name[ensemble.Length] == '|'
                ? name
                : name.Insert(ensemble.Length, "|");
        }

        warn($"The replica '{name}' does not begin with the name of its ensemble, and is called '{ensemble}|{name}'.");
        return $"{ensemble}|{name}";
    }

    private static List<ExternalInput> Inputs(
        JsonMap structure,
        int width,
        Dictionary<string, List<double[]>> gradients
    ) =>
        structure
            .Maps("cdata")
            .ConvertAll(input =>
            {
                string name = input.Text("id");
                double[] covariance = input.Numbers("cov");
                Shape(input, covariance.Length, $"covariances of '{name}'");
                List<double[]> rows = gradients[name] = input
                    .List("grad")
                    .ConvertAll(row => JsonMap.ToNumbers(row, "grad"));
                return (long)rows.Count * rows.Count == covariance.Length && rows.TrueForAll(row => row.Length == width)
                    ? new ExternalInput(name, rows.Count, covariance)
                    : throw Fault.Data(
                        "ShapeMismatch",
                        $"'grad' of '{name}' needs a row for each row of its covariance matrix, with {width} numbers each."
                    );
            });
}
