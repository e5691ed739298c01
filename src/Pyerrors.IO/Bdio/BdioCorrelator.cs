using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>
/// A correlator of mesons, with time slices and noise sources, or a trace of dSdm, which has only the latter.
/// </summary>
internal sealed record BdioCorrelator(string Name, string Tag, int? Slices, int Sources, bool IsComplex)
{
    /// <summary>Two numbers come before the measurements of a record.</summary>
    private const int Lead = 2;

    /// <summary>The first and the last slice, which are left out.</summary>
    private const int Boundaries = 2;

    /// <param name="name">The Dirac structures, such as <c>G5 G0G5</c>.</param>
    /// <param name="x0">The time of the source.</param>
    /// <param name="kappas">Of the two propagators.</param>
    /// <param name="twists">Their twisted masses; null where the program has none.</param>
    public static string MesonTag(string name, int x0, double[] kappas, double[]? twists)
    {
        string tag = Sentence.Of($"{name}, x0 {x0}, kappa {kappas[0]} {kappas[1]}");
        return twists is null ? tag : Sentence.Of($"{tag}, mu {twists[0]} {twists[1]}");
    }

    /// <summary>
    /// The mean over the noise sources as real and imaginary parts, for each time slice but the two on the boundaries.
    /// </summary>
    public double[] Measure(BinaryFile file, BdioRecord record)
    {
        int parts = IsComplex ? 2 : 1;
        double expected = sizeof(double) * (Lead + ((double)parts * Sources * (Slices ?? 1)));
        if (record.Length != expected)
        {
            throw file.Damage(record.Offset, $"The record of '{Tag}' has {record.Length} bytes instead of {expected}.");
        }

        Span<long> bits = MemoryMarshal.Cast<byte, long>(BdioFile.Content(file, record).AsSpan())[Lead..];
        if (record.Format == BdioFile.DoublesBigEndian)
        {
            BinaryPrimitives.ReverseEndianness(bits, bits);
        }

        return Average(MemoryMarshal.Cast<long, double>(bits));
    }

    /// <summary>The same from the measurements alone, in the order of slice, source and part.</summary>
    public double[] Average(ReadOnlySpan<double> numbers)
    {
        int parts = IsComplex ? 2 : 1;
        int perSlice = parts * Sources;
        int first = Slices is null ? 0 : 1;
        int count = Slices is null ? 1 : Slices.Value - Boundaries;
        double[] pairs = new double[2 * count];
        for (int t = 0; t < count; t++)
        {
            ReadOnlySpan<double> slice = numbers.Slice((first + t) * perSlice, perSlice);
            for (int i = 0; i < slice.Length; i++)
            {
                pairs[(2 * t) + (i % parts)] += slice[i];
            }
        }

        return Array.ConvertAll(pairs, sum => sum / Sources);
    }
}
