namespace Pyerrors.IO;

/// <summary>The classes of HDF5's types.</summary>
internal enum Hdf5Class
{
    Integer = 0,
    Float = 1,
    Text = 3,
    Bits = 4,
    Compound = 6,
    Enumeration = 8,
    VariableLength = 9,
    Array = 10,
}

/// <summary>The type of a dataset or an attribute.</summary>
/// <param name="Class">Its class.</param>
/// <param name="Element">What a single element is.</param>
/// <param name="InnerShape">The axes of a type that is itself an array. They follow those of the dataset.</param>
internal sealed record Hdf5Type(Hdf5Class Class, ElementType Element, long[] InnerShape)
{
    public const string TextName = "text";

    /// <summary>Enough for an array of complex numbers, whose parts are the deepest that can be a number.</summary>
    private const int MaxDepth = 4;

    private const int BigEndianFlag = 0x01;
    private const int SignedFlag = 0x08;
    private const int VaxOrderFlag = 0x40;
    private const int ImpliedLeadingBit = 2;
    private const int VariableLengthText = 1;

    /// <summary>Reads a datatype message. Only for a number is the block left at the end of the type.</summary>
    public static Hdf5Type Read(Hdf5Block block, int depth = 0)
    {
        int first = block.Byte();
        int version = first >> 4;
        var kind = (Hdf5Class)(first & 0x0f);
        int flags = (int)block.Number(3);
        long statedSize = block.Number(4);
        block.Require(version > 0 && statedSize is > 0 and <= int.MaxValue, "A type has an impossible size.");
        int size = (int)statedSize;
        if (kind == Hdf5Class.Array && depth < MaxDepth)
        {
            return ReadArray(block, version, size, depth);
        }

        ElementType? element = kind switch
        {
            Hdf5Class.Integer or Hdf5Class.Bits => ReadInteger(block, flags, size),
            Hdf5Class.Float => ReadFloat(block, flags, size),
            Hdf5Class.Compound when depth < MaxDepth => ReadCompound(block, version, flags & 0xffff, size, depth),

            // h5py stores booleans so.
            Hdf5Class.Enumeration when depth < MaxDepth => Read(block, depth + 1).Element,
            Hdf5Class.Text => new(TextName, size),
            Hdf5Class.VariableLength => new((flags & 0x0f) == VariableLengthText ? TextName : "lists", size),
            _ => null,
        };
        element ??= new("an unknown type", size);
        block.Require(element.Size == size, "A type has two different sizes.");
        return new(kind, element, []);
    }

    private static ElementType? ReadInteger(Hdf5Block block, int flags, int size)
    {
        int start = block.Short();
        int precision = block.Short();
        if (size > NumberFormat.MaxSize || precision == 0 || start + precision > 8 * size)
        {
            return null;
        }

        bool isBigEndian = (flags & BigEndianFlag) != 0;
        return ElementType.Of(new IntegerFormat(size, isBigEndian, (flags & SignedFlag) != 0, start, precision));
    }

    private static ElementType? ReadFloat(Hdf5Block block, int flags, int size)
    {
        const int MaxExponentBits = 15;
        int start = block.Short();
        block.Skip(2); // The precision, which follows from the rest.
        int exponentStart = block.Byte();
        int exponentBits = block.Byte();
        int mantissaStart = block.Byte();
        int mantissaBits = block.Byte();
        long bias = block.Number(4);
        int sign = (flags >> 8) & 0xff;
        bool impliesLeadingBit = ((flags >> 4) & 3) == ImpliedLeadingBit;

        FloatFormat format = new(size, (flags & BigEndianFlag) != 0, mantissaBits, exponentBits);
        bool hasUsualOrder =
            (flags & VaxOrderFlag) == 0
            && start == 0
            && mantissaStart == 0
            && exponentStart == mantissaBits
            && sign == mantissaBits + exponentBits;
        bool fits = size <= NumberFormat.MaxSize && sign < 8 * size && mantissaBits > 0;
        bool hasUsualMeaning =
            exponentBits is > 0 and <= MaxExponentBits
            && bias == format.Bias
            && impliesLeadingBit != format.StoresLeadingBit;
        return hasUsualOrder && fits && hasUsualMeaning ? ElementType.Of(format) : null;
    }

    private static ElementType ReadCompound(Hdf5Block block, int version, int count, int size, int depth)
    {
        ElementType other = new("record", size);
        if (count != 2)
        {
            return other;
        }

        var members = new (string, ElementPart)[count];
        for (int k = 0; k < count; k++)
        {
            string name = block.EndedText(alignment: version < 3 ? 8 : 1);
            long offset = block.Number(version < 3 ? 4 : Hdf5Block.WidthOf(size));

            // In the first version a member can be an array of up to four axes.
            bool isArray = version == 1 && block.Block(28).Byte() > 0;
            Hdf5Type member = Read(block, depth + 1);
            bool isNumber = member.Class is Hdf5Class.Integer or Hdf5Class.Float && member.Element.IsNumber;
            if (isArray || !isNumber || offset >= size)
            {
                return other;
            }

            members[k] = (name, member.Element.Real! with { Offset = (int)offset });
        }

        return ElementType.OfPair(size, members);
    }

    private static Hdf5Type ReadArray(Hdf5Block block, int version, int size, int depth)
    {
        long[] shape = new long[block.Byte()];
        block.Skip(version < 3 ? 3 : 0);
        for (int axis = 0; axis < shape.Length; axis++)
        {
            shape[axis] = block.Number(4);
        }

        block.Skip(version < 3 ? 4 * shape.Length : 0); // A permutation that was never used.
        Hdf5Type inner = Read(block, depth + 1);
        long[] whole = [.. shape, .. inner.InnerShape];
        block.Require(
            whole.Length <= StoredArray.MaxRank && StoredArray.Product([.. whole, inner.Element.Size]) == size,
            "A type has two different sizes."
        );
        return new(Hdf5Class.Array, inner.Element, whole);
    }
}
