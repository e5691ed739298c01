using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// The start of a .npy file: a signature, a version, a length, and a Python dictionary such as
/// <c>{'descr': '&lt;f8', 'fortran_order': False, 'shape': (40, 6), }</c>.
/// </summary>
/// <param name="Size">Its bytes, after which the numbers follow.</param>
/// <param name="Shape">The length of each axis.</param>
/// <param name="Type">What the elements are.</param>
/// <param name="IsFortranOrder">Whether the first axis runs fastest.</param>
internal sealed partial record NpyHeader(int Size, long[] Shape, ElementType Type, bool IsFortranOrder)
{
    public const string PickledName = "pickled objects";

    /// <summary>What the first version can state. Only records of thousands of fields need more.</summary>
    private const int MaxLength = ushort.MaxValue;

    private const RegexOptions Linear = RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    [GeneratedRegex("""['"]descr['"] *: *(['"](?<code>[^'"]{0,32})['"]|\[)""", Linear)]
    private static partial Regex Description { get; }

    [GeneratedRegex("""['"]fortran_order['"] *: *(?<order>True|False)""", Linear)]
    private static partial Regex Order { get; }

    /// <summary>Python 2 wrote an L after some whole numbers.</summary>
    [GeneratedRegex("""['"]shape['"] *: *\((?> *(?<length>[0-9]{1,18})L? *(,|(?=\)))){0,32} *\)""", Linear)]
    private static partial Regex Lengths { get; }

    /// <summary>The rest of a list of two fields, as in <c>('re', '&lt;f8'), ('im', '&lt;f8')]</c>.</summary>
    [GeneratedRegex("""\G(\('(?<name>\w+)', *'(?<code>[^']+)'\),? *){2}\]""", Linear)]
    private static partial Regex TwoFields { get; }

    /// <summary>A byte order, a kind and a size.</summary>
    [GeneratedRegex("^(?<order>[<>|=]?)(?<kind>[a-zA-Z])(?<size>[0-9]{0,6})", Linear)]
    private static partial Regex Code { get; }

    /// <summary>Null if this is not a header.</summary>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    public static NpyHeader? Read(Stream stream)
    {
        Span<byte> start = stackalloc byte[ArraySignature.Npy.Length + 2];
        stream.ReadExactly(start);
        int version = start[^2];
        if (!start.StartsWith(ArraySignature.Npy) || version is < 1 or > 3)
        {
            return null;
        }

        Span<byte> field = stackalloc byte[sizeof(uint)];
        int width = version == 1 ? sizeof(ushort) : sizeof(uint);
        stream.ReadExactly(field[..width]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(field);
        if (length > MaxLength)
        {
            return null;
        }

        byte[] text = new byte[length];
        stream.ReadExactly(text);
        return Parse(Encoding.UTF8.GetString(text), start.Length + width + text.Length);
    }

    private static NpyHeader? Parse(string text, int size)
    {
        Match description = Description.Match(text);
        Match order = Order.Match(text);
        Match lengths = Lengths.Match(text);
        if (!description.Success || !order.Success || !lengths.Success)
        {
            return null;
        }

        Group code = description.Groups["code"];
        ElementType type = code.Success ? TypeOf(code.Value) : RecordType(text, description.Index + description.Length);
        long[] shape =
        [
            .. lengths
                .Groups["length"]
                .Captures.Select(length => long.Parse(length.ValueSpan, CultureInfo.InvariantCulture)),
        ];
        return new(size, shape, type, order.Groups["order"].Value == "True");
    }

    private static ElementType TypeOf(string code)
    {
        Match parts = Code.Match(code);
        bool isBigEndian = parts.Groups["order"].Value == ">";
        int size = int.Parse("0" + parts.Groups["size"].Value, CultureInfo.InvariantCulture);
        string kind = parts.Groups["kind"].Value;
        if (kind is "i" or "u" or "b" && size is 1 or 2 or 4 or 8)
        {
            ElementType whole = ElementType.Of(new IntegerFormat(size, isBigEndian, kind == "i", 0, 8 * size));
            return kind == "b" ? whole with { Name = "bool" } : whole;
        }

        if (kind == "f" && FloatFormat.OfSize(size, isBigEndian) is { } real)
        {
            return ElementType.Of(real);
        }

        if (kind == "c" && size % 2 == 0 && FloatFormat.OfSize(size / 2, isBigEndian) is { } part)
        {
            return ElementType.Complex(size, new(0, part), new(part.Size, part));
        }

        return kind switch
        {
            "O" => new(PickledName, size),
            "S" or "U" => new("text", size),
            _ => new("an unknown type", size),
        };
    }

    private static ElementType RecordType(string text, int start)
    {
        Match fields = TwoFields.Match(text, start);
        ElementType[] types = [.. fields.Groups["code"].Captures.Select(code => TypeOf(code.Value))];
        if (!fields.Success || types.Any(type => !type.IsNumber || type.IsComplex))
        {
            return new(text.Contains("'|O'", StringComparison.Ordinal) ? PickledName : "record", 0);
        }

        CaptureCollection names = fields.Groups["name"].Captures;
        ElementPart second = types[1].Real! with { Offset = types[0].Size };
        return ElementType.OfPair(
            types[0].Size + types[1].Size,
            [(names[0].Value, types[0].Real!), (names[1].Value, second)]
        );
    }
}
