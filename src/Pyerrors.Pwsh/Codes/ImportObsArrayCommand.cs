using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads measurements from HDF5 datasets and from NumPy's .npy and .npz files.</summary>
/// <remarks>
/// <para>The format is recognised by content. Each dataset gives one result, tagged with its name. An array with one
/// axis gives an observable. One with two gives a correlator, with the configuration first and the time second. For
/// any other array, -Axes says what each axis means. Complex numbers give complex results.</para>
/// <para>Several files are replicas of one ensemble. Observables are correlated only if their ensemble and replica
/// names agree, so give -Ensemble when you read one chain's measurements from differently named files.</para>
/// <para>Only the numbers that are asked for are kept in memory. Pickled Python objects are refused.</para>
/// </remarks>
/// <example>
/// <para>The names, shapes and types of what a file holds.</para>
/// <code>Import-ObsArray arrays/run.h5 -List</code>
/// </example>
/// <example>
/// <para>A correlator for each dataset of the group pion, numbered by the dataset trajectory.</para>
/// <code>Import-ObsArray arrays/run.h5 -Ensemble A -Dataset 'pion/*' -ConfigurationDataset trajectory</code>
/// </example>
/// <example>
/// <para>An array of configurations, sources and times: averaged over the sources, and then only source 1.</para>
/// <code>Import-ObsArray arrays/run.h5 -Ensemble A -Dataset sources -Axes configuration, average, time
/// Import-ObsArray arrays/run.h5 -Ensemble A -Dataset sources -Axes configuration, 1, time</code>
/// </example>
/// <example>
/// <para>Two replicas, without the first five configurations of each.</para>
/// <code>Import-ObsArray arrays/B_r*.npy -Skip 5</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsArray", DefaultParameterSetName = nameof(Path))]
[OutputType(
    typeof(Obs),
    typeof(Corr),
    typeof(MatrixCorr),
    typeof(ObsMatrix),
    typeof(CObs),
    typeof(ComplexCorr),
    typeof(CObsMatrix),
    typeof(ArrayInfo)
)]
public sealed class ImportObsArrayCommand : ReaderCmdlet
{
    private ArrayOptions options = new();

    /// <summary>The ensemble's name, or 'ensemble|replica' for one file; the files' common stem unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Ensemble { get; set; }

    /// <summary>
    /// The datasets to read, in the order of the results; all unless given. A wildcard gives its matches in natural
    /// order.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(DatasetCompleter))]
    public string[] Dataset { get; set; } = [];

    /// <summary>
    /// What each axis is, in order: configuration, time, row, column or average; or a number, which picks that index,
    /// counted from 0.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(AxisCompleter))]
    public object[]? Axes { get; set; }

    /// <summary>The dataset of configuration numbers. Without it, configurations count from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DatasetCompleter))]
    public string? ConfigurationDataset { get; set; }

    /// <summary>The number of configurations to cut from the start of each replica; or one for each replica.</summary>
    [Parameter]
    [ValidateNotNull]
    [Number(Whole = true)]
    public int[] Skip { get; set; } = [];

    /// <summary>The same from the end, as for an array that a run reserved and did not fill.</summary>
    [Parameter]
    [ValidateNotNull]
    [Number(Whole = true)]
    public int[] SkipLast { get; set; } = [];

    /// <summary>
    /// Takes each file as one configuration, numbered by its name, and each folder as a replica. The arrays then have
    /// no axis of configurations.
    /// </summary>
    [Parameter]
    public SwitchParameter FilePerConfiguration { get; set; }

    /// <summary>
    /// A regular expression whose first group is the configuration number in a file's name. Other files are left out.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ConfigurationPattern { get; set; }

    /// <summary>Shows the name, shape and type of each dataset instead of reading it.</summary>
    [Parameter]
    public SwitchParameter List { get; set; }

    private protected override bool AcceptsFolders =>
        !List && (FilePerConfiguration || !Path.Any(WildcardPattern.ContainsWildcardCharacters));

    private protected override bool JoinsFiles => !List;

    private protected override void Begin()
    {
        options = new()
        {
            Ensemble = Ensemble,
            Datasets = Dataset,
            Axes = Axes is null ? [] : [.. Arguments.Flatten(Axes).Select(ToAxis)],
            ConfigurationDataset = ConfigurationDataset,
            Skip = Skip,
            SkipLast = SkipLast,
            FilePerConfiguration = FilePerConfiguration,
            ConfigurationPattern = ConfigurationPattern,
        };
        options.Check();
    }

    private protected override void Read(IReadOnlyList<string> paths)
    {
        object results = List ? ObsArray.List(paths[0], Dataset, Context) : ObsArray.Read(paths, options, Context);
        WriteObject(results, enumerateCollection: true);
    }

    private static ArrayAxis ToAxis(object? given) =>
        Arguments.Unwrap(given) switch
        {
            ArrayAxis axis => axis,
            string text => ArrayAxis.Parse(text),
            _ => ArrayAxis.At(Arguments.ToInteger(given, "-Axes")),
        };
}
