namespace Pyerrors.Plotting;

/// <summary>The file formats of a figure.</summary>
public enum FigureFormat
{
    /// <summary>Pixels, at 300 to the inch.</summary>
    Png,

    /// <summary>Vector graphics whose letters are outlines, so that they need no font.</summary>
    Svg,

    /// <summary>One page of vector graphics with the font embedded.</summary>
    Pdf,
}

/// <summary>
/// A finished plot, from <see cref="LayerPlots"/>, <see cref="ObsPlots"/>, <see cref="CorrPlots"/> or
/// <see cref="FitPlots"/>. Immutable. Drawing needs no display and no installed font.
/// </summary>
public sealed class Figure
{
    /// <summary>The most panels of a figure.</summary>
    internal const int MaxPanels = 24;

    /// <summary>The most series in a panel.</summary>
    internal const int MaxSeries = 100;

    /// <summary>The most points in a panel.</summary>
    internal const int MaxPoints = 100_000;

    /// <summary>The most fits in a scan or an average.</summary>
    internal const int MaxFits = 10_000;

    /// <summary>The least width or height.</summary>
    internal const double MinInches = 2;

    /// <summary>The greatest width or height.</summary>
    internal const double MaxInches = 30;

    /// <summary>Panels that all get the same options.</summary>
    internal Figure(IEnumerable<Panel> panels, PlotOptions? options)
    {
        options ??= new();
        options.Check();
        Panels = [.. panels.Select(panel => panel.With(options))];
        Title = options.Title;
    }

    /// <summary>Panels that have had their options.</summary>
    internal Figure(Panel[] panels, string? title, int? columns)
    {
        Panels = panels;
        Title = title;
        Columns = columns;
    }

    /// <summary>What is not drawn as it may have been meant, such as an unknown command of LaTeX.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            IEnumerable<string?> texts = Panels.SelectMany(panel => panel.Texts()).Prepend(Title).Distinct();
            IEnumerable<string> ofLabels = texts.SelectMany(text => Label.Name(text).Warnings);
            IEnumerable<string> ofMarks = Panels.SelectMany(panel => panel.Warnings.Concat(Magnitudes.Doubts(panel)));
            return [.. ofLabels.Concat(ofMarks).Distinct()];
        }
    }

    /// <summary>The numbers that a figure of <see cref="LayerPlots"/> draws, layer by layer.</summary>
    public IReadOnlyList<FigureNumber> Numbers { get; internal init; } = [];

    internal Panel[] Panels { get; }

    internal string? Title { get; }

    /// <summary>The number of panels side by side, if the user chose it.</summary>
    internal int? Columns { get; }

    /// <summary>Writes the figure. Letters are 10 to 12 points high, and 8 to 10 at a journal's 3.4 inches.</summary>
    /// <param name="stream">Stays open.</param>
    /// <param name="format">The file format.</param>
    /// <param name="width">In inches, 2 to 30; by default 6 for one panel.</param>
    /// <param name="height">In inches, 2 to 30; by default in proportion to the width.</param>
    public void Save(Stream stream, FigureFormat format, double? width = null, double? height = null)
    {
        static bool IsSize(double? inches) => inches is null or (>= MinInches and <= MaxInches);

        ArgumentNullException.ThrowIfNull(stream);
        if (!IsSize(width) || !IsSize(height))
        {
            throw Fault.Argument("BadPlotOption", $"The width and the height of a figure are in inches, from 2 to 30.");
        }

        FigureFile.Save(this, stream, format, width, height);
    }

    /// <summary>The figure as lines of text for a terminal, its panels one below the other.</summary>
    /// <param name="width">No line is longer; 20 to 1000.</param>
    /// <param name="height">The lines of each panel, with its labels; 8 to 1000.</param>
    /// <param name="colour">Whether to use ANSI colours.</param>
    public IReadOnlyList<string> ToText(int width = 80, int height = 20, bool colour = false)
    {
        if (width is < 20 or > 1000 || height is < 8 or > 1000)
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"A drawing in text takes 20 to 1000 columns and 8 to 1000 lines, not {width} and {height}."
            );
        }

        return [.. Panels.SelectMany((panel, k) => TextPlot.Draw(panel, k == 0 ? Title : null, width, height, colour))];
    }

    /// <summary>Refuses an empty plot, and one that nobody could read, before any work is done.</summary>
    internal static void CheckCount(int count, int limit, string what, string remedy = "")
    {
        if (count == 0)
        {
            throw Fault.Argument("NoInput", $"There are no {what} to plot.");
        }

        if (count > limit)
        {
            throw Fault.Limit(
                "PlotTooLarge",
                $"{count} {what} are beyond the limit of {limit} for one figure.{remedy}"
            );
        }
    }
}
