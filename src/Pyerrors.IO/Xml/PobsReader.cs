namespace Pyerrors.IO.Xml;

/// <summary>Reads primary observables: their samples on the replicas of one ensemble.</summary>
internal static class PobsReader
{
    /// <param name="body">The element &lt;pobs&gt;.</param>
    /// <param name="replicaName">The full name for an ensemble's tag and a replica's id.</param>
    public static Obs[] Read(XmlPart body, Func<string, string, string> replicaName)
    {
        List<(string Name, XmlArray Samples)> replicas = body.Counted("array", "nr")
            .ConvertAll(array =>
                (
                    replicaName(body.One("enstag").Text, array.One("id").Text),
                    new XmlArray(array, hasConfigurations: true)
                )
            );
        XmlArray first =
            replicas.Count > 0 ? replicas[0].Samples : throw body.Error("NoData", $"<pobs> has no replicas.");
        if (
            replicas
                .Find(replica =>
                    replica.Samples.Symbols.Length > 1
                    && first.Symbols.Length > 1
                    && !replica.Samples.Symbols.SequenceEqual(first.Symbols)
                )
                .Samples is
            { } other
        )
        {
            throw other.Part.Error(
                "DifferentColumns",
                $"This replica has the columns {Fault.List(other.Symbols)}, but the first has {Fault.List(first.Symbols)}."
            );
        }

        Layout layout = Obs.LayoutOf(
            replicas.Select(replica => new Chain(
                replica.Name,
                replica.Samples.Part.Locate(() =>
                    ConfigurationList.From(replica.Samples.Expect(first.Columns).Configurations, replica.Name)
                )
            ))
        );
        var results = new Obs[first.Columns];
        for (int k = 0; k < results.Length; k++)
        {
            double[] data = new double[layout.Length];
            replicas.ForEach(replica =>
                replica
                    .Samples.Column(k)
                    .CopyTo(data, layout.Ensembles[0].StartOf(layout.Ensembles[0].IndexOf(replica.Name)))
            );
            results[k] = Obs.FromSamplesInPlace(layout, data);
        }

        return XmlExtras.Restore(results, [.. first.Symbols.Skip(1)], body);
    }
}
