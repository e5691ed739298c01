namespace Pyerrors.Plotting;

/// <summary>A correlator configuration by configuration, in which exceptional ones stand out.</summary>
internal static class SingleConfigurations
{
    /// <summary>Of too many configurations, so many of the most exceptional ones are drawn.</summary>
    private const int Exceptional = 50;

    /// <summary>Beside them stands an even sample of this size. More curves would merge into one area.</summary>
    private const int Sampled = 250;

    public static IEnumerable<Curve> Curves(Corr correlator, Ink ink)
    {
        Dictionary<Place, double> distances = [];
        foreach (Sample sample in Samples(correlator))
        {
            distances[sample.Place] = Math.Max(distances.GetValueOrDefault(sample.Place), sample.Distance);
        }

        Dictionary<Place, Datum[]> curves = [];
        foreach (Place place in Choose(distances))
        {
            curves[place] = [.. Enumerable.Range(0, correlator.T).Select(t => new Datum(t, double.NaN))];
        }

        foreach (Sample sample in Samples(correlator))
        {
            if (curves.TryGetValue(sample.Place, out Datum[]? curve))
            {
                curve[sample.Time] = new(sample.Time, sample.Value);
            }
        }

        string label =
            curves.Count < distances.Count
                ? FormattableString.Invariant($"{curves.Count} of {distances.Count} configurations")
                : "configurations";
        return curves.Values.Select(
            (data, k) => new Curve(data, Width: 0.6) { Ink = ink.Faded(0.3), Label = k == 0 ? label : null }
        );
    }

    private static IEnumerable<Place> Choose(Dictionary<Place, double> distances)
    {
        int stride = distances.Count <= Exceptional + Sampled ? 1 : (distances.Count + Sampled - 1) / Sampled;
        IEnumerable<Place> even = distances.Keys.Where((_, k) => k % stride == 0);
        return even.Union(distances.Keys.OrderByDescending(place => distances[place]).Take(Exceptional));
    }

    private static IEnumerable<Sample> Samples(Corr correlator)
    {
        for (int t = 0; t < correlator.T; t++)
        {
            if (correlator[t] is not { } slice)
            {
                continue;
            }

            foreach (Replica replica in slice.Replicas)
            {
                for (int i = 0; i < replica.SampleCount; i++)
                {
                    double value = replica.Mean + replica.Segment[i];
                    double distance = slice.Error > 0 ? Math.Abs(value - slice.Value) / slice.Error : 0;
                    yield return new(new(replica.Name, replica.Chain.Configurations[i]), t, value, distance);
                }
            }
        }
    }

    private readonly record struct Place(string Replica, int Configuration);

    /// <summary>One measurement, with its distance from the slice's value in errors.</summary>
    private readonly record struct Sample(Place Place, int Time, double Value, double Distance);
}
