namespace Pyerrors.Plotting;

/// <summary>A series with the label, the colour and the marker that it has in its figure.</summary>
internal sealed class StyledSeries
{
    private StyledSeries(Layer layer, int number, Series series)
    {
        Layer = layer;
        Number = number;
        Series = series;
        Label = layer.Label is "" ? "" : Words.Join(" ", layer.Label, series.Part);
    }

    public Layer Layer { get; }

    /// <summary>The place of the layer in the figure, from 1.</summary>
    public int Number { get; }

    public Series Series { get; }

    /// <summary>Empty for none.</summary>
    public string Label { get; }

    private Ink Ink { get; set; }

    private Marker Marker { get; set; }

    /// <summary>Series of one label look alike in all panels. Others get colours and markers not yet in use.</summary>
    public static StyledSeries[] Of(IReadOnlyList<Layer> layers)
    {
        StyledSeries[] all =
        [
            .. layers.SelectMany((layer, k) => layer.Series.Select(series => new StyledSeries(layer, k + 1, series))),
        ];
        Ink[] palette = [.. Enumerable.Range(0, Ink.SeriesCount).Select(Ink.Series)];
        Rota<Ink> inks = new(palette, all.Select(item => item.ChosenInk()).OfType<Ink>());
        Rota<Marker> markers = new(Enum.GetValues<Marker>(), layers.Select(layer => layer.Marker).OfType<Marker>());
        foreach (IEnumerable<StyledSeries> group in all.GroupBy(item => item.Label is "" ? (object)item : item.Label))
        {
            Ink? ink = group.Select(item => item.ChosenInk()).FirstOrDefault(chosen => chosen is not null);
            ink ??= group.All(item => item.Series.IsReference) ? Ink.Grey : inks.Next();
            Marker? marker = group.Select(item => item.Layer.Marker).FirstOrDefault(chosen => chosen is not null);
            marker ??= group.Any(item => item.Series.Kind == SeriesKind.Points) ? markers.Next() : Marker.Circle;
            foreach (StyledSeries item in group)
            {
                item.Ink = item.ChosenInk() ?? ink.Value;
                item.Marker = item.Layer.Marker ?? marker.Value;
            }
        }

        return all;
    }

    public IEnumerable<Mark> Marks()
    {
        if (Series.Kind == SeriesKind.Points)
        {
            yield return new Points(Series.Data, (int)Marker, Layer.IsOpen) { Ink = Ink }.Shifted(Layer.Shift);
            yield break;
        }

        Datum first = Series.Data[0];
        if (first.XError > 0)
        {
            Area strip = Area.Box(first.X - first.XError, first.X + first.XError, first.Y, Series.Data[^1].Y);
            yield return strip with
            {
                Ink = Ink.Faded(Curve.BandOpacity),
            };
        }

        double width = Series.IsReference ? Curve.Thin : Curve.Usual;
        yield return new Curve(Series.Data, width, Layer.IsDashed ?? Series.IsReference) { Ink = Ink };
    }

    private Ink? ChosenInk() => Layer.Colour is null ? null : Ink.Parse(Layer.Colour);

    /// <summary>Hands out the choices that the user has not taken, and then all of them again and again.</summary>
    private sealed class Rota<T>(T[] choices, IEnumerable<T> taken)
    {
        private readonly T[] free = [.. choices.Except(taken)];
        private int count;

        public T Next()
        {
            int turn = count++;
            return turn < free.Length ? free[turn] : choices[(turn - free.Length) % choices.Length];
        }
    }
}
