using static System.FormattableString;

namespace Pyerrors.Plotting;

/// <summary>One parameter in the fits of a model average.</summary>
internal static class ScanPanel
{
    public static Panel Of(IReadOnlyList<FitResult> fits, string parameter)
    {
        IReadOnlyList<ModelWeight> parts = ModelAverage.Weights(fits, parameter);
        Obs average = ModelAverage.Average(fits, parameter);
        (string label, (int X, int? Last)[] places) = Places(fits);
        var series = parts
            .Zip(places)
            .GroupBy(item => item.Second.Last, item => (Part: item.First, item.Second.X))
            .OrderBy(group => group.Key)
            .ToList();
        double slot = 0.7 / series.Count,
            heaviest = parts.Max(part => part.Weight);
        List<Mark> marks =
            [Curve.Horizontal(average.Value, average.Error) with { Ink = Ink.Grey, Label = $"average {average}" }],
            bars = [];
        for (int k = 0; k < series.Count; k++)
        {
            double shift = slot * (k - ((series.Count - 1) / 2.0));
            string? name =
                series[k].Key is { } last && (series.Count <= 5 || k == 0 || k == series.Count - 1)
                    ? Invariant($"last slice {last}")
                    : null;
            marks.Add(
                new Points([.. series[k].Select(item => Datum.Of(item.X + shift, item.Part.Parameter!))], k)
                {
                    Ink = Ink.Series(k),
                    Label = name,
                }
            );
            bars.AddRange(
                series[k]
                    .Select(item =>
                        Area.Box(
                            item.X + shift - (0.45 * slot),
                            item.X + shift + (0.45 * slot),
                            0,
                            item.Part.Weight
                        ) with
                        {
                            Ink = Ink.Series(k),
                        }
                    )
            );
        }

        // The axis holds the fits that matter and their neighbours, not the ones far off or lost in noise.
        IEnumerable<Datum> held = parts
            .Where(part =>
                part.Weight > 0.05 * heaviest
                || Math.Abs(part.Parameter!.Value - average.Value) + part.Parameter.Error < 10 * average.Error
            )
            .Select(part => Datum.Of(0, part.Parameter!))
            .Append(new(0, average.Value, 2 * average.Error));
        Axis x = new(places.Min(place => place.X) - 0.7, places.Max(place => place.X) + 0.7, label)
        {
            IsInteger = true,
        };
        return new(x, Axis.Around(held, average.Tag!), marks)
        {
            Below = new(x, new(0, 1.15 * heaviest, "weight"), bars),
        };
    }

    /// <summary>Along the end of the range that varies; where both do, the last slice tells the series apart.</summary>
    private static (string Label, (int X, int? Last)[] Places) Places(IReadOnlyList<FitResult> fits)
    {
        SliceRange[] ranges = [.. fits.Select(fit => fit.Range).OfType<SliceRange>().Distinct()];
        if (ranges.Length < fits.Count)
        {
            return ("fit", [.. fits.Select((_, k) => (k + 1, (int?)null))]);
        }

        bool sameLast = ranges.All(range => range.Last == ranges[0].Last);
        return !sameLast && ranges.All(range => range.First == ranges[0].First)
            ? ("last slice", [.. ranges.Select(range => (range.Last, (int?)null))])
            : ("first slice", [.. ranges.Select(range => (range.First, sameLast ? null : (int?)range.Last))]);
    }
}
