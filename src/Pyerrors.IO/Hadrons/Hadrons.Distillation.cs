namespace Pyerrors.IO;

public static partial class Hadrons
{
    private const string DistillationGroup = nameof(HadronsModule.DistillationContraction);
    private const string Metadata = DistillationGroup + "/Metadata";

    /// <summary>How the metadata say that there is a source on each time slice.</summary>
    private const string AllTimeSources = "0...";

    /// <summary>
    /// The contractions of DistillationContraction, averaged over the sources on all time slices. Each stem among the
    /// files is one contraction. A correlator's tag has its diagram, then the gamma structure, momentum and two vectors
    /// of each meson field.
    /// </summary>
    /// <param name="paths">Files such as <c>data.100/stem.100.h5</c>.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="diagrams">Such as direct, box, cross and triangle; only direct if null or empty.</param>
    /// <param name="part">
    /// If null the real part, but the imaginary one for a triangle with no Identity among its fields, as in pyerrors.
    /// </param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>For each stem in natural order, a correlator for each diagram.</returns>
    public static Quantity[] ReadDistillation(
        IEnumerable<string> paths,
        RunOptions options,
        IReadOnlyList<string>? diagrams = null,
        ComplexPart? part = null,
        FileContext? context = null
    )
    {
        diagrams = diagrams is null or [] ? ["direct"] : diagrams;
        IGrouping<string, string>[] stems =
        [
            .. paths
                .GroupBy(path => HadronsRun.Split(SystemPath.Full(path)).Stem)
                .OrderBy(stem => stem.Key, NaturalOrder.Instance),
        ];
        List<Quantity> results = [];
        foreach ((int done, IGrouping<string, string> stem) in stems.Index())
        {
            HadronsRun run = new(stem, options, context?.ForFile(done, stems.Length));
            results.AddRange(ReadDiagrams(run, diagrams, part));
        }

        return [.. results];
    }

    private static Quantity[] ReadDiagrams(HadronsRun run, IReadOnlyList<string> diagrams, ComplexPart? part)
    {
        string fields = run.Inspect(MesonFields);
        ComplexPart PartOf(int k)
        {
            bool isImaginary = diagrams[k] == "triangle" && !fields.Contains("Identity", StringComparison.Ordinal);
            return part ?? (isImaginary ? ComplexPart.Imaginary : ComplexPart.Real);
        }

        GridRow Measure(GridFile file, int k)
        {
            if (MesonFields(file) != fields)
            {
                throw file.Error(
                    Metadata,
                    "DifferentParameters",
                    $"It contracts {MesonFields(file)}, but the first configuration has {fields}."
                );
            }

            string group = $"{DistillationGroup}/Correlators/{diagrams[k]}";
            return new(group, AverageOverSources(file, group, PartOf(k)));
        }

        Measurements[] tables = run.Read(diagrams.Count, Measure);
        return [.. tables.Select((table, k) => table.ToQuantity(PartOf(k), $"{diagrams[k]}: {fields}"))];
    }

    /// <summary>The input files are named gamma_pMomentum_left_right.h5.</summary>
    private static string MesonFields(GridFile file)
    {
        const int PartsOfName = 4;
        static string Describe(string input)
        {
            string name = input.Split('/')[^1].Replace(".h5", "", StringComparison.Ordinal);
            return string.Join(' ', name.Split('_').Take(PartsOfName));
        }

        return string.Join(", ", file.Attributes($"{Metadata}/DmfInputFiles").Values.Select(Describe));
    }

    private static double[] AverageOverSources(GridFile file, string group, ComplexPart part)
    {
        GridEntry metadata = new(Metadata, file.Attributes(Metadata));
        string timeSources = metadata.Require(file, "TimeSources");
        if (timeSources != AllTimeSources)
        {
            throw file.Error(
                Metadata,
                "Unsupported",
                $"Its time sources are '{timeSources}', but sources on all time slices, '{AllTimeSources}', are needed."
            );
        }

        double[] FromSource(int source) => Series(file, group, file.Require(group, Sentence.Of($"{source}")), part);
        double[] sums = FromSource(0);
        int width = part == ComplexPart.Complex ? 2 : 1;
        int extent = sums.Length / width;
        for (int source = 1; source < extent; source++)
        {
            double[] row = FromSource(source);
            if (row.Length != sums.Length)
            {
                throw file.Error(
                    group,
                    "ShapeMismatch",
                    $"Source {source} has {row.Length / width} time slices, but source 0 has {extent}."
                );
            }

            // Each source is moved to time zero.
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += row[(i + (width * source)) % row.Length];
            }
        }

        string statedExtent = metadata.Require(file, "Nt");
        if (statedExtent != Sentence.Of($"{extent}"))
        {
            throw file.Error(group, "ShapeMismatch", $"It has {extent} time slices, but Nt is {statedExtent}.");
        }

        return Array.ConvertAll(sums, sum => sum / extent);
    }
}
