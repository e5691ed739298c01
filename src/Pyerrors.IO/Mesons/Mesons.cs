namespace Pyerrors.IO;

/// <summary>
/// Reads the <c>run.mesons.dat</c> files of Tomasz Korzec's program mesons. Each file is one replica.
/// </summary>
public static class Mesons
{
    /// <summary>
    /// The correlators, averaged over the noise sources. Slices and tags are those of the program's BDIO form: both
    /// boundaries are left out, so slice 0 is x0 = 1.
    /// </summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="names">Pairs of Dirac structures, such as <c>G5 G0G5</c>; all if null or empty.</param>
    /// <param name="part">The part of the complex numbers.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>
    /// In the file's order, a <see cref="Corr"/> for each, or a <see cref="ComplexCorr"/> for both parts.
    /// </returns>
    public static Quantity[] Read(
        IEnumerable<string> paths,
        IReadOnlyList<string>? names = null,
        ComplexPart part = ComplexPart.Real,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        string[] tags = [];
        OpenQcdHeader Describe(BinaryFile file)
        {
            MesonsFile content = new(file);
            MesonsFile.Entry[] chosen = content.Choose(names ?? []);
            tags = Array.ConvertAll(chosen, entry => entry.Correlator.Tag);
            double[] Row(long offset) =>
                [.. chosen.SelectMany(entry => Measurements.Take(content.Measure(entry, offset), part))];

            return content.Describe(Row);
        }

        OpenQcdOptions selection = new() { Run = options ?? RunOptions.Default };
        Obs[] columns = OpenQcdRecords.Read(paths, selection, context, PyerrorsNumbers.Stored, Describe).ToObs();
        IEnumerable<Obs[]> correlators = columns.Chunk(columns.Length / tags.Length);
        return [.. correlators.Zip(tags, (slices, tag) => Measurements.ToQuantity(slices, part, tag))];
    }
}
