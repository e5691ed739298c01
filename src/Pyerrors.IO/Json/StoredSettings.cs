namespace Pyerrors.IO.Json;

/// <summary>The settings and the time unit of each ensemble whose analysis is not the default one.</summary>
internal static class StoredSettings
{
    public const string Key = "settings";

    /// <summary>Null if there is nothing to store.</summary>
    public static JsonMap? Describe(Layout layout)
    {
        JsonMap all = new();
        foreach (Ensemble ensemble in layout.Ensembles)
        {
            all[ensemble.Name] = ensemble.HasOwnAnalysis || ensemble.IsMixed ? Describe(ensemble) : null;
        }

        return all.OrNull();
    }

    /// <param name="layout">With default settings.</param>
    /// <param name="owner">The object that may have the key.</param>
    public static Layout Restore(Layout layout, JsonMap owner) =>
        owner[Key] is null ? layout : layout.WithEnsembles(own => Restore(own, owner.Map(Key).Map(own.Name)));

    private static JsonMap Describe(Ensemble ensemble)
    {
        GammaSettings settings = ensemble.Settings;
        return new()
        {
            ["S"] = settings.S,
            ["TauExp"] = settings.TauExp,
            ["NSigma"] = settings.NSigma,
            ["Window"] = settings.Window,
            ["MinimumWindow"] = settings.MinimumWindow,
            ["MinimumS"] = settings.MinimumS > 0 ? settings.MinimumS : null,
            ["BinSize"] = settings.BinSize > 1 ? settings.BinSize : null,
            ["Conservative"] = settings.Conservative ? true : null,
            ["Spacing"] = ensemble.Spacing,
            ["Mixed"] = ensemble.IsMixed ? true : null,
        };
    }

    private static Ensemble Restore(Ensemble ensemble, JsonMap stored)
    {
        GammaSettings settings = new()
        {
            S = stored.Number("S") ?? GammaSettings.Default.S,
            TauExp = stored.Number("TauExp") ?? 0,
            NSigma = stored.Number("NSigma") ?? GammaSettings.Default.NSigma,
            Window = stored.Integer("Window"),
            MinimumWindow = stored.Integer("MinimumWindow") ?? 0,
            MinimumS = stored.Number("MinimumS") ?? 0,
            BinSize = stored.Integer("BinSize") ?? 1,
            Conservative = stored.Flag("Conservative"),
        };
        Ensemble restored = ensemble.WithStored(settings, stored.Integer("Spacing"));
        return stored.Flag("Mixed") ? restored.AsMixed() : restored;
    }
}
