namespace Pyerrors.IO.Xml;

/// <summary>Reads primary observables: their samples on the replicas of one ensemble.</summary>
internal static class PobsReader
{
    /// <param name="body">The element &lt;pobs&gt;.</param>
    /// <param name="replicaPrefix">See <see cref="ReplicaIds.FullName"/>.</param>
    public static Obs[] Read(XmlPart body, string? replicaPrefix)
    {
        XmlArray[] tables =
        [
            .. body.Counted("array", "nr").Select(part => new XmlArray(part, hasConfigurations: true)),
        ];
        if (tables.Length == 0)
        {
            throw body.Error("NoData", $"<pobs> has no replicas.");
        }

        XmlArray first = tables[0];
        string tag = body.One("enstag").Text;
        var chains = new Chain[tables.Length];
        foreach ((int r, XmlArray table) in tables.Index())
        {
            CheckColumns(table, first);
            chains[r] = table.ToChain(ReplicaIds.FullName(tag, table.Part.One("id").Text, replicaPrefix));
        }

        Layout layout = Obs.LayoutOf(chains);
        Ensemble ensemble = layout.Ensembles[0];
        var results = new Obs[first.Columns];
        for (int k = 0; k < results.Length; k++)
        {
            double[] data = new double[layout.Length];
            foreach ((XmlArray table, Chain chain) in tables.Zip(chains))
            {
                table.Column(k).CopyTo(data, ensemble.StartOf(ensemble.IndexOf(chain.Name)));
            }

            results[k] = Obs.FromSamplesInPlace(layout, data);
        }

        return XmlExtras.Restore(results, [.. first.Symbols.Skip(1)], body);
    }

    private static void CheckColumns(XmlArray table, XmlArray first)
    {
        // The first symbol names the configuration numbers.
        bool bothHaveNames = table.Symbols.Length > 1 && first.Symbols.Length > 1;
        if (bothHaveNames && !table.Symbols.SequenceEqual(first.Symbols))
        {
            throw table.Part.Error(
                "DifferentColumns",
                $"This replica has the columns {Fault.List(table.Symbols)}, but the first has "
                    + $"{Fault.List(first.Symbols)}."
            );
        }

        table.Expect(first.Columns);
    }
}
