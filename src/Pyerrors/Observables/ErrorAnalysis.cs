namespace Pyerrors;

/// <summary>Sets up and inspects the Gamma method.</summary>
public static class ErrorAnalysis
{
    /// <summary>The same data with other settings, which derived quantities inherit.</summary>
    /// <param name="quantity">An observable, a correlator, a matrix, or a fit, whose parameters are meant.</param>
    /// <param name="change">
    /// Gives the new settings of an ensemble from its present ones, as in <c>s => s with { TauExp = 10 }</c>. Where it
    /// changes the bin size, times that it sets are in the new bins, and those that it leaves keep their length.
    /// </param>
    /// <param name="ensembles">The ensembles to change; all if none is named. Each must occur in the quantity.</param>
    public static T WithSettings<T>(
        this T quantity,
        Func<GammaSettings, GammaSettings> change,
        params IReadOnlyCollection<string> ensembles
    )
        where T : Quantity
    {
        Dictionary<Layout, Layout> changed = [];
        Obs Replace(Obs obs)
        {
            if (!changed.TryGetValue(obs.Layout, out Layout? layout))
            {
                layout = obs.Layout.WithEnsembles(own => IsMeant(own, ensembles) ? Change(own, change) : own);
                changed[obs.Layout] = layout;
            }

            return obs.WithLayout(layout);
        }

        Quantity result = Fault.NotNull(quantity).Select(Replace);
        CheckKnown(ensembles, changed.Keys);
        return (T)result;
    }

    /// <summary>The sources of the error, the largest first.</summary>
    public static IReadOnlyList<ErrorSource> ErrorBudget(this Obs obs)
    {
        Layout layout = Fault.NotNull(obs).Layout;
        double Share(double error) => obs.Error == 0 ? 0 : Math.Pow(error / obs.Error, 2);
        List<ErrorSource> sources = [];
        foreach ((Ensemble ensemble, EnsembleError part) in layout.Ensembles.Zip(obs.Analysis.Ensembles))
        {
            sources.Add(
                new(
                    ensemble.Name,
                    part.Error,
                    Share(part.Error),
                    part.ErrorOfError,
                    part.TauInt,
                    part.TauIntError,
                    part.Window,
                    ensemble.TimeUnit,
                    ensemble.SampleCount,
                    ensemble.Settings,
                    obs.Tag
                )
            );
        }

        foreach ((int k, string name) in SourceLabels.OfInputs(layout).Index())
        {
            double error = obs.InputError(k);
            sources.Add(new(name, error, Share(error), 0, null, null, null, null, null, null, obs.Tag));
        }

        return [.. sources.OrderByDescending(source => source.Error)];
    }

    /// <summary>
    /// The error in groups of sources: a row for each group, in order, and <c>other</c> for the rest.
    /// </summary>
    /// <param name="obs">The observable.</param>
    /// <param name="groups">A source belongs to the first that includes it.</param>
    public static IReadOnlyList<ErrorSource> ErrorBudget(this Obs obs, IReadOnlyList<ErrorGroup> groups) =>
        ErrorGroup.Join(obs, Fault.NotNull(groups, "The list of groups"));

    /// <summary>The autocorrelation function, lag by lag from 0. It is computed as it is read.</summary>
    /// <param name="obs">The observable.</param>
    /// <param name="maxLag">The last lag, or null for all: up to half the longest replica.</param>
    /// <param name="ensembles">The ensembles to list; all if none is named.</param>
    public static IEnumerable<AutocorrelationLag> Autocorrelation(
        this Obs obs,
        int? maxLag = null,
        params IReadOnlyCollection<string> ensembles
    )
    {
        Layout layout = Fault.NotNull(obs).Layout;
        CheckKnown(ensembles, [layout]);
        return Enumerable
            .Range(0, layout.Ensembles.Length)
            .Where(e => IsMeant(layout.Ensembles[e], ensembles))
            .SelectMany(e => Lags(obs, e, maxLag ?? int.MaxValue));
    }

