namespace Pyerrors.IO;

/// <summary>An array in NumPy's format: a header, and then all numbers.</summary>
/// <param name="path">The file.</param>
/// <param name="name">Its name in an archive, or null.</param>
/// <param name="header">Its header.</param>
/// <param name="length">Its bytes, with the header.</param>
internal abstract class NpyArray(string path, string? name, NpyHeader header, long length)
    : StoredArray(path, name, header.Shape, header.Type)
{
    protected int HeaderSize => header.Size;

    protected long DataSize => Product([.. Shape, Type.Size]);

    public override void Check(AxisSelection[] selection)
    {
        long present = length - header.Size;
        if (present < DataSize)
        {
            throw Error(
                "Truncated",
                $"It has {present} bytes of numbers, too few for {ShapeText} of {Type.Name}. "
                    + $"It was cut short, or is still being written."
            );
        }

        if (present > DataSize)
        {
            throw Error(
                "Damaged",
                $"{present - DataSize} bytes follow its {ShapeText} numbers. If numpy.save was called several "
                    + $"times on one file, save the arrays again with numpy.stack or numpy.savez."
            );
        }
    }

    /// <summary>Reads from a stream that stands behind the header.</summary>
    protected ByteWindow Gather(Stream numbers, Gatherer gatherer)
    {
        ByteWindow bytes = new(numbers, DataSize);
        long[] corner = new long[Shape.Length];
        if (header.IsFortranOrder)
        {
            gatherer.Reversed().Add(corner, [.. Enumerable.Reverse(Shape)], bytes);
        }
        else
        {
            gatherer.Add(corner, Shape, bytes);
        }

        return bytes;
    }
}

/// <summary>A .npy file, which is one array without a name.</summary>
internal sealed class NpyFile(BinaryFile file) : NpyArray(file.Path, null, HeaderOf(file), file.Length), IArrayFile
{
    public IEnumerable<StoredArray> Arrays() => [this];

    public StoredArray? Find(string name) => null;

    public override void Read(Gatherer gatherer)
    {
        file.Content.Position = HeaderSize;
        Gather(file.Content, gatherer);
    }

    public void Dispose() => file.Dispose();

    private static NpyHeader HeaderOf(BinaryFile file)
    {
        try
        {
            file.Content.Position = 0;
            return NpyHeader.Read(file.Content) ?? throw file.Damage(0, $"The header of this NumPy file is damaged.");
        }
        catch (EndOfStreamException)
        {
            throw file.Damage(file.Length, $"This NumPy file ends within its header.", "Truncated");
        }
    }
}
