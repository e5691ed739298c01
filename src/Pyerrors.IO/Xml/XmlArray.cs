using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO.Xml;

/// <summary>
/// The numbers of an &lt;array&gt;. Its layout is <c>rows i fN</c> where each row starts with a configuration number,
/// and <c>rows fN</c> or <c>rows N f</c> for a plain matrix.
/// </summary>
internal sealed partial class XmlArray
{
    /// <summary>The most characters of a word that a message shows.</summary>
    private const int ExcerptLength = 60;

    /// <summary>A count in a layout. Nine digits always fit an int.</summary>
    private const string Count = "[1-9][0-9]{0,8}";

    private static readonly NumberReader Reader = new('.', new());

    private readonly bool hasConfigurations;
    private readonly int[] configurations;

    public XmlArray(XmlPart array, bool hasConfigurations)
    {
        Part = array;
        this.hasConfigurations = hasConfigurations;
        XmlPart layout = array.One("layout");
        Match match = Form.Match(layout.Text);
        if (!match.Success || match.Groups["index"].Success != hasConfigurations)
        {
            string wanted = hasConfigurations ? "'rows i fN'" : "'rows fN' or 'rows N f'";
            throw layout.Error("Unsupported", $"The layout '{layout.Text}' is not {wanted}.");
        }

        Group columns = match.Groups["columns"];
        Rows = int.Parse(match.Groups["rows"].ValueSpan, CultureInfo.InvariantCulture);
        Columns = columns.Success ? int.Parse(columns.ValueSpan, CultureInfo.InvariantCulture) : 1;
        long expected = Rows * (Columns + (hasConfigurations ? 1L : 0));

        // The text bounds what is allocated, whatever the layout claims.
        bool canFit = expected <= array.Texts.Sum(piece => (piece.Text.Length + 1L) / 2);
        Numbers = new double[canFit ? Rows * Columns : 0];
        configurations = new int[canFit && hasConfigurations ? Rows : 0];
        long found = Fill(canFit ? expected : 0);
        if (found != expected)
        {
            throw layout.Error(
                "Damaged",
                $"The layout '{layout.Text}' calls for {expected} numbers, but the array has {found}."
            );
        }
    }

    public XmlPart Part { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Row by row, without the configurations.</summary>
    public double[] Numbers { get; }

    /// <summary>The words of its &lt;symbol&gt;, which name the columns.</summary>
    public string[] Symbols =>
        Part.Optional("symbol")?.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    [GeneratedRegex($@"^(?<rows>{Count})\s+(((?<index>i)\s+)?f(?<columns>{Count})?|(?<columns>{Count})\s+f)$")]
    private static partial Regex Form { get; }

    public ReadOnlySpan<double> Row(int row) => Numbers.AsSpan(row * Columns, Columns);

    public double[] Column(int column)
    {
        double[] entries = new double[Rows];
        for (int row = 0; row < Rows; row++)
        {
            entries[row] = Numbers[(row * Columns) + column];
        }

        return entries;
    }

    /// <summary>The replica whose configurations begin the rows.</summary>
    public Chain ToChain(string name) => new(name, Part.Locate(() => ConfigurationList.From(configurations, name)));

    public XmlArray Expect(int columns) =>
        Columns == columns
            ? this
            : throw Part.Error("Damaged", $"The array has {Columns} columns, but the file has {columns} observables.");

    /// <summary>Stores the first so many words, and counts all.</summary>
    private long Fill(long wanted)
    {
        long count = 0;
        foreach ((string text, int firstLine) in Part.Texts)
        {
            foreach (Range range in text.AsSpan().SplitAny(" \t\r\n"))
            {
                ReadOnlySpan<char> word = text.AsSpan(range);
                if (word.IsEmpty)
                {
                    continue;
                }

                if (count < wanted && !TryStore(count, word))
                {
                    throw NotANumber(count, word, firstLine + text.AsSpan(..range.Start).Count('\n'));
                }

                count++;
            }
        }

        return count;
    }

    private bool IsConfiguration(long place) => hasConfigurations && place % (Columns + 1) == 0;

    private bool TryStore(long place, ReadOnlySpan<char> word)
    {
        if (!Reader.TryRead(word, out double number) || !double.IsFinite(number))
        {
            return false;
        }

        long configurationsSoFar = hasConfigurations ? (place / (Columns + 1)) + 1 : 0;
        if (!IsConfiguration(place))
        {
            Numbers[place - configurationsSoFar] = number;
            return true;
        }

        configurations[configurationsSoFar - 1] = (int)number;
        return double.IsInteger(number) && Math.Abs(number) < int.MaxValue;
    }

    private ObsFileException NotANumber(long place, ReadOnlySpan<char> word, int line)
    {
        string excerpt = word[..Math.Min(word.Length, ExcerptLength)].ToString();
        string kind = IsConfiguration(place) ? "configuration" : "finite";
        return new(Part.Path, $"line {line}", "NotANumber", $"'{excerpt}' is not a {kind} number.");
    }
}
