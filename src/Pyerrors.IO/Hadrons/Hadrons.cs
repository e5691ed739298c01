namespace Pyerrors.IO;

/// <summary>
/// Reads the HDF5 results of Hadrons, one file <c>stem.configuration.h5</c> for each configuration. The options must
/// name the ensemble. Files in several folders, or with several stems, are replicas if those carry replica numbers such
/// as r2.
/// </summary>
public static partial class Hadrons
{
    /// <summary>
    /// The files themselves, and the HDF5 files in the folders and in their subfolders <c>data.configuration</c>.
    /// </summary>
    public static string[] Find(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [path])];

    /// <summary>The name of the only group at the top of a file, which tells the module that wrote it.</summary>
    public static string GroupOf(string path, FileContext? context = null)
    {
        using GridFile file = new(path, context ?? FileContext.Default);
        return HadronsModules.Choose(file, group: null);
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
    ) => ReadFields(paths, options, fields: [], group, index, attributes, part, context)[0];

    /// <summary>
    /// The same for arrays with other names than corr and data, such as PA0 and PJ5q of WardIdentity.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="fields">The names of the arrays; corr or data if empty.</param>
    /// <param name="group">The module's group; the only one if null.</param>
    /// <param name="index">Chooses the entry <c>group_index</c>.</param>
    /// <param name="attributes">Chooses the entry with these attributes. A momentum is written as <c>1 0 0</c>.</param>
    /// <param name="part">The part of the complex numbers.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>A correlator for each field, tagged with its name and the attributes.</returns>
    public static Quantity[] ReadFields(
        IEnumerable<string> paths,
        RunOptions options,
        IReadOnlyList<string> fields,
        string? group = null,
        int? index = null,
        IReadOnlyDictionary<string, string>? attributes = null,
        ComplexPart part = ComplexPart.Real,
        FileContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(fields);
        HadronsRun run = new(paths, options, context);
        attributes ??= new Dictionary<string, string>();
        string module = run.Inspect(file => HadronsModules.Choose(file, group));
        GridEntry chosen = run.Inspect(file => ChooseEntry(file, module, index, attributes));
        string[] names = run.Inspect(file => ChooseFields(file, chosen.Group, fields));
        GridRow Measure(GridFile file, int k)
        {
            string entry = chosen.Within(file, module).Group;
            return new(entry, Series(file, entry, file.Require(entry, names[k]), part));
        }

        string? TagOf(string name)
        {
            string[] parts = [fields.Count > 0 ? name : "", chosen.Description];
            string tag = string.Join(", ", parts.Where(text => text.Length > 0));
            return tag.Length > 0 ? tag : null;
        }

        return [.. run.Read(names.Length, Measure).Zip(names, (table, name) => table.ToQuantity(part, TagOf(name)))];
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
        return ReadFlow(run, run.GroupOf(HadronsModule.FlowObservables), plaquette);
    }

    /// <summary>The chosen group of a file, and the module that wrote it.</summary>
    internal static (string Group, HadronsModule Module) Identify(string path, string? group, FileContext context)
    {
        using GridFile file = new(path, context);
        string chosen = HadronsModules.Choose(file, group);
        return (chosen, HadronsModules.Of(file, chosen));
    }

    internal static FlowPoint[] ReadFlow(HadronsRun run, string module, bool plaquette)
    {
        Dictionary<string, string> wanted = new()
        {
            ["description"] = plaquette ? "Plaquette energy density" : "Clover energy density",
        };
        GridEntry chosen = run.Inspect(file => GridEntry.Single(file, module, GridEntry.In(file, module), wanted));

        // The first entry has the flow times.
        string clock = run.Inspect(file => GridEntry.FirstIn(file, module).Group);
        static double[] Values(GridFile file, string group) =>
            Series(file, group, file.Require(group, "data"), ComplexPart.Real);

        double[] expected = run.Inspect(file => Values(file, clock));
        GridRow Measure(GridFile file, int table)
        {
            string entry = chosen.Within(file, module).Group;
            double[] times = Values(file, clock);
            double[] values = Values(file, entry);
            if (times.Length != values.Length || !times.All(time => time >= 0) || !GridArray.AreClose(times, expected))
            {
                throw file.Error(
                    clock,
                    "DifferentParameters",
                    $"Its flow times are not those of the first configuration, or do not match its {values.Length} "
                        + $"measurements."
                );
            }

            return new(entry, values);
        }

        return [.. expected.Zip(run.Read(1, Measure)[0].ToObs(), FlowPoint.FromT2E)];
    }

    private static string[] FilesIn(string folder)
    {
        IEnumerable<string> folders = Directory.GetDirectories(folder, "data.*").Prepend(folder);
        string[] found = [.. folders.SelectMany(own => Directory.GetFiles(own, "*.h5")).Order(NaturalOrder.Instance)];
        if (found.Length == 0)
        {
            throw new FileNotFoundException($"There is no .h5 file in the folder '{folder}'.", folder);
        }

        return found;
    }

    private static GridEntry ChooseEntry(
        GridFile file,
        string module,
        int? index,
        IReadOnlyDictionary<string, string> attributes
    )
    {
        GridEntry[] entries = GridEntry.In(file, module);
        string ending = index is null ? "" : Sentence.Of($"_{index}");
        GridEntry[] indexed = Array.FindAll(entries, entry => entry.Group.EndsWith(ending, StringComparison.Ordinal));
        if (indexed.Length == 0)
        {
            throw file.Refusal(
                module,
                "NoMatch",
                $"There is no entry of index {index}. There are: {GridEntry.List(entries)}."
            );
        }

        GridEntry only = GridEntry.Single(file, module, indexed, attributes);
        return only with { Chosen = [.. attributes.Keys] };
    }

    /// <summary>The names as the file spells them.</summary>
    private static string[] ChooseFields(GridFile file, string entry, IReadOnlyList<string> fields)
    {
        string Named(string field)
        {
            if (file.HasNumbers(entry, field))
            {
                return field;
            }

            string[] present = file.Fields(entry);
            string[] alike = Array.FindAll(present, own => own.Equals(field, StringComparison.OrdinalIgnoreCase));
            if (alike.Length != 1)
            {
                throw file.Refusal(
                    entry,
                    "NoMatch",
                    $"There are no numbers named '{field}'. Choose a -Field. It has: {Fault.List(present)}."
                );
            }

            return alike[0];
        }

        bool hasOnlyData = !file.HasNumbers(entry, "corr") && file.HasNumbers(entry, "data");
        return [.. fields.DefaultIfEmpty(hasOnlyData ? "data" : "corr").Select(Named)];
    }

    private static double[] Series(GridFile file, string group, GridArray array, ComplexPart part)
    {
        if (array.Shape.Count(extent => extent > 1) > 1)
        {
            throw file.Error(
                group,
                "ShapeMismatch",
                $"Its numbers are an array of {array.ShapeText}, not a series in time. "
                    + $"Import-ObsArray -FilePerConfiguration reads any array."
            );
        }

        if (part != ComplexPart.Real && !array.IsComplex)
        {
            throw file.Refusal(group, "NoMatch", $"Its numbers are real, and have no imaginary part.");
        }

        return Measurements.Take(array.Pairs, part);
    }
}
