using System.Collections;

namespace Pyerrors.IO.Json;

/// <summary>
/// The format holds only real observables, so anything complex is two structures: its real part, and its imaginary
/// part. pyerrors sees two ordinary items.
/// </summary>
internal static class ComplexParts
{
    public const string Real = "real";
    public const string Imaginary = "imaginary";

    private const string OwnTag = "complexTag";
    private const string EntryTags = "complexTags";
    private const string TensorKey = "tensor";

    /// <summary>The two structures; null if the item is not complex.</summary>
    public static Structure[]? Split(object? item) =>
        item switch
        {
            CObs z => Pair(Structure.Of(z.Real), Structure.Of(z.Imaginary), new() { [OwnTag] = z.Tag }),
            CObsMatrix z => Pair(Structure.Of(z.Real), Structure.Of(z.Imaginary), new() { [OwnTag] = z.Tag }),
            ComplexCorr z => Pair(Structure.Of(z.Real), Structure.Of(z.Imaginary), Tags(z.Slices)),
            ComplexMatrixCorr z => Pair(Structure.Of(z.Real), Structure.Of(z.Imaginary), Tags(z.Slices)),
            NprTensor tensor => SplitTensor(tensor),
            IEnumerable list and not (string or IDictionary) => SplitList(list),
            _ => null,
        };

    /// <param name="real">What the first structure was read as.</param>
    /// <param name="imaginary">What the second was read as.</param>
    /// <param name="marks">What the first had under our key.</param>
    public static object Join(object real, object imaginary, JsonMap marks)
    {
        string? tag = marks[OwnTag] as string;
        return (real, imaginary) switch
        {
            (Obs x, Obs y) => new CObs(x, y).WithTag(tag),
            (ObsMatrix x, ObsMatrix y) => new CObsMatrix(x, y).WithTag(tag),
            (Corr, Corr) or (MatrixCorr, MatrixCorr) => JoinSlices((Quantity)real, (Quantity)imaginary, marks),
            (Array x, Array y) when Tensor.ShapeOf(x).SequenceEqual(Tensor.ShapeOf(y)) => JoinArrays(x, y, marks),
            _ => throw Extension.Mismatch("marks of a real and an imaginary part"),
        };
    }

    private static Structure[] Pair(Structure real, Structure imaginary, JsonMap marks)
    {
        marks[Piece.Key] = Real;
        return [real with { Marks = marks }, imaginary with { Marks = new() { [Piece.Key] = Imaginary } }];
    }

    private static JsonMap Tags(Quantity?[] entries)
    {
        string?[] tags = Array.ConvertAll(entries, entry => entry?.Tag);
        return new() { [EntryTags] = Array.Exists(tags, tag => tag is not null) ? tags : null };
    }

    /// <summary>A flat list that also has real items is not split as a whole, so that each keeps its kind.</summary>
    private static Structure[]? SplitList(IEnumerable list)
    {
        object?[] items = [.. list.Cast<object?>()];
        bool isGrid = list is Array { Rank: > 1 };
        bool Fits(object? item) => item is CObs || (isGrid && Structure.ToEntry(item) is not null);
        if (!Array.Exists(items, item => item is CObs) || !Array.TrueForAll(items, Fits))
        {
            return null;
        }

        CObs[] entries = Array.ConvertAll(items, item => item as CObs ?? CObs.From(Structure.ToEntry(item)!));
        return SplitEntries(isGrid ? Tensor.ShapeOf((Array)list) : [entries.Length], entries, Tags(entries));
    }

    private static Structure[] SplitTensor(NprTensor tensor)
    {
        CObs[] entries = [.. tensor.ToArray().Cast<CObs>()];
        JsonMap marks = Tags(entries);
        marks[TensorKey] = new JsonMap
        {
            ["name"] = tensor.Name,
            ["momentumIn"] = tensor.MomentumIn?.ToArray(),
            ["momentumOut"] = tensor.MomentumOut?.ToArray(),
        };
        return SplitEntries([.. tensor.Shape], entries, marks);
    }

    private static Structure[] SplitEntries(int[] shape, CObs[] entries, JsonMap marks)
    {
        string type = shape.Length == 1 ? "List" : "Array";
        Structure real = new(type, shape, Array.ConvertAll(entries, z => z.Real));
        return Pair(real, real with { Entries = Array.ConvertAll(entries, z => z.Imaginary) }, marks);
    }

    private static Quantity JoinSlices(Quantity real, Quantity imaginary, JsonMap marks)
    {
        List<object?> tags = marks.List(EntryTags);
        Quantity? Tagged(Quantity? slice, int time) =>
            slice switch
            {
                CObs z => z.WithTag(tags.ElementAtOrDefault(time) as string),
                CObsMatrix z => z.WithTag(tags.ElementAtOrDefault(time) as string),
                _ => null,
            };

        var joined = (ICorrelator)CObs.Join(real, imaginary);
        return Correlator.Create([.. joined.Slices.Select(Tagged)], real.Tag, ((ICorrelator)real).PlateauRange);
    }

    private static object JoinArrays(Array real, Array imaginary, JsonMap marks)
    {
        List<object?> tags = marks.List(EntryTags);
        IEnumerable<CObs> joined = real.Cast<Obs>().Zip(imaginary.Cast<Obs>(), (x, y) => new CObs(x, y));
        CObs[] entries = [.. joined.Select((z, k) => z.WithTag(tags.ElementAtOrDefault(k) as string))];
        int[] shape = Tensor.ShapeOf(real);
        if (marks[TensorKey] is null)
        {
            return Tensor.ToArray(shape, k => entries[k]);
        }

        if (shape.Length is not (4 or 8))
        {
            throw Extension.Mismatch("marks of a propagator or vertex");
        }

        JsonMap tensor = marks.Map(TensorKey);
        double[]? Momentum(string key) => tensor[key] is null ? null : tensor.Numbers(key);
        return new NprTensor(tensor.Text("name"), shape, entries, Momentum("momentumIn"), Momentum("momentumOut"));
    }
}
