using System.Globalization;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Pyerrors.IO;

/// <summary>An array of complex numbers, as pairs of real and imaginary parts in row-major order.</summary>
internal sealed record GridArray(int[] Shape, double[] Pairs, bool IsComplex);

/// <summary>An HDF5 file as Grid's serialiser writes it. This is the only class that uses PureHDF, so that it loads when needed.</summary>
internal sealed class GridFile : IDisposable
{
    /// <summary>The most numbers of one array. Compression lets a small file hold a large one.</summary>
    private const long MaxCount = 1 << 24;

    private readonly BinaryFile file;
    private readonly GuardedStream stream;
    private readonly NativeFile root;
    private readonly Dictionary<string, IH5Object> opened = [];

    public GridFile(string path, FileContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        file = new(path, context with { Progress = null });
        stream = new(file.Content, file.Length);
        try
        {
            root = Guard(() => H5File.Open(stream, leaveOpen: true));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Path => file.Path;

    /// <summary>The names of the groups within a group, in natural order. The root is the empty path.</summary>
    public string[] Groups(string group) =>
        Guard(() =>
            ((IH5Group)Open(group))
                .Children()
                .OfType<IH5Group>()
                .Select(child => (opened[Join(group, child.Name)] = child).Name)
                .Order(NaturalOrder.Instance)
                .ToArray()
        );

    public bool HasGroup(string group, string name) =>
        Guard(() => Open(group) is IH5Group parent && parent.LinkExists(name) && Open(Join(group, name)) is IH5Group);

    /// <summary>The texts and single numbers that describe a group, without Grid's own bookkeeping.</summary>
    public SortedDictionary<string, string> Attributes(string group) =>
        Guard(() =>
        {
            SortedDictionary<string, string> found = new(NaturalOrder.Instance);
            foreach (
                IH5Attribute attribute in Open(group)
                    .Attributes()
                    .Where(attribute => !attribute.Name.StartsWith("_Grid_", StringComparison.Ordinal))
            )
            {
                if (attribute.Space.Dimensions.All(extent => extent == 1) && Text(attribute) is { } text)
                {
                    found[attribute.Name] = text;
                }
            }

            return found;
        });

    /// <summary>The numbers of this name in a group, or null. Grid stores a short vector as an attribute, and a long one as a dataset.</summary>
    public GridArray? Numbers(string group, string name) =>
        Guard(() =>
        {
            IH5Group parent = (IH5Group)Open(group);
            if (parent.LinkExists(name) && parent.Get(name) is IH5Dataset dataset)
            {
                return Decode(dataset.Space, dataset.Type, () => dataset.Read<byte[]>());
            }

            return parent.AttributeExists(name) && parent.Attribute(name) is var attribute
                ? Decode(attribute.Space, attribute.Type, () => Bytes(attribute))
                : null;
        });

    public GridArray Require(string group, string name) =>
        Numbers(group, name) ?? throw Error(group, "NoMatch", $"There are no numbers named '{name}'.");

    public ObsFileException Error(
        string group,
        string id,
        FormattableString message,
        FaultKind kind = FaultKind.Data
    ) => new(Path, Place(group), id, message, kind);

    public void Dispose()
    {
        root.Dispose();
        stream.Dispose();
        file.Dispose();
    }

    public static string Place(string group) => $"group '/{group}'";

    private static string Join(string group, string name) => group.Length == 0 ? name : $"{group}/{name}";

    private static byte[] Bytes(IH5Attribute attribute) =>
        attribute.Type.Size switch
        {
            1 => attribute.Read<byte[]>(),
            2 => MemoryMarshal.AsBytes(attribute.Read<ushort[]>().AsSpan()).ToArray(),
            4 => MemoryMarshal.AsBytes(attribute.Read<uint[]>().AsSpan()).ToArray(),
            8 => MemoryMarshal.AsBytes(attribute.Read<ulong[]>().AsSpan()).ToArray(),
            _ => MemoryMarshal.AsBytes(attribute.Read<UInt128[]>().AsSpan()).ToArray(),
        };

    private static string? Text(IH5Attribute attribute) =>
        attribute.Type switch
        {
            { Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } => attribute
                .Read<string[]>()[0]
                .TrimEnd('\0'),
            { Class: H5DataTypeClass.FloatingPoint, Size: 4 } => attribute
                .Read<float[]>()[0]
                .ToString(CultureInfo.InvariantCulture),
            { Class: H5DataTypeClass.FloatingPoint, Size: 8 } => attribute
                .Read<double[]>()[0]
                .ToString(CultureInfo.InvariantCulture),
            { Class: H5DataTypeClass.FixedPoint, Size: <= 8 } type => new System.Numerics.BigInteger(
                Bytes(attribute),
                isUnsigned: !type.FixedPoint.IsSigned
            ).ToString(CultureInfo.InvariantCulture),
            _ => null,
        };

    private static GridArray Decode(IH5Dataspace space, IH5DataType type, Func<byte[]> read)
    {
        bool isComplex = type.Class == H5DataTypeClass.Compound;
        CompoundMember[] members = isComplex ? type.Compound.Members : [new("re", 0, type)];
        CompoundMember?[] parts =
        [
            Array.Find(members, member => member.Name is "re" or "r"),
            Array.Find(members, member => member.Name is "im" or "i"),
        ];
        if (
            parts[0] is null
            || (isComplex && parts[1] is null)
            || type.Size > 16
            || members.Any(member => member.Type is not { Class: H5DataTypeClass.FloatingPoint, Size: 4 or 8 })
        )
        {
            throw new InvalidDataException("An array has neither real nor complex floating-point numbers.");
        }

        if (space.Dimensions.Zip(space.MaxDimensions).Any(extent => extent.First > extent.Second))
        {
            throw new InvalidDataException("An array is larger than its own maximum.");
        }

        double count = space.Dimensions.Aggregate(1.0, (product, extent) => product * extent);
        byte[] bytes = count is >= 1 and <= MaxCount
            ? read()
            : throw new InvalidDataException(
                FormattableString.Invariant($"An array has {count} numbers, but 1 to {MaxCount} are allowed.")
            );
        double[] pairs = new double[2 * (int)count];
        for (int k = 0; k < pairs.Length; k++)
        {
            if (parts[k % 2] is { } part)
            {
                int at = (k / 2 * type.Size) + part.Offset;
                pairs[k] = part.Type.Size == 8 ? BitConverter.ToDouble(bytes, at) : BitConverter.ToSingle(bytes, at);
            }
        }

        return new([.. space.Dimensions.Select(extent => (int)extent)], pairs, isComplex);
    }

    private IH5Object Open(string group)
    {
        if (group.Length == 0)
        {
            return root;
        }

        int slash = group.LastIndexOf('/');
        (string above, string name) = (group[..Math.Max(0, slash)], group[(slash + 1)..]);
        return opened.GetValueOrDefault(group)
            ?? (
                opened[group] =
                    Open(above) is IH5Group parent && parent.LinkExists(name) && parent.Get(name) is IH5Group found
                        ? found
                        : throw Error(
                            above,
                            "NoMatch",
                            $"There is no group '{name}'. It has: {Fault.List(Groups(above))}.",
                            FaultKind.Argument
                        )
            );
    }

    /// <summary>PureHDF throws exceptions of many kinds, the plain one among them.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            stream.Renew();
            return read();
        }
        catch (Exception fault) when (fault is not (PyerrorsException or OperationCanceledException))
        {
            throw new ObsFileException(
                Path,
                BinaryFile.Place(stream.Position),
                "Damaged",
                $"This is not a readable HDF5 file. {fault.GetBaseException().Message}",
                inner: fault
            );
        }
    }
}
