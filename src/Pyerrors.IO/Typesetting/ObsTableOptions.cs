namespace Pyerrors.IO;

/// <summary>The language that a table is written in.</summary>
public enum TableMarkup
{
    /// <summary>A tabular that needs no package.</summary>
    Latex,

    /// <summary>A table with pipes, as GitHub and Pandoc read it.</summary>
    Markdown,
}

/// <summary>How <see cref="ObsTable"/> sets a table. Columns are named ignoring case.</summary>
public sealed record ObsTableOptions
{
    /// <summary>LaTeX unless given.</summary>
    public TableMarkup Markup { get; init; }

    /// <summary>The digits and the parts of each error. Whether it writes LaTeX follows <see cref="Markup"/>.</summary>
    public ObsFormat Format { get; init; } = new();

    /// <summary>Columns whose heading and text are markup already, and are not escaped.</summary>
    public IReadOnlyCollection<string> RawColumns { get; init; } = [];

    /// <summary>The decimals of the plain numbers in some columns. Other numbers keep up to 15 digits.</summary>
    public IReadOnlyDictionary<string, int> Decimals { get; init; } = new Dictionary<string, int>();
}
