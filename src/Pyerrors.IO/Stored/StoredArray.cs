namespace Pyerrors.IO;

/// <summary>An array in a file. Its shape and type are known, and its numbers are read on demand.</summary>
/// <param name="path">The file.</param>
/// <param name="name">Its name in the file; null if the file holds nothing else.</param>
/// <param name="shape">The length of each axis.</param>
/// <param name="type">What its elements are.</param>
internal abstract class StoredArray(string path, string? name, long[] shape, ElementType type)
{
    /// <summary>Deflate cannot pack more tightly than this, so a greater ratio is damage.</summary>
    public const long MaxPackingRatio = 1032;

    /// <summary>The most axes that HDF5 allows.</summary>
    public const int MaxRank = 32;

    public string Path => path;

    public string? Name => name;

    public long[] Shape => shape;

    public ElementType Type => type;

    /// <summary>What the file declares for elements that were never written, if anything.</summary>
    public virtual Blank? Fill => null;

    public string ShapeText => shape.Length == 0 ? "a single value" : string.Join(" x ", shape);

    public string? Place => name is null ? null : $"dataset '{name}'";

    /// <summary>Such as " of 'pion'", for messages.</summary>
    public string OfName => name is null ? "" : $" of '{name}'";

    /// <summary>The product, or <see cref="long.MaxValue"/> where it would overflow.</summary>
    public static long Product(IEnumerable<long> factors) =>
        factors.Aggregate(1L, (product, factor) => long.CreateSaturating((Int128)product * factor));

    /// <summary>
    /// Refuses a selection that the file does not hold. Call it before reserving memory for the numbers.
    /// </summary>
    public abstract void Check(AxisSelection[] selection);

    /// <summary>Hands over each block that the checked selection touches.</summary>
    public abstract void Read(Gatherer gatherer);

    /// <summary>All numbers in row-major order, as pairs of real and imaginary parts.</summary>
    public double[] ReadPairs(long maxCount, CancellationToken cancellation)
    {
        long count = Product(shape);
        if (!type.IsNumber)
        {
            throw Error("NotANumber", $"It holds {type.Name}, not numbers.");
        }

        if (count < 1 || count > maxCount)
        {
            throw Error("TooLarge", $"It has {count} numbers, but 1 to {maxCount} are allowed.", FaultKind.Limit);
        }

        var selection = new AxisSelection[shape.Length];
        int stride = 2;
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            selection[axis] = new(0, shape[axis], SampleStride: stride);
            stride *= (int)shape[axis];
        }

        Check(selection);
        double[] pairs = new double[2 * count];
        Read(new Gatherer(selection, type, new([pairs], 0), new([pairs], 1), cancellation));
        return pairs;
    }

    public ObsFileException Error(string id, Sentence message, FaultKind kind = FaultKind.Data) =>
        new(path, Place, id, message, kind);

    protected void CheckUnpackedSize(long size, FileContext context)
    {
        if (size > context.MaxDecompressedSize)
        {
            throw Error(
                "TooLarge",
                $"It unpacks to more than the limit of {context.MaxDecompressedSize} bytes. "
                    + $"Raise -MaxDecompressedSize if that is expected.",
                FaultKind.Limit
            );
        }
    }
}
