using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>One observable on one ensemble, as the checks see it. Not thread-safe.</summary>
internal sealed class Subject
{
    /// <summary>
    /// The loss to the means of the replicas is known to first order only, so it is not trusted beyond this.
    /// </summary>
    private const double LargestLoss = 0.75;

    private readonly AutocorrelationFunction rho;

    /// <summary>The analysis with the default settings.</summary>
    private readonly EnsembleError automatic;
    private double? evenness;

    /// <param name="source">An observable with a finite error that varies on the ensemble.</param>
    /// <param name="index">The ensemble's place in its layout.</param>
    /// <param name="partCount">The number of slices, entries or parameters that are tested together.</param>
    public Subject(Obs source, int index, int partCount)
    {
        Support support = Support.Of(source.Layout.Ensembles[index], source.Entries(index));
        Ensemble = support.Ensemble;
        PartCount = partCount;

        // In units of the largest fluctuation no square leaves the range of a double, and no check depends on the unit.
        Entries = [.. support.Entries];
        double unit = Vectors.LargestMagnitude(Entries);
        Vectors.Divide(Entries, unit);
        Trace = Trace.Of(Ensemble, Entries);
        rho = new(Trace);

        EnsembleError stated = source.Analysis.Ensembles[index];
        Stated = stated with { Error = stated.Error / unit, ErrorOfError = stated.ErrorOfError / unit };
        EnsembleError withinReplicas = Ensemble.Settings.Conservative
            ? EnsembleAnalysis.Stated(Ensemble, Entries)
            : Stated;
        automatic = With(GammaSettings.Default);
        Cautious = automatic.Error > withinReplicas.Error ? automatic : withinReplicas;
    }

    public Ensemble Ensemble { get; }

    public int PartCount { get; }

    /// <summary>The probability below which a statistical test fails.</summary>
    public double Level => ChainChecks.FalseAlarm / PartCount;

    /// <summary>The fluctuations of the samples, then the offsets of the replicas.</summary>
    public double[] Entries { get; }

    /// <summary>The fluctuations in the time unit.</summary>
    public Trace Trace { get; }

    /// <summary>The analysis with the user's settings.</summary>
    public EnsembleError Stated { get; }

    /// <summary>
    /// The user's analysis or the default one, whichever has the larger error, so that S = 0 hides nothing. It leaves
    /// out the conservative setting, which would let a difference between the replicas explain itself.
    /// </summary>
    public EnsembleError Cautious { get; }

    /// <summary>The share of the history over which the noise is spread.</summary>
    public double Evenness => evenness ??= Roughness.Evenness(Trace.Deltas);

    /// <summary>
    /// The fraction of the squared error that is lost because each replica's own mean is subtracted. The Gamma method
    /// corrects for one mean; each further one takes (2W + 1)/N more.
    /// </summary>
    public static double LostToMeans(int replicas, EnsembleError analysis) =>
        Math.Min(LargestLoss, (replicas - 1) * ((2.0 * analysis.Window) + 1) / analysis.Count);

    public ReadOnlySpan<double> Deltas(int chain) => Trace.OfSamples(Ensemble, Entries).OfChain(chain);

    public double Offset(int chain) => Entries[Ensemble.SampleCount + chain];

    /// <summary>The analysis in the same time unit with other settings.</summary>
    public EnsembleError With(GammaSettings settings)
    {
        EnsembleError result = GammaMethod.Estimate(rho, settings);
        return result with { Count = Math.Min(result.Count, Ensemble.SampleCount) };
    }

    /// <summary>
    /// The largest τ within the window. The fluctuations of a short operand sum to zero, so a window that was chosen
    /// for the whole history may run on until τ has fallen again.
    /// </summary>
    public double PeakTau()
    {
        double sum = 0.5;
        double peak = sum;
        for (int t = 1; t <= automatic.Window; t++)
        {
            sum += rho[t];
            peak = Math.Max(peak, sum);
        }

        return peak;
    }

    public ObsCheck Pass(string check, double? figure, Sentence finding) =>
        new(Ensemble.Name, check, true, figure, Sentence.Of(finding));

    public ObsCheck Fail(string check, double? figure, Sentence advice) =>
        new(Ensemble.Name, check, false, figure, Sentence.Of(advice));
}
