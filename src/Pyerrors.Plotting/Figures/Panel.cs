namespace Pyerrors.Plotting;

/// <summary>
/// A pair of axes and what is drawn in them, first to last. Files and the terminal are drawn from the same panels.
/// </summary>
internal sealed record Panel(Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    public string? Title { get; init; }

    /// <summary>A low panel underneath that shares the x axis, for residuals or weights.</summary>
    public Panel? Below { get; init; }

    /// <summary>
    /// Whether a unit is as long on both axes, as a pie or a matrix needs. Such a panel has no frame, and its legend
    /// stands at the right.
    /// </summary>
    public bool IsDiagram { get; init; }

    public LegendPosition Legend { get; init; }

    /// <summary>What the user should know about the marks, such as that a band has a gap.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Entries of the legend that stand for several marks. Those marks have no labels of their own.</summary>
    public IReadOnlyList<LegendEntry> SharedEntries { get; init; } = [];

    /// <summary>The last entry of the legend, which says how a log axis shows what is negative.</summary>
    public LegendEntry? SignEntry { get; init; }

    public IEnumerable<LegendEntry> Entries()
    {
        IEnumerable<Mark> labelled = Marks.Where(mark => !string.IsNullOrEmpty(mark.Label));
        IEnumerable<LegendEntry> own = SharedEntries.Concat(
            labelled.Select(mark => new LegendEntry(mark.Label!, [mark]))
        );
        return SignEntry is null ? own : own.Append(SignEntry);
    }

    /// <summary>All text that may come from the user.</summary>
    public IEnumerable<string?> Texts() =>
        [
            Title,
            X.Label,
            Y.Label,
            .. X.FixedTicks?.Select(tick => tick.Label) ?? [],
            .. Entries().Select(entry => entry.Label),
            .. Marks.OfType<Note>().Select(note => note.Text),
        ];

    /// <summary>The panel with the user's labels, ranges and reference lines.</summary>
    public Panel With(PlotOptions options)
    {
        if (IsDiagram)
        {
            if (options is { XRange: null, YRange: null, LogY: false, References.Count: 0, XLabel: null, YLabel: null })
            {
                return this with { Legend = options.Legend };
            }

            throw Fault.Argument(
                "BadPlotOption",
                $"This kind of plot has no axes, so it takes no labels, ranges, log scale or reference lines."
            );
        }

        Axis x = X with
        {
            Min = options.XRange?.Min ?? X.Min,
            Max = options.XRange?.Max ?? X.Max,
            Label = options.XLabel ?? X.Label,
        };
        Axis y = Y;
        if (options.LogY && !Y.IsLog)
        {
            y = Axis.Around(Marks.SelectMany(DataOf).Where(point => point.Y != 0), Y.Label, isLog: true);
        }

        if (options.References.Any(level => !y.Holds(level)))
        {
            y = Axis.Around([y.Min, y.Max, .. options.References], y.Label, y.IsLog, margin: 0.04);
        }

        y = y with
        {
            Min = options.YRange?.Min ?? y.Min,
            Max = options.YRange?.Max ?? y.Max,
            Label = options.YLabel ?? y.Label,
            IsChosen = options.YRange is not null,
        };
        Panel panel = this with
        {
            X = x,
            Y = y,
            Legend = options.Legend,
            Marks = [.. options.References.Select(Curve.Reference), .. Marks],
            Below = Below is null ? null : Below with { X = x },
        };
        return y.IsLog ? Magnitudes.Of(panel) : panel;
    }

    public static Datum[] DataOf(Mark mark) =>
        mark switch
        {
            Points points => points.Data,
            Curve curve => curve.Data,
            Area area => area.Corners,
            _ => [],
        };
}
