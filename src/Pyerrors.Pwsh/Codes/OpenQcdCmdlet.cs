using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>A reader of openQCD files whose records may be numbered by trajectory.</summary>
public abstract class OpenQcdCmdlet : RunReaderCmdlet
{
    private protected OpenQcdCmdlet() { }

    /// <summary>
    /// Pyerrors, the default, divides the stored numbers by their distance and shifts them to begin at 1 where pyerrors
    /// does. Unshifted only divides them, and Stored keeps them. -First, -Last, -Step and -Configuration refer to the
    /// result.
    /// </summary>
    [Parameter]
    public OpenQcdNumbering Numbering { get; set; }

    /// <summary>
    /// The trajectories between two configurations, if measurements were more frequent. Only multiples of it are read.
    /// </summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true)]
    public int Spacing { get; set; } = 1;

    private protected OpenQcdOptions Options =>
        new()
        {
            Run = Run,
            Numbering = Numbering,
            Spacing = Spacing,
        };
}
