namespace Pyerrors.Plotting;

/// <summary>Draws a panel in characters: a title, the marks beside the y axis, the x axis, and a legend.</summary>
internal static class TextPlot
{
    private const string FilledMarkers = "●■◆▲▼";
    private const string OpenMarkers = "○□◇△▽";

    public static List<string> Draw(Panel panel, string? heading, int width, int height, bool colour)
    {
        if (panel.IsDiagram)
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"A pie chart or a matrix cannot be drawn in text; save it as a file."
            );
        }

        string title = Words.Join(": ", Plain(heading), Plain(panel.Title), Plain(panel.Y.Label));

        // The label of the x axis ends its rule. One that is too long for that joins the title, and so keeps its unit.
        string xLabel = Plain(panel.X.Label);
        if (Columns(xLabel) > width / 3)
        {
            title = Words.Join(" ", title, "against", xLabel);
            xLabel = "";
        }

        List<string> legend = Legend(panel, width, colour);
        int legendRoom = height / 4;
        if (legend.Count > legendRoom)
        {
            legend = [.. legend.Take(legendRoom - 1), "  …"];
        }

        int rows = Math.Max(3, height - 2 - legend.Count - (title.Length > 0 ? 1 : 0));
        TextGrid ruler = new(1, rows);
        Dictionary<int, string> yLabels = [];
        foreach (AxisTick tick in panel.Y.Ticks(rows / 3).Where(tick => tick.Label is not null))
        {
            yLabels[ruler.Row(panel.Y.Fraction(tick.Value))] = Words.OneLine(tick.Label!, width / 2);
        }

        int margin = yLabels.Values.Select(label => label.Length).DefaultIfEmpty().Max() + 1;
        TextGrid grid = new(width - margin - 1, rows);
        foreach (Mark mark in panel.Marks)
        {
            Add(grid, panel, mark);
        }

        List<string> lines = title.Length > 0 ? [Fit(title, width)] : [];
        for (int row = 0; row < rows; row++)
        {
            string edge = yLabels.TryGetValue(row, out string? label) ? label + " ┤" : "│";
            lines.Add(edge.PadLeft(margin + 1) + grid.Line(row, colour));
        }

        return [.. lines, .. XAxis(panel.X with { Label = xLabel }, grid, margin), .. legend];
    }

    private static void Add(TextGrid grid, Panel panel, Mark mark)
    {
        if (mark is Points points)
        {
            AddPoints(grid, panel, points);
            return;
        }

        // The edges of a band are dotted lines, one error below and above the curve.
        (double, double) At(Datum point, int side) =>
            (panel.X.Fraction(point.X), panel.Y.Fraction(point.Y + (side * point.YError)));

        Datum[] data = Panel.DataOf(mark);
        for (int k = 1; k < data.Length; k++)
        {
            int[] sides = data[k].YError > 0 ? [-1, 0, 1] : [0];
            foreach (int side in sides)
            {
                bool isDotted = side != 0 || mark is Curve { IsDashed: true } or Curve { IsDotted: true };
                grid.Stroke(At(data[k - 1], side), At(data[k], side), mark.Ink, isDotted);
            }
        }
    }

    /// <summary>All bars come before the markers, so that none covers a neighbour's marker.</summary>
    private static void AddPoints(TextGrid grid, Panel panel, Points points)
    {
        Datum[] data = Array.FindAll(points.Data, point => panel.X.Holds(point.X));
        foreach (Datum point in data)
        {
            double low = panel.Y.Fraction(point.Y - point.YError);
            double high = panel.Y.Fraction(point.Y + point.YError);
            grid.Bar(panel.X.Fraction(point.X), low, panel.Y.Fraction(point.Y), high, points.Ink);
        }

        foreach (Datum point in data)
        {
            grid.Marker(panel.X.Fraction(point.X), panel.Y.Fraction(point.Y), Symbol(points), points.Ink);
        }
    }

    private static char Symbol(Mark mark) =>
        mark switch
        {
            Points { IsRinged: true } => '⊖',
            Points points => (points.IsOpen ? OpenMarkers : FilledMarkers)[points.Shape % FilledMarkers.Length],
            Curve { IsDashed: true } or Curve { IsDotted: true } => '⠅',
            _ => '⠒',
        };

    private static string[] XAxis(Axis axis, TextGrid grid, int margin)
    {
        char[] rule = [.. new string('─', grid.Columns)];
        string labels = "";
        foreach (AxisTick tick in axis.Ticks(grid.Columns / 10).Where(tick => tick.Label is not null))
        {
            string label = Words.OneLine(Label.ForTerminal(tick.Label!), 16);
            int column = grid.Column(axis.Fraction(tick.Value));
            int start = margin + 1 + column - (label.Length / 2);
            rule[column] = '┬';
            bool fits = start > labels.Length && start + label.Length <= margin + 1 + grid.Columns;
            if (fits)
            {
                labels = labels.PadRight(start) + label;
            }
        }

        string name = axis.Label.Length > 0 ? " " + Fit(axis.Label, grid.Columns - 1) : "";
        return ["└".PadLeft(margin + 1) + new string(rule, 0, rule.Length - Columns(name)) + name, labels];
    }

    private static List<string> Legend(Panel panel, int width, bool colour)
    {
        List<string> lines = [];
        int used = width;
        foreach (LegendEntry item in panel.Legend == LegendPosition.None ? [] : panel.Entries())
        {
            Mark mark = item.Marks[^1];
            string label = Fit(Label.ForTerminal(item.Label), width - 4);
            string entry = $"  {TextGrid.Paint(Symbol(mark).ToString(), colour ? mark.Ink : null)} {label}";
            int length = Columns(label) + 4;
            if (used + length > width)
            {
                lines.Add("");
                used = 0;
            }

            used += length;
            lines[^1] += entry;
        }

        return lines;
    }

    /// <summary>A title or the label of an axis, with its scripts on the line.</summary>
    private static string Plain(string? caption)
    {
        string text = Label.ForTerminal(caption ?? "");
        bool hasScripts =
            text.Contains("_{", StringComparison.Ordinal) || text.Contains("^{", StringComparison.Ordinal);
        return hasScripts ? string.Concat(text.Where(letter => letter is not ('{' or '}'))) : text;
    }

    /// <summary>East Asian letters and emoji take two columns.</summary>
    private static int Columns(string text) =>
        text.EnumerateRunes().Sum(rune => rune.Value is (>= 0x1100 and < 0x1160) or >= 0x2E80 ? 2 : 1);

    private static string Fit(string text, int width)
    {
        string line = Words.OneLine(text, width);
        for (int limit = width; Columns(line) > width; limit--)
        {
            line = Words.OneLine(text, limit);
        }

        return line;
    }
}
