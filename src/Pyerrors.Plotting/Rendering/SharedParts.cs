namespace Pyerrors.Plotting;

/// <summary>
/// What all panels of a grid have alike, and which is therefore drawn at its edge and not in each of them.
/// </summary>
internal sealed class SharedParts
{
    /// <summary>Records compare arrays by reference, so marks that are compared all get this one.</summary>
    private static readonly Datum[] NoData = [];

    public SharedParts(Panel[] panels, int columns)
    {
        bool haveAxes = !panels.Any(panel => panel.IsDiagram);
        bool hasRows = panels.Length > columns;
        if (haveAxes && hasRows && AreSame(panels, panel => panel.X.Label))
        {
            XLabel = panels[0].X.Label;
        }

        // A panel with a lower frame has two y labels, which stand in one line.
        bool haveOneFrame = panels.All(panel => panel.Below is null);
        if (haveAxes && haveOneFrame && columns > 1 && AreSame(panels, panel => panel.Y.Label))
        {
            YLabel = panels[0].Y.Label;
        }

        if (haveAxes && HaveOneLegend(panels))
        {
            Entries = [.. panels[0].Entries()];
        }

        Panels = Array.ConvertAll(panels, WithoutShared);
    }

    /// <summary>It stands under each column. Empty if it is not shared.</summary>
    public string XLabel { get; } = "";

    /// <summary>It stands beside each row. Empty if it is not shared.</summary>
    public string YLabel { get; } = "";

    /// <summary>The legend above the grid. Empty if it is not shared.</summary>
    public LegendEntry[] Entries { get; } = [];

    /// <summary>The panels without what is shared.</summary>
    public Panel[] Panels { get; }

    private static bool AreSame(Panel[] panels, Func<Panel, string> label) =>
        panels.All(panel => label(panel) == label(panels[0]));

    /// <summary>A corner that the user chose is kept.</summary>
    private static bool HaveOneLegend(Panel[] panels)
    {
        Panel[] showing = Array.FindAll(panels, panel => panel.Legend != LegendPosition.None);
        bool areFree = showing.All(panel => panel.Legend is LegendPosition.Auto or LegendPosition.Outside);
        return showing.Length > 1 && areFree && panels.All(panel => Looks(panel).SequenceEqual(Looks(panels[0])));
    }

    /// <summary>Each mark of the legend with its label, apart from its data.</summary>
    private static IEnumerable<Mark> Looks(Panel panel) =>
        panel.Entries().SelectMany(entry => entry.Marks.Select(mark => Look(mark) with { Label = entry.Label }));

    private static Mark Look(Mark mark) =>
        mark switch
        {
            Points points => points with { Data = NoData },
            Curve curve => curve with { Data = NoData },
            Area area => area with { Corners = NoData },
            _ => mark,
        };

    private Panel WithoutShared(Panel panel) =>
        panel with
        {
            X = XLabel.Length > 0 ? panel.X with { Label = "" } : panel.X,
            Y = YLabel.Length > 0 ? panel.Y with { Label = "" } : panel.Y,
            Legend = Entries.Length > 0 ? LegendPosition.None : panel.Legend,
        };
}
