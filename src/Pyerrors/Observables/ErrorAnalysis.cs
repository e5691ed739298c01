namespace Pyerrors;

/// <summary>One source's part of an error.</summary>
/// <param name="Source">The name of the ensemble or external input.</param>
/// <param name="Error">The error from this source alone.</param>
/// <param name="Share">Its fraction of the squared total error, 0 to 1.</param>
/// <param name="ErrorOfError">The statistical error of <paramref name="Error"/>; 0 for an external input.</param>
/// <param name="TauInt">The integrated autocorrelation time in units of <paramref name="Spacing"/>; null for an external input, as are the rest.</param>
/// <param name="TauIntError">Its error.</param>
/// <param name="Window">The summation window.</param>
/// <param name="Spacing">The greatest common divisor of the distances between configuration numbers.</param>
/// <param name="SampleCount">The number of configurations.</param>
/// <param name="Settings">The settings of the Gamma method.</param>
/// <param name="Tag">The tag of the observable.</param>
public sealed record ErrorSource(
    string Source,
    double Error,
    double Share,
    double ErrorOfError,
    double? TauInt,
    double? TauIntError,
    int? Window,
    int? Spacing,
    int? SampleCount,
    GammaSettings? Settings,
    string? Tag
);

/// <summary>The autocorrelation at one distance in Monte Carlo time.</summary>
/// <param name="Ensemble">The ensemble's name.</param>
/// <param name="Lag">The distance, in units of the configuration spacing.</param>
/// <param name="Rho">The normalised autocorrelation function.</param>
/// <param name="RhoError">Its error.</param>
/// <param name="TauInt">½ plus the sum of ρ up to this lag, without the bias correction or the tail.</param>
/// <param name="TauIntError">Its error.</param>
/// <param name="InWindow">Whether this lag enters the error.</param>
public sealed record AutocorrelationLag(
    string Ensemble,
    int Lag,
    double Rho,
    double RhoError,
    double TauInt,
    double TauIntError,
    bool InWindow
);

/// <summary>Sets up and inspects the Gamma method.</summary>
public static class ErrorAnalysis
{
    /// <summary>The same data with other settings, which derived quantities inherit.</summary>
    /// <param name="quantity">An observable, a correlator, a matrix, or a fit, whose parameters are meant.</param>
    /// <param name="change">Gives the new settings of an ensemble from its present ones, as in <c>s => s with { TauExp = 10 }</c>.</param>
    /// <param name="ensembles">The ensembles to change; all if none is named. Each must occur in the quantity.</param>
    public static T WithSettings<T>(
        this T quantity,
        Func<GammaSettings, GammaSettings> change,
        params IReadOnlyCollection<string> ensembles
    )
        where T : Quantity
    {
        Dictionary<Layout, Layout> changed = [];
        Quantity result = Fault
            .NotNull(quantity)
            .Select(obs =>
                obs.WithLayout(
                    changed.TryGetValue(obs.Layout, out Layout? known)
                        ? known
                        : changed[obs.Layout] = Change(obs.Layout, change, ensembles)
                )
            );
        CheckKnown(ensembles, changed.Keys);
        return (T)result;
    }

    /// <summary>The sources of the error, the largest first.</summary>
    public static IReadOnlyList<ErrorSource> ErrorBudget(this Obs obs)
    {
        double Share(double error) => obs.Error == 0 ? 0 : Math.Pow(error / obs.Error, 2);
        IEnumerable<ErrorSource> simulated = Fault
            .NotNull(obs)
            .Layout.Ensembles.Zip(
                obs.Analysis.Ensembles,
                (ensemble, part) =>
                    new ErrorSource(
                        ensemble.Name,
                        part.Error,
                        Share(part.Error),
                        part.ErrorOfError,
                        part.TauInt,
                        part.TauIntError,
                        part.Window,
                        ensemble.History.TimeUnit,
                        ensemble.SampleCount,
                        ensemble.Settings,
                        obs.Tag
                    )
            );
        IEnumerable<ErrorSource> external = obs.Layout.Inputs.Select(
            (input, k) =>
                new ErrorSource(
                    input.Name,
                    obs.InputError(k),
                    Share(obs.InputError(k)),
                    0,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    obs.Tag
                )
        );
        return [.. simulated.Concat(external).OrderByDescending(source => source.Error)];
    }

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
        CheckKnown(ensembles, [Fault.NotNull(obs).Layout]);
        return Enumerable
            .Range(0, obs.Layout.Ensembles.Length)
            .Where(e => ensembles.Count == 0 || ensembles.Contains(obs.Layout.Ensembles[e].Name))
            .SelectMany(e => Lags(obs, e, maxLag ?? int.MaxValue));
    }

    /// <summary>The settings that are not the default, for views: <c>TauExp=10</c>, or <c>A: S=3; B: S=0</c> where ensembles differ.</summary>
    internal static string DescribeSettings(this Quantity quantity)
    {
        var all = quantity
            .Observables.SelectMany(obs => obs.Layout.Ensembles)
            .Select(ensemble => (ensemble.Name, ensemble.Settings))
            .Distinct()
            .ToList();
        return all.DistinctBy(item => item.Settings).Count() == 1
            ? all[0].Settings.ToString()
            : string.Join(
                "; ",
                all.Where(item => item.Settings != GammaSettings.Default)
                    .Select(item => $"{item.Name}: {item.Settings}")
            );
    }

    private static IEnumerable<AutocorrelationLag> Lags(Obs obs, int index, int maxLag)
    {
        Ensemble ensemble = obs.Layout.Ensembles[index];
        GammaMethod.CheckLags(ensemble, ensemble.History.LagLimit);
        AutocorrelationFunction rho = new(obs, index);
        RhoErrors errors = new(rho);
        double sum = 0.5;
        for (int t = 0; t < rho.Count && t <= maxLag; t++)
        {
            sum += t > 0 ? rho[t] : 0;
            double tau = t > 0 ? GammaMethod.Held(sum) : sum;
            yield return new(
                ensemble.Name,
                t,
                rho[t],
                t > 0 ? errors[t] : 0,
                tau,
                GammaMethod.TauError(sum, t, ensemble.SampleCount),
                t <= obs.Analysis.Ensembles[index].Window
            );
        }
    }

    private static Layout Change(
        Layout layout,
        Func<GammaSettings, GammaSettings> change,
        IReadOnlyCollection<string> names
    )
    {
        Layout changed = layout.With(ensemble =>
            names.Count == 0 || names.Contains(ensemble.Name) ? change(ensemble.Settings) : ensemble.Settings
        );
        return
            Array.Find(changed.Ensembles, ensemble => ensemble.Settings.Window > GammaMethod.LargestWindow(ensemble))
                is { } tooShort
            ? throw Fault.Argument(
                "WindowTooLarge",
                $"A window of {tooShort.Settings.Window} is too large for '{tooShort.Name}', whose history allows at most {GammaMethod.LargestWindow(tooShort)}."
            )
            : changed;
    }

    private static void CheckKnown(IReadOnlyCollection<string> names, IEnumerable<Layout> layouts)
    {
        string[] known =
            names.Count == 0
                ? []
                : [.. layouts.SelectMany(layout => layout.Ensembles).Select(ensemble => ensemble.Name).Distinct()];
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw Fault.Argument(
                "UnknownSource",
                $"There is no ensemble '{unknown}' here. The ensembles are: {Fault.List(known)}."
            );
        }
    }
}
