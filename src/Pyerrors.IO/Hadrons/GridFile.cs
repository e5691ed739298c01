using System.Globalization;

namespace Pyerrors.IO;

/// <summary>An array of complex numbers, as pairs of real and imaginary parts in row-major order.</summary>
internal sealed record GridArray(int[] Shape, double[] Pairs, bool IsComplex)
{
    public string ShapeText => string.Join(" x ", Shape);
}

/// <summary>An HDF5 file as Grid's serialiser writes it.</summary>
internal sealed class GridFile : IDisposable
{
    /// <summary>The most numbers of one array. Compression lets a small file hold a large one.</summary>
    private const long MaxCount = 1 << 24;

    /// <summary>A list of whole numbers up to this length, such as a momentum, describes a result.</summary>
    private const int MaxComponents = 5;

    private readonly Hdf5File file;
    private readonly CancellationToken cancellation;

    public GridFile(string path, FileContext context)
    {
        Path = path;
        cancellation = context.Cancellation;
        cancellation.ThrowIfCancellationRequested();
        BinaryFile content = BinaryFile.OfArrays(path, context);
        try
        {
            if (Hdf5Source.FindOrigin(content) is not { } origin)
            {
                ArraySignature.Refuse(path, content.Start());
                throw content.Damage(0, $"This is not an HDF5 file.");
            }

            file = new(content, origin, context);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public static string Place(string group) => $"group '/{group}'";

    /// <summary>The names of the groups within a group, in natural order. The root is the empty path.</summary>
    public string[] Groups(string group) =>
        [.. Open(group).Links.Keys.Where(name => HasGroup(group, name)).Order(NaturalOrder.Instance)];

    public bool HasGroup(string group, string name) => file.Locate($"{group}/{name}") is { IsGroup: true };

    /// <summary>The texts, single numbers and momenta that describe a group, without Grid's own bookkeeping.</summary>
    public SortedDictionary<string, string> Attributes(string group)
    {
        SortedDictionary<string, string> found = new(NaturalOrder.Instance);
        foreach (Hdf5Attribute attribute in Open(group).Attributes)
        {
            if (!attribute.Name!.StartsWith("_Grid_", StringComparison.Ordinal) && TextOf(attribute) is { } text)
            {
                found[attribute.Name] = text;
            }
        }

        return found;
    }

    /// <summary>The names of the series of real or complex numbers in a group.</summary>
    public string[] Fields(string group)
    {
        IEnumerable<string> names = Open(group).Links.Keys.Concat(Open(group).Attributes.Select(own => own.Name!));
        bool IsSeries(string name) =>
            Find(group, name) is { Type.Real.Format: FloatFormat } array && StoredArray.Product(array.Shape) > 1;

        return [.. names.Where(IsSeries).Order(NaturalOrder.Instance)];
    }

    /// <summary>The numbers of this name in a group, or null.</summary>
    public GridArray? Numbers(string group, string name)
    {
        if (Find(group, name) is not { } array)
        {
            return null;
        }

        double[] pairs = array.ReadPairs(MaxCount, cancellation);
        return new([.. array.Shape.Select(extent => (int)extent)], pairs, array.Type.IsComplex);
    }

    public GridArray Require(string group, string name) =>
        Numbers(group, name) ?? throw Error(group, "NoMatch", $"There are no numbers named '{name}'.");

    public ObsFileException Error(string group, string id, Sentence message, FaultKind kind = FaultKind.Data) =>
        new(Path, Place(group), id, message, kind);

    public void Dispose() => file.Dispose();

    /// <summary>Grid stores a short vector as an attribute, and a long one as a dataset.</summary>
    private StoredArray? Find(string group, string name) =>
        file.Find($"{group}/{name}") ?? Array.Find(Open(group).Attributes, attribute => attribute.Name == name);

    private string? TextOf(Hdf5Attribute attribute)
    {
        if (attribute.Type is not { Real.Format: { } format, IsComplex: false })
        {
            return attribute.Text;
        }

        long count = StoredArray.Product(attribute.Shape);
        if (count < 1 || count > (format is IntegerFormat ? MaxComponents : 1))
        {
            return null;
        }

        string Show(double number) =>
            format is FloatFormat { Size: sizeof(float) }
                ? ((float)number).ToString(CultureInfo.InvariantCulture)
                : number.ToString(CultureInfo.InvariantCulture);

        double[] numbers = Measurements.Take(attribute.ReadPairs(MaxComponents, cancellation), ComplexPart.Real);
        return string.Join(' ', numbers.Select(Show));
    }

    private Hdf5Object Open(string group)
    {
        if (file.Locate(group) is { IsGroup: true } found)
        {
            return found;
        }

        if (group.Length == 0)
        {
            throw file.Source.Damage(file.Source.Root, $"Its root is no group.");
        }

        int slash = group.LastIndexOf('/');
        string above = group[..Math.Max(0, slash)];
        throw Error(
            above,
            "NoMatch",
            $"There is no group '{group[(slash + 1)..]}'. It has: {Fault.List(Groups(above))}.",
            FaultKind.Argument
        );
    }
}
