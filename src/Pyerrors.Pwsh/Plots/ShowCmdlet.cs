using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>What the cmdlets that draw in the terminal share: its size, and whether it takes colours.</summary>
/// <typeparam name="T">What is drawn.</typeparam>
public abstract class ShowCmdlet<T> : GatherCmdlet<T>
{
    private protected ShowCmdlet() { }

    /// <summary>The number of columns; as many as the window has unless given, 160 at most.</summary>
    [Parameter]
    [ValidateRange(20, 1000)]
    [Number(Whole = true, Optional = true)]
    public int? Width { get; set; }

    /// <summary>The number of lines of each drawing; unless given, so that all fit the window.</summary>
    [Parameter]
    [ValidateRange(8, 1000)]
    [Number(Whole = true, Optional = true)]
    public int? Height { get; set; }

    /// <summary>One column stays free, since some terminals wrap a line that fills the window.</summary>
    private int Columns => Width ?? Math.Clamp(Window().Columns - 1, 20, 160);

    private bool UsesColour
    {
        get
        {
            if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")))
            {
                return false;
            }

            PSObject style = PSObject.AsPSObject(GetVariableValue("PSStyle", ""));
            return style.Properties["OutputRendering"]?.Value.ToString() switch
            {
                "Ansi" => true,
                "PlainText" => false,
                _ => Host.UI?.SupportsVirtualTerminal == true && !Console.IsOutputRedirected,
            };
        }
    }

    /// <summary>Draws one of so many figures that should fit the window together.</summary>
    private protected void Show(Plotting.Figure figure, int drawings)
    {
        PlotArguments.Warn(figure, WriteWarning);
        WriteObject(figure.ToText(Columns, Lines(drawings), UsesColour), enumerateCollection: true);
    }

    private int Lines(int drawings) => Height ?? Math.Clamp((Window().Lines - 2) / drawings, 8, 28);

    /// <summary>A job has no window, and then gets the classic one.</summary>
    private (int Columns, int Lines) Window()
    {
        try
        {
            return Host.UI?.RawUI?.WindowSize is { Width: > 0, Height: > 0 } size
                ? (size.Width, size.Height)
                : (80, 24);
        }
        catch (Exception missing)
            when (missing is System.Management.Automation.Host.HostException or NotImplementedException)
        {
            return (80, 24);
        }
    }
}
