namespace Pyerrors.IO;

/// <summary>A real number within an element of an array.</summary>
internal sealed record ElementPart(int Offset, NumberFormat Format);

/// <summary>What each element of a stored array is. One that is not a number has no parts.</summary>
internal sealed record ElementType(string Name, int Size, ElementPart? Real = null, ElementPart? Imaginary = null)
{
    /// <summary>Two of the largest numbers, and as much padding again.</summary>
    public const int MaxComplexSize = 4 * NumberFormat.MaxSize;

    public bool IsNumber => Real is not null;

    public bool IsComplex => Imaginary is not null;

    public static ElementType Of(NumberFormat format) => new(format.Name, format.Size, new(0, format));

    public static ElementType Complex(int size, ElementPart real, ElementPart imaginary) =>
        new(Sentence.Of($"complex{8 * (real.Format.Size + imaginary.Format.Size)}"), size, real, imaginary);

    /// <summary>A record of two numbers is complex if they are named as h5py, Grid or MATLAB name them.</summary>
    public static ElementType OfPair(int size, (string Name, ElementPart Part)[] members)
    {
        ElementPart? Named(params string[] names) =>
            Array.Find(members, member => names.Contains(member.Name, StringComparer.OrdinalIgnoreCase)).Part;

        ElementPart? real = Named("r", "re", "real");
        ElementPart? imaginary = Named("i", "im", "imag");
        bool fit = members.All(member => member.Part.Offset <= size - member.Part.Format.Size);
        if (real is null || imaginary is null || !fit || size > MaxComplexSize)
        {
            return new("record", size);
        }

        return Complex(size, real, imaginary);
    }
}
