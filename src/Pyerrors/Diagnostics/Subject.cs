using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>One observable on one ensemble, as the checks see it.</summary>
internal sealed class Subject
{
    /// <summary>Fluctuations below this fraction of the value are rounding, as on the slice that a correlator was normalised at.</summary>
    private const double Rounding = 1e-14;

    private readonly Obs obs;

    /// <param name="source">An observable that <see cref="Varies"/> on the ensemble.</param>
    /// <param name="index">The ensemble's place in its layout.</param>
    /// <param name="level">The probability below which a statistical test fails.</param>
    public Subject(Obs source, int index, double level)
    {
        Ensemble = source.Layout.Ensembles[index];
        Level = level;

        // In units of the largest fluctuation no square leaves the range of a double, and no check depends on the unit.
        double[] data = Entries(source, index).ToArray();
        double unit = data.Max(Math.Abs);
        obs = new(0, Layout.Create([Ensemble], []), Array.ConvertAll(data, entry => entry / unit));
        Stated = obs.Analysis.Dominant;
        EnsembleError automatic = Ensemble.Settings == GammaSettings.Default ? Stated : With(GammaSettings.Default);
        Cautious = automatic.Error > Stated.Error ? automatic : Stated;
    }

    public Ensemble Ensemble { get; }

    public double Level { get; }

    /// <summary>The analysis with the user's settings.</summary>
    public EnsembleError Stated { get; }

    /// <summary>The user's analysis or the default one, whichever has the larger error, so that S = 0 hides nothing.</summary>
    public EnsembleError Cautious { get; }

    public static bool Varies(Obs obs, int index) =>
        !Vectors.IsZero(Entries(obs, index), Rounding * Math.Abs(obs.Value));

    /// <summary>
    /// The fraction of the squared error that is lost because each replica's own mean is subtracted. The Gamma method corrects
    /// for one mean; each further one takes (2W + 1)/N more. This holds to first order only, so it is capped.
    /// </summary>
    public static double LostToMeans(int replicas, int window, double samples) =>
        Math.Min(0.75, (replicas - 1) * ((2.0 * window) + 1) / samples);

    public ReadOnlySpan<double> Deltas(int chain) => obs.Deltas(0, chain);

    public double Offset(int chain) => obs.Offset(0, chain);

    public EnsembleError With(GammaSettings settings) =>
        GammaMethod.Estimate(obs.WithLayout(obs.Layout.With(_ => settings)), 0);

    public ObsCheck Pass(string check, double? figure, FormattableString finding) =>
        new(Ensemble.Name, check, true, figure, FormattableString.Invariant(finding));

    public ObsCheck Fail(string check, double? figure, FormattableString advice) =>
        Pass(check, figure, advice) with
        {
            Passed = false,
        };

    private static ReadOnlySpan<double> Entries(Obs obs, int index) =>
        obs.Data.AsSpan(obs.Layout.EnsembleStart(index), obs.Layout.Ensembles[index].Length);
}
