namespace Pyerrors.IO.Json;

/// <summary>
/// What the format has no place for, under a key of each structure that pyerrors ignores: the analysis settings, and each
/// observable's own sources where those of a structure differ and were written aligned.
/// </summary>
internal static class Extension
{
    public const string Key = "pyerrors_pwsh";

    /// <summary>Says that aligning scaled all replicas alike. Without it, each was scaled by itself.</summary>
    private const string CommonScale = "commonScale";

    /// <param name="whole">The layout that is written.</param>
    /// <param name="entries">The observables before they were aligned; null where undefined.</param>
    public static JsonMap Describe(Layout whole, Obs?[] entries)
    {
        if (Array.TrueForAll(entries, entry => entry is null || entry.Layout.Equivalent(whole)))
        {
            return new() { ["settings"] = Settings(whole) };
        }

        // Derived observables often have equal layouts that are not one object, so they are told apart by their text.
        Dictionary<Layout, long> known = [];
        Dictionary<string, long> distinct = [];
        List<object?> layouts = [],
            members = [];
        foreach (Obs? entry in entries)
        {
            if (entry is not null && !known.ContainsKey(entry.Layout))
            {
                JsonMap own = Describe(entry.Layout, whole);
                string text = JsonValues.AsText(own)!;
                if (distinct.TryAdd(text, layouts.Count))
                {
                    layouts.Add(own);
                }

                known[entry.Layout] = distinct[text];
            }

            members.Add(entry is null ? null : known[entry.Layout]);
        }

        return new()
        {
            ["sources"] = layouts,
            ["members"] = members,
            [CommonScale] = true,
        };
    }

    public static Layout WithSettings(Layout layout, JsonMap extra) =>
        extra["settings"] is null
            ? layout
            : layout.WithEnsembles(own => Restore(own, extra.Map("settings").Map(own.Name)));

    /// <summary>Replaces each aligned observable by the one on its own sources.</summary>
    public static void RestoreLayouts(Obs?[] entries, Layout whole, JsonMap extra)
    {
        if (extra["members"] is null)
        {
            return;
        }

        List<JsonMap> sources = extra.Maps("sources");
        List<object?> members =
            extra.List("members") is var list && list.Count == entries.Length ? list : throw Mismatch();
        var parts = new OwnSources?[sources.Count];
        for (int k = 0; k < entries.Length; k++)
        {
            if (entries[k] is { } aligned)
            {
                int index =
                    members[k] is long number && number >= 0 && number < sources.Count ? (int)number : throw Mismatch();
                entries[k] =
                    (parts[index] ??= new(Part(sources[index], whole), whole, !extra.Flag(CommonScale))).Restore(
                        aligned
                    ) ?? throw Mismatch();
            }
        }
    }

    private static JsonMap? Settings(Layout layout)
    {
        JsonMap all = new();
        foreach (Ensemble ensemble in layout.Ensembles.Where(ensemble => ensemble.HasOwnAnalysis || ensemble.IsMixed))
        {
            GammaSettings own = ensemble.Settings;
            all[ensemble.Name] = new JsonMap
            {
                ["S"] = own.S,
                ["TauExp"] = own.TauExp,
                ["NSigma"] = own.NSigma,
                ["Window"] = (long?)own.Window,
                ["MinimumWindow"] = (long)own.MinimumWindow,
                ["MinimumS"] = own.MinimumS > 0 ? own.MinimumS : null,
                ["BinSize"] = own.BinSize > 1 ? (long)own.BinSize : null,
                ["Conservative"] = own.Conservative ? true : null,
                ["Spacing"] = (long)ensemble.Spacing,
                ["Mixed"] = ensemble.IsMixed ? true : null,
            };
        }

        return all.Entries.Count > 0 ? all : null;
    }

