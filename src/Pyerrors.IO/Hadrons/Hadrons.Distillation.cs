using System.Globalization;

namespace Pyerrors.IO;

public static partial class Hadrons
{
    private const string Metadata = DistillationGroup + "/Metadata";

    /// <summary>
    /// The contractions of DistillationContraction, averaged over the sources on all time slices. Each stem among the files is one
    /// contraction. A correlator's tag has its diagram, then the gamma structure, momentum and two vectors of each meson field.
    /// </summary>
    /// <param name="paths">Files such as <c>data.100/stem.100.h5</c>.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="diagrams">Such as direct, box, cross and triangle; only direct if null or empty.</param>
    /// <param name="part">If null the real part, but the imaginary one for a triangle with no Identity among its fields, as in pyerrors.</param>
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
                .GroupBy(path => HadronsRun.Split(Path.GetFullPath(path)).Stem)
                .OrderBy(stem => stem.Key, NaturalOrder.Instance),
        ];
        List<Quantity> results = [];
        foreach ((int done, IGrouping<string, string> stem) in stems.Index())
        {
            HadronsRun run = new(stem, options, context?.ForFile(done, stems.Length));
            string fields = run.Inspect(MesonFields);
            ComplexPart[] parts =
            [
                .. diagrams.Select(diagram =>
                    part
                    ?? (
                        diagram == "triangle" && !fields.Contains("Identity", StringComparison.Ordinal)
                            ? ComplexPart.Imaginary
                            : ComplexPart.Real
                    )
                ),
            ];
            Measurements[] tables = run.Read(
                diagrams.Count,
                (file, k) =>
                {
                    string group = $"{DistillationGroup}/Correlators/{diagrams[k]}";
                    return MesonFields(file) == fields
                        ? (group, AverageOverSources(file, group, parts[k]))
                        : throw file.Error(
                            Metadata,
                            "DifferentParameters",
                            $"It contracts {MesonFields(file)}, but the first configuration has {fields}."
                        );
                }
            );
            results.AddRange(tables.Select((table, k) => table.ToQuantity(parts[k], $"{diagrams[k]}: {fields}")));
        }

        return [.. results];
    }

    /// <summary>The input files are named gamma_pMomentum_left_right.h5.</summary>
    private static string MesonFields(GridFile file) =>
        string.Join(
            ", ",
            file.Attributes($"{Metadata}/DmfInputFiles")
                .Values.Select(input =>
                    string.Join(
                        ' ',
                        input[(input.LastIndexOf('/') + 1)..]
                            .Replace(".h5", "", StringComparison.Ordinal)
                            .Split('_')
                            .Take(4)
                    )
                )
        );

    private static double[] AverageOverSources(GridFile file, string group, ComplexPart part)
    {
        GridEntry metadata = new(Metadata, file.Attributes(Metadata));
        if (metadata.Require(file, "TimeSources") != "0...")
        {
            throw file.Error(
                Metadata,
                "Unsupported",
                $"Its time sources are '{metadata.Attributes["TimeSources"]}', but sources on all time slices, '0...', are needed."
            );
        }

        double[] mean = Series(file, group, file.Require(group, "0"), part);
        int width = part == ComplexPart.Complex ? 2 : 1,
            extent = mean.Length / width;
        for (int source = 1; source < extent; source++)
        {
            double[] row = Series(
                file,
                group,
                file.Require(group, source.ToString(CultureInfo.InvariantCulture)),
                part
            );
            for (int i = 0; i < mean.Length; i++)
            {
                mean[i] +=
                    row.Length == mean.Length
                        ? row[(i + (width * source)) % row.Length]
                        : throw file.Error(
                            group,
                            "ShapeMismatch",
                            $"Source {source} has {row.Length / width} time slices, but source 0 has {extent}."
                        );
            }
        }

        return metadata.Require(file, "Nt") == extent.ToString(CultureInfo.InvariantCulture)
            ? Array.ConvertAll(mean, sum => sum / extent)
            : throw file.Error(
                group,
                "ShapeMismatch",
                $"It has {extent} time slices, but Nt is {metadata.Attributes["Nt"]}."
            );
    }
}
