using System.Globalization;

namespace Pyerrors.IO;

/// <summary>An array of complex numbers, as pairs of real and imaginary parts in row-major order.</summary>
internal sealed record GridArray(int[] Shape, double[] Pairs, bool IsComplex)
{
    // Flow times and momenta pass through text and single precision, which keep about six digits.
    private const double RelativeTolerance = 1e-5;
    private const double AbsoluteTolerance = 1e-8;

    public string ShapeText => string.Join(" x ", Shape);

    /// <summary>Whether two lists of parameters agree, up to how they were stored.</summary>
    public static bool AreClose(IReadOnlyList<double> left, IReadOnlyList<double> right)
    {
        static bool IsClose((double Left, double Right) pair) =>
            Math.Abs(pair.Left - pair.Right) <= AbsoluteTolerance + (RelativeTolerance * Math.Abs(pair.Right));

        return left.Count == right.Count && left.Zip(right).All(IsClose);
    }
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
            Find(group, name) is { Type.Real.Format: FloatFormat } array
            && array.Shape.Count(extent => extent > 1) == 1;

        return [.. names.Where(IsSeries).Order(NaturalOrder.Instance)];
    }

    public bool HasNumbers(string group, string name) => Find(group, name) is { Type.IsNumber: true };

    /// <summary>The numbers of this name in a group.</summary>
    public GridArray Require(string group, string name)
    {
        StoredArray array = Find(group, name) ?? throw Error(group, "NoMatch", $"There are no numbers named '{name}'.");
        double[] pairs = array.ReadPairs(MaxCount, cancellation);
        return new([.. array.Shape.Select(extent => (int)extent)], pairs, array.Type.IsComplex);
    }

    /// <summary>The file does not have what was asked for.</summary>
    public ObsFileException Refusal(string group, string id, Sentence message) =>
        Error(group, id, message, FaultKind.Argument);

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
        throw Refusal(
            above,
            "NoMatch",
            $"There is no group '{group[(slash + 1)..]}'. It has: {Fault.List(Groups(above))}."
        );
    }
}
