namespace Pyerrors.Plotting;

/// <summary>A correlator configuration by configuration, in which exceptional ones stand out.</summary>
internal static class SingleConfigurations
{
    /// <summary>Of more configurations than both together, the most exceptional ones and an even sample are drawn.</summary>
    private const int Exceptional = 50,
        Sampled = 250;

    public static IEnumerable<Curve> Curves(Corr correlator, Ink ink)
    {
        Dictionary<(string Replica, int Configuration), double> distances = [];
        Visit(
            correlator,
            (key, _, _, distance) => distances[key] = Math.Max(distances.GetValueOrDefault(key), distance)
        );
        int stride = distances.Count <= Exceptional + Sampled ? 1 : (distances.Count + Sampled - 1) / Sampled;
        var curves = distances
            .Keys.Where((_, k) => k % stride == 0)
            .Union(distances.OrderByDescending(pair => pair.Value).Take(Exceptional).Select(pair => pair.Key))
            .ToDictionary(
                key => key,
                _ => Enumerable.Range(0, correlator.T).Select(t => new Datum(t, double.NaN)).ToArray()
            );
        Visit(correlator, (key, t, sample, _) => curves.GetValueOrDefault(key)?[t] = new(t, sample));
        string label =
            curves.Count < distances.Count
                ? FormattableString.Invariant($"{curves.Count} of {distances.Count} configurations")
                : "configurations";
        return curves.Values.Select(
            (data, k) => new Curve(data, 0.6) { Ink = ink.Faded(0.3), Label = k == 0 ? label : null }
        );
    }

    /// <summary>Gives each sample with its configuration, its time, and its distance from the slice's value in errors.</summary>
    private static void Visit(Corr correlator, Action<(string, int), int, double, double> visit)
    {
        for (int t = 0; t < correlator.T; t++)
        {
            foreach (Replica replica in correlator[t]?.Replicas ?? [])
            {
                Obs slice = correlator[t]!;
                for (int i = 0; i < replica.SampleCount; i++)
                {
                    double sample = replica.Mean + replica.Segment[i];
                    visit(
                        (replica.Name, replica.Chain.Configurations[i]),
                        t,
                        sample,
                        slice.Error > 0 ? Math.Abs(sample - slice.Value) / slice.Error : 0
                    );
                }
            }
        }
    }
}
