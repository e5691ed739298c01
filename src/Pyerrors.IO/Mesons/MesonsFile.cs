namespace Pyerrors.IO;

/// <summary>
/// A file of mesons 1.2. The header has the numbers of correlators, noise sources and slices and the kind of noise;
/// then for each correlator two kappas, two Dirac structures, the time of the source, and whether it is real. A record
/// has the configuration's number, and then for each correlator, slice and source a real or a complex number.
/// </summary>
internal sealed class MesonsFile
{
    private const int CountsSize = 4 * sizeof(int);
    private const int KappasSize = 2 * sizeof(double);
    private const int DescriptionSize = KappasSize + (4 * sizeof(int));

    /// <summary>Z2, Gaussian and U(1).</summary>
    private const int NoiseKinds = 3;

    /// <summary>One slice between the two boundaries.</summary>
    private const int FewestSlices = 3;

    /// <summary>
    /// As the input file of mesons spells them, at the places of their codes. The code 4 is not used.
    /// </summary>
    private static readonly string[] DiracNames =
        "G0,G1,G2,G3,,G5,1,G0G1,G0G2,G0G3,G0G5,G1G2,G1G3,G1G5,G2G3,G2G5,G3G5".Split(',');

    private readonly BinaryFile file;
    private readonly List<Entry> entries = [];
    private readonly int sources;
    private readonly int slices;

    /// <summary>A double, since damaged counts may multiply beyond any integer.</summary>
    private readonly double numbersInRecord;

    public MesonsFile(BinaryFile file)
    {
        this.file = file;
        if (file.Start().AsSpan().StartsWith(BdioSignature))
        {
            throw file.Damage(0, $"This is a BDIO file. Read it with Import-ObsBdio.", "WrongFormat");
        }

        int[] counts = file.Read<int>(0, 4);
        int count = counts[0];
        sources = counts[1];
        slices = counts[2];
        if (count < 1 || sources < 1 || slices < FewestSlices || counts[3] is < 0 or >= NoiseKinds)
        {
            throw file.Damage(
                0,
                $"This is not the header of mesons: it gives {count} correlators, {sources} noise sources of kind "
                    + $"{counts[3]} and {slices} time slices.",
                "WrongFormat"
            );
        }

        for (int k = 0; k < count; k++)
        {
            BdioCorrelator correlator = ReadDescription(CountsSize + ((long)k * DescriptionSize));
            double length = (correlator.IsComplex ? 2.0 : 1.0) * sources * slices;
            entries.Add(new(correlator, (long)numbersInRecord, (long)length));
            numbersInRecord += length;
        }
    }

    private static ReadOnlySpan<byte> BdioSignature => [0x7e, 0xd0, 0xfb, 0x7f];

    /// <summary>The correlators with these names, in the order of the file; all if there are no names.</summary>
    public Entry[] Choose(IReadOnlyList<string> names)
    {
        string[] known = [.. entries.Select(entry => entry.Correlator.Name).Distinct()];
        if (names.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new ObsFileException(
                file.Path,
                null,
                "NoMatch",
                $"There is no correlator '{unknown}'. It has: {Fault.List(known)}.",
                FaultKind.Argument
            );
        }

        bool IsWanted(Entry entry) => names.Contains(entry.Correlator.Name, StringComparer.OrdinalIgnoreCase);
        return [.. entries.Where(entry => names.Count == 0 || IsWanted(entry))];
    }

    public OpenQcdHeader Describe(Func<long, double[]> measure)
    {
        string tags = string.Join("; ", entries.Select(entry => entry.Correlator.Tag));
        return new(
            Start: CountsSize + ((long)entries.Count * DescriptionSize),
            Size: sizeof(int) + (sizeof(double) * numbersInRecord),
            Sentence.Of($"{slices} time slices of {tags}"),
            measure
        );
    }

    /// <summary>Pairs of real and imaginary parts, from the record whose numbers begin at this offset.</summary>
    public double[] Measure(Entry entry, long offset) =>
        entry.Correlator.Average(file.Read<double>(offset + (sizeof(double) * entry.Start), entry.Length));

    private BdioCorrelator ReadDescription(long offset)
    {
        double[] kappas = file.Read<double>(offset, 2);
        int[] codes = file.Read<int>(offset + KappasSize, 4);
        string? first = DiracNames.ElementAtOrDefault(codes[0]);
        string? second = DiracNames.ElementAtOrDefault(codes[1]);
        int x0 = codes[2];
        int isReal = codes[3];
        bool hasNames = !string.IsNullOrEmpty(first) && !string.IsNullOrEmpty(second);
        if (!hasNames || !kappas.All(double.IsFinite) || x0 < 0 || x0 >= slices || isReal is not (0 or 1))
        {
            throw file.Damage(
                offset,
                $"This does not describe a correlator of mesons 1.2: it gives the kappas {kappas[0]} and {kappas[1]}, "
                    + $"the Dirac structures {codes[0]} and {codes[1]}, x0 = {x0} and isreal = {isReal}. A version "
                    + $"that also stores twisted masses or angles cannot be read.",
                "WrongFormat"
            );
        }

        string name = $"{first} {second}";
        return new(name, BdioCorrelator.MesonTag(name, x0, kappas, twists: null), slices, sources, isReal == 0);
    }

    /// <summary>A correlator, and which of a record's numbers are its own.</summary>
    public sealed record Entry(BdioCorrelator Correlator, long Start, long Length);
}
