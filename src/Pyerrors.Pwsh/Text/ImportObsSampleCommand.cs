using System.Management.Automation;
using System.Text;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads measurements from text files, as an observable for each column or as correlators.</summary>
/// <remarks>
/// <para>An ordinary file needs no options: the delimiter, decimal commas, the encoding, gzip, quotes, comments, a
/// title and the header are detected. Where a file can be read in two ways, the error names the parameter that
/// decides.</para>
/// <para>Several files are replicas of one ensemble. Observables are correlated only if their ensemble and replica
/// names agree, so give -Ensemble when you read one chain's measurements from differently named files.</para>
/// <para>An empty cell is a gap in that observable's history, and an incomplete last line is dropped; both give a
/// warning. A damaged or non-finite number, or a repeated configuration, is an error.</para>
/// <para>A restarted run may write its header again, also with the columns in another order; they are matched by name.
/// Cells such as (1.5,2) or (1.5+2j) give complex results.</para>
/// </remarks>
/// <example>
/// <para>Each column of one file, on the configurations that the column cfg gives.</para>
/// <code>Import-ObsSample run_r1.csv -ConfigurationColumn cfg</code>
/// </example>
/// <example>
/// <para>One column on two replicas, without the first ten configurations of each.</para>
/// <code>Import-ObsSample run_r*.csv -Ensemble A -ConfigurationColumn cfg -Column plaq -Skip 10</code>
/// </example>
/// <example>
/// <para>A correlator from a file with a row for each configuration and time.</para>
/// <code>Import-ObsSample pion.dat -Ensemble A -ConfigurationColumn cfg -TimeColumn t -Column re</code>
/// </example>
/// <example>
/// <para>A run that was restarted from configuration 3, which keeps the rows that it wrote afterwards.</para>
/// <code>Set-Content restarted.dat 'cfg plaq', '1 0.58', '2 0.57', '3 0.59', '4 0.56', '3 0.58', '4 0.57', '5 0.59'
/// Import-ObsSample restarted.dat -ConfigurationColumn cfg -Repeated Last</code>
/// </example>
[Cmdlet(VerbsData.Import, "ObsSample", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs), typeof(Corr), typeof(CObs), typeof(ComplexCorr))]
public sealed class ImportObsSampleCommand : ReaderCmdlet
{
    private SampleOptions options = new();

    /// <summary>The ensemble's name, or 'ensemble|replica' for one file; the files' common stem unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Ensemble { get; set; }

    /// <summary>The columns to read, by name or by number from 1; all columns of numbers unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Column { get; set; }

    /// <summary>The column of configuration numbers, by name or number. Without it, rows count from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? ConfigurationColumn { get; set; }

    /// <summary>
    /// The column of time slices, by name or number, where there is a row for each configuration and time. Each other
    /// column gives a correlator.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? TimeColumn { get; set; }

    /// <summary>
    /// The number of configurations to cut from the start of each replica; or one number for each replica.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [Number(Whole = true)]
    public int[] Skip { get; set; } = [];

    /// <summary>
    /// Takes each row as the correlator on one configuration. Where rows start with a label, each label gives a
    /// correlator.
    /// </summary>
    [Parameter]
    public SwitchParameter AsCorr { get; set; }

    /// <summary>
    /// Takes each file as one configuration, numbered by its name, and each folder as a replica. Several rows in a file
    /// are time slices.
    /// </summary>
    [Parameter]
    public SwitchParameter FilePerConfiguration { get; set; }

    /// <summary>
    /// A regular expression whose first group is the configuration number in a file's name. Other files are left out.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ConfigurationPattern { get; set; }

    /// <summary>The character between cells. A space means any run of spaces and tabs.</summary>
    [Parameter]
    [Alias("Separator")]
    public char? Delimiter { get; set; }

    /// <summary>A point or a comma. Once it is given, the other may group thousands.</summary>
    [Parameter]
    public char? DecimalSeparator { get; set; }

    /// <summary>The encoding of a file without a byte-order mark, such as utf8, latin1, utf-16 or 1250.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    /// <summary>What ends a line; any of LF, CRLF and CR unless given.</summary>
    [Parameter]
    public LineEnding LineEnding { get; set; }

