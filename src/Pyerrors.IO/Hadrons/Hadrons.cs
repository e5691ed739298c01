using System.Globalization;

namespace Pyerrors.IO;

/// <summary>
/// Reads the HDF5 results of Hadrons, one file <c>stem.configuration.h5</c> for each configuration. The options must name the
/// ensemble. Files in several folders, or with several stems, are replicas if those carry replica numbers such as r2.
/// </summary>
public static partial class Hadrons
{
    internal const string FlowGroup = "FlowObservables",
        DistillationGroup = "DistillationContraction";

    /// <summary>The files themselves, and the HDF5 files in the folders and in their subfolders <c>data.configuration</c>.</summary>
    public static string[] Find(IEnumerable<string> paths) =>
        [
            .. paths.SelectMany(path =>
                !Directory.Exists(path) ? [path]
                : Directory
                    .GetDirectories(path, "data.*")
                    .Prepend(path)
                    .SelectMany(folder => Directory.GetFiles(folder, "*.h5"))
                    .Order(NaturalOrder.Instance)
                    .ToArray()
                    is { Length: > 0 } found
                    ? found
                : throw new FileNotFoundException($"There is no .h5 file in the folder '{path}'.", path)
            ),
        ];

    /// <summary>The name of the only group at the top of a file, which tells the module that wrote it.</summary>
    public static string GroupOf(string path, FileContext? context = null)
    {
        using GridFile file = new(path, context ?? FileContext.Default);
        return OnlyGroup(file);
    }

    /// <summary>A meson or any other correlator, tagged with its attributes.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="group">The module's group; the only one if null.</param>
    /// <param name="index">Chooses the entry <c>group_index</c>.</param>
    /// <param name="attributes">Chooses the entry with these attributes, such as gamma_snk and gamma_src.</param>
    /// <param name="part">The part of the complex numbers.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>A <see cref="Corr"/>, or a <see cref="ComplexCorr"/> for both parts.</returns>
    public static Quantity ReadCorrelator(
        IEnumerable<string> paths,
        RunOptions options,
        string? group = null,
        int? index = null,
        IReadOnlyDictionary<string, string>? attributes = null,
        ComplexPart part = ComplexPart.Real,
        FileContext? context = null
    )
    {
        HadronsRun run = new(paths, options, context);
        attributes ??= new Dictionary<string, string>();
        string module = group?.Trim('/') is { Length: > 0 } named ? named : run.Inspect(OnlyGroup);
        GridEntry chosen = run.Inspect(file =>
        {
            GridEntry[] entries = GridEntry.In(file, module);
            GridEntry[] indexed = Array.FindAll(
                entries,
                entry =>
                    index is null
                    || entry.Group.EndsWith(
                        string.Create(CultureInfo.InvariantCulture, $"_{index}"),
                        StringComparison.Ordinal
                    )
            );
            return indexed.Length > 0
                ? GridEntry.Single(file, module, indexed, attributes) with
                {
                    Chosen = [.. attributes.Keys],
                }
                : throw file.Error(
                    module,
                    "NoMatch",
                    $"There is no entry of index {index}. There are: {GridEntry.List(entries)}.",
                    FaultKind.Argument
                );
        });
        return run.Read(
                1,
                (file, _) =>
                {
                    string entry = chosen.Within(file, module).Group;
                    return (
                        entry,
                        Series(
                            file,
                            entry,
                            file.Numbers(entry, "corr") ?? file.Numbers(entry, "data") ?? file.Require(entry, "corr"),
                            part
                        )
                    );
                }
            )[0]
            .ToQuantity(part, chosen.Description is { Length: > 0 } tag ? tag : null);
    }

    /// <summary>The energy density at each flow time, from FlowObservables, which stores t²E.</summary>
    public static FlowPoint[] ReadFlow(
        IEnumerable<string> paths,
        RunOptions options,
        bool plaquette = false,
        FileContext? context = null
    )
    {
        HadronsRun run = new(paths, options, context);
        GridEntry chosen = run.Inspect(file =>
            GridEntry.Single(
                file,
                FlowGroup,
                GridEntry.In(file, FlowGroup),
                new Dictionary<string, string>
                {
                    ["description"] = $"{(plaquette ? "Plaquette" : "Clover")} energy density",
                }
            )
        );
        double[]? expected = null;
        Obs[] t2E = run.Read(
                1,
                (file, _) =>
                {
                    double[] Values(string group) => Series(file, group, file.Require(group, "data"), ComplexPart.Real);
                    string clock = $"{FlowGroup}/{FlowGroup}_0",
                        entry = chosen.Within(file, FlowGroup).Group;
                    (double[] times, double[] values) = (Values(clock), Values(entry));
                    expected ??= times;
                    return
                        times.Length == values.Length
                        && times.Length == expected.Length
                        && times
                            .Zip(expected)
                            .All(pair =>
                                pair.First >= 0 && Math.Abs(pair.First - pair.Second) <= 1e-8 + (1e-5 * pair.Second)
                            )
                        ? (entry, values)
                        : throw file.Error(
                            clock,
                            "DifferentParameters",
                            $"Its flow times are not those of the first configuration, or do not match its {values.Length} measurements."
                        );
                }
            )[0]
            .ToObs();
        return [.. expected!.Zip(t2E, FlowPoint.FromT2E)];
    }

    private static string OnlyGroup(GridFile file) =>
        file.Groups("") switch
        {
            [var only] => only,
            var groups => throw file.Error(
                "",
                groups.Length == 0 ? "NoMatch" : "AmbiguousMatch",
                $"Choose a -Group. The file has: {Fault.List(groups)}. "
                    + $"If Hadrons did not write it, use Import-ObsArray.",
                FaultKind.Argument
            ),
        };

    private static double[] Series(GridFile file, string group, GridArray array, ComplexPart part) =>
        array.Shape.Count(extent => extent > 1) > 1
            ? throw file.Error(
                group,
                "ShapeMismatch",
                $"Its numbers are an array of {string.Join(" x ", array.Shape)}, not a series in time."
            )
        : part != ComplexPart.Real && !array.IsComplex
            ? throw file.Error(
                group,
                "NoMatch",
                $"Its numbers are real, and have no imaginary part.",
                FaultKind.Argument
            )
        : Measurements.Take(array.Pairs, part);
}