    private static Ensemble Restore(Ensemble ensemble, JsonMap stored)
    {
        int? Integer(string key) => stored[key] is null ? null : JsonMap.ToInteger(stored[key], key);
        GammaSettings settings = new()
        {
            S = stored.Number("S") ?? GammaSettings.Default.S,
            TauExp = stored.Number("TauExp") ?? 0,
            NSigma = stored.Number("NSigma") ?? GammaSettings.Default.NSigma,
            Window = Integer("Window"),
            MinimumWindow = Integer("MinimumWindow") ?? 0,
            MinimumS = stored.Number("MinimumS") ?? 0,
            BinSize = Integer("BinSize") ?? 1,
            Conservative = stored.Flag("Conservative"),
        };
        Ensemble restored = ensemble.WithStored(settings, Integer("Spacing"));
        return stored.Flag("Mixed") ? restored.AsMixed() : restored;
    }

    private static JsonMap Describe(Layout own, Layout whole)
    {
        List<object?> replicas = [];
        foreach (Chain chain in own.Ensembles.SelectMany(ensemble => ensemble.Chains))
        {
            ConfigurationList numbers = chain.Configurations;
            bool isPart = numbers.Count < Find(whole, chain.Name).Count;
            replicas.Add(
                new JsonMap
                {
                    ["name"] = chain.Name,
                    ["range"] =
                        isPart && numbers.IsRegular
                            ? new List<object?> { (long)numbers.First, (long)numbers.Step, (long)numbers.Count }
                            : null,
                    ["configurations"] =
                        isPart && !numbers.IsRegular ? numbers.Select(number => (object?)(long)number).ToList() : null,
                }
            );
        }

        return new()
        {
            ["replica"] = replicas,
            ["inputs"] = own.Inputs.Length > 0 ? own.Inputs.Select(input => (object?)input.Name).ToList() : null,
            ["reweighted"] = own.IsReweighted ? true : null,
            ["settings"] = Settings(own),
        };
    }

    private static Layout Part(JsonMap source, Layout whole)
    {
        IEnumerable<Ensemble> ensembles = source
            .Maps("replica")
            .Select(replica => Part(replica, Find(whole, replica.Text("name"))))
            .GroupBy(chain => Chain.EnsembleOf(chain.Name))
            .Select(chains => Obs.LayoutOf(chains).Ensembles[0]);
        IEnumerable<ExternalInput> inputs = source
            .List("inputs")
            .Select(name =>
                name is string text && whole.FindInput(text) is >= 0 and var index
                    ? whole.Inputs[index]
                    : throw Mismatch()
            );
        return WithSettings(Layout.Create(ensembles, inputs, source.Flag("reweighted")), source);
    }

    private static Chain Part(JsonMap replica, Chain whole)
    {
        int[] Integers(string key) => [.. replica.List(key).Select(item => JsonMap.ToInteger(item, key))];
        ConfigurationList own = (Integers("range"), Integers("configurations")) switch
        {
            ([], []) => whole.Configurations,
            ([], var numbers) => ConfigurationList.From(numbers, whole.Name),
            ([int first, > 0 and var step, > 0 and var count], [])
                when count <= whole.Count && first + ((count - 1L) * step) <= whole.Configurations.Last =>
                ConfigurationList.Range(first, step, count),
            _ => throw Mismatch(),
        };
        return own.PositionsIn(whole.Configurations).Contains(-1) ? throw Mismatch() : new(whole.Name, own);
    }

    private static Chain Find(Layout whole, string replica) =>
        whole.FindEnsemble(Chain.EnsembleOf(replica)) is >= 0 and var e
        && whole.Ensembles[e].IndexOf(replica) is >= 0 and var r
            ? whole.Ensembles[e].Chains[r]
            : throw Mismatch();

    private static PyerrorsException Mismatch() =>
        Fault.Data(
            "Damaged",
            $"The sources under '{Key}' do not fit the data beside them. If the data were edited, remove that key to read them as pyerrors does."
        );
}
