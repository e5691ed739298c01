namespace Pyerrors.Fitting;

/// <summary>Reads and sets <see cref="GammaSettings.Conservative"/> on the data of a fit.</summary>
internal static class ConservativeData
{
    public static bool HasSetting(Obs obs) =>
        Array.Exists(obs.Layout.Ensembles, ensemble => ensemble.Settings.Conservative);

    /// <summary>The observables with the setting on every ensemble. Those that have it keep their analysis.</summary>
    public static Obs[] From(IEnumerable<Obs> observables)
    {
        Dictionary<Layout, Layout> changed = [];
        Obs WithSetting(Obs obs)
        {
            if (Array.TrueForAll(obs.Layout.Ensembles, ensemble => ensemble.Settings.Conservative))
            {
                return obs;
            }

            if (!changed.TryGetValue(obs.Layout, out Layout? layout))
            {
                layout = obs.Layout.With(ensemble => ensemble.Settings with { Conservative = true });
                changed[obs.Layout] = layout;
            }

            return obs.WithLayout(layout);
        }

        return [.. observables.Select(WithSetting)];
    }
}
