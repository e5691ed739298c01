using System.Globalization;
using System.Text;

namespace Pyerrors.IO;

/// <summary>
/// What to read from text files of measurements, and how they are written. Whatever is not set is detected.
/// </summary>
public sealed record SampleOptions
{
    /// <summary>
    /// The ensemble's name, or <c>ensemble|replica</c> for a single replica. The files' common stem unless set.
    /// </summary>
    public string? Ensemble { get; init; }

    /// <summary>The columns to read, in the order of the results; all columns of numbers if empty.</summary>
    public IReadOnlyList<SampleColumn> Columns { get; init; } = [];

    /// <summary>The column of configuration numbers. Without one, rows count from 1.</summary>
    public SampleColumn? ConfigurationColumn { get; init; }

    /// <summary>The column of time slices, where there is a row for each configuration and time.</summary>
    public SampleColumn? TimeColumn { get; init; }

    /// <summary>
    /// The number of configurations to cut from the start: one number for all replicas, or one for each.
    /// </summary>
    public IReadOnlyList<int> Skip { get; init; } = [];

    /// <summary>Takes each row as the correlator on one configuration.</summary>
    public bool AsCorr { get; init; }

    /// <summary>Takes each file as one configuration, numbered by its name, and each folder as a replica.</summary>
    public bool FilePerConfiguration { get; init; }

    /// <summary>A regular expression whose first group is the configuration number in a file's name.</summary>
    public string? ConfigurationPattern { get; init; }

    /// <summary>What stands between cells. A space means any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>A point or a comma. Once it is set, the other may group thousands.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>The encoding of a file without a byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>What ends a line.</summary>
    public LineEnding LineEnding { get; init; }

    /// <summary>The compression that the files must have.</summary>
    public TextCompression Compression { get; init; }

    /// <summary>What may enclose a cell; null for nothing.</summary>
    public char? Quote { get; init; } = '"';

    /// <summary>What comments begin with.</summary>
    public IReadOnlyList<string> CommentPrefixes { get; init; } = ["#", "%", "!", "//"];

    /// <summary>The number of lines at the top that are ignored, whatever they hold.</summary>
    public int SkipLines { get; init; }

    /// <summary>The line with the columns' names, counted from 1, which may be a comment; 0 if there is none.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The letters that begin an exponent besides E, in either case.</summary>
    public string ExponentLetters { get; init; } = "DQ";

    /// <summary>Texts that mark a gap as an empty cell does, such as NA.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>What to do with a last row that has all its cells but no line end.</summary>
    public UnendedLine UnendedLine { get; init; }

    /// <summary>
    /// Which row counts where a configuration has several, as after a restart. Needs <see cref="ConfigurationColumn"/>.
    /// </summary>
    public RepeatedRows Repeated { get; init; }

    /// <summary>Whether the cells of a row are the slices of a correlator.</summary>
    internal bool RowIsCorrelator => AsCorr && TimeColumn is null;

    internal void Check()
    {
        Require(DecimalSeparator is null or '.' or ',', "-DecimalSeparator must be a point or a comma.");
        if (Delimiter is { } mark)
        {
            bool isTaken = char.IsLetterOrDigit(mark) || mark is '.' or '+' or '-' or '\r' or '\n' || mark == Quote;
            Require(!isTaken, $"-Delimiter cannot be '{mark}', which is a part of numbers, a line end or the quote.");
        }

        Require(
            Skip.Append(SkipLines).Append(HeaderLine ?? 0).All(count => count >= 0),
            "-Skip, -SkipLines and -HeaderLine cannot be negative."
        );
        Require(HeaderLine is null or 0 || HeaderLine > SkipLines, "-HeaderLine names a line that -SkipLines ignores.");
        Require(ExponentLetters.All(char.IsAsciiLetter), "-ExponentLetter takes only letters.");
        Require(
            TimeColumn is null || ConfigurationColumn is not null || FilePerConfiguration,
            "-TimeColumn needs -ConfigurationColumn or -FilePerConfiguration, to tell which rows belong together."
        );
        Require(
            !FilePerConfiguration || ConfigurationColumn is null,
            "With -FilePerConfiguration the number comes from the file's name; leave out -ConfigurationColumn."
        );
        Require(
            ConfigurationPattern is null || FilePerConfiguration,
            "-ConfigurationPattern needs -FilePerConfiguration."
        );
        Require(
            Repeated == RepeatedRows.Refuse || ConfigurationColumn is not null,
            "-Repeated needs -ConfigurationColumn, to tell which rows are repeated."
        );
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw Fault.Argument("BadOption", $"{message}");
        }
    }
}

/// <summary>A column of a text file, by its name or by its number.</summary>
public sealed record SampleColumn
{
    /// <summary>
    /// By name, ignoring surrounding spaces and, unless two names differ only in it, case. Digits that are no column's
    /// name count as a number.
    /// </summary>
    public SampleColumn(string name) => Name = Fault.NotNull(name, "A column's name").Trim();

    /// <summary>By number, from 1.</summary>
    public SampleColumn(int number) => Number = number;

    internal string? Name { get; }

    internal int Number { get; }

    /// <summary>The column with this name.</summary>
    public static implicit operator SampleColumn(string name) => new(name);

    /// <summary>The column with this number, from 1.</summary>
    public static implicit operator SampleColumn(int number) => new(number);

    /// <summary>The name or the number.</summary>
    public override string ToString() => Name ?? Number.ToString(CultureInfo.InvariantCulture);
}

/// <summary>What ends the lines of a text file.</summary>
public enum LineEnding
{
    /// <summary>Any of the others, also mixed.</summary>
    Auto,

    /// <summary>A line feed.</summary>
    LF,

    /// <summary>A carriage return and a line feed.</summary>
    CRLF,

    /// <summary>A carriage return.</summary>
    CR,
}

/// <summary>How a text file is compressed.</summary>
public enum TextCompression
{
    /// <summary>Either, recognised by the content.</summary>
    Auto,

    /// <summary>Not at all.</summary>
    None,

    /// <summary>With gzip.</summary>
    Gzip,
}

/// <summary>What to do with a last row that has no line end, and so may be cut within its last number.</summary>
public enum UnendedLine
{
    /// <summary>Drop it if its last number is evidently cut, and warn if it may be.</summary>
    Auto,

    /// <summary>Keep it.</summary>
    Keep,

    /// <summary>Drop it.</summary>
    Drop,
}

/// <summary>
/// What to do with several rows for one configuration, which a run writes when it is restarted from an earlier one.
/// </summary>
public enum RepeatedRows
{
    /// <summary>Stop with an error.</summary>
    Refuse,

    /// <summary>Keep the first of them.</summary>
    First,

    /// <summary>Keep the last of them, which belongs to the run that went on.</summary>
    Last,
}
