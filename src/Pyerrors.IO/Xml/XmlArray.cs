using System.Globalization;
using System.Text.RegularExpressions;

namespace Pyerrors.IO.Xml;

/// <summary>
/// The numbers of an &lt;array&gt;. Its layout is <c>rows i fN</c> where each row starts with a configuration number, and
/// <c>rows fN</c> or <c>rows N f</c> for a plain matrix.
/// </summary>
internal sealed partial class XmlArray
{
    private static readonly NumberReader Reader = new('.', new());

    public XmlArray(XmlPart array, bool hasConfigurations)
    {
        Part = array;
        XmlPart layout = array.One("layout");
        if (
            Form.Match(layout.Text) is not { Success: true } match
            || match.Groups["index"].Success != hasConfigurations
        )
        {
            throw layout.Error(
                "Unsupported",
                $"The layout '{layout.Text}' is not {(hasConfigurations ? "'rows i fN'" : "'rows fN' or 'rows N f'")}."
            );
        }

        Rows = int.Parse(match.Groups["rows"].ValueSpan, CultureInfo.InvariantCulture);
        Columns = match.Groups["columns"] is { Success: true } columns
            ? int.Parse(columns.ValueSpan, CultureInfo.InvariantCulture)
            : 1;
        long expected = Rows * (Columns + (hasConfigurations ? 1L : 0));

        // The text bounds what is allocated, whatever the layout claims.
        bool canFit = expected <= array.Texts.Sum(piece => (piece.Text.Length + 1L) / 2);
        (Numbers, Configurations) = (
            new double[canFit ? Rows * Columns : 0],
            new int[canFit && hasConfigurations ? Rows : 0]
        );
        long found = Fill(canFit ? expected : 0, hasConfigurations);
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

    public int[] Configurations { get; }

    /// <summary>Row by row, without the configurations.</summary>
    public double[] Numbers { get; }

    /// <summary>The words of its &lt;symbol&gt;, which name the columns.</summary>
    public string[] Symbols =>
        Part.Optional("symbol")?.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    [GeneratedRegex(
        @"^(?<rows>[1-9][0-9]{0,8})\s+(((?<index>i)\s+)?f(?<columns>[1-9][0-9]{0,8})?|(?<columns>[1-9][0-9]{0,8})\s+f)$"
    )]
    private static partial Regex Form { get; }

    public double[] Column(int column)
    {
        double[] entries = new double[Rows];
        for (int row = 0; row < Rows; row++)
        {
            entries[row] = Numbers[(row * Columns) + column];
        }

        return entries;
    }

    public XmlArray Expect(int columns) =>
        Columns == columns
            ? this
            : throw Part.Error("Damaged", $"The array has {Columns} columns, but the file has {columns} observables.");

    private long Fill(long wanted, bool hasConfigurations)
    {
        long count = 0;
        int stored = 0;
        foreach ((string text, int line) in Part.Texts)
        {
            foreach (Range word in text.AsSpan().SplitAny(" \t\r\n"))
            {
                ReadOnlySpan<char> cell = text.AsSpan(word);
                if (cell.IsEmpty || count++ >= wanted)
                {
                    continue;
                }

                bool isIndex = hasConfigurations && (count - 1) % (Columns + 1) == 0;
                if (
                    !Reader.TryRead(cell, out double number)
                    || !double.IsFinite(number)
                    || (isIndex && !(double.IsInteger(number) && Math.Abs(number) < int.MaxValue))
                )
                {
                    throw new ObsFileException(
                        Part.Path,
                        $"line {line + text.AsSpan(..word.Start).Count('\n')}",
                        "NotANumber",
                        $"'{cell[..Math.Min(cell.Length, 60)].ToString()}' is not a {(isIndex ? "configuration" : "finite")} number."
                    );
                }

                if (isIndex)
                {
                    Configurations[stored / Columns] = (int)number;
                }
                else
                {
                    Numbers[stored++] = number;
                }
            }
        }

        return count;
    }
}