    /// <summary>The compression that the files must have; recognised by their content unless given.</summary>
    [Parameter]
    public TextCompression Compression { get; set; }

    /// <summary>The character that may enclose a cell; the double quote unless given, and '' for none.</summary>
    [Parameter]
    [ValidateLength(0, 1)]
    public string Quote { get; set; } = "\"";

    /// <summary>What comment lines begin with; #, %, ! and // unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public string[]? CommentPrefix { get; set; }

    /// <summary>The number of lines at the top to ignore, such as a title.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int SkipLines { get; set; }

    /// <summary>The number of the line with the columns' names, from 1. It may be a comment.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true, Optional = true)]
    public int? HeaderLine { get; set; }

    /// <summary>Takes no line as a header.</summary>
    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    /// <summary>The letters that begin an exponent besides E; Fortran's D and Q unless given.</summary>
    [Parameter]
    [ValidateNotNull]
    public string? ExponentLetter { get; set; }

    /// <summary>Texts that mark a gap as an empty cell does, such as NA.</summary>
    [Parameter]
    [ValidateNotNull]
    public string[] MissingValue { get; set; } = [];

    /// <summary>
    /// Whether to keep a last row that has all its cells but no line end. Unless given, it is dropped if its last
    /// number looks cut short.
    /// </summary>
    [Parameter]
    public UnendedLine UnendedLine { get; set; }

    /// <summary>
    /// Which row counts where a configuration has several, as after a restart: First, or Last for the run that went on.
    /// An error unless given.
    /// </summary>
    [Parameter]
    public RepeatedRows Repeated { get; set; }

    private protected override bool AcceptsFolders =>
        FilePerConfiguration || Path.Concat(LiteralPath).All(path => !WildcardPattern.ContainsWildcardCharacters(path));

    private protected override bool JoinsFiles => true;

    private protected override void Begin()
    {
        if (NoHeader && HeaderLine is not null)
        {
            throw Fault.Argument("BadOption", $"Give -HeaderLine or -NoHeader, not both.");
        }

        options = new()
        {
            Ensemble = Ensemble,
            Columns = Column is null
                ? []
                : [.. Arguments.Flatten(Column).Select(column => ToColumn(column, "-Column"))],
            ConfigurationColumn = ConfigurationColumn is null
                ? null
                : ToColumn(ConfigurationColumn, "-ConfigurationColumn"),
            TimeColumn = TimeColumn is null ? null : ToColumn(TimeColumn, "-TimeColumn"),
            Skip = Skip,
            AsCorr = AsCorr,
            FilePerConfiguration = FilePerConfiguration,
            ConfigurationPattern = ConfigurationPattern,
            Delimiter = Delimiter,
            DecimalSeparator = DecimalSeparator,
            Encoding = Encoding is null ? null : ToEncoding(Arguments.Unwrap(Encoding)),
            LineEnding = LineEnding,
            Compression = Compression,
            Quote = Quote.Length > 0 ? Quote[0] : null,
            CommentPrefixes = CommentPrefix ?? options.CommentPrefixes,
            SkipLines = SkipLines,
            HeaderLine = NoHeader ? 0 : HeaderLine,
            ExponentLetters = ExponentLetter ?? options.ExponentLetters,
            MissingValues = MissingValue,
            UnendedLine = UnendedLine,
            Repeated = Repeated,
        };
        options.Check();
    }

    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(ObsSample.Read(paths, options, Context), enumerateCollection: true);

    private static SampleColumn ToColumn(object? column, string role) =>
        Arguments.Unwrap(column) is string name ? new(name) : new(Arguments.ToInteger(column, role));

    private static Encoding ToEncoding(object? given) =>
        given as Encoding
        ?? TextDecoder.Find($"{given}")
        ?? throw Fault.Argument(
            "BadOption",
            $"-Encoding '{given}' is not known. Give a name such as utf8, latin1 or utf-16, or the number of a "
                + $"code page."
        );
}
