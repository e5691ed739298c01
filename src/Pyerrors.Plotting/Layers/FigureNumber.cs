namespace Pyerrors.Plotting;

/// <summary>A point of a figure of layers, for use in another program.</summary>
public sealed class FigureNumber
{
    internal FigureNumber(StyledSeries source, Datum point)
    {
        Label = source.Label;
        Kind = source.Series.Kind.ToString();
        Layer = source.Number;
        Panel = source.Layer.Panel;
        if (double.IsFinite(point.X))
        {
            X = point.X;
            XError = point.XError;
        }

        if (double.IsFinite(point.Y))
        {
            Y = point.Y;
            YError = point.YError;
        }
    }

    /// <summary>The entry in the legend; empty for none.</summary>
    public string Label { get; }

    /// <summary>Without <see cref="Layer.Shift"/>. Null for a line across the whole panel.</summary>
    public double? X { get; }

    /// <summary>The error of <see cref="X"/>.</summary>
    public double? XError { get; }

    /// <summary>With its sign, also on a log axis. Null for a vertical line, and where a model is undefined.</summary>
    public double? Y { get; }

    /// <summary>The error of <see cref="Y"/>.</summary>
    public double? YError { get; }

    /// <summary>Points, Curve, Model, Band, Horizontal or Vertical.</summary>
    public string Kind { get; }

    /// <summary>The place of the layer in the figure, from 1.</summary>
    public int Layer { get; }

    /// <summary>The number or the name of the panel.</summary>
    public string Panel { get; }
}
