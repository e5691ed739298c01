using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// What the cmdlets that write a figure share. Plotting types appear only inside methods, so that they load on first
/// use.
/// </summary>
public abstract class PlotCmdlet : WriterCmdlet
{
    private protected PlotCmdlet() { }

    /// <summary>
    /// The text above the figure. It may have LaTeX between dollar signs, as may all labels and tags; write it in
    /// single quotes, as in '$m_\pi^2$'. Here and in the axis labels, _{…} and ^{…} need no dollar signs.
    /// </summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The label of the x axis.</summary>
    [Parameter]
    public string? XLabel { get; set; }

    /// <summary>The label of the y axis.</summary>
    [Parameter]
    public string? YLabel { get; set; }

    /// <summary>The two ends of the x axis.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? XRange { get; set; }

    /// <summary>The two ends of the y axis.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? YRange { get; set; }

    /// <summary>
    /// Makes the y axis logarithmic. What is negative is drawn by its magnitude, with open or ringed markers and dotted
    /// lines.
    /// </summary>
    [Parameter]
    [Alias("LogScale")]
    public SwitchParameter LogY { get; set; }

    /// <summary>Numbers at which to draw dashed horizontal lines.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Reference { get; set; }

    /// <summary>
    /// Where the legend stands: TopLeft, TopRight, BottomLeft, BottomRight, Outside or None. Unless given, it stands
    /// where it covers nothing.
    /// </summary>
    [Parameter]
    [ValidateSet("Auto", "TopLeft", "TopRight", "BottomLeft", "BottomRight", "Outside", "None")]
    public string Legend { get; set; } = "Auto";

    /// <summary>The width in inches; 6 for one panel unless given. A journal's column has about 3.4.</summary>
    [Parameter]
    [ValidateRange(2.0, 30.0)]
    [Number(Optional = true)]
    public double? Width { get; set; }

    /// <summary>The height in inches; in proportion to the width unless given.</summary>
    [Parameter]
    [ValidateRange(2.0, 30.0)]
    [Number(Optional = true)]
    public double? Height { get; set; }

    private protected virtual string Endings => ".png, .svg or .pdf";

    private protected override string Complete(string path) =>
        System.IO.Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" or ".SVG" or ".PDF" => path,
            "" => path + ".png",
            _ => throw Fault.Argument("UnknownFormat", $"{path}: the name of a figure must end in {Endings}."),
        };
}
