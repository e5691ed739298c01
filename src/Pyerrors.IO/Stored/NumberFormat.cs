using System.Buffers.Binary;

namespace Pyerrors.IO;

/// <summary>How one real number of up to 16 bytes is stored.</summary>
internal abstract record NumberFormat(int Size, bool IsBigEndian)
{
    public const int MaxSize = 16;

    /// <summary>As NumPy calls it, such as float64.</summary>
    public abstract string Name { get; }

    /// <summary>The number at the start of these bytes.</summary>
    public abstract double Read(ReadOnlySpan<byte> bytes);

    /// <summary>The numbers that begin every <paramref name="stride"/> bytes.</summary>
    public virtual void ReadAll(ReadOnlySpan<byte> bytes, int stride, Span<double> numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Read(bytes[(i * stride)..]);
        }
    }

    /// <summary>The bits from <paramref name="start"/> on, counted from the least significant.</summary>
    protected static UInt128 Field(UInt128 bits, int start, int count) =>
        (bits >> start) & (UInt128.MaxValue >> ((8 * MaxSize) - count));

    protected UInt128 Bits(ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[MaxSize];
        bytes[..Size].CopyTo(padded);
        if (IsBigEndian)
        {
            padded[..Size].Reverse();
        }

        return BinaryPrimitives.ReadUInt128LittleEndian(padded);
    }
}

/// <summary>
/// A whole number in <paramref name="Precision"/> bits, of which the lowest is at <paramref name="Start"/>.
/// </summary>
internal sealed record IntegerFormat(int Size, bool IsBigEndian, bool IsSigned, int Start, int Precision)
    : NumberFormat(Size, IsBigEndian)
{
    public override string Name => Sentence.Of($"{(IsSigned ? "int" : "uint")}{8 * Size}");

    public override double Read(ReadOnlySpan<byte> bytes)
    {
        UInt128 bits = Field(Bits(bytes), Start, Precision);
        if (!IsSigned)
        {
            return (double)bits;
        }

        // Shifting up and down again spreads the sign over the unused bits.
        int unused = (8 * MaxSize) - Precision;
        return (double)((Int128)(bits << unused) >> unused);
    }
}

/// <summary>A floating-point number: from the lowest bit upwards its mantissa, its exponent and its sign.</summary>
/// <param name="Size">The bytes that it takes, with padding.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
/// <param name="MantissaBits">The stored bits of the mantissa.</param>
/// <param name="ExponentBits">The bits of the exponent, whose bias is half its range.</param>
internal sealed record FloatFormat(int Size, bool IsBigEndian, int MantissaBits, int ExponentBits)
    : NumberFormat(Size, IsBigEndian)
{
    /// <summary>The 80-bit numbers of x86 are the only ones that store the leading 1 of their mantissa.</summary>
    private const int ExtendedMantissaBits = 64;

    public override string Name => Sentence.Of($"float{8 * Size}");

    public int Bias => (1 << (ExponentBits - 1)) - 1;

    public bool StoresLeadingBit => MantissaBits == ExtendedMantissaBits;

    /// <summary>IEEE's half, single or double precision, or the long double of x86; null for another size.</summary>
    public static FloatFormat? OfSize(int size, bool isBigEndian) =>
        size switch
        {
            2 => new(size, isBigEndian, MantissaBits: 10, ExponentBits: 5),
            4 => new(size, isBigEndian, MantissaBits: 23, ExponentBits: 8),
            8 => new(size, isBigEndian, MantissaBits: 52, ExponentBits: 11),
            12 or 16 => new(size, isBigEndian, ExtendedMantissaBits, ExponentBits: 15),
            _ => null,
        };

    public override double Read(ReadOnlySpan<byte> bytes) =>
        (Size, MantissaBits, ExponentBits, IsBigEndian) switch
        {
            (8, 52, 11, false) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            (8, 52, 11, true) => BinaryPrimitives.ReadDoubleBigEndian(bytes),
            (4, 23, 8, false) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            (4, 23, 8, true) => BinaryPrimitives.ReadSingleBigEndian(bytes),
            _ => Assemble(Bits(bytes)),
        };

    /// <summary>Nearly all files have little-endian doubles, so those get a loop without a call for each.</summary>
    public override void ReadAll(ReadOnlySpan<byte> bytes, int stride, Span<double> numbers)
    {
        if ((Size, MantissaBits, ExponentBits, IsBigEndian) is not (8, 52, 11, false))
        {
            base.ReadAll(bytes, stride, numbers);
            return;
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = BinaryPrimitives.ReadDoubleLittleEndian(bytes[(i * stride)..]);
        }
    }

    private double Assemble(UInt128 bits)
    {
        int fractionBits = StoresLeadingBit ? MantissaBits - 1 : MantissaBits;
        UInt128 fraction = Field(bits, 0, fractionBits);
        int exponent = (int)Field(bits, MantissaBits, ExponentBits);
        double sign = Field(bits, MantissaBits + ExponentBits, 1) == 0 ? 1 : -1;
        if (exponent == (1 << ExponentBits) - 1)
        {
            return fraction == 0 ? sign * double.PositiveInfinity : double.NaN;
        }

        if (exponent == 0)
        {
            return sign * Math.ScaleB((double)fraction, 1 - Bias - fractionBits);
        }

        if (StoresLeadingBit && Field(bits, fractionBits, 1) == 0)
        {
            // No x86 processor makes such a number, so this is the long double of another kind of machine.
            return double.NaN;
        }

        UInt128 mantissa = fraction | (UInt128.One << fractionBits);
        return sign * Math.ScaleB((double)mantissa, exponent - Bias - fractionBits);
    }
}
