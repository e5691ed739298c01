using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Pyerrors.Plotting;

/// <summary>The samples of one observable on one ensemble.</summary>
internal static class SamplePanels
{
    /// <summary>A longer history is drawn by the least and the greatest sample of so many stretches, which keeps every spike.</summary>
    private const int Stretches = 1500;

    public static Panel History(Obs obs, int index, (double Min, double Max)? range = null)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        bool isSingle = ensemble.Chains.Length == 1;
        Datum[][] chains =
        [
            .. ensemble.Chains.Select(
                (chain, r) =>
                    Samples(obs, index, r)
                        .Select(
                            (sample, i) =>
                                new Datum(isSingle ? chain.Configurations[i] : ensemble.StartOf(r) + i + 1, sample)
                        )
                        .Where(point => range is not var (min, max) || (point.X >= min && point.X <= max))
                        .ToArray()
            ),
        ];
        int stretch = 1 + (chains.Sum(chain => chain.Length) / Stretches);
        Curve[] curves =
        [
            .. chains.Select(
                (chain, r) =>
                    new Curve(Extremes(chain, stretch), 0.8)
                    {
                        Ink = Ink.Series(r),
                        Label = chains.Length is > 1 and <= 4 ? ShortName(ensemble.Chains[r]) : null,
                    }
            ),
        ];
        Datum[] drawn = [.. curves.SelectMany(curve => curve.Data)];
        Axis x = Axis.Around(
            drawn.Select(point => point.X),
            isSingle ? "configuration" : "measurement",
            margin: 0.01
        ) with
        {
            IsInteger = true,
        };
        return new(x, Axis.Around(drawn), [.. curves, Curve.Horizontal(obs.Value) with { Width = 1, IsDashed = true }])
        {
            Title = obs.ToString(),
        };
    }

    public static Panel Histogram(Obs obs, int index, bool isLog)
    {
        double[] samples = [.. obs.Layout.Ensembles[index].Chains.SelectMany((_, r) => Samples(obs, index, r))];
        Axis span = Axis.Around(samples, margin: 1e-6);
        int bins = Math.Clamp((int)(2.5 * Math.Cbrt(samples.Length)), 5, 80);
        double width = (span.Max - span.Min) / bins;
        int[] counts = new int[bins];
        Array.ForEach(samples, sample => counts[Math.Clamp((int)((sample - span.Min) / width), 0, bins - 1)]++);
        List<Mark> marks =
        [
            .. counts.Select(
                (count, k) =>
                    Area.Box(span.Min + ((k + 0.03) * width), span.Min + ((k + 0.97) * width), 0, count) with
                    {
                        Ink = Ink.Blue.Faded(0.6),
                    }
            ),
        ];
        Axis x = Axis.Around([span.Min, span.Max], "sample");
        double top = counts.Max(),
            spread = samples.Select(sample => (sample - obs.Value) / width).StandardDeviation();
        if (spread > 1e-6)
        {
            top = Math.Max(top, Math.Min(2 * top, samples.Length * Normal.PDF(0, spread, 0)));
            marks.Add(
                Curve.Sampled(
                    x.Min,
                    x.Max,
                    at => new(at, samples.Length * Normal.PDF(0, spread, (at - obs.Value) / width))
                ) with
                {
                    Ink = Ink.Vermilion,
                    Label = "Gaussian",
                }
            );
        }

        return new(
            x,
            new(isLog ? 0.5 : 0, top * (isLog ? 2 : 1.1), "configurations", isLog) { IsInteger = true },
            marks
        )
        {
            Title = obs.ToString(),
        };
    }

    public static Panel Replicas(Obs obs, int index)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        double error = obs.Analysis.Ensembles[index].Error;
        Datum[] means =
        [
            .. ensemble.Chains.Select(
                (chain, r) =>
                    new Datum(
                        r,
                        obs.Value + obs.Offset(index, r),
                        error * Math.Sqrt((double)ensemble.SampleCount / chain.Count)
                    )
            ),
        ];
        Mark[] marks =
        [
            Curve.Horizontal(obs.Value, error) with
            {
                Ink = Ink.Green,
                Label = Notation.Format(obs.Value, error),
            },
            new Points(means) { Ink = Ink.Blue },
        ];
        double? q = Diagnostics.Subject.Varies(obs, index)
            ? Diagnostics.ReplicaCheck.Run(new(obs, index, level: 0)).Figure
            : null;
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

    private static Datum[] Extremes(Datum[] data, int stretch) =>
        stretch <= 2
            ? data
            :
            [
                .. data.Chunk(stretch)
                    .SelectMany(chunk =>
                        new[] { chunk.MinBy(point => point.Y), chunk.MaxBy(point => point.Y) }.OrderBy(point => point.X)
                    ),
            ];
}
