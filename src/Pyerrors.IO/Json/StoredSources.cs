namespace Pyerrors.IO.Json;

/// <summary>Each observable's own sources, where those of a structure differ and were written aligned.</summary>
internal static class StoredSources
{
    private const string Sources = "sources";
    private const string Members = "members";

    /// <summary>Says that aligning scaled all replicas alike. Without it, each was scaled by itself.</summary>
    private const string CommonScale = "commonScale";

    /// <summary>The distinct sets of sources, and for each observable the index of its own.</summary>
    public static JsonMap Describe(Layout whole, Obs?[] entries)
    {
        // Derived observables often have equal layouts that are not one object, so they are told apart by their text.
        Dictionary<Layout, int> known = [];
        Dictionary<string, int> distinct = [];
        List<JsonMap> sources = [];
        List<int?> members = [];
        foreach (Obs? entry in entries)
        {
            if (entry is not null && !known.ContainsKey(entry.Layout))
            {
                JsonMap own = Describe(entry.Layout, whole);
                string text = JsonValues.AsText(own)!;
                if (distinct.TryAdd(text, sources.Count))
                {
                    sources.Add(own);
                }

                known[entry.Layout] = distinct[text];
            }

            members.Add(entry is null ? null : known[entry.Layout]);
        }

        return new()
        {
            [Sources] = sources,
            [Members] = members,
            [CommonScale] = true,
        };
    }

    /// <summary>
    /// The sources of each observable whose value is finite; null if all have those of the structure.
    /// </summary>
    public static OwnSources?[]? Read(JsonMap extra, Layout whole, double[] values)
    {
        if (extra[Members] is null)
        {
            return null;
        }

        List<JsonMap> sources = extra.Maps(Sources);
        List<object?> indices = extra.List(Members);
        if (indices.Count != values.Length)
        {
            throw Mismatch();
        }

        bool scalesEachReplica = !extra.Flag(CommonScale);
        var distinct = new OwnSources?[sources.Count];
        var members = new OwnSources?[values.Length];
        for (int k = 0; k < members.Length; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                continue;
            }

            if (JsonMap.AsInteger(indices[k]) is not int index || index < 0 || index >= sources.Count)
            {
                throw Mismatch();
            }

            distinct[index] ??= new(ReadLayout(sources[index], whole), whole, scalesEachReplica);
            members[k] = distinct[index];
        }

        return members;
    }

    private static JsonMap Describe(Layout own, Layout whole)
    {
        IEnumerable<Chain> chains = own.Ensembles.SelectMany(ensemble => ensemble.Chains);
        return new()
        {
            ["replica"] = chains.Select(chain => Describe(chain, Find(whole, chain.Name))).ToList(),
            ["inputs"] = own.Inputs.Length > 0 ? Array.ConvertAll(own.Inputs, input => input.Name) : null,
            ["reweighted"] = own.IsReweighted ? true : null,
            [StoredSettings.Key] = StoredSettings.Describe(own),
        };
    }

    private static JsonMap Describe(Chain own, Chain whole)
    {
        JsonMap replica = new() { ["name"] = own.Name };
        ConfigurationList numbers = own.Configurations;
        if (numbers.Count == whole.Count)
        {
            return replica;
        }

        if (numbers.IsRegular)
        {
            replica["range"] = new[] { numbers.First, numbers.Step, numbers.Count };
        }
        else
        {
            replica["configurations"] = numbers.ToArray();
        }

        return replica;
    }

    private static Layout ReadLayout(JsonMap source, Layout whole)
    {
        IEnumerable<Ensemble> ensembles = source
            .Maps("replica")
            .Select(replica => ReadChain(replica, Find(whole, replica.Text("name"))))
            .GroupBy(chain => Chain.EnsembleOf(chain.Name))
            .Select(chains => Obs.LayoutOf(chains).Ensembles[0]);
        IEnumerable<ExternalInput> inputs = source.List("inputs").Select(name => FindInput(whole, name as string));
        return StoredSettings.Restore(Layout.Create(ensembles, inputs, source.Flag("reweighted")), source);
    }

    private static Chain ReadChain(JsonMap replica, Chain whole)
    {
        int[] range = replica.Integers("range");
        int[] listed = replica.Integers("configurations");
        if (range.Length == 0 && listed.Length == 0)
        {
            return whole;
        }

        ConfigurationList own = range.Length > 0 ? ReadRange(range, whole) : ConfigurationList.From(listed, whole.Name);
        bool isWithin = !own.PositionsIn(whole.Configurations).Contains(-1);
        return isWithin ? whole with { Configurations = own } : throw Mismatch();
    }

    private static ConfigurationList ReadRange(int[] range, Chain whole)
    {
        if (range is not [int first, int step, int count] || step < 1 || count < 1 || count > whole.Count)
        {
            throw Mismatch();
        }

        long last = first + ((count - 1L) * step);
        return last <= whole.Configurations.Last ? ConfigurationList.Range(first, step, count) : throw Mismatch();
    }

    private static Chain Find(Layout whole, string replica)
    {
        int ensemble = whole.FindEnsemble(Chain.EnsembleOf(replica));
        int chain = ensemble < 0 ? -1 : whole.Ensembles[ensemble].IndexOf(replica);
        return chain >= 0 ? whole.Ensembles[ensemble].Chains[chain] : throw Mismatch();
    }

    private static ExternalInput FindInput(Layout whole, string? name)
    {
        int index = name is null ? -1 : whole.FindInput(name);
        return index >= 0 ? whole.Inputs[index] : throw Mismatch();
    }

    private static PyerrorsException Mismatch() => Extension.Mismatch(Sources);
}
