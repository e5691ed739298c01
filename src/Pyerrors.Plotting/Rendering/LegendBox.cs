using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>The entries of a legend, set in columns.</summary>
internal sealed class LegendBox
{
    /// <summary>Enough for a paper's ensembles. More would take most of a narrow figure.</summary>
    private const int MaxEntries = 24;

    private const int MaxLetters = 48;
    private const int MaxColumns = 5;
    private const float KeyWidth = 20;
    private const float Padding = 4;
    private const float KeyToText = 5;
    private const float BetweenColumns = 12;
    private const float LeastLineHeight = 18;

    private readonly List<Line> lines = [];

    private LegendBox((LegendEntry Entry, TextBox Text)[] entries, int rows, float maxWidth)
    {
        TextRoom = maxWidth - (2 * Padding) - KeyWidth - KeyToText;
        float lineHeight = Math.Max(LeastLineHeight, entries.Max(item => item.Text.Ascent + item.Text.Descent + 2));
        float left = Padding;
        foreach ((LegendEntry Entry, TextBox Text)[] column in entries.Chunk(rows))
        {
            for (int row = 0; row < column.Length; row++)
            {
                lines.Add(new(column[row].Entry, column[row].Text, new(left, Padding + ((row + 0.5f) * lineHeight))));
            }

            left += KeyWidth + KeyToText + Math.Min(TextRoom, column.Max(item => item.Text.Width)) + BetweenColumns;
        }

        Size = new(left - BetweenColumns + Padding, (2 * Padding) + (rows * lineHeight));
    }

    public SKSize Size { get; }

    /// <summary>A longer label is drawn smaller.</summary>
    public float TextRoom { get; }

    /// <summary>Each label with the left end of its baseline.</summary>
    public IEnumerable<(TextBox Text, SKPoint Start)> Labels =>
        lines.Select(line =>
            (line.Text, line.Key + new SKPoint(KeyWidth + KeyToText, Lettering.Middle * Lettering.Small))
        );

    /// <summary>
    /// The legend in one column, and then in as many more as fit the width. None if it has no entries.
    /// </summary>
    public static LegendBox[] Shapes(IReadOnlyList<LegendEntry> entries, Lettering lettering, float maxWidth)
    {
        if (entries.Count > MaxEntries)
        {
            // The last entry stays, since it may be the one that explains what is negative.
            LegendEntry rest = new(Sentence.Of($"… {entries.Count - MaxEntries + 2} more"), []);
            entries = [.. entries.Take(MaxEntries - 2), rest, entries[^1]];
        }

        (LegendEntry, TextBox)[] set =
        [
            .. entries.Select(entry =>
                (entry, lettering.Name(Label.Shorten(entry.Label, MaxLetters), Lettering.Small))
            ),
        ];
        IEnumerable<LegendBox> shapes = Enumerable
            .Range(1, Math.Min(MaxColumns, set.Length))
            .Select(columns => (set.Length + columns - 1) / columns)
            .Distinct()
            .Select(rows => new LegendBox(set, rows, maxWidth));
        return [.. shapes.Where((shape, k) => k == 0 || shape.Size.Width <= maxWidth)];
    }

    /// <summary>The background and the keys, as a panel in the units of the page.</summary>
    public Panel Keys()
    {
        List<Mark> marks = [Area.Box(0, Size.Width, 0, Size.Height) with { Ink = Ink.White.Faded(0.8) }];
        foreach (Line line in lines)
        {
            marks.AddRange(line.Entry.Marks.Select(mark => Key(mark, line.Key.X, Size.Height - line.Key.Y)));
        }

        return new(new(0, Size.Width), new(0, Size.Height), marks) { IsDiagram = true };
    }

    private static Mark Key(Mark mark, double left, double y)
    {
        const double HalfHeight = 5.5;
        double right = left + KeyWidth;
        switch (mark)
        {
            case Points points:
                return points with { Data = [new(left + (KeyWidth / 2), y)] };
            case Curve curve:
                double error = curve.Data.Any(point => point.YError > 0) ? HalfHeight : 0;
                return curve with { Data = [new(left, y, error), new(right, y, error)], Ink = new(curve.Ink.Rgb) };
            default:
                return Area.Box(left, right, y - HalfHeight, y + HalfHeight) with { Ink = mark.Ink };
        }
    }

    /// <summary>An entry, with the middle of its key's left edge.</summary>
    private sealed record Line(LegendEntry Entry, TextBox Text, SKPoint Key);
}
