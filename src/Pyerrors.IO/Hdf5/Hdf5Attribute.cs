namespace Pyerrors.IO;

/// <summary>A small array or a text that is attached to an object.</summary>
internal sealed class Hdf5Attribute : StoredArray
{
    private const int SharedTypeFlag = 1;
    private const int SharedSpaceFlag = 2;

    private readonly Hdf5File file;
    private readonly bool isInHeap;
    private readonly Hdf5Block data;

    private Hdf5Attribute(Hdf5File file, string name, Hdf5Space space, Hdf5Type type, Hdf5Block rest)
        : base(file.Source.Path, name, [.. space.Shape, .. type.InnerShape], type.Element)
    {
        this.file = file;
        isInHeap = type.Class == Hdf5Class.VariableLength;
        data = rest.Block(Product([.. Shape, Type.Size]));
    }

    /// <summary>Null unless it is a single text.</summary>
    public string? Text
    {
        get
        {
            if (Type.Name != Hdf5Type.TextName || Product(Shape) != 1)
            {
                return null;
            }

            return field ??= isInHeap ? file.HeapText(data.From(0)) : data.From(0).Text(Type.Size);
        }
    }

    /// <summary>The attributes in a header, and those in the heap that it points to.</summary>
    public static IEnumerable<Hdf5Attribute> Of(Hdf5File file, Hdf5Header header) =>
        header.All(Hdf5Message.Attribute).Concat(InHeap(header)).Select(message => Parse(file, message));

    /// <summary>Its size was checked when it was found.</summary>
    public override void Check(AxisSelection[] selection) { }

    public override void Read(Gatherer gatherer)
    {
        using MemoryStream stream = new(data.From(0).Bytes(data.Left).ToArray());
        gatherer.Add(new long[Shape.Length], Shape, new(stream, stream.Length));
    }

    private static IEnumerable<Hdf5Block> InHeap(Hdf5Header header)
    {
        const int IdentifierSize = 8;
        Hdf5Block? info = header.Find(Hdf5Message.AttributeInfo);
        return info is null ? [] : Hdf5FractalHeap.Objects(info, orderSize: 2, record => record.Block(IdentifierSize));
    }

    private static Hdf5Attribute Parse(Hdf5File file, Hdf5Block message)
    {
        int version = message.Byte();
        message.Require(version is >= 1 and <= 3, "An attribute has an unknown version.");
        int flags = message.Byte();
        int nameSize = message.Short();
        int typeSize = message.Short();
        int spaceSize = message.Short();
        message.Skip(version == 3 ? 1 : 0); // The character set.

        // The first version pads each part to eight bytes.
        int Padded(int size) => version == 1 ? (size + 7) & ~7 : size;
        string name = message.Text(Padded(nameSize));
        Hdf5Block type = message.Block(Padded(typeSize));
        Hdf5Block space = message.Block(Padded(spaceSize));
        if (version > 1 && (flags & SharedTypeFlag) != 0)
        {
            type = file.Unshare(type, Hdf5Message.Datatype);
        }

        if (version > 1 && (flags & SharedSpaceFlag) != 0)
        {
            space = file.Unshare(space, Hdf5Message.Dataspace);
        }

        return new(file, name, Hdf5Space.Read(space), Hdf5Type.Read(type), message);
    }
}
