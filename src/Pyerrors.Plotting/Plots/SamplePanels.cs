using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Pyerrors.Plotting;

/// <summary>The samples of one observable on one ensemble.</summary>
internal static class SamplePanels
{
    /// <summary>
    /// A longer history is drawn by the least and the greatest sample of so many stretches, which keeps every spike.
    /// </summary>
    private const int Stretches = 1500;

    /// <summary>The names of more replicas would fill the panel.</summary>
    private const int MaxNamedReplicas = 4;

    public static Panel History(Obs obs, int index, (double Min, double Max)? range = null)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        int count = ensemble.Chains.Length;
        Datum[][] chains = [.. Enumerable.Range(0, count).Select(r => Datum.Within(InOrder(obs, index, r), range))];
        int stretch = 1 + (chains.Sum(chain => chain.Length) / Stretches);
        List<Curve> curves = [];
        for (int r = 0; r < count; r++)
        {
            string? name = count is > 1 and <= MaxNamedReplicas ? ShortName(ensemble.Chains[r]) : null;
            curves.Add(new(Extremes(chains[r], stretch), Width: 0.8) { Ink = Ink.Series(r), Label = name });
        }

        Datum[] drawn = [.. curves.SelectMany(curve => curve.Data)];
        Axis x = Axis.Around(
            drawn.Select(point => point.X),
            count == 1 ? "configuration" : "measurement",
            margin: 0.01
        );
        Curve mean = Curve.Horizontal(obs.Value) with { Width = 1, IsDashed = true };
        return new(x with { IsInteger = true }, Axis.Around(drawn), [.. curves, mean]) { Title = obs.ToString() };
    }

    public static Panel Histogram(Obs obs, int index, bool isLog)
    {
        double[] samples = [.. obs.Layout.Ensembles[index].Chains.SelectMany((_, r) => Samples(obs, index, r))];
        Axis span = Axis.Around(samples, margin: 1e-6);

        // The best number of bins grows with the cube root of the number of samples.
        int bins = Math.Clamp((int)(2.5 * Math.Cbrt(samples.Length)), 5, 80);
        double width = (span.Max - span.Min) / bins;
        int[] counts = new int[bins];
        foreach (double sample in samples)
        {
            counts[Math.Clamp((int)((sample - span.Min) / width), 0, bins - 1)]++;
        }

        List<Mark> marks = [];
        for (int k = 0; k < bins; k++)
        {
            Area bar = Area.Box(span.Min + ((k + 0.03) * width), span.Min + ((k + 0.97) * width), 0, counts[k]);
            marks.Add(bar with { Ink = Ink.Blue.Faded(0.6) });
        }

        Axis x = Axis.Around([span.Min, span.Max], "sample");
        double top = counts.Max();
        double spreadInBins = samples.Select(sample => (sample - obs.Value) / width).StandardDeviation();
        bool varies = spreadInBins > 1e-6;
        if (varies)
        {
            double Expected(double at) => samples.Length * Normal.PDF(0, spreadInBins, (at - obs.Value) / width);
            top = Math.Clamp(Expected(obs.Value), top, 2 * top);
            Curve gaussian = Curve.Sampled(x.Min, x.Max, at => new(at, Expected(at)));
            marks.Add(gaussian with { Ink = Ink.Vermilion, Label = "Gaussian" });
        }

        Axis y = isLog ? new(0.5, 2 * top, IsLog: true) : new(0, 1.1 * top);
        return new(x, y with { Label = "configurations", IsInteger = true }, marks) { Title = obs.ToString() };
    }

    public static Panel Replicas(Obs obs, int index)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        double error = obs.Analysis.Ensembles[index].Error;
        Datum Mean(Chain chain, int r) =>
            new(r, obs.Value + obs.Offset(index, r), error * Math.Sqrt((double)ensemble.SampleCount / chain.Count));

        Curve common = Curve.Horizontal(obs.Value, error) with
        {
            Ink = Ink.Green,
            Label = Notation.Format(obs.Value, error),
        };
        Mark[] marks = [common, new Points([.. ensemble.Chains.Select(Mean)]) { Ink = Ink.Blue }];
        double? q = obs.VariesOn(index) ? Diagnostics.ReplicaCheck.Run(new(obs, index, partCount: 1)).Figure : null;
        return new(
            Axis.Named([.. ensemble.Chains.Select(ShortName)], "replica"),
            Axis.Around(marks.SelectMany(Panel.DataOf), "mean"),
            marks
        )
        {
            Title = q is null ? null : $"Q = {Words.Number(q.Value, "G2")}",
        };
    }

    public static double[] Samples(Obs obs, int index, int chain)
    {
        double mean = obs.Value + obs.Offset(index, chain);
        return Array.ConvertAll(obs.Deltas(index, chain).ToArray(), delta => mean + delta);
    }

    private static string ShortName(Chain chain) => chain.Name[(chain.Name.IndexOf('|') + 1)..];

    /// <summary>
    /// The samples of a lone replica stand at their configurations. Several replicas follow one another.
    /// </summary>
    private static IEnumerable<Datum> InOrder(Obs obs, int index, int chain)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        int Place(int i) =>
            ensemble.Chains.Length == 1 ? ensemble.Chains[0].Configurations[i] : ensemble.StartOf(chain) + i + 1;
        return Samples(obs, index, chain).Select((sample, i) => new Datum(Place(i), sample));
    }

    private static Datum[] Extremes(Datum[] data, int stretch)
    {
        if (stretch <= 2)
        {
            return data;
        }

        List<Datum> kept = [];
        foreach (Datum[] chunk in data.Chunk(stretch))
        {
            Datum[] extremes = [chunk.MinBy(point => point.Y), chunk.MaxBy(point => point.Y)];
            kept.AddRange(extremes.OrderBy(point => point.X));
        }

        return [.. kept];
    }
}
