using System.Globalization;

namespace Pyerrors.Plotting;

/// <summary>Figures that are put together from points, bands and lines, as for a paper.</summary>
public static class LayerPlots
{
    /// <summary>Draws bands first and points last. The legend follows the order of the layers.</summary>
    /// <param name="layers">What to draw.</param>
    /// <param name="options">The title of the figure, and the labels, ranges and legend of every panel.</param>
    /// <param name="panels">Options that replace those for a panel, by its name. Their title is the panel's.</param>
    /// <param name="columns">The number of panels side by side; automatic if null.</param>
    public static Figure Plot(
        IReadOnlyList<Layer> layers,
        PlotOptions? options = null,
        IReadOnlyDictionary<string, PlotOptions>? panels = null,
        int? columns = null
    )
    {
        options ??= new();
        panels ??= new Dictionary<string, PlotOptions>();
        Check(layers, columns);
        StyledSeries[] all = StyledSeries.Of(layers);
        string[] names = PanelNames(layers);
        if (panels.Keys.Except(names).FirstOrDefault() is { } empty)
        {
            throw Fault.Argument("NoInput", $"The panel '{empty}' has options, but no layer to draw.");
        }

        List<Panel> drawn = [];
        foreach (string name in names)
        {
            PlotOptions own = panels.GetValueOrDefault(name) ?? options with { Title = null };
            own.Check();
            drawn.Add(PanelOf(Array.FindAll(all, item => item.Layer.Panel == name), own));
        }

        return new([.. drawn], options.Title, columns) { Numbers = [.. all.SelectMany(NumbersOf)] };
    }

    private static void Check(IReadOnlyList<Layer> layers, int? columns)
    {
        Figure.CheckCount(Fault.NotNull(layers).Count, Figure.MaxPanels * Figure.MaxSeries, "layers");
        if (layers.Any(layer => !double.IsFinite(Fault.NotNull(layer, "A layer").Shift)))
        {
            throw Fault.Argument("BadPlotOption", $"The shift of a layer must be a finite number.");
        }

        if (columns < 1)
        {
            throw Fault.Argument("BadPlotOption", $"A figure needs at least one column, not {columns}.");
        }
    }

    private static string[] PanelNames(IReadOnlyList<Layer> layers)
    {
        static int? Number(string name) => int.TryParse(name, CultureInfo.InvariantCulture, out int n) ? n : null;

        string[] names = [.. layers.Select(layer => Fault.NotNull(layer.Panel, "The panel of a layer")).Distinct()];
        Figure.CheckCount(names.Length, Figure.MaxPanels, "panels");
        return names.All(name => Number(name) is not null) ? [.. names.OrderBy(Number)] : names;
    }

    /// <summary>The two ends of a line across the panel are the same numbers, and are listed once.</summary>
    private static IEnumerable<FigureNumber> NumbersOf(StyledSeries item)
    {
        Datum[] data = item.Series.Data;
        bool spansPanel = double.IsInfinity(data[0].X) || double.IsInfinity(data[0].Y);
        return data.Take(spansPanel ? 1 : data.Length).Select(point => new FigureNumber(item, point));
    }

    private static Panel PanelOf(StyledSeries[] items, PlotOptions options)
    {
        Figure.CheckCount(items.Length, Figure.MaxSeries, "series in a panel");
        Figure.CheckCount(items.Sum(item => item.Series.Data.Length), Figure.MaxPoints, "points in a panel");
        Mark[] marks = [.. InDrawingOrder(items).SelectMany(item => item.Marks())];
        Series[] series = [.. items.Select(item => item.Series)];
        bool isOnSlices = series.Any(one => one.IsOnSlices);
        string? variable = series.Select(one => one.Variable).FirstOrDefault(name => name is not null);
        Axis x = Axis.Across(marks.SelectMany(Panel.DataOf), variable ?? (isOnSlices ? "t" : ""));
        Axis y = Axis.Around(series.SelectMany(one => Held(one, options)), isLog: options.LogY);
        Panel panel = new(x with { IsInteger = isOnSlices }, y, marks)
        {
            Title = options.Title,
            SharedEntries = [.. items.Where(item => item.Label is not "").GroupBy(item => item.Label).Select(Entry)],
        };
        panel = panel.With(options);
        return panel with { Warnings = [.. items.SelectMany(item => Doubts(item, panel))] };
    }

    private static string[] Doubts(StyledSeries item, Panel panel)
    {
        string owner = Sentence.Of($"layer {item.Number}");
        Datum[] data = item.Series.Data;
        string[] gaps = ModelCurve.Gaps(data, owner);
        if (gaps.Length > 0)
        {
            return gaps;
        }

        double Height(Datum point) => panel.Y.IsLog && double.IsFinite(point.Y) ? Math.Abs(point.Y) : point.Y;

        bool isAcross = Meets(panel.X, data.Select(point => (point.X + item.Layer.Shift, point.XError)));
        bool isInView = isAcross && Meets(panel.Y, data.Select(point => (Height(point), point.YError)));
        return isInView ? [] : [$"Nothing of {Words.Join(" ", owner, item.Series.Part)} lies within the axes."];
    }

    private static bool Meets(Axis axis, IEnumerable<(double Value, double Error)> bars) =>
        bars.Any(bar => bar.Value + bar.Error >= axis.Min) && bars.Any(bar => bar.Value - bar.Error <= axis.Max);

    private static IEnumerable<StyledSeries> InDrawingOrder(IEnumerable<StyledSeries> items) =>
        items.OrderBy(item => item.Series.Kind);

    private static LegendEntry Entry(IGrouping<string, StyledSeries> items) =>
        new(
            items.Key,
            [.. InDrawingOrder(items).DistinctBy(item => item.Series.Kind).SelectMany(item => item.Marks())]
        );

    /// <summary>The points that the y axis must hold.</summary>
    private static Datum[] Held(Series series, PlotOptions options)
    {
        bool isLevel = series.Kind is SeriesKind.Band or SeriesKind.Horizontal;
        Datum[] inView = isLevel ? series.Data : Datum.Within(series.Data, options.XRange);
        return series.EndsInNoise ? Signal.Of(inView, options.LogY) : inView;
    }
}
