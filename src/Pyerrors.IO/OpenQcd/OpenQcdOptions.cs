namespace Pyerrors.IO;

/// <summary>How the numbers in an openQCD file, which often count trajectories, become configuration numbers.</summary>
public enum OpenQcdNumbering
{
    /// <summary>
    /// As pyerrors does it: divided by their distance, and shifted to begin at 1 where it assumes a thermalisation.
    /// </summary>
    Pyerrors,

    /// <summary>Divided by their distance, and never shifted.</summary>
    Unshifted,

    /// <summary>As they are stored. They may be unevenly spaced.</summary>
    Stored,
}

/// <summary>The discretisation of the gradient flow.</summary>
public enum GradientFlow
{
    /// <summary>The Wilson flow.</summary>
    Wilson,

    /// <summary>The Symanzik-improved Zeuthen flow, which only sfqcd measures.</summary>
    Zeuthen,
}

/// <summary>Which measurements of openQCD or sfqcd to read, and how to number them.</summary>
public sealed record OpenQcdOptions
{
    /// <summary>Names and the selection of configurations, by their numbers after renumbering.</summary>
    public RunOptions Run { get; init; } = RunOptions.Default;

    /// <summary>How stored numbers become configuration numbers.</summary>
    public OpenQcdNumbering Numbering { get; init; }

    /// <summary>
    /// The trajectories between two configurations. Measurements whose stored number is no multiple of it are left out.
    /// </summary>
    public int Spacing
    {
        get;
        init
        {
            if (value < 1)
            {
                throw Fault.Argument("OutOfRange", $"The spacing must be at least 1, but is {value}.");
            }

            field = value;
        }
    } = 1;
}
