using System.Globalization;

namespace Pyerrors.IO;

/// <summary>What one axis of a stored array means.</summary>
public sealed record ArrayAxis
{
    private readonly string text;

    private ArrayAxis(string text, int? index = null)
    {
        this.text = text;
        Index = index;
    }

    /// <summary>It runs over the configurations, in the order of the Markov chain.</summary>
    public static ArrayAxis Configuration { get; } = new("configuration");

    /// <summary>It runs over the time slices of a correlator.</summary>
    public static ArrayAxis Time { get; } = new("time");

    /// <summary>It runs over the rows of a matrix.</summary>
    public static ArrayAxis Row { get; } = new("row");

    /// <summary>It runs over the columns of a matrix.</summary>
    public static ArrayAxis Column { get; } = new("column");

    /// <summary>It is averaged on each configuration, as sources are.</summary>
    public static ArrayAxis Average { get; } = new("average");

    internal static ArrayAxis[] Named => [Configuration, Time, Row, Column, Average];

    internal int? Index { get; }

    /// <summary>Only this index of it is read, counted from 0.</summary>
    public static ArrayAxis At(int index) =>
        index >= 0
            ? new(index.ToString(CultureInfo.InvariantCulture), index)
            : throw Fault.Argument("OutOfRange", $"An index in -Axes counts from 0, so it cannot be {index}.");

    /// <summary>The meaning with this name in any case, or the index with these digits.</summary>
    public static ArrayAxis Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int index))
        {
            return At(index);
        }

        return Array.Find(Named, axis => axis.text.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Fault.Argument(
                "BadOption",
                $"'{text}' in -Axes is neither an index nor one of {Fault.List(Named.Select(axis => axis.text))}."
            );
    }

    /// <summary>The name or the index.</summary>
    public override string ToString() => text;
}
