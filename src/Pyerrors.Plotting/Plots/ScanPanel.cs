namespace Pyerrors.Plotting;

/// <summary>One quantity in the fits of a model average, over their weights.</summary>
internal static class ScanPanel
{
    /// <summary>The series at one place share so much of the distance to the next.</summary>
    private const double PlaceWidth = 0.7;

    /// <summary>Of more last slices than this, the legend names only the least and the greatest.</summary>
    private const int MaxNamedEnds = 5;

    /// <summary>A fit with this part of the largest weight is in view, wherever it lies.</summary>
    private const double TellingWeight = 0.05;

    /// <summary>A lighter fit is in view if its bar lies within so many errors of the average.</summary>
    private const double Neighbourhood = 10;

    public static Panel Of(IReadOnlyList<FitResult> fits, Func<FitResult, Obs> value)
    {
        IReadOnlyList<ModelWeight> parts = ModelAverage.WeightsOf(fits, value);
        Dictionary<FitResult, Obs> values = new(ReferenceEqualityComparer.Instance);
        foreach (ModelWeight part in parts)
        {
            values[part.Fit] = part.Parameter!;
        }

        Obs average = ModelAverage.AverageOf(fits, fit => values[fit]);
        (Axis x, Place[] places) = Arrange(fits);
        Group[] groups = InOrder(places);
        double slot = PlaceWidth / groups.Length;
        Curve band = Curve.Horizontal(average.Value, average.Error);
        List<Mark> marks = [band with { Ink = Ink.Grey, Label = $"average {average}" }];
        List<Mark> bars = [];
        for (int k = 0; k < groups.Length; k++)
        {
            double shift = slot * (k - ((groups.Length - 1) / 2.0));
            List<Datum> data = [];
            foreach ((ModelWeight part, Place place) in parts.Zip(places).Where(pair => pair.Second.Group == groups[k]))
            {
                double middle = place.X + shift;
                data.Add(Datum.Of(middle, part.Parameter!));
                Area bar = Area.Box(middle - (0.45 * slot), middle + (0.45 * slot), 0, part.Weight);
                bars.Add(bar with { Ink = Ink.Series(k) });
            }

            marks.Add(new Points([.. data], Shape: k) { Ink = Ink.Series(k), Label = NameOf(groups[k], groups) });
        }

        double heaviest = parts.Max(part => part.Weight);
        return new(x, Axis.Around(Held(parts, average), average.Tag ?? ""), marks)
        {
            Below = new(x, new(0, 1.15 * heaviest, "weight"), bars),
        };
    }

    /// <summary>The fits that matter and their neighbours, not the ones far off or lost in noise.</summary>
    private static IEnumerable<Datum> Held(IReadOnlyList<ModelWeight> parts, Obs average)
    {
        double least = TellingWeight * parts.Max(part => part.Weight);
        bool IsNear(Obs value) => Math.Abs(value.Value - average.Value) + value.Error < Neighbourhood * average.Error;

        return parts
            .Where(part => part.Weight > least || IsNear(part.Parameter!))
            .Select(part => Datum.Of(0, part.Parameter!))
            .Append(new(0, average.Value, 2 * average.Error));
    }

    /// <summary>
    /// Fits on ranges stand along the end that varies, in a series for each tag and, where both ends vary, for each
    /// last slice. Other fits stand side by side under their tags.
    /// </summary>
    private static (Axis X, Place[] Places) Arrange(IReadOnlyList<FitResult> fits)
    {
        SliceRange[] ranges = [.. fits.Select(fit => fit.Range).OfType<SliceRange>()];
        bool areDistinct = fits.DistinctBy(fit => (fit.Tag, fit.Range)).Count() == fits.Count;
        bool firstVaries = ranges.DistinctBy(range => range.First).Count() > 1;
        bool lastVaries = ranges.DistinctBy(range => range.Last).Count() > 1;
        if (ranges.Length < fits.Count || !areDistinct || !(firstVaries || lastVaries))
        {
            return SideBySide(fits);
        }

        Place PlaceOf(FitResult fit, SliceRange range)
        {
            Group group = new(fit.Tag, firstVaries && lastVaries ? range.Last : null);
            return new(firstVaries ? range.First : range.Last, group);
        }

        Place[] places = [.. fits.Zip(ranges, PlaceOf)];
        return (Along(places, firstVaries ? "first slice" : "last slice"), places);
    }

    private static (Axis X, Place[] Places) SideBySide(IReadOnlyList<FitResult> fits)
    {
        Place[] places = [.. fits.Select((_, k) => new Place(k + 1, default))];
        if (fits.Count > Axis.MaxNames || fits.All(fit => string.IsNullOrEmpty(fit.Tag)))
        {
            return (Along(places, "fit"), places);
        }

        string[] names =
        [
            .. fits.Select((fit, k) => string.IsNullOrEmpty(fit.Tag) ? Sentence.Of($"fit {k + 1}") : fit.Tag),
        ];
        return (Axis.Named(names, ""), Array.ConvertAll(places, place => place with { X = place.X - 1 }));
    }

    private static Axis Along(Place[] places, string label) =>
        new(places.Min(place => place.X) - PlaceWidth, places.Max(place => place.X) + PlaceWidth, label)
        {
            IsInteger = true,
        };

    /// <summary>Tags in the order of their first fits, and within each the last slices upwards.</summary>
    private static Group[] InOrder(Place[] places) =>
        [
            .. places
                .Select(place => place.Group)
                .Distinct()
                .GroupBy(group => group.Tag)
                .SelectMany(tagged => tagged.OrderBy(group => group.Last)),
        ];

    private static string? NameOf(Group group, Group[] all)
    {
        if (group.Last is null)
        {
            return group.Tag;
        }

        Group[] alike = Array.FindAll(all, other => other.Tag == group.Tag);
        bool isNamed = alike.Length <= MaxNamedEnds || group == alike[0] || group == alike[^1];
        return isNamed ? Words.Join(", ", group.Tag, Sentence.Of($"last slice {group.Last}")) : null;
    }

    /// <summary>What the fits of one colour have in common.</summary>
    private readonly record struct Group(string? Tag, int? Last);

    private readonly record struct Place(int X, Group Group);
}