    /// <summary>
    /// The settings that are not the default, for views: <c>TauExp=10</c>, or <c>A: S=3; B: S=0</c> where ensembles
    /// differ.
    /// </summary>
    internal static string DescribeSettings(this Quantity quantity)
    {
        List<(string Name, GammaSettings Settings)> all =
        [
            .. quantity
                .Observables.SelectMany(obs => obs.Layout.Ensembles)
                .Select(ensemble => (ensemble.Name, ensemble.Settings))
                .Distinct(),
        ];
        if (all.Count > 0 && all.TrueForAll(item => item.Settings == all[0].Settings))
        {
            return all[0].Settings.ToString();
        }

        all.RemoveAll(item => item.Settings == GammaSettings.Default);
        return string.Join("; ", all.Select(item => $"{item.Name}: {item.Settings}"));
    }

    private static bool IsMeant(Ensemble ensemble, IReadOnlyCollection<string> names) =>
        names.Count == 0 || names.Contains(ensemble.Name);

    private static IEnumerable<AutocorrelationLag> Lags(Obs obs, int index, int maxLag)
    {
        (Ensemble ensemble, ArraySegment<double> entries) = Support.Of(obs.Layout.Ensembles[index], obs.Entries(index));
        ensemble.CheckLags(ensemble.LagLimit);
        if (ensemble.Settings.Conservative)
        {
            entries = BinLadder.AboutCommonMean(ensemble, entries);
        }

        AutocorrelationFunction rho = new(Trace.Of(ensemble, entries));
        RhoErrors errors = new(rho);
        int window = obs.Analysis.Ensembles[index].Window;
        if (maxLag >= 0)
        {
            yield return new(ensemble.Name, 0, rho[0], 0, 0.5, 0, InWindow: true);
        }

        double sum = 0.5;
        for (int t = 1; t < rho.Count && t <= maxLag; t++)
        {
            sum += rho[t];
            double tauError = GammaMethod.TauError(sum, t, rho.SampleCount);
            yield return new(ensemble.Name, t, rho[t], errors[t], GammaMethod.Held(sum), tauError, t <= window);
        }
    }

    private static Ensemble Change(Ensemble ensemble, Func<GammaSettings, GammaSettings> change)
    {
        GammaSettings present = ensemble.Settings;
        GammaSettings wanted = change(present);
        if (wanted.BinSize != present.BinSize)
        {
            wanted = change(present.Converted(present.BinSize, wanted.BinSize));
        }

        Ensemble changed = ensemble.With(wanted);
        CheckRoom(changed, present);
        return changed;
    }

    /// <summary>Arithmetic makes do with what a history allows. A user who asks for more is told so.</summary>
    private static void CheckRoom(Ensemble ensemble, GammaSettings before)
    {
        GammaSettings settings = ensemble.Settings;
        if (settings.BinSize > before.BinSize && ensemble.Cells!.OccupiedCount < Obs.MinimumSamples)
        {
            throw Fault.Argument(
                "BinTooLarge",
                $"A bin size of {settings.BinSize} leaves {ensemble.Cells.OccupiedCount} bins of '{ensemble.Name}'; "
                    + $"at least {Obs.MinimumSamples} are needed."
            );
        }

        bool hasNewTail = settings.TauExp > 0 && settings.TauExp != before.TauExp;
        if (hasNewTail && ensemble.LagLimit < Ensemble.LagsForTail)
        {
            throw Fault.Data(
                "TooFewSamples",
                $"The tail analysis needs a replica of at least {2 * Ensemble.LagsForTail} time units, which "
                    + $"'{ensemble.Name}' does not have with a unit of {ensemble.TimeUnit} configurations."
            );
        }

        if (settings.Window != before.Window && settings.Window > GammaMethod.LargestWindow(ensemble))
        {
            throw Fault.Argument(
                "WindowTooLarge",
                $"A window of {settings.Window} is too large for '{ensemble.Name}', "
                    + $"whose history allows at most {GammaMethod.LargestWindow(ensemble)}. "
                    + $"It counts in the time unit, here {ensemble.TimeUnit} in configuration numbers."
            );
        }
    }

    private static void CheckKnown(IReadOnlyCollection<string> names, IEnumerable<Layout> layouts)
    {
        if (names.Count == 0)
        {
            return;
        }

        string[] known = [.. layouts.SelectMany(layout => layout.Ensembles).Select(own => own.Name).Distinct()];
        string? unknown = names.Except(known).FirstOrDefault();
        if (unknown is not null)
        {
            throw Fault.Argument(
                "UnknownSource",
                $"There is no ensemble '{unknown}' here. The ensembles are: {Fault.List(known)}."
            );
        }
    }
}
